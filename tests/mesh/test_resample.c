#include "core/scalar.h"
#include "geometry/polygon.h"
#include "mesh/curvature_density.h"
#include "support/check.h"
#include "support/outlines.h"
#include "support/shapes.h"

#include <stdlib.h>

static const polyflow_spacing UNIFORM = POLYFLOW_SPACING_UNIFORM;
static const polyflow_spacing CURVATURE = POLYFLOW_SPACING_CURVATURE;
static const polyflow_interpolation LINEAR = POLYFLOW_INTERPOLATE_LINEAR;
static const polyflow_interpolation SPLINE = POLYFLOW_INTERPOLATE_SPLINE;

static double mean_edge(const polyflow_curve *curve) {
    return polyflow_curve_length(curve) / (double)polyflow_curve_size(curve);
}

/* A resampled copy, checked for what holds with any options. It is checked as a user would get it:
 * from its vertices, rounded to the caller's coordinates. */
static polyflow_curve *resampled(const polyflow_curve *source, size_t n, polyflow_spacing spacing,
                                 polyflow_interpolation interpolation) {
    polyflow_curve *curve = copy_of(source);
    assert_ok(polyflow_curve_resample_with(curve, n, spacing, interpolation));
    assert_near(polyflow_curve_area(curve), polyflow_curve_area(source),
                1e-15 * square(polyflow_curve_length(source)));
    vec2 *old = (vec2 *)vertices_of(source);
    vec2 *x = (vec2 *)vertices_of(curve);
    assert_true(
        polyflow_polygon_area(x, n) * polyflow_polygon_area(old, polyflow_curve_size(source)) > 0);
    assert_true(interpolation == SPLINE || norm(sub(x[0], old[0])) < mean_edge(curve));
    polyflow_curve *again = make_polygon((const double *)x, n);
    polyflow_contact contact = POLYFLOW_CONTACT_CROSS;
    assert_ok(polyflow_curve_find_contact(again, &contact, NULL));
    assert_int_equal(contact, POLYFLOW_CONTACT_NONE);
    assert_int_equal(polyflow_curve_size(again), n);
    polyflow_curve_destroy(again);
    free(x);
    free(old);
    return curve;
}

/* A chord skips nothing farther than its own length; keeping the area may add half as much. */
static void assert_resamples(const polyflow_curve *source, size_t n, double edge_ratio) {
    polyflow_curve *curve = resampled(source, n, UNIFORM, LINEAR);
    assert_at_most(edge_ratio_of(curve), edge_ratio);
    assert_at_most(distance_between(curve, source), 1.5 * mean_edge(curve));
    polyflow_curve_destroy(curve);
    polyflow_curve_destroy(resampled(source, n, CURVATURE, LINEAR));
}

static double resampling_error(const polyflow_curve *source, size_t n, polyflow_spacing spacing) {
    polyflow_curve *curve = resampled(source, n, spacing, LINEAR);
    const double distance = distance_between(curve, source);
    polyflow_curve_destroy(curve);
    return distance;
}

TEST(corners_that_fall_on_the_spacing_are_kept) {
    polyflow_curve *rectangle = make_polygon((double[]){0, 0, 0, 1, 3, 1, 3, 0}, 4);
    assert_at_most(resampling_error(rectangle, 64, UNIFORM), 1e-13);
    polyflow_curve *triangle = make_circle(1, 3);
    assert_at_most(resampling_error(triangle, 30, UNIFORM), 1e-13);
    polyflow_curve *ellipse = make_ellipse(3, 1, 100);
    assert_at_most(resampling_error(ellipse, 100, UNIFORM), 1e-13);
    polyflow_curve_destroy(rectangle);
    polyflow_curve_destroy(triangle);
    polyflow_curve_destroy(ellipse);
}

TEST(a_circle_becomes_the_regular_polygon_of_its_area) {
    polyflow_curve *fine = make_circle(1, 1200);
    polyflow_curve *curve = resampled(fine, 12, UNIFORM, LINEAR);
    polyflow_curve *expected = make_circle(sqrt(polyflow_curve_area(fine) / 3), 12);
    assert_at_most(distance_between(curve, expected), 1e-13);
    polyflow_curve_destroy(expected);
    polyflow_curve_destroy(curve);
    polyflow_curve_destroy(fine);
}

