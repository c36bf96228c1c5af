/* Willmore and Helfrich flow. */
#include "core/scalar.h"
#include "support/check.h"
#include "support/runs.h"
#include "support/shapes.h"

#include <stdlib.h>

static polyflow_flow *make_helfrich(double spontaneous_curvature) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_helfrich(spontaneous_curvature, &flow));
    return flow;
}

static double radius_of(const polyflow_curve *curve) {
    return sqrt(polyflow_curve_area(curve) / PI);
}

TEST(the_bending_energy_of_a_circle_is_exact) {
    test_run *run = start_run(make_helfrich(0.2), make_circle(2, 1024));
    assert_near(run->energy, square(0.5 - 0.2) / 2 * 4 * PI, 1e-5);
    end_run(run);
}

TEST(willmore_grows_a_circle_by_the_exact_law) {
    test_run *run = start_run(make_flow(polyflow_flow_create_willmore), make_circle(0.8, 512));
    const double start = radius_of(run->curve);
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-7));
    advance_to(run, 2);
    assert_near(radius_of(run->curve), pow(pow(start, 4) + 2 * 2, 0.25), 2e-5);
    assert_at_most(out_of_round(run->curve), 1e-10);
    end_run(run);
}

TEST(willmore_lowers_the_energy_of_rough_polygons) {
    for (uint64_t seed = 0; seed < 3; seed++) {
        polyflow_curve *curve = make_random_polygon(seed, 12);
        assert_ok(polyflow_curve_resample(curve, 96));
        test_run *run = start_run(make_flow(polyflow_flow_create_willmore), curve);
        assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-4));
        advance_to(run, 100);
        assert_at_most(run->energy_rise, BENDING_ROUNDING);
        assert_at_most(out_of_round(curve), 1e-3);
        end_run(run);
    }
}

static int concave_stretches(const polyflow_curve *curve) {
    const size_t n = polyflow_curve_size(curve);
    double *kappa = calloc(n, sizeof *kappa);
    assert_ok(polyflow_curve_get_curvature(curve, kappa, n));
    int stretches = 0;
    for (size_t i = 0; i < n; i++) {
        stretches += kappa[i] >= 0 && kappa[(i + 1) % n] < 0;
    }
    free(kappa);
    return stretches;
}

TEST(a_vesicle_of_reduced_area_0_6_ends_biconcave) {
    test_run *run = start_run(make_helfrich(0), make_ellipse(3.45, 1, 256));
    assert_near(4 * PI * run->first_area / square(run->first_length), 0.6, 0.005);
    assert_int_equal(concave_stretches(run->curve), 0);
    advance_to(run, 1e6);
    assert_int_equal(concave_stretches(run->curve), 2);
    assert_at_most(run->area_drift, 1e-10);
    assert_at_most(run->length_drift, 1e-10);
    assert_at_most(run->energy_rise, BENDING_ROUNDING);
    end_run(run);
}

TEST(helfrich_keeps_both_constraints_over_single_steps) {
    test_run *run = start_run(make_helfrich(1.5), make_perturbed_circle(1, 3, 0.3, 96));
    const double first_energy = run->energy;
    take_steps(run, 300, 1e-4);
    assert_at_most(run->area_drift, 1e-10);
    assert_at_most(run->length_drift, 1e-10);
    assert_at_most(run->energy_rise, BENDING_ROUNDING);
    assert_at_most(run->energy, 0.99 * first_energy);
    end_run(run);
}

TEST(helfrich_leaves_a_circle_alone) {
    test_run *run = start_run(make_helfrich(1), make_circle(1, 64));
    advance_to(run, 10);
    assert_at_most(out_of_round(run->curve), 1e-6);
    assert_at_most(run->length_drift, 1e-10);
    end_run(run);
}

TEST(an_unconstrained_circle_takes_the_spontaneous_curvature) {
    polyflow_flow *flow = make_helfrich(0.5);
    assert_ok(polyflow_flow_set_constraints(flow, 0));
    test_run *run = start_run(flow, make_circle(1, 256));
    advance_to(run, 1e4);
    assert_near(polyflow_curve_length(run->curve), 4 * PI, 1e-6);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bending_energy_of_a_circle_is_exact),
        cmocka_unit_test(willmore_grows_a_circle_by_the_exact_law),
        cmocka_unit_test(willmore_lowers_the_energy_of_rough_polygons),
        cmocka_unit_test(a_vesicle_of_reduced_area_0_6_ends_biconcave),
        cmocka_unit_test(helfrich_keeps_both_constraints_over_single_steps),
        cmocka_unit_test(helfrich_leaves_a_circle_alone),
        cmocka_unit_test(an_unconstrained_circle_takes_the_spontaneous_curvature),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
