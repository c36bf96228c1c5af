/* The kernels of laplace_kernels.c, on as many lanes as the including file is compiled for. */
#ifndef POLYFLOW_FLOWS_LAPLACE_LANES_H
#define POLYFLOW_FLOWS_LAPLACE_LANES_H

#include "core/scalar.h"
#include "flows/laplace_kernels.h"

#include <stdint.h>
#include <string.h>

#ifdef __AVX512F__
#define LANES ((size_t)8)
#else
#define LANES ((size_t)4)
#endif

#define INLINE static inline __attribute__((always_inline))

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));
typedef uint64_t lane_bits __attribute__((vector_size(LANES * sizeof(double))));

typedef struct {
    lanes x, y;
} lanes2;

INLINE lanes all(double value) {
    return value - (lanes){0};
}

/* Where fewer than LANES values are `left`, the other lanes get `filler`. */
INLINE lanes load(const double *values, size_t left, double filler) {
    lanes result;
    if (left >= LANES) {
        memcpy(&result, values, sizeof result);
        return result;
    }
    lanes partial = all(filler);
    memcpy(&partial, values, left * sizeof(double));
    return partial;
}

INLINE void store(double *values, size_t left, lanes result) {
    if (left >= LANES) {
        memcpy(values, &result, sizeof result);
    } else {
        const lanes partial = result;
        memcpy(values, &partial, left * sizeof(double));
    }
}

/* points[j...] - at. Spare lanes stay away from zero. */
INLINE lanes2 load_from(polyflow_points points, size_t j, size_t count, vec2 at) {
    return (lanes2){load(points.x + j, count - j, 2 * fabs(at.x) + 1) - at.x,
                    load(points.y + j, count - j, at.y) - at.y};
}

/* In each lane: a < b ? then : otherwise. */
INLINE lanes if_less(lanes a, lanes b, lanes then, lanes otherwise) {
    const lane_bits mask = (lane_bits)(a < b);
    return (lanes)((mask & (lane_bits)then) | (~mask & (lane_bits)otherwise));
}

INLINE lanes magnitude(lanes a) {
    return (lanes)((lane_bits)a & (UINT64_MAX >> 1U));
}

INLINE lanes norm_squared(lanes2 a) {
    return a.x * a.x + a.y * a.y;
}

