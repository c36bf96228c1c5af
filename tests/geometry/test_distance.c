#include "core/scalar.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

/* Destroys both curves. */
static void expect_distance(polyflow_curve *a, polyflow_curve *b, double expected,
                            double rounding) {
    assert_near(distance_between(a, b), expected, 1e-9 * expected + rounding);
    assert_near(distance_between(b, a), expected, 1e-9 * expected + rounding);
    polyflow_curve_destroy(a);
    polyflow_curve_destroy(b);
}

TEST(a_curve_is_at_no_distance_from_itself) {
    expect_distance(make_random_polygon(1, 500), make_random_polygon(1, 500), 0, 0);
}

/* No vertex is far from the other curve, but the base of the arch is: most of all at the x where
 * it is equally far from the chevron's two legs, left (x + 4) = right (9 - x). */
TEST(the_farthest_point_may_be_inside_an_edge) {
    const double chevron[] = {-4, 0, 0, 3, 9, 0, 0, 3.5};
    const double arch[] = {-4, 0, 9, 0, 0, 3.5};
    const double left = 3.0 / 5; /* the sines of the two legs' slopes */
    const double right = 3 / sqrt(90.0);
    expect_distance(make_polygon(chevron, 4), make_polygon(arch, 3),
                    13 * left * right / (left + right), 0);
}

TEST(regular_polygons_lie_their_sagitta_apart) {
    for (size_t n = 5; n <= 50000; n *= 10) {
        const double sagitta = 2 * square(sin(PI / (double)(2 * n)));
        expect_distance(make_circle(1, n), make_circle(1, 2 * n), sagitta, 1e-15);
    }
}

TEST(concentric_polygons_lie_their_radii_apart) {
    const double radii[] = {1 + 1e-9, 1.5, 1e6};
    for (size_t k = 0; k < COUNT_OF(radii); k++) {
        expect_distance(make_circle(1, 100000), make_circle(radii[k], 100000), radii[k] - 1, 1e-15);
    }
}

TEST(curves_far_from_the_origin_keep_their_digits) {
    const double x = 491160;
    const double y = 5551830;
    const double a[] = {x, y, x + 3, y, x + 3, y + 3, x, y + 3};
    const double b[] = {x, y, x, y + 3, x + 3 + 0x1p-30, y + 3, x + 3, y};
    expect_distance(make_polygon(a, 4), make_polygon(b, 4), 0x1p-30, 1e-15);
    const double home[] = {0, 0, 3, 0, 3, 3, 0, 3};
    expect_distance(make_polygon(a, 4), make_polygon(home, 4), hypot(x, y), 0);
}

static double distance_from_polygon(double x, double y, const double *xy, size_t n) {
    double least = INFINITY;
    for (size_t j = 0; j < n; j++) {
        const double *p = xy + 2 * j;
        const double *q = xy + 2 * ((j + 1) % n);
        const double along = (x - p[0]) * (q[0] - p[0]) + (y - p[1]) * (q[1] - p[1]);
        const double t = clamp(along / (square(q[0] - p[0]) + square(q[1] - p[1])), 0, 1);
        least = smaller(least, square(p[0] + t * (q[0] - p[0]) - x) +
                                   square(p[1] + t * (q[1] - p[1]) - y));
    }
    return sqrt(least);
}

/* Samples `from` every `step` or less, so the truth is at most step / 2 more. */
static double sampled_distance(const polyflow_curve *from, const polyflow_curve *to, double step) {
    double *a = vertices_of(from);
    double *b = vertices_of(to);
    const size_t n = polyflow_curve_size(from);
    double most = 0;
    for (size_t i = 0; i < n; i++) {
        const double dx = a[2 * ((i + 1) % n)] - a[2 * i];
        const double dy = a[2 * ((i + 1) % n) + 1] - a[2 * i + 1];
        const size_t count = 1 + (size_t)(hypot(dx, dy) / step);
        for (size_t k = 0; k < count; k++) {
            const double t = (double)k / (double)count;
            most = larger(most, distance_from_polygon(a[2 * i] + t * dx, a[2 * i + 1] + t * dy, b,
                                                      polyflow_curve_size(to)));
        }
    }
    free(a);
    free(b);
    return most;
}

TEST(random_polygons_agree_with_dense_sampling) {
    const double step = 5e-4;
    for (uint64_t seed = 0; seed < 60; seed++) {
        polyflow_curve *a = make_random_polygon(seed, 3 + seed);
        polyflow_curve *b = make_random_polygon(seed + seed % 2, 70 - seed);
        const double sampled = larger(sampled_distance(a, b, step), sampled_distance(b, a, step));
        assert_between(distance_between(a, b), sampled * (1 - 1e-9), sampled + step / 2);
        polyflow_curve_destroy(a);
        polyflow_curve_destroy(b);
    }
}

TEST(null_arguments_are_refused) {
    polyflow_curve *curve = make_circle(1, 8);
    double distance = 0;
    assert_fails(polyflow_curve_distance(NULL, curve, &distance), POLYFLOW_ERROR_NULL, "a is");
    assert_fails(polyflow_curve_distance(curve, NULL, &distance), POLYFLOW_ERROR_NULL, "b is");
    assert_fails(polyflow_curve_distance(curve, curve, NULL), POLYFLOW_ERROR_NULL, "distance is");
    polyflow_curve_destroy(curve);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_curve_is_at_no_distance_from_itself),
        cmocka_unit_test(the_farthest_point_may_be_inside_an_edge),
        cmocka_unit_test(regular_polygons_lie_their_sagitta_apart),
        cmocka_unit_test(concentric_polygons_lie_their_radii_apart),
        cmocka_unit_test(curves_far_from_the_origin_keep_their_digits),
        cmocka_unit_test(random_polygons_agree_with_dense_sampling),
        cmocka_unit_test(null_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
