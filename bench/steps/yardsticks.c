#include "steps/yardsticks.h"

#include "core/scalar.h"
#include "support/harness.h"

#include <lapacke.h>
#include <stdlib.h>

typedef struct {
    lapack_int order, bands, rows;
    double *a, *b;
    lapack_int *pivots;
} linear_system;

typedef lapack_int (*lapack_fn)(const linear_system *s);

static lapack_int dgbsv(const linear_system *s) {
    return LAPACKE_dgbsv_work(LAPACK_COL_MAJOR, s->order, s->bands, s->bands, 1, s->a, s->rows,
                              s->pivots, s->b, s->order);
}

static lapack_int dpbsv(const linear_system *s) {
    return LAPACKE_dpbsv_work(LAPACK_COL_MAJOR, 'L', s->order, s->bands, 1, s->a, s->rows, s->b,
                              s->order);
}

static lapack_int dgetrf(const linear_system *s) {
    return LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, s->order, s->order, s->a, s->rows, s->pivots);
}

/* The matrix is stored in `rows` rows, with its diagonal at `first` and every `stride` after. */
static double time_call(lapack_fn call, size_t order, size_t bands, size_t rows, size_t first,
                        size_t stride, int repeats) {
    const linear_system s = {(lapack_int)order,
                             (lapack_int)bands,
                             (lapack_int)rows,
                             allocate(rows * order, sizeof(double)),
                             allocate(order, sizeof(double)),
                             allocate(order, sizeof(lapack_int))};
    double best = INFINITY;
    for (int k = 0; k < repeats; k++) {
        for (size_t i = 0; i < rows * order; i++) {
            s.a[i] = (double)(i % 101 + 1) / 101;
        }
        for (size_t j = 0; j < order; j++) {
            s.a[first + j * stride] = 2 * (double)rows;
            s.b[j] = 1;
        }
        const double began = cpu_seconds();
        if (call(&s) != 0) {
            fail("LAPACK failed on a diagonally dominant matrix of order %zu", order);
        }
        best = smaller(best, cpu_seconds() - began);
    }
    free(s.a);
    free(s.b);
    free(s.pivots);
    return best;
}

double time_dgbsv(size_t order, size_t bands, int repeats) {
    return time_call(dgbsv, order, bands, 3 * bands + 1, 2 * bands, 3 * bands + 1, repeats);
}

double time_dpbsv(size_t order, size_t bands, int repeats) {
    return time_call(dpbsv, order, bands, bands + 1, 0, bands + 1, repeats);
}

double time_dgetrf(size_t order, int repeats) {
    return time_call(dgetrf, order, order, order, 0, order + 1, repeats);
}
