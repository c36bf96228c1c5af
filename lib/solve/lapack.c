#include "solve/lapack.h"

#include "core/scalar.h"

#include <lapacke.h>
#include <limits.h>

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
