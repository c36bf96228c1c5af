/* Which part each hole belongs to. */
#ifndef POLYFLOW_TOPOLOGY_NEST_H
#define POLYFLOW_TOPOLOGY_NEST_H

#include "geometry/region.h"

/* For a region whose rings are valid and oriented already: puts them in order, and sets their
 * parts. On failure it is unchanged. */
polyflow_status polyflow_region_nest(polyflow_region *region);

#endif
