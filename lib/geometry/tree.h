/* A binary tree of bounding boxes over runs of consecutive edges. An outline's own order keeps near
 * edges together, so nothing is sorted. Here edge i starts at vertex i. */
#ifndef POLYFLOW_GEOMETRY_TREE_H
#define POLYFLOW_GEOMETRY_TREE_H

#include "core/pool.h"
#include "geometry/box.h"

typedef struct polyflow_tree polyflow_tree;

/* The edges in a leaf. */
enum {
    TREE_FAST = 8,  /* 10 bytes a vertex */
    TREE_SMALL = 64 /* 1.25 bytes a vertex */
};

/* Room for a ring of at most n vertices, to free(); or null as for polyflow_allocate. */
polyflow_tree *polyflow_tree_create(size_t n, size_t leaf);

/* The same from a pool. */
polyflow_tree *polyflow_tree_take(polyflow_pool *pool, size_t n, size_t leaf);

/* Fits the tree to a ring, which the searches below read. O(n). */
void polyflow_tree_build(polyflow_tree *tree, const vec2 *x, size_t n);

/* Returns true to end the search. */
typedef bool (*polyflow_pair_fn)(size_t i, size_t j, void *context);

/* Visits, once each, pairs of edges i < j that include all that come within `margin` of each other.
 * With a margin of 0, neighbours that only share their vertex may be left out. */
void polyflow_tree_visit_pairs(const polyflow_tree *tree, double margin, polyflow_pair_fn visit,
                               void *context);

/* Visits, once each, the pairs of edge i of `a` and edge j of `b` whose boxes come within `margin`.
 * True if `visit` ended the search. */
bool polyflow_tree_visit_between(const polyflow_tree *a, const polyflow_tree *b, double margin,
                                 polyflow_pair_fn visit, void *context);

/* The start and the end of edge i. */
void polyflow_tree_edge(const polyflow_tree *tree, size_t i, vec2 ends[2]);

typedef struct {
    size_t edge;
    double distance;
} polyflow_nearest;

/* The edge nearest to p, or any that is within `near_enough` of it. `known` is any edge with its
 * distance: the nearer it is, the shorter the search. */
polyflow_nearest polyflow_tree_nearest(const polyflow_tree *tree, vec2 p, polyflow_nearest known,
                                       double near_enough);

#endif
