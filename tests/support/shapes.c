#include "support/shapes.h"

#include "core/scalar.h"
#include "geometry/curve.h"
#include "geometry/polygon.h"
#include "support/check.h"

#include <stdlib.h>

/* SplitMix64, by Steele, Lea and Flood. */
double random_between(uint64_t *state, double low, double high) {
    *state += 0x9E3779B97F4A7C15U;
    uint64_t bits = *state;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    bits ^= bits >> 31U;
    return low + (high - low) * 0x1p-53 * (double)(bits >> 11U);
}

polyflow_curve *make_polygon(const double *xy, size_t n) {
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create(xy, n, &curve));
    return curve;
}

polyflow_curve *make_circle(double radius, size_t n) {
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_circle(radius, n, &curve));
    return curve;
}

polyflow_curve *make_ellipse(double a, double b, size_t n) {
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_ellipse(a, b, n, &curve));
    return curve;
}

typedef struct {
    double radius, amplitude;
    int mode;
} perturbation;

static int perturbed_point(double u, double *xy, void *user) {
    const perturbation *shape = user;
    const double theta = 2 * PI * u;
    const double r = shape->radius + shape->amplitude * cos(shape->mode * theta);
    xy[0] = r * cos(theta);
    xy[1] = r * sin(theta);
    return 0;
}

polyflow_curve *make_perturbed_circle(double radius, int mode, double amplitude, size_t n) {
    perturbation shape = {radius, amplitude, mode};
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_parametric(perturbed_point, &shape, n, &curve));
    return curve;
}

/* A star with random radii, twisted about its centre. Less twist is tried until it is simple. */
polyflow_curve *make_random_polygon(uint64_t seed, size_t n) {
    double *xy = malloc(2 * n * sizeof *xy);
    assert_non_null(xy);
    polyflow_curve *curve = NULL;
    for (int twist = 8; twist >= 0 && curve == NULL; twist--) {
        uint64_t state = seed;
        const double phase = random_between(&state, 0, 2 * PI);
        const double lobes = floor(random_between(&state, 2, 6));
        const double roughness = smaller(0.25, 4 / (double)n);
        for (size_t i = 0; i < n; i++) {
            const double theta = 2 * PI * ((double)i + random_between(&state, 0, 0.45)) / (double)n;
            const double r =
                0.7 + 0.3 * sin(lobes * theta + phase) + roughness * random_between(&state, -1, 1);
            xy[2 * i] = r * cos(theta + 0.2 * twist * r);
            xy[2 * i + 1] = r * sin(theta + 0.2 * twist * r);
        }
        (void)polyflow_curve_create(xy, n, &curve);
    }
    free(xy);
    assert_non_null(curve);
    return curve;
}

polyflow_curve *copy_of(const polyflow_curve *curve) {
    polyflow_curve *copy = NULL;
    assert_ok(polyflow_curve_copy(curve, &copy));
    return copy;
}

double *vertices_of(const polyflow_curve *curve) {
    const size_t n = polyflow_curve_size(curve);
    double *xy = malloc(2 * n * sizeof *xy);
    assert_ok(polyflow_curve_get_vertices(curve, xy, n));
    return xy;
}

double edge_ratio_of(const polyflow_curve *curve) {
    double shortest = INFINITY;
    double longest = 0;
    for (size_t i = 0; i < curve->size; i++) {
        const double length = norm(edge_of(curve->vertices, curve->size, i));
        shortest = smaller(shortest, length);
        longest = larger(longest, length);
    }
    return longest / shortest;
}

double distance_between(const polyflow_curve *a, const polyflow_curve *b) {
    double distance = NAN;
    assert_ok(polyflow_curve_distance(a, b, &distance));
    return distance;
}
