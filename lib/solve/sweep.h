/* Block elimination along LANES segments at once; see segments.h. It does not pivot between nodes.
 * Every loop here has a constant bound and is unrolled. */
#ifndef POLYFLOW_SOLVE_SWEEP_H
#define POLYFLOW_SOLVE_SWEEP_H

#include "solve/segments.h"
#include "solve/wide.h"

#define UNROLLED _Pragma("GCC unroll 6")

/* One node: A (pair before) + B u + C (u after) + E border = F. In the border equations u has the
 * factors `sums`, and `sum_rhs` goes to the right side. */
typedef struct {
    wide A[3][2], B[3][3], C[2][3], E[3][3], F[3];
    wide sums[3][3], sum_rhs[3];
} wide_block;

/* A node's u, as form . (1, head's pair, border) + next . (u after). */
typedef struct {
    wide form[3][TERMS], next[3][3];
} wide_solution;

enum {
    WATCHED = 5 /* the head's first two equations, and the three border ones */
};

typedef struct {
    wide_solution node; /* the last one eliminated */
    wide form[WATCHED][TERMS], next[WATCHED][3];
} wide_sweep;

INLINE void invert(wide m[3][3], wide inverse[3][3]) {
    UNROLLED for (int i = 0; i < 3; i++) {
        UNROLLED for (int j = 0; j < 3; j++) {
            inverse[j][i] = m[(i + 1) % 3][(j + 1) % 3] * m[(i + 2) % 3][(j + 2) % 3] -
                            m[(i + 1) % 3][(j + 2) % 3] * m[(i + 2) % 3][(j + 1) % 3];
        }
    }
    const wide factor =
        1 / (m[0][0] * inverse[0][0] + m[0][1] * inverse[1][0] + m[0][2] * inverse[2][0]);
    UNROLLED for (int i = 0; i < 3; i++) {
        UNROLLED for (int j = 0; j < 3; j++) {
            inverse[i][j] *= factor;
        }
    }
}

/* Substitutes the node before. `next` goes from that node's to this one's. */
INLINE void pivot(const wide_block *block, wide next[3][3], wide inverse[3][3]) {
    wide m[3][3];
    UNROLLED for (int i = 0; i < 3; i++) {
        UNROLLED for (int j = 0; j < 3; j++) {
            m[i][j] = block->B[i][j] + block->A[i][0] * next[0][j] + block->A[i][1] * next[1][j];
        }
    }
    invert(m, inverse);
    UNROLLED for (int i = 0; i < 3; i++) {
        UNROLLED for (int j = 0; j < 3; j++) {
            next[i][j] = -(inverse[i][0] * block->C[0][j]) - inverse[i][1] * block->C[1][j];
        }
    }
}

/* One term of a node's solution, from that term of its right side and of the pair before. */
INLINE void carry(const wide_block *block, wide inverse[3][3], const wide rhs[3], wide x, wide y,
                  wide out[3]) {
    wide reduced[3];
    UNROLLED for (int i = 0; i < 3; i++) {
        reduced[i] = rhs[i] - block->A[i][0] * x - block->A[i][1] * y;
    }
    UNROLLED for (int i = 0; i < 3; i++) {
        out[i] =
            inverse[i][0] * reduced[0] + inverse[i][1] * reduced[1] + inverse[i][2] * reduced[2];
    }
}

INLINE void sweep_start(wide_sweep *sweep, const wide_block *head) {
    *sweep = (wide_sweep){.node.form = {[0][TERM_PAIR] = splat(1), [1][TERM_PAIR + 1] = splat(1)}};
    UNROLLED for (int j = 0; j < 3; j++) {
        sweep->next[0][j] = head->C[0][j];
        sweep->next[1][j] = head->C[1][j];
    }
}

INLINE void watch(wide_sweep *sweep, int row, const wide factors[3]) {
    const wide_solution *node = &sweep->node;
    UNROLLED for (int t = 0; t < TERMS; t++) {
        UNROLLED for (int j = 0; j < 3; j++) {
            sweep->form[row][t] += factors[j] * node->form[j][t];
        }
    }
    UNROLLED for (int j = 0; j < 3; j++) {
        sweep->next[row][j] = factors[0] * node->next[0][j] + factors[1] * node->next[1][j] +
                              factors[2] * node->next[2][j];
    }
}

