/* Dense linear algebra. Matrices are square and column-major, of an order that fits an int. */
#ifndef POLYFLOW_SOLVE_LAPACK_H
#define POLYFLOW_SOLVE_LAPACK_H

#include <stdbool.h>
#include <stddef.h>

/* Overwrites the matrix with its LU factors. False if it is singular or not finite. */
bool polyflow_lu_factor(size_t order, double *matrix, int *pivots);

/* Overwrites `rhs` with the solution. */
void polyflow_lu_solve(size_t order, const double *lu, const int *pivots, double *rhs);

#endif
