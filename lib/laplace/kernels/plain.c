/* The plain kernels. Their tuned twins are in lanes.h. */
#include "laplace/kernels/kernels.h"

#include "laplace/kernels/complex.h"

static void log_distances(polyflow_laplace_points points, size_t count, vec2 at, double *out) {
    for (size_t j = 0; j < count; j++) {
        const vec2 d = sub(point_at(points, j), at);
        out[j] = 0.5 * log(dot(d, d));
    }
}

static vec2 gradient(polyflow_laplace_points points, const double *charge, size_t count, vec2 at) {
    vec2 sum = {0, 0};
    for (size_t j = 0; j < count; j++) {
        const vec2 d = sub(at, point_at(points, j));
        sum = add(sum, scale(charge[j] / dot(d, d), d));
    }
    return sum;
}

/* The mean of log(1 + a u + b v) for u and v in [-1/2, 1/2], to sixth order. With s = a^2 + b^2
 * and p = a^2 b^2 it is -(s / 24 + s^2 / 320 + p / 240 + s^3 / 2688 + s p / 672). */
static vec2 mean_log_series(vec2 a, vec2 b) {
    const vec2 s = add(times(a, a), times(b, b));
    const vec2 p = times(times(a, a), times(b, b));
    const vec2 inner = add(combine(1.0 / 320, s, 1.0 / 672, p), scale(1.0 / 2688, times(s, s)));
    return combine(-1, times(s, add(inner, (vec2){1.0 / 24, 0})), -1.0 / 240, p);
}

static void far_mean_logs(const polyflow_laplace_segments *segments, size_t i,
                          polyflow_laplace_points out) {
    for (size_t j = i + 1; j < segments->count; j++) {
        const vec2 m = sub(point_at(segments->middle, j), point_at(segments->middle, i));
        const vec2 a = over(point_at(segments->edge, i), m);
        const vec2 b = over(point_at(segments->edge, j), m);
        set_point(out, j, add(complex_log(m), mean_log_series(a, b)));
    }
}

const polyflow_laplace_kernels polyflow_laplace_plain = {log_distances, gradient, far_mean_logs};
