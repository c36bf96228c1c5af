/* Adaptive runs: landing, stopping, damping, restarting and the host's edits. */
#include "core/scalar.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/paper.h"
#include "support/runs.h"
#include "support/shapes.h"

#include <stdlib.h>

static test_run *start_ellipse(sample_flow kind, size_t n) {
    return start_run(make_sample_flow(kind), make_ellipse(2, 1, n));
}

TEST(single_steps_of_a_run_add_up_to_the_run) {
    test_run *whole = start_ellipse(SAMPLE_APMCF, 64);
    test_run *pieces = start_ellipse(SAMPLE_APMCF, 64);
    advance_to(whole, 0.7);
    uint64_t calls = 0;
    for (; polyflow_stepper_time(pieces->stepper) < 0.7; calls++) {
        assert_ok(polyflow_advance_once(pieces->stepper, pieces->curve, 0.7));
    }
    advance_to(pieces, 0.7);
    assert_same_vertices(whole->curve, pieces->curve);
    assert_int_equal(count_of(whole, POLYFLOW_COUNT_STEPS), calls);
    assert_int_equal(count_of(pieces, POLYFLOW_COUNT_STEPS), calls);
    assert_true(count_of(whole, POLYFLOW_COUNT_NEWTON_ITERATIONS) >= calls);
    end_run(whole);
    end_run(pieces);
}

TEST(close_output_times_do_not_slow_the_run_after_them) {
    test_run *run = start_ellipse(SAMPLE_APMCF, 64);
    advance_to(run, 0.2);
    const double step = polyflow_stepper_next_step(run->stepper);
    advance_to(run, nextafter(0.2, 1));
    advance_to(run, 0.2 + 1e-12);
    const uint64_t steps = count_of(run, POLYFLOW_COUNT_STEPS);
    advance_to(run, 0.2 + 5 * step);
    assert_at_most((double)(count_of(run, POLYFLOW_COUNT_STEPS) - steps), 7);
    end_run(run);
}

static int stops_at_third_step(const polyflow_stepper *stepper, const polyflow_curve *curve,
                               void *user) {
    *(double *)user = polyflow_curve_length(curve);
    return polyflow_stepper_count(stepper, POLYFLOW_COUNT_STEPS) == 3;
}

TEST(the_observer_and_the_step_limit_stop_a_run_that_can_go_on) {
    test_run *run = start_ellipse(SAMPLE_MCF, 64);
    double seen = 0;
    assert_ok(polyflow_stepper_set_observer(run->stepper, stops_at_third_step, &seen));
    assert_status(polyflow_advance(run->stepper, run->curve, 0.5), POLYFLOW_STOP_OBSERVER);
    assert_near(polyflow_curve_length(run->curve), seen, 0);
    assert_ok(polyflow_stepper_set_step_limit(run->stepper, 2));
    assert_status(polyflow_advance(run->stepper, run->curve, 0.5), POLYFLOW_STOP_STEP_LIMIT);
    assert_int_equal(count_of(run, POLYFLOW_COUNT_STEPS), 5);
    assert_ok(polyflow_stepper_set_step_limit(run->stepper, 1000));
    advance_to(run, 0.5);
    end_run(run);
}

TEST(no_step_exceeds_the_largest) {
    test_run *run = start_ellipse(SAMPLE_APMCF, 32);
    assert_ok(polyflow_stepper_set_max_step(run->stepper, 0.7));
    for (double t = 0; t < 300;) { /* NOLINT(cert-flp30-c): the library sets t */
        assert_ok(polyflow_advance_once(run->stepper, run->curve, 300));
        assert_at_most(polyflow_stepper_time(run->stepper) - t, 0.7 + 1e-9);
        t = polyflow_stepper_time(run->stepper);
    }
    end_run(run);
}

