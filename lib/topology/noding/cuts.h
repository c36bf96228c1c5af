/* The points at which edges must be cut so that they meet only at their ends. */
#ifndef POLYFLOW_TOPOLOGY_NODING_CUTS_H
#define POLYFLOW_TOPOLOGY_NODING_CUTS_H

#include "topology/noding/sweep.h"

typedef struct {
    size_t edge;
    vec2 point;
    vec2 rank; /* orders the cuts of one edge, by precedes() */
} polyflow_cut;

typedef struct {
    polyflow_list list;
    size_t crossings;
    size_t most_crossings; /* the search gives up once it has found more */
    double pitch;          /* of the grid that crossings are rounded to; 0 for none */
} polyflow_cuts;

/* The nearest multiple of `pitch`, a power of two. Halves go up. */
static inline vec2 round_to_grid(vec2 p, double pitch) {
    return (vec2){pitch * floor(p.x / pitch + 0.5), pitch * floor(p.y / pitch + 0.5)};
}

/* Adds a cut, unless the point is an end of the edge. */
polyflow_status polyflow_cuts_add(polyflow_cuts *cuts, const polyflow_edges *edges, size_t edge,
                                  vec2 point);

/* Adds the cuts at all crossings, and at all vertices that lie on edges. */
polyflow_status polyflow_cuts_find(polyflow_cuts *cuts, const polyflow_edges *edges,
                                   const polyflow_sweep *sweep);

/* Replaces each edge that has cuts with its pieces. */
polyflow_status polyflow_cuts_apply(polyflow_cuts *cuts, polyflow_edges *edges);

#endif
