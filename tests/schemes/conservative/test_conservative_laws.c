/* The area law and the length law, at any step size. */
#include "core/scalar.h"
#include "support/check.h"
#include "support/paper.h"
#include "support/runs.h"
#include "support/shapes.h"

static void assert_both_laws(polyflow_curve *curve, double dt) {
    test_run *run = start_run(make_flow(polyflow_flow_create_apmcf), curve);
    const double proportions = edge_ratio_of(curve);
    take_steps(run, 1000, dt);
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    assert_near(edge_ratio_of(curve), proportions, 1e-9);
    assert_int_equal(count_of(run, POLYFLOW_COUNT_FALLBACKS), 0);
    assert_int_equal(count_of(run, POLYFLOW_COUNT_DENSE_FACTORISATIONS), 0);
    end_run(run);
}

static double at_250_h_squared(const polyflow_curve *curve) {
    return 250 * square(polyflow_curve_length(curve) / (double)polyflow_curve_size(curve));
}

TEST(apmcf_keeps_both_over_1000_steps) {
    assert_both_laws(make_ellipse(2, 1, 256), 1e-3);
    assert_both_laws(paper_table_curve("initial_raw"), 1e-4);
}

TEST(apmcf_keeps_both_at_250_h_squared) {
    for (size_t n = 128; n <= 512; n *= 2) {
        polyflow_curve *ellipse = make_ellipse(2, 1, n);
        assert_both_laws(ellipse, at_250_h_squared(ellipse));
    }
}

TEST(apmcf_keeps_both_at_the_circle) {
    polyflow_curve *circle = make_circle(1, 128);
    assert_both_laws(circle, at_250_h_squared(circle));
    assert_both_laws(make_circle(1, 7), 0.1);
}

TEST(random_polygons_and_steps_keep_both) {
    uint64_t random = 2026;
    for (uint64_t seed = 0; seed < 150; seed++) {
        const size_t n = (size_t)random_between(&random, 3, 80);
        polyflow_flow *flow = make_flow(seed % 3 == 0 ? polyflow_flow_create_surface_diffusion
                                                      : polyflow_flow_create_apmcf);
        assert_ok(
            polyflow_flow_set_properties(flow, 0)); /* no step is turned down for its length */
        test_run *run = start_run(flow, make_random_polygon(seed, n));
        for (int step = 0; step < 5; step++) {
            take_steps(run, 1, pow(10, random_between(&random, -8, 1)));
        }
        assert_at_most(run->area_drift, 1e-12);
        assert_at_most(run->energy_rise, LENGTH_ROUNDING);
        end_run(run);
    }
}

TEST(the_solvers_agree) {
    const sample_flow kinds[] = {SAMPLE_MCF, SAMPLE_APMCF, SAMPLE_FORCED, SAMPLE_SURFACE_DIFFUSION,
                                 SAMPLE_HELFRICH};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        test_run *dense = start_run(make_sample_flow(kinds[k]), make_ellipse(2, 1, 40));
        test_run *cyclic = start_run(make_sample_flow(kinds[k]), make_ellipse(2, 1, 40));
        assert_ok(polyflow_stepper_set_solver(dense->stepper, POLYFLOW_SOLVER_DENSE));
        assert_ok(polyflow_stepper_set_solver(cyclic->stepper, POLYFLOW_SOLVER_CYCLIC));
        take_steps(dense, 5, 0.01);
        take_steps(cyclic, 5, 0.01);
        assert_at_most(vertex_distance(dense->curve, cyclic->curve), 1e-11);
        assert_true(count_of(dense, POLYFLOW_COUNT_DENSE_FACTORISATIONS) >= 5);
        assert_int_equal(count_of(cyclic, POLYFLOW_COUNT_DENSE_FACTORISATIONS), 0);
        end_run(dense);
        end_run(cyclic);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(apmcf_keeps_both_over_1000_steps),
        cmocka_unit_test(apmcf_keeps_both_at_250_h_squared),
        cmocka_unit_test(apmcf_keeps_both_at_the_circle),

        cmocka_unit_test(random_polygons_and_steps_keep_both),
        cmocka_unit_test(the_solvers_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