INLINE void sweep_node(wide_sweep *sweep, const wide_block *block) {
    wide_solution *node = &sweep->node;
    wide inverse[3][3];
    pivot(block, node->next, inverse);
    UNROLLED for (int t = 0; t < TERMS; t++) {
        wide rhs[3];
        wide term[3];
        UNROLLED for (int i = 0; i < 3; i++) {
            rhs[i] = t >= TERM_BORDER ? -block->E[i][t - TERM_BORDER]
                     : t == 0         ? block->F[i]
                                      : splat(0);
        }
        carry(block, inverse, rhs, node->form[0][t], node->form[1][t], term);
        UNROLLED for (int i = 0; i < 3; i++) {
            node->form[i][t] = term[i];
        }
    }
    UNROLLED for (int row = 0; row < WATCHED; row++) {
        wide factors[3];
        UNROLLED for (int j = 0; j < 3; j++) {
            factors[j] =
                row < 2 ? sweep->next[row][j] : sweep->next[row][j] + block->sums[row - 2][j];
        }
        if (row >= 2) {
            sweep->form[row][0] -= block->sum_rhs[row - 2];
        }
        watch(sweep, row, factors);
    }
}

static polyflow_affine affine_in_lane(const wide form[TERMS], const wide next[3], int lane) {
    polyflow_affine affine;
    for (int t = 0; t < TERMS; t++) {
        affine.form[t] = form[t][lane];
    }
    for (int j = 0; j < 3; j++) {
        affine.next[j] = next[j][lane];
    }
    return affine;
}

static void summarise(const wide_sweep *sweep, const wide_block *head, int lane,
                      polyflow_segment *segment) {
    for (int i = 0; i < 3; i++) {
        polyflow_affine *rest = &segment->rest[i];
        polyflow_affine *border = &segment->border[i];
        *rest = i < 2 ? affine_in_lane(sweep->form[i], sweep->next[i], lane)
                      : (polyflow_affine){{0}, {0}};
        *border = affine_in_lane(sweep->form[2 + i], sweep->next[2 + i], lane);
        rest->form[0] -= head->F[i][lane];
        border->form[0] -= head->sum_rhs[i][lane];
        for (int j = 0; j < 2; j++) {
            segment->behind[i][j] = head->A[i][j][lane];
            rest->form[TERM_PAIR + j] += head->B[i][j][lane];
            border->form[TERM_PAIR + j] += head->sums[i][j][lane];
        }
        for (int j = 0; j < 3; j++) {
            rest->form[TERM_BORDER + j] += head->E[i][j][lane];
        }
        segment->third[i] = head->B[i][2][lane];
        segment->border_third[i] = head->sums[i][2][lane];
    }
    for (int i = 0; i < 2; i++) {
        segment->tail[i] = affine_in_lane(sweep->node.form[i], sweep->node.next[i], lane);
    }
}

/* In the second sweep the head and the border are known, so u = value + next . (u after). */
typedef struct {
    wide value[3], next[3][3];
} wide_link;

INLINE void link_node(wide_link *link, const wide_block *block, const double border[3]) {
    wide inverse[3][3];
    wide rhs[3];
    pivot(block, link->next, inverse);
    UNROLLED for (int i = 0; i < 3; i++) {
        rhs[i] = block->F[i] - block->E[i][0] * border[0] - block->E[i][1] * border[1] -
                 block->E[i][2] * border[2];
    }
    carry(block, inverse, rhs, link->value[0], link->value[1], link->value);
}

INLINE void follow_link(const wide_link *link, const wide u_after[3], wide u[3]) {
    UNROLLED for (int i = 0; i < 3; i++) {
        u[i] = link->value[i] + link->next[i][0] * u_after[0] + link->next[i][1] * u_after[1] +
               link->next[i][2] * u_after[2];
    }
}

#endif
