#include "core/scalar.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/outlines.h"
#include "support/shapes.h"

#include <stdlib.h>

static const double ELL[] = {0, 0, 3, 0, 3, 1, 1, 1, 1, 2, 0, 2};
static const double CLOCKWISE_ELL[] = {0, 0, 0, 2, 1, 2, 1, 1, 3, 1, 3, 0};
static const double BOW[] = {0, 0, 2, 2, 2, 0, 0, 2};

static void assert_vertices(const polyflow_curve *curve, const double *expected, size_t n) {
    assert_int_equal(polyflow_curve_size(curve), n);
    double *xy = vertices_of(curve);
    assert_memory_equal(xy, expected, 2 * n * sizeof *xy);
    free(xy);
}

/* Neither way of giving vertices takes these, and neither changes anything. */
static void assert_refused(const double *xy, size_t n, polyflow_status status, const char *words) {
    polyflow_curve *curve = NULL;
    assert_fails(polyflow_curve_create(xy, n, &curve), status, words);
    assert_null(curve);
    curve = make_polygon(ELL, 6);
    assert_fails(polyflow_curve_set_vertices(curve, xy, n), status, words);
    assert_vertices(curve, ELL, 6);
    polyflow_curve_destroy(curve);
}

TEST(measures_are_the_same_in_either_orientation) {
    for (int clockwise = 0; clockwise < 2; clockwise++) {
        polyflow_curve *curve = make_polygon(clockwise ? CLOCKWISE_ELL : ELL, 6);
        assert_vertices(curve, clockwise ? CLOCKWISE_ELL : ELL, 6);
        assert_near(polyflow_curve_length(curve), 10, 0);
        assert_near(polyflow_curve_area(curve), 4, 0);
        double values[12];
        assert_ok(polyflow_curve_centroid(curve, values));
        assert_near(values[0], 1.25, 1e-15);
        assert_near(values[1], 0.75, 1e-15);
        assert_ok(polyflow_curve_get_curvature(curve, values, 6));
        assert_near(values[0], PI / 2 / 2.5, 1e-15);
        assert_near(values[3], -PI / 2 / 1.5, 1e-15);
        assert_ok(polyflow_curve_get_normals(curve, values, 6));
        for (size_t axis = 0; axis < 2; axis++) {
            assert_near(values[axis], -sqrt(0.5), 1e-15);
            assert_near(values[6 + axis], sqrt(0.5), 1e-15);
        }
        polyflow_curve_destroy(curve);
    }
}

TEST(the_tip_of_a_spike_is_convex) {
    const double spiked[2][10] = {{4, 0, 2, 0, 0, 2, 0, 0, 2, 0}, {4, 0, 2, 0, 0, 0, 0, 2, 2, 0}};
    for (size_t k = 0; k < 2; k++) {
        polyflow_curve *curve = make_polygon(spiked[k], 5);
        double values[10];
        assert_ok(polyflow_curve_get_normals(curve, values, 5));
        assert_near(values[0], 1, 1e-15);
        assert_ok(polyflow_curve_get_curvature(curve, values, 5));
        assert_near(values[0], PI / 2, 1e-15);
        polyflow_curve_destroy(curve);
    }
}

TEST(duplicates_and_closing_points_are_dropped) {
    const double xy[] = {0, 0, 0, 0, 3, 0, 3, 1, 3, 1, 3, 1 + 2e-16, 1, 1, 1, 2, 0, 2, 0, 0, 0, 0};
    polyflow_curve *curve = make_polygon(xy, 11);
    assert_vertices(curve, ELL, 6);
    assert_ok(polyflow_curve_set_vertices(curve, xy, 11));
    assert_vertices(curve, ELL, 6);
    polyflow_curve_destroy(curve);
}

TEST(a_closing_point_that_is_off_by_rounding_is_dropped) {
    const double centres[] = {0, -1, 5551830};
    for (size_t k = 0; k < COUNT_OF(centres); k++) {
        double xy[202];
        double angle = 0.3 * (double)k;
        for (size_t i = 0; i <= 100; i++) {
            xy[2 * i] = centres[k] + cos(angle);
            xy[2 * i + 1] = centres[k] + 3 * sin(angle);
            angle += 2 * PI / 100;
        }
        polyflow_curve *curve = make_polygon(xy, 101);
        assert_vertices(curve, xy, 100);
        polyflow_curve_destroy(curve);
    }
}

TEST(a_short_edge_is_kept) {
    const double xy[] = {-0.0, 0, 1, -0.0, 1, 1e-11, 0, 1};
    polyflow_curve *curve = make_polygon(xy, 4);
    assert_vertices(curve, xy, 4);
    polyflow_curve_destroy(curve);
}

TEST(a_small_polygon_far_away_keeps_its_area) {
    double xy[12];
    for (size_t i = 0; i < 12; i++) {
        xy[i] = ELL[i] + (i % 2 == 0 ? 491160 : 5551830);
    }
    polyflow_curve *curve = make_polygon(xy, 6);
    assert_near(polyflow_curve_area(curve), 4, 4e-15);
    assert_ok(polyflow_curve_resample(curve, 37));
    assert_near(polyflow_curve_area(curve), 4, 4e-15);
    polyflow_curve_destroy(curve);
}

