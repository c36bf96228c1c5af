/* The mesh looks after itself, and both laws hold while it does. */
#include "core/scalar.h"
#include "support/check.h"
#include "support/raw.h"
#include "support/runs.h"
#include "support/shapes.h"

enum {
    N = 200
};

/* Edge lengths grow by a factor of 1000 round the ellipse, then jump back. */
static polyflow_curve *make_uneven_ellipse(double a) {
    double xy[2 * N];
    for (size_t i = 0; i < N; i++) {
        const double angle = 2 * PI * (pow(1000, (double)i / N) - 1) / 999;
        xy[2 * i] = a * cos(angle);
        xy[2 * i + 1] = sin(angle);
    }
    return make_polygon(xy, N);
}

TEST(edges_of_1000_to_1_become_even) {
    for (int a = 1; a <= 2; a++) {
        test_run *run = start_run(make_flow(polyflow_flow_create_apmcf), make_uneven_ellipse(a));
        assert_true(edge_ratio_of(run->curve) > 900);
        advance_to(run, 2);
        assert_at_most(edge_ratio_of(run->curve), 1.05);
        assert_int_equal(polyflow_curve_size(run->curve), N);
        assert_at_most(run->area_drift, 1e-12);
        assert_at_most(run->energy_rise, LENGTH_ROUNDING);
        end_run(run);
    }
}

TEST(the_proportions_can_be_kept) {
    test_run *run = start_run(make_flow(polyflow_flow_create_apmcf), make_uneven_ellipse(2));
    const double ratio = edge_ratio_of(run->curve);
    assert_ok(polyflow_stepper_set_mesh(run->stepper, POLYFLOW_MESH_KEEP));
    advance_to(run, 2);
    assert_near(edge_ratio_of(run->curve), ratio, 1e-4 * ratio);
    end_run(run);
}

TEST(a_short_run_keeps_the_corners_of_an_uneven_polygon) {
    const double xy[] = {0, 0, 0.1, 0, 0.2, 0, 5, 0, 5, 1, 2, 1, 2, 4, 0, 4};
    polyflow_curve *start = make_polygon(xy, 8);
    test_run *run = start_run(make_flow(polyflow_flow_create_apmcf), copy_of(start));
    advance_to(run, 1e-7);
    assert_at_most(distance_between(run->curve, start), 1e-5);
    polyflow_curve_destroy(start);
    end_run(run);
}

TEST(a_rectangle_of_four_vertices_ends_as_a_square) {
    const double xy[] = {0, 0, 4, 0, 4, 1, 0, 1};
    test_run *run = start_run(make_flow(polyflow_flow_create_apmcf), make_polygon(xy, 4));
    advance_to(run, 1e6);
    assert_near(polyflow_curve_length(run->curve), 8, 0.01);
    end_run(run);
}

static polyflow_curve *make_half_disc(void) {
    double xy[2 * 64];
    for (size_t i = 0; i < 64; i++) {
        xy[2 * i] = 10 * cos(PI * (double)i / 63);
        xy[2 * i + 1] = 10 * sin(PI * (double)i / 63);
    }
    return make_polygon(xy, 64);
}

TEST(one_long_edge_does_not_freeze_the_flow) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        polyflow_curve *cut = seed == 0 ? make_half_disc() : make_raw_outline(RAW_CUT, seed);
        const size_t n = polyflow_curve_size(cut);
        test_run *run = start_run(make_flow(polyflow_flow_create_apmcf), copy_of(cut));
        advance_to(run, 2 * run->first_area);
        assert_at_most(out_of_round(run->curve), 1e-3);
        assert_int_equal(polyflow_curve_size(run->curve), n);
        assert_at_most(run->area_drift, 1e-12);
        assert_at_most(run->energy_rise, LENGTH_ROUNDING);
        end_run(run);

        run = start_run(make_flow(polyflow_flow_create_mcf), cut);
        const double lifetime = run->first_area / (2 * PI);
        assert_status(polyflow_advance(run->stepper, cut, 2 * lifetime), POLYFLOW_STOP_VANISHED);
        assert_near(polyflow_stepper_time(run->stepper), lifetime, 5e-3 * lifetime);
        end_run(run);
    }
}

static polyflow_curve *flowed_thin_ellipse(size_t n, polyflow_mesh mesh, double t_end) {
    polyflow_curve *curve = make_ellipse(10, 1, 16384);
    const polyflow_spacing spacing =
        mesh == POLYFLOW_MESH_CURVATURE ? POLYFLOW_SPACING_CURVATURE : POLYFLOW_SPACING_UNIFORM;
    assert_ok(polyflow_curve_resample_with(curve, n, spacing, POLYFLOW_INTERPOLATE_SPLINE));
    test_run *run = start_run(make_flow(polyflow_flow_create_apmcf), curve);
    assert_ok(polyflow_stepper_set_mesh(run->stepper, mesh));
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-7));
    advance_to(run, t_end);
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    curve = copy_of(curve);
    end_run(run);
    return curve;
}

TEST(following_the_curvature_halves_the_vertices_on_a_thin_ellipse) {
    const double times[] = {0.02, 0.5};
    for (size_t k = 0; k < COUNT_OF(times); k++) {
        polyflow_curve *fine = flowed_thin_ellipse(4096, POLYFLOW_MESH_UNIFORM, times[k]);
        polyflow_curve *uniform = flowed_thin_ellipse(256, POLYFLOW_MESH_UNIFORM, times[k]);
        polyflow_curve *graded = flowed_thin_ellipse(128, POLYFLOW_MESH_CURVATURE, times[k]);
        assert_at_most(distance_between(graded, fine), distance_between(uniform, fine));
        polyflow_curve_destroy(fine);
        polyflow_curve_destroy(uniform);
        polyflow_curve_destroy(graded);
    }
}

TEST(an_even_mesh_moves_towards_the_curvature_and_back_at_the_circle) {
    test_run *run = start_run(make_flow(polyflow_flow_create_apmcf), make_ellipse(10, 1, N));
    assert_ok(polyflow_stepper_set_mesh(run->stepper, POLYFLOW_MESH_CURVATURE));
    advance_to(run, 0.2);
    assert_true(edge_ratio_of(run->curve) > 4);
    advance_to(run, 500);
    assert_at_most(edge_ratio_of(run->curve), 1.5);
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_of_1000_to_1_become_even),
        cmocka_unit_test(the_proportions_can_be_kept),
        cmocka_unit_test(one_long_edge_does_not_freeze_the_flow),
        cmocka_unit_test(a_short_run_keeps_the_corners_of_an_uneven_polygon),
        cmocka_unit_test(a_rectangle_of_four_vertices_ends_as_a_square),
        cmocka_unit_test(following_the_curvature_halves_the_vertices_on_a_thin_ellipse),
        cmocka_unit_test(an_even_mesh_moves_towards_the_curvature_and_back_at_the_circle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
