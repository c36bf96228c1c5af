/* Loops as a heap of weighted edges, in which what runs together can add up or cancel. */
#ifndef POLYFLOW_TOPOLOGY_NODING_EDGES_H
#define POLYFLOW_TOPOLOGY_NODING_EDGES_H

#include "geometry/predicates.h"
#include "topology/list.h"
#include "topology/loops.h"

/* `a` precedes `b`, so the left side is the one above; an upright edge counts as leaning right. */
typedef struct {
    vec2 a, b;
    size_t serial; /* the number of the input's edge that it is a piece of */
    size_t source; /* its loop, or that loop's owner */
    int weight;    /* the winding number above it, less that below */
} polyflow_edge;

typedef struct {
    polyflow_list list;
    bool keep_apart; /* edges of different sources do not add up */
    bool *involved;  /* for each source, whether it has been cut or has shared an edge */
    /* Of the edges that two sources had in common, one whose lower source is lowest. */
    polyflow_edge shared;
    size_t sharer; /* the higher source, or 0 if there is no such edge */
} polyflow_edges;

static inline polyflow_edge *edge_at(const polyflow_edges *edges, size_t i) {
    return (polyflow_edge *)edges->list.items + i;
}

/* Like `parent`, whose `a` becomes `from` and whose `b` becomes `to`. */
static inline polyflow_edge piece_of(polyflow_edge parent, vec2 from, vec2 to) {
    const bool forward = precedes(from, to);
    return (polyflow_edge){forward ? from : to, forward ? to : from, parent.serial, parent.source,
                           forward ? parent.weight : -parent.weight};
}

static inline bool edges_coincide(const polyflow_edge *e, const polyflow_edge *f) {
    return same_point(e->a, f->a) && same_point(e->b, f->b);
}

/* `owners` is null, or gives each loop a number below `count`. Release the edges on failure too. */
polyflow_status polyflow_edges_gather(const polyflow_loop *loops, size_t count,
                                      const size_t *owners, polyflow_edges *edges);

void polyflow_edges_release(polyflow_edges *edges);

/* Sorts the edges by their starts, and from each start upwards; adds up those that coincide; and
 * drops those without weight or length. Edges that are kept apart are stacked as if each source
 * lay just inside any with a lower number. */
polyflow_status polyflow_edges_tidy(polyflow_edges *edges);

#endif