TEST(vertices_come_back_to_the_bit_at_any_place_and_size) {
    for (uint64_t seed = 0; seed < 500; seed++) {
        uint64_t random = seed;
        polyflow_curve *unit = make_random_polygon(seed, 20);
        const double size = pow(10, random_between(&random, -9, 9));
        const double distance = pow(10, random_between(&random, -1, seed % 2 == 0 ? 1 : 7));
        const double angle = random_between(&random, 0, 2 * PI);
        double *xy = vertices_of(unit);
        for (size_t i = 0; i < 40; i++) {
            xy[i] = size * (xy[i] + distance * (i % 2 == 0 ? cos(angle) : sin(angle)));
        }
        polyflow_curve *curve = make_polygon(xy, 20);
        polyflow_curve *copy = copy_of(curve);
        polyflow_curve_destroy(curve);
        assert_vertices(copy, xy, 20);
        assert_near(polyflow_curve_area(copy) / square(size), polyflow_curve_area(unit),
                    2e-15 * (1 + distance));
        free(xy);
        polyflow_curve_destroy(copy);
        polyflow_curve_destroy(unit);
    }
}

TEST(bad_numbers_are_refused) {
    assert_refused(NULL, 3, POLYFLOW_ERROR_NULL, "xy");
    assert_refused((double[]){0, 0, 1, NAN, 0, 1}, 3, POLYFLOW_ERROR_NOT_FINITE, "y of vertex 1");
    assert_refused((double[]){0, 0, 1, 0, INFINITY, 1}, 3, POLYFLOW_ERROR_NOT_FINITE, "vertex 2");
    assert_refused((double[]){0, 0, -1e200, 0, 0, 1}, 3, POLYFLOW_ERROR_LIMIT, "1e+50");
    assert_refused((double[]){0, 0, 1e-200, 0, 0, 1e-200}, 3, POLYFLOW_ERROR_LIMIT, "1e-50");
    assert_refused(ELL, POLYFLOW_MAX_VERTICES + 1, POLYFLOW_ERROR_LIMIT, "100000000");
}

TEST(curves_without_area_are_refused) {
    const polyflow_status degenerate = POLYFLOW_ERROR_DEGENERATE;
    assert_refused(ELL, 0, degenerate, "3 distinct");
    assert_refused(ELL, 2, degenerate, "3 distinct");
    assert_refused((double[]){1, 1, 1, 1, 1, 1}, 3, degenerate, "3 distinct");
    assert_refused((double[]){0, 0, 1, 1, 1, 1, 0, 0}, 4, degenerate, "3 distinct");
    assert_refused((double[]){0.1, 0.3, 0.7, 2.1, 0.2, 0.6, 0.3, 0.9}, 4, degenerate, "no area");
    assert_refused((double[]){0, 0, 1, 0, 1, 1, 2, 1, 1, 1, 1, 0}, 6, degenerate, "no area");
}

TEST(a_crossing_is_named_in_the_callers_numbering) {
    const double xy[] = {0, 0, 0, 0, 2, 2, 2, 2, 2, 2, 2, 0, 0, 2, 0, 0};
    assert_refused(xy, 8, POLYFLOW_ERROR_CROSSING,
                   "edge 1, from (0, 0), meets edge 5, from (2, 0)");
    assert_refused((double[]){0, 0, 3, 0, 3, 1, 1, 1, 1, -1, 0, -1}, 6, POLYFLOW_ERROR_CROSSING,
                   "edge 0, from (0, 0), meets edge 3");
}

TEST(a_crossing_can_be_allowed) {
    polyflow_curve *curve = NULL;
    assert_fails(polyflow_curve_create_with(BOW, 4, 2, &curve), POLYFLOW_ERROR_RANGE, "flags");
    assert_ok(polyflow_curve_create_with(ELL, 6, POLYFLOW_ALLOW_CROSSING, &curve));
    polyflow_curve *copy = copy_of(curve);
    assert_ok(polyflow_curve_set_vertices(copy, BOW, 4));
    assert_vertices(copy, BOW, 4);
    assert_vertices(curve, ELL, 6);
    double centroid[2];
    assert_fails(polyflow_curve_centroid(copy, centroid), POLYFLOW_ERROR_DEGENERATE, "cancel");
    polyflow_curve_destroy(copy);
    polyflow_curve_destroy(curve);
}

TEST(setting_as_many_vertices_does_not_allocate) {
    polyflow_curve *curve = make_polygon(ELL, 6);
    watch_allocations(0);
    assert_ok(polyflow_curve_set_vertices(curve, CLOCKWISE_ELL, 6));
    assert_int_equal(allocations_seen(), 0);
    assert_vertices(curve, CLOCKWISE_ELL, 6);
    double curvature[6];
    assert_ok(polyflow_curve_get_curvature(curve, curvature, 6));
    assert_true(curvature[0] > 0);
    polyflow_curve_destroy(curve);
}

