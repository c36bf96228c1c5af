/* A vector of LANES doubles, with the arithmetic operators. The file that includes this defines
 * LANES, and WIDE_SQRT if its instruction set has one. */
#ifndef POLYFLOW_SOLVE_WIDE_H
#define POLYFLOW_SOLVE_WIDE_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

#define INLINE static inline __attribute__((always_inline))

typedef double wide __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t wide_mask __attribute__((vector_size(LANES * sizeof(double))));

INLINE wide splat(double x) {
    return x - (wide){0};
}

INLINE wide wide_sqrt(wide x) {
#ifdef WIDE_SQRT
    return WIDE_SQRT(x);
#else
    for (int lane = 0; lane < LANES; lane++) {
        x[lane] = sqrt(x[lane]);
    }
    return x;
#endif
}

INLINE wide choose(wide_mask condition, wide yes, wide no) {
    return (wide)((condition & (wide_mask)yes) | (~condition & (wide_mask)no));
}

/* values[index[lane] * stride] */
INLINE wide gather(const double *values, const size_t *index, size_t stride) {
#define AT(lane) values[index[lane] * stride]
#if LANES == 2
    return (wide){AT(0), AT(1)};
#elif LANES == 4
    return (wide){AT(0), AT(1), AT(2), AT(3)};
#else
    return (wide){AT(0), AT(1), AT(2), AT(3), AT(4), AT(5), AT(6), AT(7)};
#endif
#undef AT
}

#endif
