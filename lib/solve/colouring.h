/* Nodes of a ring that are more than two reaches apart share no equation, so one product with a
 * Jacobian gives a column for each of them at once. Such nodes have one colour. */
#ifndef POLYFLOW_SOLVE_COLOURING_H
#define POLYFLOW_SOLVE_COLOURING_H

#include <stddef.h>

/* The ring is cut into runs of at least 2 reach + 1 nodes; a node's colour is its place in its run.
 * The first runs take one node more each, as far as the remainder goes. */
typedef struct {
    size_t runs, length, longer;
} colouring;

static inline colouring colouring_of(size_t nodes, size_t reach) {
    const size_t runs = nodes / (2 * reach + 1);
    if (runs == 0) {
        return (colouring){1, nodes, 0};
    }
    return (colouring){runs, nodes / runs, nodes % runs};
}

static inline size_t colours_in(colouring colours) {
    return colours.length + (colours.longer > 0);
}

static inline size_t runs_with(colouring colours, size_t colour) {
    return colour < colours.length ? colours.runs : colours.longer;
}

static inline size_t node_of(colouring colours, size_t run, size_t colour) {
    return run * colours.length + (run < colours.longer ? run : colours.longer) + colour;
}

#endif
