#include "methods/band.h"

#include <lapacke.h>

bool solve_band_by_lapack(double *band, size_t order, double *b, size_t count) {
    return LAPACKE_dpbsv_work(LAPACK_COL_MAJOR, 'L', (lapack_int)order, BANDS, (lapack_int)count,
                              band, BAND_ROWS, b, (lapack_int)order) == 0;
}

/* Leaves 1 / D on the diagonal, and L below it. */
static bool factorise(double *band, size_t order) {
    for (double *column = band; column < band + BAND_ROWS * order; column += BAND_ROWS) {
        if (!(column[0] > 0)) {
            return false;
        }
        column[0] = 1 / column[0];
        for (size_t k = 1; k <= BANDS; k++) {
            const double multiplier = column[k] * column[0];
            for (size_t row = k; row <= BANDS; row++) {
                column[BANDS * k + row] -= multiplier * column[row];
            }
            column[k] = multiplier;
        }
    }
    return true;
}

/* The four entries that a column touches ride along in registers. */
static void substitute(const double *band, size_t order, double *b) {
    double w[BANDS] = {0};
    for (size_t j = 0; j < order; j++) {
        const double *l = band + BAND_ROWS * j;
        const double y = b[j] - w[0];
        w[0] = w[1] + l[1] * y;
        w[1] = w[2] + l[2] * y;
        w[2] = w[3] + l[3] * y;
        w[3] = l[4] * y;
        b[j] = l[0] * y;
    }
    double x[BANDS] = {0};
    for (size_t j = order; j-- > 0;) {
        const double *l = band + BAND_ROWS * j;
        b[j] = b[j] - l[4] * x[3] - l[3] * x[2] - l[2] * x[1] - l[1] * x[0];
        x[3] = x[2];
        x[2] = x[1];
        x[1] = x[0];
        x[0] = b[j];
    }
}

bool solve_band_inline(double *band, size_t order, double *b, size_t count) {
    if (!factorise(band, order)) {
        return false;
    }
    for (size_t k = 0; k < count; k++) {
        substitute(band, order, b + k * order);
    }
    return true;
}
