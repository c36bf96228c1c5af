/* Symmetric positive definite systems with four bands on each side. */
#ifndef BENCH_METHODS_BAND_H
#define BENCH_METHODS_BAND_H

#include <stdbool.h>
#include <stddef.h>

/* Entry (j + k, j) is band[BAND_ROWS * j + k], which is LAPACK's lower band storage. */
enum {
    BANDS = 4,
    BAND_ROWS = BANDS + 1
};

/* Replaces the `count` right-hand sides in `b` by the solutions, and destroys the matrix. `band`
 * has BANDS spare columns at its end. False if the matrix is not positive definite. */
typedef bool (*band_solver)(double *band, size_t order, double *b, size_t count);

/* LAPACK's dpbsv. */
bool solve_band_by_lapack(double *band, size_t order, double *b, size_t count);

/* L D L^T in plain C. At this width LAPACK spends most of its time in calling the BLAS. */
bool solve_band_inline(double *band, size_t order, double *b, size_t count);

#endif