TEST(mcf_stops_cleanly_at_a_point) {
    test_run *run = start_ellipse(SAMPLE_MCF, 128);
    for (int call = 0; call < 2; call++) {
        assert_status(polyflow_advance(run->stepper, run->curve, 5), POLYFLOW_STOP_VANISHED);
        assert_near(polyflow_stepper_time(run->stepper), run->first_area / (2 * PI), 1e-4);
        assert_between(polyflow_curve_area(run->curve), 1e-9, 1e-6 * run->first_area);
    }
    /* A new curve is not judged by the old one's first size. */
    polyflow_curve *tiny = make_circle(1e-3, 128);
    const double later = polyflow_stepper_time(run->stepper) + 3.2e-7;
    assert_ok(polyflow_advance(run->stepper, tiny, later));
    assert_near(polyflow_curve_length(tiny), 2 * PI * 6e-4, 1e-5);
    polyflow_curve_destroy(tiny);
    end_run(run);
}

TEST(a_run_to_any_time_ends_at_equilibrium) {
    const sample_flow kinds[] = {SAMPLE_APMCF, SAMPLE_SURFACE_DIFFUSION, SAMPLE_HELE_SHAW};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        for (size_t n = 16; n <= (kinds[k] == SAMPLE_HELE_SHAW ? 128 : 8192); n *= 8) {
            test_run *run = start_ellipse(kinds[k], n);
            advance_to(run, 1e100);
            advance_to(run, 1e300);
            assert_at_most(out_of_round(run->curve), 1e-9);
            assert_at_most(run->area_drift, 1e-12);
            assert_at_most((double)count_of(run, POLYFLOW_COUNT_STEPS), 200);
            end_run(run);
        }
    }
}

static double curvature_zigzag(const polyflow_curve *curve) {
    const size_t n = polyflow_curve_size(curve);
    double *kappa = calloc(n, sizeof *kappa);
    assert_ok(polyflow_curve_get_curvature(curve, kappa, n));
    double worst = 0;
    for (size_t i = 0; i + 4 < n; i++) {
        worst = fmax(worst, fabs(kappa[i] - 4 * kappa[i + 1] + 6 * kappa[i + 2] - 4 * kappa[i + 3] +
                                 kappa[i + 4]) /
                                16);
    }
    free(kappa);
    return worst;
}

TEST(rough_data_is_damped_unasked) {
    const sample_flow kinds[] = {SAMPLE_APMCF, SAMPLE_SURFACE_DIFFUSION, SAMPLE_WILLMORE};
    uint64_t random = 7;
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        for (int digits = 3; digits <= 9; digits += 2) {
            test_run *run = start_ellipse(kinds[k], 512);
            double *xy = vertices_of(run->curve);
            for (size_t j = 0; j < 1024; j++) {
                xy[j] += pow(10, -digits) * random_between(&random, -1, 1);
            }
            assert_ok(polyflow_curve_set_vertices(run->curve, xy, 512));
            advance_to(run, 0.25);
            assert_at_most(curvature_zigzag(run->curve), 1e-4);
            free(xy);
            end_run(run);
        }
    }
}

TEST(smooth_data_keeps_second_order) {
    uint64_t steps[2];
    for (int k = 0; k < 2; k++) {
        test_run *run = start_ellipse(SAMPLE_SURFACE_DIFFUSION, 256);
        assert_ok(polyflow_stepper_set_tolerance(run->stepper, k == 0 ? 1e-5 : 1e-8));
        advance_to(run, 0.25);
        steps[k] = count_of(run, POLYFLOW_COUNT_STEPS);
        end_run(run);
    }
    /* A thousandth of the local error takes 10 times the steps at second order, 32 at first. */
    assert_between((double)steps[1] / (double)steps[0], 7, 12);
}

