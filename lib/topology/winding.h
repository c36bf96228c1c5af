/* The one operation behind splits, merges and repair. */
#ifndef POLYFLOW_TOPOLOGY_WINDING_H
#define POLYFLOW_TOPOLOGY_WINDING_H

#include "topology/loops.h"

#include <polyflow/status.h>
#include <stdbool.h>

/* The boundary of the set round which the loops wind at least `least` times, with that set on its
 * left. No two neighbours in a loop may be equal; anything else is allowed. Each loop of the result
 * is simple, and two of them touch at single points at most. A loop that meets nothing, and bounds
 * the set, comes back to the bit, from the same first vertex. The loops keep the order of the
 * input.
 *
 * Crossings are rounded, so an edge may be one rounding long and a loop one rounding wide. Where
 * they crowd within a few roundings, or far outnumber the edges, the loops that take part move by
 * about 1e-14 of their largest coordinate. */
polyflow_status polyflow_winding_boundary(const polyflow_loop *loops, size_t count, int least,
                                          polyflow_loops **out);

/* The same for the set round which they wind at all, either way. */
polyflow_status polyflow_nonzero_boundary(const polyflow_loop *loops, size_t count,
                                          polyflow_loops **out);

typedef struct {
    /* The leftmost place where the winding number is neither 0 nor 1, and a loop through it. */
    bool overlap;
    size_t loop;
    vec2 place;
    /* The first loop that runs along a later one, that one, and a stretch that they share. */
    bool shared_edge;
    size_t pair[2];
    vec2 stretch[2];
} polyflow_flaws;

/* polyflow_winding_boundary() with `least` 1, which also tells what it had to mend. */
polyflow_status polyflow_checked_boundary(const polyflow_loop *loops, size_t count,
                                          polyflow_flaws *flaws, polyflow_loops **out);

#endif
