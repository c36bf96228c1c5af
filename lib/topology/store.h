/* From a valid boundary to a new region. */
#ifndef POLYFLOW_TOPOLOGY_STORE_H
#define POLYFLOW_TOPOLOGY_STORE_H

#include "geometry/region.h"
#include "topology/loops.h"

/* Takes simple loops in the caller's coordinates, with the region on their left. Slivers that are
 * no wider than rounding are left out. */
polyflow_status polyflow_region_store(const polyflow_loop *loops, size_t count,
                                      polyflow_region **out);

#endif
