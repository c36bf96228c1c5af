/* From rings as they come to a valid region. */
#ifndef POLYFLOW_TOPOLOGY_ASSEMBLE_H
#define POLYFLOW_TOPOLOGY_ASSEMBLE_H

#include "geometry/region.h"
#include "topology/loops.h"
#include "topology/nest.h"

typedef enum {
    RING_UNKNOWN, /* its nesting decides; either all rings are so, or none */
    RING_OUTER,
    RING_HOLE /* of the last outer ring before it */
} polyflow_ring_role;

/* In the caller's coordinates and either orientation, perhaps with a closing point and duplicates.
 */
typedef struct {
    polyflow_loop points;
    polyflow_ring_role role;
    size_t feature; /* the region is the union of the features, which may overlap; each must be
                       valid */
} polyflow_raw_ring;

/* Rings that need no mending keep their vertices to the bit, and their order as far as parts allow.
 * `flags` is a sum of polyflow_region_flags. Without POLYFLOW_REPAIR, what is invalid is refused
 * with its ring and its place. No rings make an empty region. The rings of a feature stand
 * together.
 *
 * Touching is valid, but is put in the one form that OGC's simple features allow: spikes and shared
 * edges go, and a ring that touches itself is parted there. Only a hole may not run along its
 * outer ring. */
polyflow_status polyflow_region_assemble(const polyflow_raw_ring *rings, size_t count,
                                         unsigned flags, polyflow_region **out);

#endif
