#include "laplace/segments.h"

#include "core/ring.h"
#include "core/scalar.h"
#include "laplace/kernels/complex.h"

#include <stdbool.h>

/* z log z - z, whose derivative is log z. */
static vec2 log_integral(vec2 z) {
    return dot(z, z) > 0 ? sub(times(z, complex_log(z)), z) : z;
}

/* z^2 (log z / 2 - 3 / 4), whose second derivative is log z. */
static vec2 log_second_integral(vec2 z) {
    return times(z, combine(0.5, log_integral(z), -0.25, z));
}

/* The mean of log(y - x) over x on a and y on b, on the branch that is principal at their middles.
 * Unless they cross, y - x fills a parallelogram about m that leaves out 0, and (y - x) / m meets
 * no branch cut. */
static vec2 exact_mean_log(segment a, segment b) {
    const vec2 m = sub(midpoint(b.from, b.to), midpoint(a.from, a.to));
    const vec2 same = add(log_second_integral(over(sub(b.to, a.to), m)),
                          log_second_integral(over(sub(b.from, a.from), m)));
    const vec2 mixed = add(log_second_integral(over(sub(b.to, a.from), m)),
                           log_second_integral(over(sub(b.from, a.to), m)));
    const vec2 sides = times(over(sub(a.to, a.from), m), over(sub(b.to, b.from), m));
    return add(complex_log(m), over(sub(mixed, same), sides));
}

/* The share of a that lies before the line of b. */
static double share_before(segment a, segment b) {
    const vec2 along = sub(b.to, b.from);
    return cross(sub(b.from, a.from), along) / cross(sub(a.to, a.from), along);
}

static bool is_inner(double share) {
    return share > 1e-6 && share < 1 - 1e-6;
}

/* Newton's trial curves may cross themselves. Cutting an edge at the crossing keeps U exact, and so
 * definite, which lets the iteration go on. */
vec2 polyflow_near_mean_log(segment a, segment b) {
    vec2 mean = exact_mean_log(a, b);
    const double share = share_before(a, b);
    if (is_inner(share) && is_inner(share_before(b, a))) {
        const vec2 cut = combine(1 - share, a.from, share, a.to);
        mean.x = share * exact_mean_log((segment){a.from, cut}, b).x +
                 (1 - share) * exact_mean_log((segment){cut, a.to}, b).x;
    }
    return mean;
}

/* The middle of `target` as seen from that of `source`. From itself, an edge lies to the left. */
static vec2 bearing(segment source, segment target) {
    const vec2 m = sub(midpoint(target.from, target.to), midpoint(source.from, source.to));
    return dot(m, m) > 0 ? m : turn_left(sub(source.to, source.from));
}

static vec2 mean_log_from_left(segment source, segment target) {
    const vec2 from = sub(target.from, source.from);
    const vec2 to = sub(target.to, source.to);
    return dot(from, from) + dot(to, to) > 0
               ? exact_mean_log(source, target)
               : sub(complex_log(turn_left(sub(source.to, source.from))), (vec2){1.5, 0});
}

static vec2 uncut_rise(segment source, segment in, segment out) {
    const vec2 first = bearing(source, in);
    const vec2 last = bearing(source, out);
    const vec2 corner = sub(in.to, midpoint(source.from, source.to));
    const double swept = angle_between(first, corner) + angle_between(corner, last);
    const vec2 rise = sub(mean_log_from_left(source, out), mean_log_from_left(source, in));
    return (vec2){rise.x, rise.y + swept - (complex_log(last).y - complex_log(first).y)};
}

/* The share of a that lies before its crossing with b; 1 if there is none. */
static double share_uncrossed(segment a, segment b) {
    const double share = share_before(a, b);
    const double other = share_before(b, a);
    return share > 1e-12 && share < 1 - 1e-12 && other > -1e-12 && other < 1 + 1e-12 ? share : 1;
}

static vec2 point_along(segment a, double share) {
    return combine(1 - share, a.from, share, a.to);
}

vec2 polyflow_mean_log_rise(segment source, segment in, segment out) {
    const double a = share_uncrossed(source, in);
    const double b = share_uncrossed(source, out);
    const double cuts[] = {0, smaller(a, b), larger(a, b), 1};
    vec2 rise = {0, 0};
    for (size_t k = 0; k < 3; k++) {
        if (cuts[k + 1] - cuts[k] > 1e-12) {
            const segment piece = {point_along(source, cuts[k]), point_along(source, cuts[k + 1])};
            rise = combine(1, rise, cuts[k + 1] - cuts[k], uncut_rise(piece, in, out));
        }
    }
    return rise;
}

/* 2 pi p = integral of p d(angle) - log r dQ, integrated exactly on each edge. */
double polyflow_green_value(const vec2 *x, size_t n, const double *values, const double *outflow,
                            vec2 at) {
    double sum = 0;
    for (size_t j = 0; j < n; j++) {
        const vec2 m = sub(midpoint(x[before(j, n)], x[j]), at);
        const vec2 start = over(sub(x[before(j, n)], at), m);
        const vec2 end = over(sub(x[j], at), m);
        const vec2 mean = over(sub(log_integral(end), log_integral(start)), sub(end, start));
        sum += values[j] * (atan2(end.y, end.x) - mean.y);
        sum += values[before(j, n)] * (mean.y - atan2(start.y, start.x));
        sum -= outflow[j] * (log(norm(m)) + mean.x);
    }
    return sum / (2 * PI);
}
