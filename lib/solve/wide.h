/* A vector of LANES doubles, with the arithmetic operators. The file that includes this defines
 * LANES: 2 for any processor, 4 for AVX2, 8 for AVX-512. */
#ifndef POLYFLOW_SOLVE_WIDE_H
#define POLYFLOW_SOLVE_WIDE_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

#if LANES > 2
#include <immintrin.h>
#endif

#define INLINE static inline __attribute__((always_inline))

typedef double wide __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t wide_mask __attribute__((vector_size(LANES * sizeof(double))));

INLINE wide splat(double x) {
    return x - (wide){0};
}

INLINE wide wide_sqrt(wide x) {
#if LANES == 2
    return (wide){sqrt(x[0]), sqrt(x[1])};
#elif LANES == 4
    return _mm256_sqrt_pd(x);
#else
    return _mm512_sqrt_pd(x);
#endif
}

INLINE wide choose(wide_mask condition, wide yes, wide no) {
    return (wide)((condition & (wide_mask)yes) | (~condition & (wide_mask)no));
}

typedef struct {
    wide x, y;
} wide2;

/* values[index[lane]] */
INLINE wide gather(const double *values, const size_t *index) {
#define AT(lane) values[index[lane]]
#if LANES == 2
    return (wide){AT(0), AT(1)};
#elif LANES == 4
    return (wide){AT(0), AT(1), AT(2), AT(3)};
#else
    return (wide){AT(0), AT(1), AT(2), AT(3), AT(4), AT(5), AT(6), AT(7)};
#endif
#undef AT
}

/* values[index[lane] * stride], and the value after it. */
INLINE wide2 gather_pair(const double *values, const size_t *index, size_t stride) {
#define AT(lane) (values + index[lane] * stride)
#if LANES == 2
    return (wide2){{AT(0)[0], AT(1)[0]}, {AT(0)[1], AT(1)[1]}};
#elif LANES == 4
    const wide even = _mm256_loadu2_m128d(AT(2), AT(0));
    const wide odd = _mm256_loadu2_m128d(AT(3), AT(1));
    return (wide2){_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)};
#else
    const wide even = _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu2_m128d(AT(2), AT(0))),
                                         _mm256_loadu2_m128d(AT(6), AT(4)), 1);
    const wide odd = _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu2_m128d(AT(3), AT(1))),
                                        _mm256_loadu2_m128d(AT(7), AT(5)), 1);
    return (wide2){_mm512_unpacklo_pd(even, odd), _mm512_unpackhi_pd(even, odd)};
#endif
#undef AT
}

#endif