INLINE lanes2 product(lanes2 a, lanes2 b) {
    return (lanes2){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

/* 1 + z / 3 + z^2 / 5 + ..., to rounding for |z| < 0.04. With z = s^2 it is atanh(s) / s, and with
 * z = -s^2 it is atan(s) / s. Pairing the terms shortens the chain of dependent operations. */
INLINE lanes odd_series(lanes z) {
    const lanes z2 = z * z;
    const lanes z4 = z2 * z2;
    const lanes low = 1.0 / 3 + z * (1.0 / 5) + z2 * (1.0 / 7 + z * (1.0 / 9));
    const lanes middle = 1.0 / 11 + z * (1.0 / 13) + z2 * (1.0 / 15 + z * (1.0 / 17));
    const lanes high = 1.0 / 19 + z * (1.0 / 21);
    return 1 + z * (low + z4 * (middle + z4 * high));
}

/* log(x) / 2, from x = 2^k m with m between sqrt(1/2) and sqrt(2). */
INLINE lanes half_log(lanes x) {
    const lane_bits one = (lane_bits)all(1);
    const lane_bits biased_k = ((lane_bits)x + (one - (lane_bits)all(0.7071067811865476))) >> 52U;
    const lanes k = (lanes)(biased_k | (lane_bits)all(0x1p52)) - (0x1p52 + 1023);
    const lanes m = (lanes)((lane_bits)x - (biased_k << 52U) + one);
    const lanes s = (m - 1) / (m + 1);
    return k * 0.34657359027997264 + s * odd_series(s * s);
}

/* atan2, from the nearest multiple of pi / 8. */
INLINE lanes argument(lanes2 a) {
    const lanes zero = all(0);
    const lanes x = magnitude(a.x);
    const lanes y = magnitude(a.y);
    const lanes rise = if_less(x, y, x, y);
    const lanes run = if_less(x, y, y, x);
    const lanes low = 0.19891236737965800 * run;  /* tan(pi / 16) */
    const lanes high = 0.66817863791929892 * run; /* tan(3 pi / 16) */
    const lanes base = if_less(rise, low, zero, if_less(rise, high, all(PI / 8), all(PI / 4)));
    const lanes slope =
        if_less(rise, low, zero, if_less(rise, high, all(0.41421356237309505), all(1)));
    const lanes s = (rise - slope * run) / (run + slope * rise);
    const lanes octant = base + s * odd_series(-s * s);
    const lanes quadrant = if_less(x, y, PI / 2 - octant, octant);
    const lanes half = if_less(a.x, zero, PI - quadrant, quadrant);
    return if_less(a.y, zero, -half, half);
}

static inline void log_distances(polyflow_points points, size_t count, vec2 at, double *out) {
    for (size_t j = 0; j < count; j += LANES) {
        store(out + j, count - j, half_log(norm_squared(load_from(points, j, count, at))));
    }
}

INLINE void add_pull(lanes2 *sum, lanes2 d, lanes strength) {
    sum->x += strength * d.x;
    sum->y += strength * d.y;
}

static inline vec2 gradient(polyflow_points points, const double *charge, size_t count, vec2 at) {
    lanes2 sum = {all(0), all(0)};
    size_t j = 0;
    /* Division is the bottleneck, so two groups share one. */
    for (; j + 2 * LANES <= count; j += 2 * LANES) {
        const lanes2 a = load_from(points, j, j + LANES, at);
        const lanes2 b = load_from(points, j + LANES, j + 2 * LANES, at);
        const lanes shared = 1 / (norm_squared(a) * norm_squared(b));
        add_pull(&sum, a, load(charge + j, LANES, 0) * norm_squared(b) * shared);
        add_pull(&sum, b, load(charge + j + LANES, LANES, 0) * norm_squared(a) * shared);
    }
    for (; j < count; j += LANES) {
        const lanes2 d = load_from(points, j, count, at);
        add_pull(&sum, d, load(charge + j, count - j, 0) / norm_squared(d));
    }
    vec2 total = {0, 0};
    for (size_t lane = 0; lane < LANES; lane++) {
        total = sub(total, (vec2){sum.x[lane], sum.y[lane]});
    }
    return total;
}

INLINE lanes2 mean_log_series(lanes2 a, lanes2 b) {
    const lanes2 a2 = product(a, a);
    const lanes2 b2 = product(b, b);
    const lanes2 s = {a2.x + b2.x, a2.y + b2.y};
    const lanes2 p = product(a2, b2);
    const lanes2 s2 = product(s, s);
    const lanes2 inner = {1.0 / 24 + s.x * (1.0 / 320) + p.x * (1.0 / 672) + s2.x * (1.0 / 2688),
                          s.y * (1.0 / 320) + p.y * (1.0 / 672) + s2.y * (1.0 / 2688)};
    const lanes2 most = product(s, inner);
    return (lanes2){-most.x - p.x * (1.0 / 240), -most.y - p.y * (1.0 / 240)};
}

static inline void far_mean_logs(const polyflow_segments *segments, size_t i, polyflow_points out) {
    const size_t count = segments->count;
    const vec2 middle = point_at(segments->middle, i);
    const lanes2 edge = {all(segments->edge.x[i]), all(segments->edge.y[i])};
    for (size_t j = i + 1; j < count; j += LANES) {
        const lanes2 m = load_from(segments->middle, j, count, middle);
        const lanes2 other = load_from(segments->edge, j, count, (vec2){0, 0});
        const lanes reciprocal = 1 / norm_squared(m);
        const lanes2 inverse = {m.x * reciprocal, -m.y * reciprocal};
        const lanes2 series = mean_log_series(product(edge, inverse), product(other, inverse));
        store(out.x + j, count - j, half_log(norm_squared(m)) + series.x);
        store(out.y + j, count - j, argument(m) + series.y);
    }
}

#endif
