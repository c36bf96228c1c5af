/* Rings cut into short arcs, a binary tree of discs over those, and which discs act on which. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_TREE_H
#define POLYFLOW_LAPLACE_MULTIPOLE_TREE_H

#include "core/memory.h"
#include "laplace/multipole/arc.h"
#include "laplace/ring_set.h"

#include <stdint.h>

/* A cluster's descendants follow it at once: there are 2 (arcs - 1) of them. */
typedef struct {
    vec2 centre;
    double radius;
    uint32_t first, arcs; /* its part of `order` */
    uint32_t parent, depth;
} polyflow_cluster;

typedef struct {
    size_t arc_count;
    polyflow_arc *arcs; /* in the order of the rings */
    struct polyflow_placed_arc *order;
    polyflow_cluster *clusters;
} polyflow_arc_tree;

struct polyflow_placed_arc {
    vec2 centre;
    double radius;
    size_t index;
};

static inline size_t cluster_count(const polyflow_arc_tree *tree) {
    return 2 * tree->arc_count - 1;
}

/* The first child is c + 1. */
static inline size_t second_child(const polyflow_arc_tree *tree, size_t c) {
    return c + 2 * (size_t)tree->clusters[c + 1].arcs;
}

static inline const polyflow_arc *arc_of(const polyflow_arc_tree *tree, size_t leaf) {
    return &tree->arcs[tree->order[tree->clusters[leaf].first].index];
}

size_t polyflow_arc_count(polyflow_sum_kind kind, polyflow_ring_set rings);
void polyflow_arc_tree_layout(polyflow_arc_tree *tree, size_t arc_count, polyflow_arena *arena);
void polyflow_arc_tree_build(polyflow_arc_tree *tree, polyflow_sum_kind kind,
                             polyflow_ring_set rings);

/* Cluster c is acted on by source[start[c]..start[c + 1]). */
typedef struct {
    size_t *start;
    uint32_t *source;
} polyflow_cluster_lists;

/* Two clusters are far if their series converge at least as `rate`^k; other pairs of arcs are near.
 * The first call fills `start`, with room for two more than the clusters, and returns the number of
 * sources in both. The second needs that many at `sources`. */
size_t polyflow_arc_tree_count_pairs(const polyflow_arc_tree *tree, double rate,
                                     polyflow_cluster_lists *far, polyflow_cluster_lists *near);
void polyflow_arc_tree_list_pairs(const polyflow_arc_tree *tree, double rate, uint32_t *sources,
                                  polyflow_cluster_lists *far, polyflow_cluster_lists *near);

#endif
