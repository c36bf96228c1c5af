/* What few nodes and long steps could miss. */
#include "core/scalar.h"
#include "schemes/smooth/automatic.h"

static test_run *start_raw(polyflow_flow *flow, polyflow_curve *curve) {
    test_run *run = unobserved(start_automatic(flow, curve, 1e-5));
    assert_ok(polyflow_stepper_set_mesh(run->stepper, POLYFLOW_MESH_ADAPTIVE));
    return run;
}

TEST(a_tolerance_below_what_the_vertices_show_does_not_stall) {
    for (int digits = 7; digits <= 10; digits++) {
        test_run *run = start_automatic(make_flow(polyflow_flow_create_mcf),
                                        make_perturbed_circle(1, 5, 0.2, 256), pow(10, -digits));
        assert_ok(polyflow_stepper_set_step_limit(run->stepper, 20000));
        advance_to(run, 0.2);
        assert_near(polyflow_curve_area(run->curve), run->first_area - 0.4 * PI, 1e-3);
        end_run(run);
    }
}

/* The Wulff shape of 1 + e cos(k angle) has radii from 1 - e to 1 + e. */
TEST(an_energy_of_many_folds_finds_its_wulff_shape) {
    for (int folds = 20; folds <= 36; folds += 4) {
        const double strength = 0.5 / (folds * folds - 1);
        polyflow_flow *flow = make_flow(polyflow_flow_create_apmcf);
        assert_ok(polyflow_flow_set_kfold_energy(flow, folds, strength, 0));
        test_run *run = start_raw(flow, make_circle(1, 1024));
        advance_to(run, 0.1);
        assert_near(out_of_round(run->curve), 2 * strength, 1e-4);
        end_run(run);
    }
}

static double band_at(double radius) {
    return 1 + 2 * exp(-square((radius - 1.3) / 0.02));
}

static int band(const polyflow_sites *sites, double *f, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        f[i] = band_at(hypot(sites->position[2 * i], sites->position[2 * i + 1]));
    }
    return 0;
}

TEST(a_step_does_not_leap_over_a_narrow_band_of_force) {
    double radius = 1;
    for (int k = 0; k < 600000; k++) {
        radius += 1e-6 * (band_at(radius) - 0.1 / radius);
    }
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_forced(0.1, band, NULL, &flow));
    test_run *run = start_raw(flow, make_circle(1, 1024));
    advance_to(run, 0.6);
    assert_near(sqrt(polyflow_curve_area(run->curve) / PI), radius, 1e-4);
    end_run(run);
}

TEST(the_tips_of_a_thin_shape_end_where_the_conservative_scheme_puts_them) {
    test_run *runs[2];
    for (int k = 0; k < 2; k++) {
        runs[k] = start_raw(make_flow(polyflow_flow_create_surface_diffusion),
                            make_ellipse(15, 0.15, 3000));
    }
    assert_ok(polyflow_stepper_set_scheme(runs[1]->stepper, POLYFLOW_SCHEME_CONSERVATIVE));
    advance_to(runs[0], 2);
    advance_to(runs[1], 2);
    assert_true(smooth_steps(runs[0]) > 0);
    assert_at_most(distance_between(runs[0]->curve, runs[1]->curve),
                   30 * 1e-5 * runs[0]->first_length / (2 * PI));
    end_run(runs[0]);
    end_run(runs[1]);
}

static int disperses(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i] + 0.05 * sites->curvature_s[i];
    }
    return 0;
}

/* The slope of the curvature sums to nothing, so the area goes as under MCF. */
TEST(a_law_whose_ripples_travel_is_left_to_the_conservative_scheme) {
    polyflow_flow *flow = make_pointwise_flow(disperses, NULL);
    assert_ok(polyflow_flow_set_stencil(flow, 1));
    test_run *run = start_automatic(flow, make_ellipse(1.5, 1, 256), 1e-5);
    assert_ok(polyflow_stepper_set_step_limit(run->stepper, 1000));
    advance_to(run, 0.1);
    assert_near(polyflow_curve_area(run->curve), run->first_area - 0.2 * PI, 1e-3);
    assert_int_equal(smooth_steps(run), 0);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tolerance_below_what_the_vertices_show_does_not_stall),
        cmocka_unit_test(an_energy_of_many_folds_finds_its_wulff_shape),
        cmocka_unit_test(a_step_does_not_leap_over_a_narrow_band_of_force),
        cmocka_unit_test(the_tips_of_a_thin_shape_end_where_the_conservative_scheme_puts_them),
        cmocka_unit_test(a_law_whose_ripples_travel_is_left_to_the_conservative_scheme),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
