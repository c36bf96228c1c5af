#include "solve/lapack.h"

#include "core/scalar.h"

#include <cblas.h>
#include <lapacke.h>
#include <limits.h>
#include <string.h>

_Static_assert(sizeof(lapack_int) == sizeof(int), "LAPACKE must have 32-bit indices");

/* LAPACK reports a bad size by printing, and may stop the process. */
static bool is_valid(size_t order) {
    return order > 0 && order <= INT_MAX;
}

bool polyflow_lu_factor(size_t order, double *matrix, int *pivots) {
    if (!is_valid(order)) {
        return false;
    }
    const int n = (int)order;
    return LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, matrix, n, pivots) == 0 &&
           first_not_finite(matrix, order * order) == order * order;
}

void polyflow_lu_solve(size_t order, const double *lu, const int *pivots, double *rhs) {
    const int n = (int)order;
    LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'N', n, 1, lu, n, pivots, rhs, n);
}

bool polyflow_single_lu_factor(size_t order, float *matrix, int *pivots) {
    const int n = (int)order;
    return is_valid(order) && LAPACKE_sgetrf_work(LAPACK_COL_MAJOR, n, n, matrix, n, pivots) == 0;
}

void polyflow_single_lu_solve(size_t order, const float *lu, const int *pivots, float *rhs) {
    const int n = (int)order;
    LAPACKE_sgetrs_work(LAPACK_COL_MAJOR, 'N', n, 1, lu, n, pivots, rhs, n);
}

bool polyflow_cholesky_factor(size_t order, double *matrix) {
    const int n = (int)order;
    if (!is_valid(order) || LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, matrix, n) != 0) {
        return false;
    }
    /* Every entry of a row feeds its diagonal. */
    double trace = 0;
    for (size_t i = 0; i < order; i++) {
        trace += matrix[i * order + i];
    }
    return isfinite(trace);
}

/* dpotrs goes through the matrix-matrix solve, which is slow for one vector. */
void polyflow_cholesky_solve(size_t order, const double *factor, double *rhs) {
    const int n = (int)order;
    cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, n, factor, n, rhs, 1);
    cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, n, factor, n, rhs, 1);
}

/* Clearing y here keeps an old NaN out, however the BLAS treats a factor of zero. */
static double *cleared(double *y, size_t order) {
    return memset(y, 0, order * sizeof *y);
}

void polyflow_multiply(size_t order, const double *matrix, const double *x, double *y) {
    const int n = (int)order;
    cblas_dgemv(CblasColMajor, CblasNoTrans, n, n, 1, matrix, n, x, 1, 1, cleared(y, order), 1);
}

void polyflow_multiply_symmetric(size_t order, const double *matrix, const double *x, double *y) {
    const int n = (int)order;
    cblas_dsymv(CblasColMajor, CblasLower, n, 1, matrix, n, x, 1, 1, cleared(y, order), 1);
}
