#include "core/scalar.h"
#include "support/check.h"
#include "support/runs.h"
#include "support/shapes.h"

static int constant(const polyflow_sites *sites, double *f, void *user) {
    for (size_t i = 0; i < sites->count; i++) {
        f[i] = *(double *)user;
    }
    return 0;
}

static polyflow_flow *make_forced(double a, polyflow_velocity_fn force, void *user) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_forced(a, force, user, &flow));
    return flow;
}

/* R' = f - a / R has t = (R - R0) / f + (a / f^2) log((f R - a) / (f R0 - a)). */
TEST(a_circle_grows_above_the_critical_radius_and_shrinks_below_it) {
    const double a = 0.5;
    double f = 0.25;
    const double radii[][2] = {{2.1, 3}, {1.9, 1}};
    for (size_t k = 0; k < COUNT_OF(radii); k++) {
        const double from = radii[k][0];
        const double to = radii[k][1];
        test_run *run = start_run(make_forced(a, constant, &f), make_circle(from, 2048));
        assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-7));
        advance_to(run, (to - from) / f + a / square(f) * log((f * to - a) / (f * from - a)));
        assert_near(polyflow_curve_length(run->curve) / (2 * PI), to, 2e-4);
        end_run(run);
    }
}

TEST(a_circle_stands_at_the_critical_radius) {
    double f = 0.25;
    test_run *run = start_run(make_forced(0.5, constant, &f), make_circle(2, 1024));
    advance_to(run, 4);
    assert_at_most(run->length_drift, 1e-5);
    end_run(run);
}

TEST(a_subcritical_circle_vanishes_at_the_exact_time) {
    double f = 1;
    test_run *run = start_run(make_forced(1, constant, &f), make_circle(0.5, 256));
    assert_status(polyflow_advance(run->stepper, run->curve, 1), POLYFLOW_STOP_VANISHED);
    assert_near(polyflow_stepper_time(run->stepper), log(2) - 0.5, 1e-4);
    end_run(run);
}

/* The angular speed is 2 t, so the curve has turned by t^2. */
static int rotation(const polyflow_sites *sites, double *f, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        const double *x = sites->position + 2 * i;
        const double *normal = sites->normal + 2 * i;
        f[i] = 2 * sites->time * (x[0] * normal[1] - x[1] * normal[0]);
    }
    return 0;
}

TEST(a_rigid_rotation_keeps_the_shape) {
    polyflow_curve *turned = make_ellipse(1, 2, 4096);
    for (unsigned constraints = 0; constraints <= POLYFLOW_FIX_AREA; constraints++) {
        polyflow_flow *flow = make_forced(0, rotation, NULL);
        assert_ok(polyflow_flow_set_constraints(flow, constraints));
        test_run *run = start_run(flow, make_ellipse(2, 1, 512));
        assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-7));
        advance_to(run, sqrt(PI / 2));
        assert_at_most(distance_between(run->curve, turned), 5e-4);
        assert_at_most(run->area_drift, constraints != 0 ? 1e-12 : 1e-4);
        end_run(run);
    }
    polyflow_curve_destroy(turned);
}

static int switches_on(const polyflow_sites *sites, double *f, void *user) {
    return constant(sites, f, &(double){sites->time > *(double *)user});
}

TEST(a_force_that_switches_on_is_not_missed) {
    for (int k = 0; k < 8; k++) {
        double from = 0.3 + 0.095 * k;
        test_run *run = start_run(make_forced(0, switches_on, &from), make_circle(1, 512));
        advance_to(run, 1);
        assert_near(polyflow_curve_length(run->curve) / (2 * PI), 2 - from, 1e-4);
        end_run(run);
    }
}

TEST(a_shape_that_erodes_to_a_line_has_not_vanished) {
    double f = -1;
    test_run *run = start_run(make_forced(0, constant, &f),
                              make_polygon((const double[]){0, 0, 4, 0, 4, 2, 0, 2}, 4));
    assert_status(polyflow_advance(run->stepper, run->curve, 2), POLYFLOW_STOP_CONTACT);
    assert_near(polyflow_stepper_time(run->stepper), 1, 1e-4);
    end_run(run);
}

TEST(a_fixed_area_cancels_a_constant_force) {
    double f = 3;
    polyflow_flow *flow = make_forced(1, constant, &f);
    assert_ok(polyflow_flow_set_constraints(flow, POLYFLOW_FIX_AREA));
    test_run *forced = start_run(flow, make_ellipse(2, 1, 64));
    test_run *plain = start_run(make_flow(polyflow_flow_create_apmcf), make_ellipse(2, 1, 64));
    take_steps(forced, 10, 0.02);
    take_steps(plain, 10, 0.02);
    assert_at_most(distance_between(forced->curve, plain->curve), 1e-11);
    end_run(forced);
    end_run(plain);
}

TEST(backward_diffusion_is_refused) {
    polyflow_flow *flow = NULL;
    assert_fails(polyflow_flow_create_forced(-1, constant, NULL, &flow), POLYFLOW_ERROR_ILL_POSED,
                 "backwards");
    assert_null(flow);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_circle_grows_above_the_critical_radius_and_shrinks_below_it),
        cmocka_unit_test(a_circle_stands_at_the_critical_radius),
        cmocka_unit_test(a_subcritical_circle_vanishes_at_the_exact_time),
        cmocka_unit_test(a_rigid_rotation_keeps_the_shape),
        cmocka_unit_test(a_force_that_switches_on_is_not_missed),
        cmocka_unit_test(a_shape_that_erodes_to_a_line_has_not_vanished),
        cmocka_unit_test(a_fixed_area_cancels_a_constant_force),
        cmocka_unit_test(backward_diffusion_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
