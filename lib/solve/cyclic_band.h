/* A band matrix whose indices wrap round, and the factors of I - h times it. Elimination does not
 * pivot, so the matrix must be one that damps, as a diffusion's does. */
#ifndef POLYFLOW_SOLVE_CYCLIC_BAND_H
#define POLYFLOW_SOLVE_CYCLIC_BAND_H

#include "core/memory.h"

typedef struct {
    size_t order; /* more than 2 reach */
    size_t reach;
    double *entries; /* row by row, from `reach` before the diagonal to `reach` after it */
} polyflow_cyclic_band;

/* Row i, indexed by the distance from the diagonal. */
static inline double *cyclic_row(const polyflow_cyclic_band *band, size_t i) {
    return band->entries + i * (2 * band->reach + 1) + band->reach;
}

/* y = band x. */
void polyflow_cyclic_band_apply(const polyflow_cyclic_band *band, const double *x, double *y);

/* product = a b, whose reach is the sum of theirs. */
void polyflow_cyclic_band_multiply(const polyflow_cyclic_band *a, const polyflow_cyclic_band *b,
                                   polyflow_cyclic_band *product);

typedef struct {
    polyflow_cyclic_band lu;
    double *right, *bottom; /* the fill in the last `reach` columns and rows */
} polyflow_cyclic_factors;

/* Takes the arrays for up to this order and reach, for a polyflow_layout_fn. */
void polyflow_cyclic_factors_layout(polyflow_cyclic_factors *factors, size_t order, size_t reach,
                                    polyflow_arena *arena);

/* `mass` is null, or one row of the band that takes the place of the identity. A singular matrix
 * shows as a solution that is not finite. */
void polyflow_cyclic_factor(polyflow_cyclic_factors *factors, const polyflow_cyclic_band *band,
                            const double *mass, double h);
void polyflow_cyclic_solve(const polyflow_cyclic_factors *factors, double *rhs);

#endif
