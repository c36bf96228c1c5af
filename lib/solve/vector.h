/* Loops over plain arrays. */
#ifndef POLYFLOW_SOLVE_VECTOR_H
#define POLYFLOW_SOLVE_VECTOR_H

#include <stddef.h>

/* Four sums at once, since the compiler may not reorder one. */
static inline double inner_product(const double *a, const double *b, size_t n) {
    double sum[4] = {0};
    const size_t whole = n - n % 4;
    for (size_t i = 0; i < whole; i += 4) {
        for (size_t lane = 0; lane < 4; lane++) {
            sum[lane] += a[i + lane] * b[i + lane];
        }
    }
    for (size_t i = whole; i < n; i++) {
        sum[0] += a[i] * b[i];
    }
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

/* y += s x */
static inline void add_multiple(double *y, double s, const double *x, size_t n) {
    for (size_t i = 0; i < n; i++) {
        y[i] += s * x[i];
    }
}

/* y = s x */
static inline void set_multiple(double *y, double s, const double *x, size_t n) {
    for (size_t i = 0; i < n; i++) {
        y[i] = s * x[i];
    }
}

#endif
