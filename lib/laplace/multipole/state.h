/* What sums.c sets up, and passes.c runs over. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_STATE_H
#define POLYFLOW_LAPLACE_MULTIPOLE_STATE_H

#include "laplace/multipole/kernels/kernels.h"
#include "laplace/multipole/tree.h"

enum {
    LINE = 64 /* bytes, to which blocks are aligned */
};

typedef struct {
    size_t capacity;
    polyflow_arc_tree tree;
    polyflow_cluster_lists far, near;
    size_t *blocks;           /* where each leaf's begin, in bytes */
    double *moments, *locals; /* of each cluster */

    /* The trunk is the clusters above the branches. */
    size_t *trunk, *branches;
    size_t trunk_count, branch_count;
} sum_workspace;

typedef struct {
    char *memory;
    size_t size;
} buffer;

struct polyflow_sums {
    polyflow_sum_plan plan;
    const polyflow_multipole_kernels *kernels;
    int threads;
    sum_workspace *work;
    buffer sources, entries;
    polyflow_translation *up, *across, *down;
};

static inline char *blocks_of(const struct polyflow_sums *sums, size_t leaf) {
    char *memory = sums->entries.memory;
    return memory + (LINE - (uintptr_t)memory % LINE) + sums->work->blocks[leaf];
}

static inline size_t end_of(const polyflow_arc_tree *tree, size_t c) {
    return c + 2 * (size_t)tree->clusters[c].arcs - 1;
}

#endif
