/* Dense linear algebra. Matrices are square and column-major, of an order that fits an int. Of a
 * symmetric one, only the lower triangle is read. */
#ifndef POLYFLOW_SOLVE_LAPACK_H
#define POLYFLOW_SOLVE_LAPACK_H

#include <stdbool.h>
#include <stddef.h>

/* Overwrites the matrix with its LU factors. False if it is singular or not finite. */
bool polyflow_lu_factor(size_t order, double *matrix, int *pivots);

/* Overwrites `rhs` with the solution. */
void polyflow_lu_solve(size_t order, const double *lu, const int *pivots, double *rhs);

/* The same in single precision. Only a singular matrix gives false: check the solution. */
bool polyflow_single_lu_factor(size_t order, float *matrix, int *pivots);
void polyflow_single_lu_solve(size_t order, const float *lu, const int *pivots, float *rhs);

/* The same for a symmetric matrix. False unless it is positive definite and finite. */
bool polyflow_cholesky_factor(size_t order, double *matrix);
void polyflow_cholesky_solve(size_t order, const double *factor, double *rhs);

/* y = matrix x */
void polyflow_multiply(size_t order, const double *matrix, const double *x, double *y);
void polyflow_multiply_symmetric(size_t order, const double *matrix, const double *x, double *y);

#endif
