/* A cyclic block-tridiagonal system, cut into segments that vector lanes can sweep side by side.
 *
 * A node has three unknowns u: a pair, which both neighbours' equations read, and a third, which
 * only the first two equations of the node before read. There are three border unknowns. The first
 * node of each segment is its "head". A first sweep reduces each segment to a summary; the heads
 * and the border are then solved together; a second sweep fills in the rest. Sweeping twice needs
 * no stored factors, so memory traffic stays low on a long ring. */
#ifndef POLYFLOW_SOLVE_SEGMENTS_H
#define POLYFLOW_SOLVE_SEGMENTS_H

#include "solve/bordered_band.h"

enum {
    MOST_LANES = 8,
    LONGEST_SEGMENT = 128,
    FEWEST_SEGMENTED_NODES = 3 * MOST_LANES,

    /* An affine form has a constant, then factors of the head's pair, then of the border. */
    TERM_PAIR = 1,
    TERM_BORDER = 3,
    TERMS = 6
};

/* form . (1, head's pair, border) + next . (the next head's u) */
typedef struct {
    double form[TERMS], next[3];
} polyflow_affine;

typedef struct {
    /* The head's equations: behind . (pair before it) + third * (its own third) + rest = 0. */
    double behind[3][2], third[3];
    polyflow_affine rest[3];

    polyflow_affine
        border[3]; /* the segment's part of the border equations, but for the head's third */
    double border_third[3];
    polyflow_affine tail[2]; /* the pair of its last node */

    /* The solution: the pair before the head, and the head's u. */
    double before[2], head[3];
} polyflow_segment;

typedef struct {
    size_t nodes, count; /* `count` is a multiple of MOST_LANES */
    polyflow_segment *segment;
    polyflow_bordered_band matrix;
    double *rhs;
    double border[3]; /* the solution */
} polyflow_segments;

void polyflow_segments_layout(polyflow_segments *ring, size_t nodes, polyflow_arena *arena);

/* Lengths differ by at most 1, and the longer segments come first. */
static inline size_t head_of(const polyflow_segments *ring, size_t segment) {
    const size_t longer = ring->nodes % ring->count;
    return segment * (ring->nodes / ring->count) + (segment < longer ? segment : longer);
}

/* From the summaries to the solution at the heads and the border. A border unknown whose bit is in
 * `pinned` takes its value from `ring->border` in place of its equation. `unit` has the three units
 * of a node, then of the border. False if the system is singular. */
bool polyflow_segments_join(polyflow_segments *ring, unsigned pinned, const double *unit);

#endif
