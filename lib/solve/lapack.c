#include "solve/lapack.h"

#include "core/scalar.h"
#include "solve/recursive_lu.h"

#include <cblas.h>
#include <lapacke.h>
#include <limits.h>
#include <string.h>

_Static_assert(sizeof(lapack_int) == sizeof(int), "LAPACKE must have 32-bit indices");

/* LAPACK reports a bad size by printing, and may stop the process. */
static bool is_valid(size_t order) {
    return order > 0 && order <= INT_MAX;
}

static bool factor_panel(polyflow_block panel, int *pivots) {
    return LAPACKE_dgetf2_work(LAPACK_COL_MAJOR, panel.rows, panel.columns, panel.entries,
                               panel.stride, pivots) == 0;
}

static void eliminate(polyflow_block block, int done) {
    const int n = block.stride;
    const int rest = block.columns - done;
    const double *left = block.entries;
    double *right = (double *)block.entries + (size_t)done * (size_t)n;
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasUnit, done, rest, 1, left,
                n, right, n);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, block.rows - done, rest, done, -1,
                left + done, n, right, n, 1, right + done, n);
}

bool polyflow_lu_factor(size_t order, double *matrix, int *pivots) {
    const polyflow_lu_kernels kernels = {sizeof *matrix, factor_panel, eliminate};
    return is_valid(order) && polyflow_recursive_lu(&kernels, (int)order, matrix, pivots) &&
           first_not_finite(matrix, order * order) == order * order;
}

void polyflow_lu_solve(size_t order, const double *lu, const int *pivots, double *rhs) {
    const int n = (int)order;
    LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'N', n, 1, lu, n, pivots, rhs, n);
}

static bool factor_single_panel(polyflow_block panel, int *pivots) {
    return LAPACKE_sgetf2_work(LAPACK_COL_MAJOR, panel.rows, panel.columns, panel.entries,
                               panel.stride, pivots) == 0;
}

static void eliminate_single(polyflow_block block, int done) {
    const int n = block.stride;
    const int rest = block.columns - done;
    const float *left = block.entries;
    float *right = (float *)block.entries + (size_t)done * (size_t)n;
    cblas_strsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasUnit, done, rest, 1, left,
                n, right, n);
    cblas_sgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, block.rows - done, rest, done, -1,
                left + done, n, right, n, 1, right + done, n);
}

bool polyflow_single_lu_factor(size_t order, float *matrix, int *pivots) {
    const polyflow_lu_kernels kernels = {sizeof *matrix, factor_single_panel, eliminate_single};
    return is_valid(order) && polyflow_recursive_lu(&kernels, (int)order, matrix, pivots);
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