TEST(an_edited_curve_is_stepped_like_a_new_one) {
    test_run *edited = start_ellipse(SAMPLE_APMCF, 64);
    take_steps(edited, 5, 0.05);
    for (size_t n = 64; n <= 65; n++) {
        test_run *fresh =
            start_run(make_sample_flow(SAMPLE_APMCF), make_perturbed_circle(1, 3, 0.2, n));
        double *xy = vertices_of(fresh->curve);
        assert_ok(polyflow_curve_set_vertices(edited->curve, xy, n));
        take_steps(edited, 3, 0.01);
        take_steps(fresh, 3, 0.01);
        assert_same_vertices(edited->curve, fresh->curve);
        free(xy);
        end_run(fresh);
    }
    end_run(edited);
}

TEST(an_end_time_a_rounding_in_the_past_is_reached_already) {
    test_run *run = start_ellipse(SAMPLE_APMCF, 32);
    take_steps(run, 3, 0.1);
    advance_to(run, 0.3);
    assert_int_equal(count_of(run, POLYFLOW_COUNT_STEPS), 3);
    end_run(run);
}

TEST(no_single_step_passes_through_the_vanishing_point) {
    for (int k = 0; k < 20; k++) {
        test_run *run = start_run(make_sample_flow(SAMPLE_MCF), make_circle(1, 64));
        assert_status(polyflow_step_conservative(run->stepper, run->curve, 0.51 + 0.04 * k),
                      POLYFLOW_ERROR_CONVERGENCE);
        end_run(run);
    }
}

TEST(after_set_time_a_rough_run_and_its_restart_have_the_same_bits) {
    polyflow_curve *coast = NULL;
    assert_ok(polyflow_curve_read(SOURCE_DIR "/examples/data/iceland_50m.txt", &coast));
    test_run *unbroken = start_run(make_sample_flow(SAMPLE_APMCF), coast);
    advance_to(unbroken, 0.005);
    test_run *restarted = start_run(make_sample_flow(SAMPLE_APMCF), copy_of(coast));
    assert_ok(polyflow_stepper_set_time(unbroken->stepper, 0.005));
    assert_ok(polyflow_stepper_set_time(restarted->stepper, 0.005));
    assert_ok(polyflow_stepper_set_next_step(restarted->stepper,
                                             polyflow_stepper_next_step(unbroken->stepper)));
    advance_to(unbroken, 0.3);
    advance_to(restarted, 0.3);
    assert_same_vertices(unbroken->curve, restarted->curve);
    end_run(unbroken);
    end_run(restarted);
}

TEST(a_settled_step_allocates_nothing) {
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        polyflow_curve *curve = paper_table_curve("initial_raw");
        test_run *run = start_run(make_sample_flow(kind), curve);
        take_steps(run, 1, 1e-9);
        assert_ok(polyflow_stepper_set_mesh(run->stepper, POLYFLOW_MESH_CURVATURE));
        assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 1));
        assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-3));
        watch_allocations(0);
        advance_to(run, 0.01);
        assert_int_equal(allocations_seen(), 0);
        end_run(run);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(single_steps_of_a_run_add_up_to_the_run),
        cmocka_unit_test(close_output_times_do_not_slow_the_run_after_them),
        cmocka_unit_test(the_observer_and_the_step_limit_stop_a_run_that_can_go_on),
        cmocka_unit_test(no_step_exceeds_the_largest),
        cmocka_unit_test(mcf_stops_cleanly_at_a_point),
        cmocka_unit_test(a_run_to_any_time_ends_at_equilibrium),
        cmocka_unit_test(rough_data_is_damped_unasked),
        cmocka_unit_test(smooth_data_keeps_second_order),
        cmocka_unit_test(an_edited_curve_is_stepped_like_a_new_one),
        cmocka_unit_test(an_end_time_a_rounding_in_the_past_is_reached_already),
        cmocka_unit_test(no_single_step_passes_through_the_vanishing_point),
        cmocka_unit_test(after_set_time_a_rough_run_and_its_restart_have_the_same_bits),
        cmocka_unit_test(a_settled_step_allocates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
