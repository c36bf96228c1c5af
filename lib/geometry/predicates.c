/* The method is Shewchuk's ("Adaptive precision floating-point arithmetic and fast robust geometric
 * predicates", 1997): trust the plain determinant beyond its error bound, else sum it exactly. */
#include "geometry/predicates.h"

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

int polyflow_side_of_line(vec2 a, vec2 b, vec2 c) {
    const double left = (b.x - a.x) * (c.y - a.y);
    const double right = (b.y - a.y) * (c.x - a.x);
    if (fabs(left - right) >= 2 * DBL_EPSILON * (fabs(left) + fabs(right))) {
        return sign_of(left - right);
    }
    expansion determinant = {{0}, 0};
    add_cross(&determinant, a, b);
    add_cross(&determinant, b, c);
    add_cross(&determinant, c, a);
    return determinant.count > 0 ? sign_of(determinant.parts[determinant.count - 1]) : 0;
}

static bool straddles(vec2 a, vec2 b, vec2 c, vec2 d) {
    return polyflow_side_of_line(a, b, c) * polyflow_side_of_line(a, b, d) < 0;
}

bool polyflow_segments_cross(vec2 a, vec2 b, vec2 c, vec2 d) {
    return !same_point(b, c) && !same_point(a, d) && straddles(a, b, c, d) && straddles(c, d, a, b);
}
