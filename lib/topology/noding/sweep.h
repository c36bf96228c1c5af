/* One pass of a line from left to right, in O(n log n) whatever the edges are like. */
#ifndef POLYFLOW_TOPOLOGY_NODING_SWEEP_H
#define POLYFLOW_TOPOLOGY_NODING_SWEEP_H

#include "topology/noding/edges.h"

/* What the sweep learns of an edge. If any is tangled, the rest means nothing. */
typedef struct {
    size_t from, to; /* the numbers of the vertices at `a` and at `b` */
    size_t under;    /* the edge next below its start, which is an earlier one; or NO_INDEX */
    int winding;     /* below it */
    bool tangled;
} polyflow_swept_edge;

/* One allocation, to free(). */
typedef struct {
    size_t vertices, tangled;
    polyflow_swept_edge each[];
} polyflow_sweep;

/* Takes tidy edges. Of any two that meet other than end to end, at least one is marked tangled. */
polyflow_status polyflow_sweep_edges(const polyflow_edges *edges, polyflow_sweep **out);

#endif
