/* A band matrix with a few full rows and columns at its end, and its LU factorisation.
 *
 * A cyclic system takes this form when its ring is cut: the last nodes and the border make the
 * "tip", and the rest an open chain. The chain is regular even where the ring without its border is
 * not, as when all vertices may slide round together. */
#ifndef POLYFLOW_SOLVE_BORDERED_BAND_H
#define POLYFLOW_SOLVE_BORDERED_BAND_H

#include "core/memory.h"
#include "solve/system.h"

#include <stdbool.h>

typedef struct {
    size_t chain, tip; /* the orders of the two parts */
    size_t half;       /* diagonals on each side in the chain */
    double *band;      /* chain rows, each with room for the fill of pivoting */
    double *right;     /* chain rows by tip columns, row by row */
    double *bottom;    /* tip rows by chain columns, column by column */
    double *corner;    /* tip by tip, column by column */
    double *row_scale;
    int *pivots;
} polyflow_bordered_band;

void polyflow_bordered_band_layout(polyflow_bordered_band *matrix, polyflow_pattern pattern,
                                   polyflow_arena *arena);

void polyflow_bordered_band_clear(polyflow_bordered_band *matrix);

/* Row `row` of the band, indexed by column. */
static inline double *band_row(const polyflow_bordered_band *matrix, size_t row) {
    return matrix->band + row * 3 * matrix->half + matrix->half;
}

static inline double *bordered_entry(const polyflow_bordered_band *matrix, size_t row,
                                     size_t column) {
    const size_t chain = matrix->chain;
    if (row < chain) {
        return column < chain ? band_row(matrix, row) + column
                              : matrix->right + row * matrix->tip + (column - chain);
    }
    return column < chain ? matrix->bottom + column * matrix->tip + (row - chain)
                          : matrix->corner + (column - chain) * matrix->tip + (row - chain);
}

/* Scales the rows, then eliminates with partial pivoting in each part. False if singular. */
bool polyflow_bordered_band_factor(polyflow_bordered_band *matrix);

void polyflow_bordered_band_solve(const polyflow_bordered_band *matrix, double *rhs);

#endif
