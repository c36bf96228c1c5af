/* The kernels of plain.c, on as many lanes as the including file is compiled for. */
#ifndef POLYFLOW_LAPLACE_KERNELS_LANES_H
#define POLYFLOW_LAPLACE_KERNELS_LANES_H

#include "core/scalar.h"
#include "laplace/kernels/kernels.h"
#include "solve/wide.h"

#include <string.h>

typedef uint64_t lane_bits __attribute__((vector_size(sizeof(wide))));

/* Where fewer than LANES values are `left`, the other lanes get `filler`. */
INLINE wide load(const double *values, size_t left, double filler) {
    wide result;
    if (left >= LANES) {
        memcpy(&result, values, sizeof result);
        return result;
    }
    wide partial = splat(filler);
    memcpy(&partial, values, left * sizeof(double));
    return partial;
}

INLINE void store(double *values, size_t left, wide result) {
    if (left >= LANES) {
        memcpy(values, &result, sizeof result);
    } else {
        const wide partial = result;
        memcpy(values, &partial, left * sizeof(double));
    }
}

/* points[j...] - at. Spare lanes stay away from zero. */
INLINE wide2 load_from(polyflow_laplace_points points, size_t j, size_t count, vec2 at) {
    return (wide2){load(points.x + j, count - j, 2 * fabs(at.x) + 1) - at.x,
                   load(points.y + j, count - j, at.y) - at.y};
}

/* In each lane: a < b ? then : otherwise. */
INLINE wide if_less(wide a, wide b, wide then, wide otherwise) {
#if LANES == 8
    return _mm512_mask_blend_pd(_mm512_cmp_pd_mask(a, b, _CMP_LT_OQ), otherwise, then);
#elif LANES == 4
    return _mm256_blendv_pd(otherwise, then, _mm256_cmp_pd(a, b, _CMP_LT_OQ));
#else
    return choose(a < b, then, otherwise);
#endif
}

INLINE wide magnitude(wide a) {
    return (wide)((lane_bits)a & (UINT64_MAX >> 1U));
}

INLINE wide norm_squared(wide2 a) {
    return a.x * a.x + a.y * a.y;
}

