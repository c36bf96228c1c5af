/* A plain Fourier transform, so that the right answers share no code with any method. */
#ifndef BENCH_PROBLEMS_TRANSFORM_H
#define BENCH_PROBLEMS_TRANSFORM_H

#include <complex.h>
#include <stddef.h>

typedef double complex number;

enum {
    TO_MODES = -1,
    TO_POINTS = 1
};

/* Release them with free(). */
number *roots_of_unity(size_t n);

/* Radix 2, in place and not normalised. */
void transform(number *z, size_t n, const number *roots, int direction);

/* The wave number at index j; 0 for the highest, which has no sign. */
static inline double wave_number(size_t j, size_t n) {
    if (2 * j == n) {
        return 0;
    }
    return 2 * j < n ? (double)j : (double)j - (double)n;
}

#endif