/* A cubic spline's curvature is off by about angle^2 / 12: 0.3 % here. */
TEST(a_spline_recovers_the_curvature_of_smooth_data) {
    polyflow_curve *coarse = make_circle(1, 32);
    const double expected = sqrt(PI / polyflow_curve_area(coarse));
    for (int graded = 0; graded < 2; graded++) {
        polyflow_curve *curve = resampled(coarse, 500, graded ? CURVATURE : UNIFORM, SPLINE);
        double curvature[500];
        assert_ok(polyflow_curve_get_curvature(curve, curvature, 500));
        for (size_t i = 0; i < 500; i++) {
            assert_near(curvature[i], expected, 0.004);
        }
        polyflow_curve_destroy(curve);
    }
    polyflow_curve_destroy(coarse);
}

TEST(curvature_spacing_needs_under_half_the_vertices_on_a_thin_ellipse) {
    const double widths[] = {0.25, 0.1, 0.02};
    for (size_t k = 0; k < COUNT_OF(widths); k++) {
        polyflow_curve *ellipse = make_ellipse(1, widths[k], 20000);
        for (size_t n = 64; n <= 1024; n *= 4) {
            assert_at_most(resampling_error(ellipse, n / 2, CURVATURE),
                           resampling_error(ellipse, n, UNIFORM));
        }
        polyflow_curve_destroy(ellipse);
    }
}

TEST(the_density_is_graded_and_ignores_size_and_orientation) {
    enum {
        N = 200
    };
    polyflow_curve *ellipse = make_ellipse(1, 0.05, N);
    vec2 *x = (vec2 *)vertices_of(ellipse);
    vec2 mirrored[N];
    for (size_t i = 0; i < N; i++) {
        mirrored[i] = (vec2){1e6 * x[i].y, 1e6 * x[i].x};
    }
    double scratch[N];
    double share[N];
    double mirrored_share[N];
    polyflow_density_shares(x, N, scratch, share);
    polyflow_density_shares(mirrored, N, scratch, mirrored_share);
    double total = 0;
    for (size_t i = 0; i < N; i++) {
        assert_near(mirrored_share[i], share[i], 1e-12);
        assert_between(share[i] / share[N / 4], 0.99, 16);
        total += share[i];
    }
    assert_near(total, 1, 1e-14);
    assert_true(share[0] > 4 * share[N / 4]);
    free(x);
    polyflow_curve *graded = resampled(ellipse, N, CURVATURE, SPLINE);
    x = (vec2 *)vertices_of(graded);
    for (size_t i = 0; i < N; i++) {
        assert_between(norm(edge_of(x, N, i)) / norm(edge_of(x, N, after(i, N))), 1 / 1.3, 1.3);
    }
    free(x);
    polyflow_curve_destroy(graded);
    polyflow_curve_destroy(ellipse);
}

TEST(random_polygons_stay_simple_at_any_count) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        uint64_t random = seed;
        polyflow_curve *curve = make_random_polygon(seed, 3 + seed);
        assert_resamples(curve, (size_t)random_between(&random, 16, 300), 1 + 1e-9);
        polyflow_curve_destroy(resampled(curve, 3 + seed % 8, UNIFORM, LINEAR));
        polyflow_curve_destroy(resampled(curve, 50, UNIFORM, SPLINE));
        polyflow_curve_destroy(curve);
    }
}

/* Three turns of a band of this width, 1 apart. */
static polyflow_curve *make_spiral(double width) {
    vec2 x[800];
    for (size_t i = 0; i < 400; i++) {
        const double turns = 3 * (double)i / 399;
        const vec2 ray = {cos(2 * PI * turns), sin(2 * PI * turns)};
        x[i] = scale(1 + turns, ray);
        x[799 - i] = scale(1 + turns + width, ray);
    }
    return make_polygon((const double *)x, 800);
}

TEST(bands_and_channels_narrower_than_an_edge_stay_open) {
    const double widths[] = {0.02, 0.5, 0.99};
    for (size_t k = 0; k < COUNT_OF(widths); k++) {
        polyflow_curve *spiral = make_spiral(widths[k]);
        for (size_t n = 50; n < 500; n += 111) {
            assert_resamples(spiral, n, 2);
        }
        polyflow_curve_destroy(spiral);
    }
}