TEST(readers_check_their_arguments) {
    polyflow_curve *curve = make_polygon(ELL, 6);
    double xy[12];
    assert_fails(polyflow_curve_get_vertices(curve, xy, 5), POLYFLOW_ERROR_RANGE, "room for 5");
    assert_fails(polyflow_curve_get_normals(curve, NULL, 6), POLYFLOW_ERROR_NULL, "array");
    assert_fails(polyflow_curve_get_curvature(NULL, xy, 6), POLYFLOW_ERROR_NULL, "curve");
    assert_fails(polyflow_curve_centroid(curve, NULL), POLYFLOW_ERROR_NULL, "xy");
    assert_fails(polyflow_curve_copy(curve, NULL), POLYFLOW_ERROR_NULL, "out");
    assert_fails(polyflow_curve_create(ELL, 6, NULL), POLYFLOW_ERROR_NULL, "out");
    assert_int_equal(polyflow_curve_size(NULL), 0);
    assert_true(isnan(polyflow_curve_length(NULL)) && isnan(polyflow_curve_area(NULL)));
    polyflow_curve_destroy(NULL);
    polyflow_curve_destroy(curve);
}

enum {
    ALLOCATING_CALLS = 9
};

static polyflow_status allocating_call(int which, polyflow_curve *curve, polyflow_curve **made) {
    double distance = 0;
    polyflow_contact contact = POLYFLOW_CONTACT_NONE;
    switch (which) {
    case 0:
        return polyflow_curve_create(ELL, 6, made);
    case 1:
        return polyflow_curve_copy(curve, made);
    case 2:
        return polyflow_curve_create_circle(1, 20, made);
    case 3:
        return polyflow_curve_create_ellipse(2, 1, 20, made);
    case 4:
        return polyflow_curve_set_vertices(curve, ELL, 4);
    case 5:
        return polyflow_curve_resample(curve, 20);
    case 6:
        return polyflow_curve_resample_with(curve, 20, POLYFLOW_SPACING_UNIFORM,
                                            POLYFLOW_INTERPOLATE_SPLINE);
    case 7:
        return polyflow_curve_distance(curve, curve, &distance);
    default:
        return polyflow_curve_find_contact(curve, &contact, NULL);
    }
}

TEST(every_allocation_may_fail) {
    for (int which = 0; which < ALLOCATING_CALLS; which++) {
        polyflow_curve *curve = make_polygon(ELL, 6);
        polyflow_curve *made = NULL;
        for (size_t failing = 1;; failing++) {
            watch_allocations(failing);
            const polyflow_status status = allocating_call(which, curve, &made);
            if (allocations_seen() < failing) {
                assert_ok(status);
                assert_true(failing > 1);
                break;
            }
            assert_fails(status, POLYFLOW_ERROR_MEMORY, "out of memory");
            assert_null(made);
            assert_vertices(curve, ELL, 6);
        }
        watch_allocations(0);
        polyflow_curve_destroy(made);
        polyflow_curve_destroy(curve);
    }
}

TEST(real_outlines_have_their_known_measures) {
    for (size_t k = 0; k < OUTLINE_COUNT; k++) {
        polyflow_curve *curve = load_outline(outlines[k].name);
        assert_int_equal(polyflow_curve_size(curve), outlines[k].vertices);
        assert_near(polyflow_curve_area(curve) / outlines[k].area, 1, 1e-7);
        assert_near(polyflow_curve_length(curve) / outlines[k].length, 1, 1e-9);
        polyflow_contact contact = POLYFLOW_CONTACT_CROSS;
        assert_ok(polyflow_curve_find_contact(curve, &contact, NULL));
        assert_int_equal(contact, outlines[k].touches_itself ? POLYFLOW_CONTACT_TOUCH
                                                             : POLYFLOW_CONTACT_NONE);
        polyflow_curve_destroy(curve);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(measures_are_the_same_in_either_orientation),
        cmocka_unit_test(the_tip_of_a_spike_is_convex),
        cmocka_unit_test(duplicates_and_closing_points_are_dropped),
        cmocka_unit_test(a_closing_point_that_is_off_by_rounding_is_dropped),
        cmocka_unit_test(a_short_edge_is_kept),
        cmocka_unit_test(a_small_polygon_far_away_keeps_its_area),
        cmocka_unit_test(vertices_come_back_to_the_bit_at_any_place_and_size),
        cmocka_unit_test(bad_numbers_are_refused),
        cmocka_unit_test(curves_without_area_are_refused),
        cmocka_unit_test(a_crossing_is_named_in_the_callers_numbering),
        cmocka_unit_test(a_crossing_can_be_allowed),
        cmocka_unit_test(setting_as_many_vertices_does_not_allocate),
        cmocka_unit_test(readers_check_their_arguments),
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(real_outlines_have_their_known_measures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
