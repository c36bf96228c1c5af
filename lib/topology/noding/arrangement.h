/* Loops cut into edges that meet only at their ends, each with the winding number beside it. */
#ifndef POLYFLOW_TOPOLOGY_NODING_ARRANGEMENT_H
#define POLYFLOW_TOPOLOGY_NODING_ARRANGEMENT_H

#include "topology/noding/sweep.h"

typedef struct {
    polyflow_edges edges;
    polyflow_sweep *sweep;
} polyflow_arrangement;

/* With `owners`, as for polyflow_edges_gather(), the edges of different owners are kept apart.
 * Release the arrangement on failure too. */
polyflow_status polyflow_arrange(const polyflow_loop *loops, size_t count, const size_t *owners,
                                 polyflow_arrangement *arrangement);

void polyflow_arrangement_release(polyflow_arrangement *arrangement);

#endif
