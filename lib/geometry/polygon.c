#include "geometry/polygon.h"

#include "core/scalar.h"

enum {
    RUN = 32 /* terms added plainly between two compensated additions */
};

static size_t end_of_run(size_t start, size_t n) {
    return start + RUN < n ? start + RUN : n;
}

double polyflow_polygon_length(const vec2 *x, size_t n) {
    compensated length = {norm(edge_of(x, n, 0)), 0};
    for (size_t start = 1; start < n; start += RUN) {
        double run = 0;
        for (size_t i = start; i < end_of_run(start, n); i++) {
            run += norm(sub(x[i], x[i - 1]));
        }
        accumulate(&length, run);
    }
    return total_of(length);
}

double polyflow_polygon_area(const vec2 *x, size_t n) {
    compensated area = {0, 0};
    for (size_t start = 1; start < n; start += RUN) {
        double run = 0;
        for (size_t i = start; i < end_of_run(start, n); i++) {
            run += cross(sub(x[i], x[0]), sub(x[i], x[i - 1]));
        }
        accumulate(&area, run);
    }
    return 0.5 * total_of(area);
}

/* The mean of the two edge normals. It fades at a spike, whose tip has no side to move to. */
static vec2 offset_direction(vec2 previous, vec2 here, vec2 next) {
    const vec2 in = sub(here, previous);
    const vec2 out = sub(next, here);
    return turn_right(combine(0.5 / norm(in), in, 0.5 / norm(out), out));
}

bool polyflow_polygon_restore_area(vec2 *x, size_t n, double area) {
    /* The area is quadratic in the offset d: it grows by slope d + bend d^2. */
    double slope = 0;
    double bend = 0;
    vec2 last = offset_direction(x[n - 2], x[n - 1], x[0]);
    for (size_t i = 0; i < n; i++) {
        const vec2 previous = x[before(i, n)];
        const vec2 next = x[after(i, n)];
        const vec2 direction = offset_direction(previous, x[i], next);
        slope += 0.5 * cross(direction, sub(next, previous));
        bend += 0.5 * cross(last, direction);
        last = direction;
    }
    const double missing = area - polyflow_polygon_area(x, n);
    const double offset = 2 * missing / (slope + sqrt(square(slope) + 4 * bend * missing));
    if (!isfinite(offset)) {
        return false;
    }
    const vec2 first = x[0];
    vec2 previous = x[n - 1];
    for (size_t i = 0; i < n; i++) {
        const vec2 here = x[i];
        const vec2 next = i + 1 < n ? x[i + 1] : first;
        x[i] = add(here, scale(offset, offset_direction(previous, here, next)));
        previous = here;
    }
    return true;
}

bool polyflow_encloses(const vec2 *x, size_t n, vec2 point) {
    int winding = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 from = sub(x[before(i, n)], point);
        const vec2 to = sub(x[i], point);
        winding += from.y <= 0 && to.y > 0 && cross(from, to) > 0;
        winding -= from.y > 0 && to.y <= 0 && cross(from, to) < 0;
    }
    return winding != 0;
}

/* It is largest at a spike, where the curvature of a circle through three points is not defined. */
static double kink_curvature(const vec2 *x, size_t n, size_t i) {
    const vec2 in = edge_of(x, n, i);
    const vec2 out = edge_of(x, n, after(i, n));
    const double r_in = norm(in);
    const double r_out = norm(out);
    const double turn = norm(combine(1 / r_out, out, -1 / r_in, in));
    return copysign(2 * turn / (r_in + r_out), cross(in, out));
}

double polyflow_roughness(const vec2 *x, size_t n) {
    double previous = kink_curvature(x, n, n - 2);
    double here = kink_curvature(x, n, n - 1);
    double zigzag = 0;
    double size = 0;
    for (size_t i = 0; i < n; i++) {
        const double next = kink_curvature(x, n, i);
        zigzag += square(previous - 2 * here + next);
        size += square(here);
        previous = here;
        here = next;
    }
    return sqrt(zigzag / size);
}
