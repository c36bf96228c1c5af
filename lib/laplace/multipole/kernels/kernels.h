/* The inner loops of the multipole sums, compiled once for each instruction set.
 *
 * In a disc of centre c and radius r, with w = (z - c) / r, the moments are the sums of charge
 * times the mean of w^k, and the local series is the far charges' field as a polynomial in w. Both
 * are stored as `order` real parts, and then as many imaginary ones. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_KERNELS_H
#define POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_KERNELS_H

#include "laplace/multipole/arc.h"

#include <stdbool.h>

enum {
    ORDER_STEP = 8,
    MAX_ORDER = 32
};

typedef struct {
    polyflow_sum_kind kind;
    double accuracy;
    size_t order; /* a multiple of ORDER_STEP */
    double
        closeness; /* edges within this many times the sum of their lengths get the closed form */
    bool single;   /* near entries are floats */
} polyflow_sum_plan;

/* A block has a column for each of the source's edges, with a real part for each of the target's
 * slots, and then an imaginary one unless the sum is real. */
static inline size_t column_bytes(const polyflow_sum_plan *plan) {
    return (plan->kind == SUM_MEAN ? 1U : 2U) * (plan->single ? sizeof(float) : sizeof(double)) *
           SLOTS;
}

typedef struct {
    double entry[MAX_ORDER][MAX_ORDER];
} polyflow_translation;

typedef struct {
    void (*fill_block)(const polyflow_sum_plan *plan, const polyflow_arc *source,
                       const polyflow_arc *target, char *block);
    void (*add_block)(const polyflow_sum_plan *plan, const char *block, const vec2 *charge,
                      size_t columns, polyflow_slots *sum);

    /* `charge` is that of the arc's first edge. */
    void (*moments)(const polyflow_sum_plan *plan, const polyflow_arc *arc, const vec2 *charge,
                    double *moments);

    /* to_l += post^l times the sum of entry[k][l] pre^k from_k */
    void (*translate)(size_t order, const polyflow_translation *matrix, vec2 pre, vec2 post,
                      const double *from, double *to);

    /* Sets `sum` to what the local series gives. */
    void (*evaluate)(const polyflow_sum_plan *plan, const polyflow_arc *arc, const double *local,
                     polyflow_slots *sum);
} polyflow_multipole_kernels;

extern const polyflow_multipole_kernels polyflow_multipole_portable;
extern const polyflow_multipole_kernels polyflow_multipole_avx2;
extern const polyflow_multipole_kernels polyflow_multipole_avx512;

#endif
