/* Complex numbers, one in each lane. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_NUMBERS_H
#define POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_NUMBERS_H

#include "laplace/kernels/lanes.h"
#include "laplace/multipole/kernels/kernels.h"

INLINE wide2 splat2(vec2 a) {
    return (wide2){splat(a.x), splat(a.y)};
}

INLINE wide2 plus(wide2 a, wide2 b) {
    return (wide2){a.x + b.x, a.y + b.y};
}

INLINE wide2 minus(wide2 a, wide2 b) {
    return (wide2){a.x - b.x, a.y - b.y};
}

INLINE wide2 scaled(double s, wide2 a) {
    return (wide2){s * a.x, s * a.y};
}

/* a b + c */
INLINE wide2 product_plus(wide2 a, wide2 b, wide2 c) {
    return (wide2){a.x * b.x + (c.x - a.y * b.y), a.x * b.y + (c.y + a.y * b.x)};
}

INLINE wide2 reciprocal_of(wide2 a) {
    const wide inverse = 1 / norm_squared(a);
    return (wide2){a.x * inverse, -a.y * inverse};
}

INLINE wide wedge(wide2 a, wide2 b) {
    return a.x * b.y - a.y * b.x;
}

INLINE wide2 choose2(wide_mask condition, wide2 yes, wide2 no) {
    return (wide2){choose(condition, yes.x, no.x), choose(condition, yes.y, no.y)};
}

INLINE wide2 load2(const double *x, const double *y) {
    return (wide2){load(x, LANES, 0), load(y, LANES, 0)};
}

INLINE void store2(double *x, double *y, wide2 a) {
    store(x, LANES, a.x);
    store(y, LANES, a.y);
}

INLINE wide2 load_slots(const polyflow_slots *slots, size_t s) {
    return load2(slots->x + s, slots->y + s);
}

INLINE void store_slots(polyflow_slots *slots, size_t s, wide2 a) {
    store2(slots->x + s, slots->y + s, a);
}

INLINE bool any_lane(wide_mask mask) {
#if LANES == 2
    return (mask[0] | mask[1]) != 0;
#elif LANES == 4
    return _mm256_movemask_pd((wide)mask) != 0;
#else
    return _mm512_movepi64_mask((__m512i)mask) != 0;
#endif
}

INLINE double lane_sum(wide a) {
#if LANES == 2
    return a[0] + a[1];
#elif LANES == 4
    return (a[0] + a[2]) + (a[1] + a[3]);
#else
    return _mm512_reduce_add_pd(a);
#endif
}

#endif