INLINE wide2 product(wide2 a, wide2 b) {
    return (wide2){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

/* 1 + z / 3 + z^2 / 5 + ..., to rounding for |z| < 0.04. With z = s^2 it is atanh(s) / s, and with
 * z = -s^2 it is atan(s) / s. Pairing the terms shortens the chain of dependent operations. */
INLINE wide odd_series(wide z) {
    const wide z2 = z * z;
    const wide z4 = z2 * z2;
    const wide low = 1.0 / 3 + z * (1.0 / 5) + z2 * (1.0 / 7 + z * (1.0 / 9));
    const wide middle = 1.0 / 11 + z * (1.0 / 13) + z2 * (1.0 / 15 + z * (1.0 / 17));
    const wide high = 1.0 / 19 + z * (1.0 / 21);
    return 1 + z * (low + z4 * (middle + z4 * high));
}

/* log(x) / 2, from x = 2^k m with m between sqrt(1/2) and sqrt(2). */
INLINE wide half_log(wide x) {
    const lane_bits one = (lane_bits)splat(1);
    const lane_bits biased_k = ((lane_bits)x + (one - (lane_bits)splat(0.7071067811865476))) >> 52U;
    const wide k = (wide)(biased_k | (lane_bits)splat(0x1p52)) - (0x1p52 + 1023);
    const wide m = (wide)((lane_bits)x - (biased_k << 52U) + one);
    const wide s = (m - 1) / (m + 1);
    return k * 0.34657359027997264 + s * odd_series(s * s);
}

/* atan2, from the nearest multiple of pi / 8. */
INLINE wide argument(wide2 a) {
    const wide zero = splat(0);
    const wide x = magnitude(a.x);
    const wide y = magnitude(a.y);
    const wide rise = if_less(x, y, x, y);
    const wide run = if_less(x, y, y, x);
    const wide low = 0.19891236737965800 * run;  /* tan(pi / 16) */
    const wide high = 0.66817863791929892 * run; /* tan(3 pi / 16) */
    const wide base = if_less(rise, low, zero, if_less(rise, high, splat(PI / 8), splat(PI / 4)));
    const wide slope =
        if_less(rise, low, zero, if_less(rise, high, splat(0.41421356237309505), splat(1)));
    const wide s = (rise - slope * run) / (run + slope * rise);
    const wide octant = base + s * odd_series(-s * s);
    const wide quadrant = if_less(x, y, PI / 2 - octant, octant);
    const wide half = if_less(a.x, zero, PI - quadrant, quadrant);
    return if_less(a.y, zero, -half, half);
}

static inline void log_distances(polyflow_laplace_points points, size_t count, vec2 at,
                                 double *out) {
    for (size_t j = 0; j < count; j += LANES) {
        store(out + j, count - j, half_log(norm_squared(load_from(points, j, count, at))));
    }
}

INLINE void add_pull(wide2 *sum, wide2 d, wide strength) {
    sum->x += strength * d.x;
    sum->y += strength * d.y;
}

static inline vec2 gradient(polyflow_laplace_points points, const double *charge, size_t count,
                            vec2 at) {
    wide2 sum = {splat(0), splat(0)};
    size_t j = 0;
    /* Division is the bottleneck, so two groups share one. */
    for (; j + 2 * LANES <= count; j += 2 * LANES) {
        const wide2 a = load_from(points, j, j + LANES, at);
        const wide2 b = load_from(points, j + LANES, j + 2 * LANES, at);
        const wide shared = 1 / (norm_squared(a) * norm_squared(b));
        add_pull(&sum, a, load(charge + j, LANES, 0) * norm_squared(b) * shared);
        add_pull(&sum, b, load(charge + j + LANES, LANES, 0) * norm_squared(a) * shared);
    }
    for (; j < count; j += LANES) {
        const wide2 d = load_from(points, j, count, at);
        add_pull(&sum, d, load(charge + j, count - j, 0) / norm_squared(d));
    }
    vec2 total = {0, 0};
    for (size_t lane = 0; lane < LANES; lane++) {
        total = sub(total, (vec2){sum.x[lane], sum.y[lane]});
    }
    return total;
}

INLINE wide2 mean_log_series(wide2 a, wide2 b) {
    const wide2 a2 = product(a, a);
    const wide2 b2 = product(b, b);
    const wide2 s = {a2.x + b2.x, a2.y + b2.y};
    const wide2 p = product(a2, b2);
    const wide2 s2 = product(s, s);
    const wide2 inner = {1.0 / 24 + s.x * (1.0 / 320) + p.x * (1.0 / 672) + s2.x * (1.0 / 2688),
                         s.y * (1.0 / 320) + p.y * (1.0 / 672) + s2.y * (1.0 / 2688)};
    const wide2 most = product(s, inner);
    return (wide2){-most.x - p.x * (1.0 / 240), -most.y - p.y * (1.0 / 240)};
}

static inline void far_mean_logs(const polyflow_laplace_segments *segments, size_t i,
                                 polyflow_laplace_points out) {
    const size_t count = segments->count;
    const vec2 middle = point_at(segments->middle, i);
    const wide2 edge = {splat(segments->edge.x[i]), splat(segments->edge.y[i])};
    for (size_t j = i + 1; j < count; j += LANES) {
        const wide2 m = load_from(segments->middle, j, count, middle);
        const wide2 other = load_from(segments->edge, j, count, (vec2){0, 0});
        const wide reciprocal = 1 / norm_squared(m);
        const wide2 inverse = {m.x * reciprocal, -m.y * reciprocal};
        const wide2 series = mean_log_series(product(edge, inverse), product(other, inverse));
        store(out.x + j, count - j, half_log(norm_squared(m)) + series.x);
        store(out.y + j, count - j, argument(m) + series.y);
    }
}

#endif
