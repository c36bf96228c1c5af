/* The method is Shewchuk's ("Adaptive precision floating-point arithmetic and fast robust geometric
 * predicates", 1997): trust the plain determinant beyond its error bound, else sum it exactly. */
#include "geometry/predicates.h"

#include "core/ring.h"

#include <float.h>

/* An exact sum, as doubles of rising magnitude whose bits do not overlap. */
typedef struct {
    double parts[12];
    size_t count;
} expansion;

static void add_exactly(expansion *total, double term) {
    size_t kept = 0;
    for (size_t i = 0; i < total->count; i++) {
        const double sum = term + total->parts[i];
        const double taken = sum - term;
        const double lost = (term - (sum - taken)) + (total->parts[i] - taken);
        if (lost != 0) {
            total->parts[kept++] = lost;
        }
        term = sum;
    }
    if (term != 0) {
        total->parts[kept++] = term;
    }
    total->count = kept;
}

static void add_product(expansion *total, double a, double b) {
    const double product = a * b;
    add_exactly(total, fma(a, b, -product));
    add_exactly(total, product);
}

static void add_cross(expansion *total, vec2 a, vec2 b) {
    add_product(total, a.x, b.y);
    add_product(total, -a.y, b.x);
}

static int sign_of(double value) {
    return (value > 0) - (value < 0);
}

/* The parts of an expansion are not rounded, so the largest alone may be far from the sum. */
static double exact_determinant(vec2 a, vec2 b, vec2 c) {
    expansion determinant = {{0}, 0};
    add_cross(&determinant, a, b);
    add_cross(&determinant, b, c);
    add_cross(&determinant, c, a);
    double sum = 0;
    for (size_t i = determinant.count; i-- > 0;) {
        sum += determinant.parts[i];
    }
    return sum;
}

int polyflow_side_of_line(vec2 a, vec2 b, vec2 c) {
    const double left = (b.x - a.x) * (c.y - a.y);
    const double right = (b.y - a.y) * (c.x - a.x);
    if (fabs(left - right) >= 2 * DBL_EPSILON * (fabs(left) + fabs(right))) {
        return sign_of(left - right);
    }
    return same_point(b, c) ? 0 : sign_of(exact_determinant(a, b, c));
}

static bool straddles(vec2 a, vec2 b, vec2 c, vec2 d) {
    return polyflow_side_of_line(a, b, c) * polyflow_side_of_line(a, b, d) < 0;
}

bool polyflow_segments_cross(vec2 a, vec2 b, vec2 c, vec2 d) {
    return !same_point(b, c) && !same_point(a, d) && straddles(a, b, c, d) && straddles(c, d, a, b);
}

double polyflow_crossing_fraction(vec2 a, vec2 b, vec2 c, vec2 d) {
    const double from = exact_determinant(c, d, a);
    return from / (from - exact_determinant(c, d, b));
}

static vec2 clamp_to(box bounds, vec2 p) {
    return (vec2){clamp(p.x, bounds.low.x, bounds.high.x), clamp(p.y, bounds.low.y, bounds.high.y)};
}

static vec2 crossing_along(vec2 a, vec2 b, vec2 c, vec2 d) {
    return add(a, scale(polyflow_crossing_fraction(a, b, c, d), sub(b, a)));
}

vec2 polyflow_crossing_point(vec2 a, vec2 b, vec2 c, vec2 d) {
    const box first = box_of(a, b);
    const box second = box_of(c, d);
    const vec2 point = box_extent(first) <= box_extent(second) ? crossing_along(a, b, c, d)
                                                               : crossing_along(c, d, a, b);
    return clamp_to(first, clamp_to(second, point));
}

bool polyflow_simple_ring_is_clockwise(const vec2 *x, size_t n) {
    size_t first = 0;
    for (size_t i = 1; i < n; i++) {
        first = precedes(x[i], x[first]) ? i : first;
    }
    return polyflow_side_of_line(x[before(first, n)], x[first], x[after(first, n)]) < 0;
}
