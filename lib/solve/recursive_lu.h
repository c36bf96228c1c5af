/* LU with partial pivoting, by halving the columns (Toledo, 1997). It stands in for LAPACK's getrf,
 * whose threaded form in OpenBLAS takes megabytes of the caller's stack. */
#ifndef POLYFLOW_SOLVE_RECURSIVE_LU_H
#define POLYFLOW_SOLVE_RECURSIVE_LU_H

#include <stdbool.h>
#include <stddef.h>

/* Part of a column-major matrix, whose columns lie `stride` entries apart. */
typedef struct {
    void *entries;
    int rows, columns, stride;
} polyflow_block;

/* The arithmetic, in one precision. */
typedef struct {
    size_t entry_size; /* of a float or a double */

    /* Factorises a few columns, as getf2 does. False if they are singular. */
    bool (*factor_panel)(polyflow_block panel, int *pivots);

    /* Given factors in the first `done` columns, turns the others into rows of U above the Schur
     * complement. */
    void (*eliminate)(polyflow_block block, int done);
} polyflow_lu_kernels;

/* Leaves the factors and the pivots, which count from 1, as getrf does. False if singular. */
bool polyflow_recursive_lu(const polyflow_lu_kernels *kernels, int order, void *matrix,
                           int *pivots);

#endif