TEST(a_curve_that_touches_itself_becomes_simple) {
    const struct {
        size_t n;
        double xy[18];
    } cases[] = {
        {6, {0, 0, 2, 1, 6, 3, 2, 1, 2, 4, 0, 4}},                   /* spike */
        {7, {0, 0, 4, 0, 4, 4, 2, 4, 2, 1, 2, 4, 0, 4}},             /* slit */
        {6, {0, 0, 1, 1, 2, 0, 2, 2, 1, 1, 0, 2}},                   /* hourglass */
        {8, {0, 0, 0, 2, 1, 1, 3, 1, 4, 2, 4, 0, 3, 1, 1, 1}},       /* dumbbell */
        {9, {0, 0, 6, 0, 6, 6, 0, 6, 0, 0, 2, 2, 2, 4, 4, 2, 2, 2}}, /* hole on a seam */
    };
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        polyflow_curve *curve = make_polygon(cases[k].xy, cases[k].n);
        for (size_t n = 16; n < 1000; n = 2 * n + 1) {
            assert_resamples(curve, n, 2);
        }
        polyflow_curve_destroy(curve);
    }
}

TEST(a_needle_keeps_its_width) {
    polyflow_curve *needle = make_polygon((double[]){0, 0, 1, 1, 1, 1 + 1e-7, 0, 1e-7}, 4);
    for (size_t n = 20; n < 24; n++) {
        assert_resamples(needle, n, 2);
    }
    polyflow_curve_destroy(needle);
}

TEST(a_curve_that_may_cross_keeps_its_loops) {
    polyflow_curve *bow = NULL;
    assert_ok(polyflow_curve_create_with((double[]){0, 0, 2, 2, 2, 0, 0, 2}, 4,
                                         POLYFLOW_ALLOW_CROSSING, &bow));
    polyflow_curve *curve = copy_of(bow);
    assert_ok(polyflow_curve_resample(curve, 200));
    assert_at_most(polyflow_curve_area(curve), 1e-14);
    assert_at_most(edge_ratio_of(curve), 1 + 1e-9);
    assert_at_most(distance_between(curve, bow), 1.5 * mean_edge(curve));
    polyflow_curve_destroy(curve);
    polyflow_curve_destroy(bow);
}

TEST(a_refusal_changes_nothing) {
    polyflow_curve *hair = make_spiral(1e-7);
    polyflow_curve *curve = copy_of(hair);
    assert_fails(polyflow_curve_resample(curve, 31), POLYFLOW_ERROR_DEGENERATE, "resample to more");
    assert_fails(polyflow_curve_resample(curve, 2), POLYFLOW_ERROR_DEGENERATE, "not 2");
    assert_fails(polyflow_curve_resample(curve, SIZE_MAX), POLYFLOW_ERROR_LIMIT, "limit");
    assert_fails(polyflow_curve_resample(NULL, 9), POLYFLOW_ERROR_NULL, "curve");
    assert_fails(polyflow_curve_resample_with(curve, 9, CURVATURE + 1, LINEAR),
                 POLYFLOW_ERROR_RANGE, "spacing");
    assert_fails(polyflow_curve_resample_with(curve, 9, UNIFORM, SPLINE + 1), POLYFLOW_ERROR_RANGE,
                 "interpolation");
    assert_near(distance_between(curve, hair), 0, 0);
    polyflow_curve_destroy(curve);
    polyflow_curve_destroy(hair);
}

TEST(real_outlines_get_equal_edges_and_stay_simple) {
    const size_t counts[] = {64, 256, 512, 4096};
    for (size_t k = 0; k < OUTLINE_COUNT; k++) {
        polyflow_curve *curve = load_outline(outlines[k].name);
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            assert_resamples(curve, counts[i], 1 + 1e-9);
            polyflow_curve_destroy(resampled(curve, counts[i], UNIFORM, SPLINE));
        }
        polyflow_curve_destroy(curve);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(corners_that_fall_on_the_spacing_are_kept),
        cmocka_unit_test(a_circle_becomes_the_regular_polygon_of_its_area),
        cmocka_unit_test(a_spline_recovers_the_curvature_of_smooth_data),
        cmocka_unit_test(curvature_spacing_needs_under_half_the_vertices_on_a_thin_ellipse),
        cmocka_unit_test(the_density_is_graded_and_ignores_size_and_orientation),
        cmocka_unit_test(random_polygons_stay_simple_at_any_count),
        cmocka_unit_test(bands_and_channels_narrower_than_an_edge_stay_open),
        cmocka_unit_test(a_curve_that_touches_itself_becomes_simple),
        cmocka_unit_test(a_needle_keeps_its_width),
        cmocka_unit_test(a_curve_that_may_cross_keeps_its_loops),
        cmocka_unit_test(a_refusal_changes_nothing),
        cmocka_unit_test(real_outlines_get_equal_edges_and_stay_simple),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
