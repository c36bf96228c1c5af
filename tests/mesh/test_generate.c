#include "core/scalar.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

static void assert_on_ellipse(const polyflow_curve *curve, double a, double b) {
    double *xy = vertices_of(curve);
    assert_true(xy[0] == a && xy[1] == 0 && xy[3] > 0);
    double worst = 0;
    for (size_t i = 0; i < polyflow_curve_size(curve); i++) {
        worst = larger(worst, fabs(square(xy[2 * i] / a) + square(xy[2 * i + 1] / b) - 1));
    }
    assert_at_most(worst, 1e-15);
    free(xy);
}

TEST(a_circle_is_a_regular_polygon) {
    for (size_t n = 3; n < 100000; n *= 3) {
        polyflow_curve *curve = make_circle(2, n);
        const double angle = PI / (double)n;
        assert_on_ellipse(curve, 2, 2);
        assert_near(polyflow_curve_length(curve), 4 * PI * sin(angle) / angle, 1e-14);
        assert_near(polyflow_curve_area(curve), 2 * PI * sin(2 * angle) / angle, 1e-14);
        polyflow_curve_destroy(curve);
    }
}

TEST(an_ellipse_has_equal_edges_with_their_ends_on_it) {
    const struct {
        double a, b;
        size_t n;
    } cases[] = {{2, 1, 3},      {2, 1, 7},        {1, 4, 64},      {10, 1, 65},   {100, 1, 64},
                 {1, 1e-4, 512}, {2e-9, 1e-9, 99}, {1e9, 3e9, 100}, {2, 1, 200000}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        polyflow_curve *curve = make_ellipse(cases[k].a, cases[k].b, cases[k].n);
        assert_int_equal(polyflow_curve_size(curve), cases[k].n);
        assert_on_ellipse(curve, cases[k].a, cases[k].b);
        assert_at_most(edge_ratio_of(curve) - 1, 1e-14 * (double)cases[k].n);
        polyflow_curve_destroy(curve);
    }
}

/* One side then has an edge more than the other. */
TEST(a_needle_with_an_odd_count_has_nearly_equal_edges) {
    polyflow_curve *curve = make_ellipse(1, 1e-3, 101);
    assert_on_ellipse(curve, 1, 1e-3);
    assert_at_most(edge_ratio_of(curve), 1.1);
    polyflow_curve_destroy(curve);
}

typedef struct {
    double turns, power; /* the angle is 2 pi turns u^power */
    size_t calls, failing_call;
} arc;

static int arc_point(double u, double *xy, void *user) {
    arc *shape = user;
    assert_between(u, 0, 1);
    xy[0] = cos(2 * PI * shape->turns * pow(u, shape->power));
    xy[1] = sin(2 * PI * shape->turns * pow(u, shape->power));
    return ++shape->calls == shape->failing_call ? 7 : 0;
}

TEST(the_speed_of_the_parameter_does_not_matter) {
    arc shape = {1, 6, 0, 0};
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_parametric(arc_point, &shape, 300, &curve));
    polyflow_curve *circle = make_circle(1, 300);
    assert_at_most(distance_between(curve, circle), 1e-13);
    polyflow_curve_destroy(circle);
    polyflow_curve_destroy(curve);
}

TEST(a_curve_with_lobes_has_equal_edges) {
    polyflow_curve *curve = make_perturbed_circle(1, 5, 0.3, 257);
    double *xy = vertices_of(curve);
    for (size_t i = 0; i < 257; i++) {
        const double theta = atan2(xy[2 * i + 1], xy[2 * i]);
        assert_near(hypot(xy[2 * i], xy[2 * i + 1]), 1 + 0.3 * cos(5 * theta), 2e-15);
    }
    assert_at_most(edge_ratio_of(curve) - 1, 1e-11);
    free(xy);
    polyflow_curve_destroy(curve);
}

TEST(a_callback_may_fail_at_any_stage) {
    arc shape = {1, 1.1, 0, 0};
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_parametric(arc_point, &shape, 8, &curve));
    polyflow_curve_destroy(curve);
    curve = NULL;
    const size_t calls = shape.calls;
    for (size_t from_end = 0; from_end < calls; from_end += from_end < 64 ? 1 : 509) {
        shape.calls = 0;
        shape.failing_call = calls - from_end;
        assert_fails(polyflow_curve_create_parametric(arc_point, &shape, 8, &curve),
                     POLYFLOW_ERROR_CALLBACK, "returned 7");
        assert_int_equal(shape.calls, shape.failing_call);
        assert_null(curve);
    }
}

static polyflow_status create_arc(double turns) {
    polyflow_curve *curve = NULL;
    return polyflow_curve_create_parametric(arc_point, &(arc){turns, 1, 0, 0}, 31, &curve);
}

TEST(bad_formulas_are_refused) {
    assert_fails(create_arc(0.5), POLYFLOW_ERROR_CALLBACK, "not closed");
    assert_fails(create_arc(NAN), POLYFLOW_ERROR_NOT_FINITE, "u = 0");
    assert_fails(create_arc(0), POLYFLOW_ERROR_DEGENERATE, "3 distinct");
    assert_fails(create_arc(2), POLYFLOW_ERROR_CROSSING, "crosses");
    polyflow_curve *curve = NULL;
    assert_fails(polyflow_curve_create_parametric(NULL, NULL, 9, &curve), POLYFLOW_ERROR_NULL,
                 "point");
    assert_fails(polyflow_curve_create_circle(0, 9, &curve), POLYFLOW_ERROR_RANGE, "radius");
    assert_fails(polyflow_curve_create_circle(NAN, 9, &curve), POLYFLOW_ERROR_NOT_FINITE, "radius");
    assert_fails(polyflow_curve_create_circle(1, 2, &curve), POLYFLOW_ERROR_DEGENERATE, "not 2");
    assert_fails(polyflow_curve_create_circle(1, SIZE_MAX, &curve), POLYFLOW_ERROR_LIMIT, "limit");
    assert_fails(polyflow_curve_create_ellipse(1, -1, 9, &curve), POLYFLOW_ERROR_RANGE,
                 "semi-axes");
    assert_fails(polyflow_curve_create_ellipse(1, 1e300, 9, &curve), POLYFLOW_ERROR_LIMIT, "limit");
    assert_null(curve);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_circle_is_a_regular_polygon),
        cmocka_unit_test(an_ellipse_has_equal_edges_with_their_ends_on_it),
        cmocka_unit_test(a_needle_with_an_odd_count_has_nearly_equal_edges),
        cmocka_unit_test(the_speed_of_the_parameter_does_not_matter),
        cmocka_unit_test(a_curve_with_lobes_has_equal_edges),
        cmocka_unit_test(a_callback_may_fail_at_any_stage),
        cmocka_unit_test(bad_formulas_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
