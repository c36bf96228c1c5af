/* Hele-Shaw flow without sources: its exact rates, its laws, and every way to solve it. */
#include "flows/hele_shaw/drops.h"
#include "geometry/vec2.h"
#include "support/paper.h"

#include <stdlib.h>

/* Of the ellipse with semi-axes 2 and 1 at t = 0.25, sigma = 1, by a separate spectral solver. */
static const double ELLIPSE_LENGTH = 9.213866980;

static const polyflow_pressure_method SOLVERS[] = {POLYFLOW_PRESSURE_MFS,
                                                   POLYFLOW_PRESSURE_GALERKIN};

TEST(modes_decay_at_the_exact_rates) {
    const double sigma = 0.3;
    const double radius = 2;
    for (size_t k = 0; k < COUNT_OF(SOLVERS); k++) {
        for (int m = 2; m <= 5; m += 3) {
            const double exact = sigma * m * (m * m - 1) / pow(radius, 3);
            const double rate =
                measured_decay_rate(make_hele_shaw(sigma, SOLVERS[k]), radius, m, exact);
            assert_near(rate / exact, 1, 1e-3);
        }
    }
}

TEST(the_ellipse_has_the_reference_length) {
    for (size_t k = 0; k < COUNT_OF(SOLVERS); k++) {
        test_run *run = start_run(make_hele_shaw(1, SOLVERS[k]), make_ellipse(2, 1, 512));
        advance_to(run, 0.25);
        assert_near(polyflow_curve_length(run->curve), ELLIPSE_LENGTH, 2e-4);
        assert_both_laws(run);
        assert_int_equal(count_of(run, POLYFLOW_COUNT_DENSE_FACTORISATIONS), 0);
        end_run(run);
    }
}

TEST(both_laws_hold_for_any_step_and_at_the_circle) {
    for (int k = 0; k < 3; k++) {
        test_run *run = start_run(make_plain_hele_shaw(), make_perturbed_circle(1, 3, 0.3, 48));
        take_steps(run, 100, 1e-3 * pow(20, k));
        advance_to(run, 1e6);
        take_steps(run, 5, 10);
        assert_both_laws(run);
        assert_at_most(out_of_round(run->curve), 1e-6);
        end_run(run);
    }
}

/* The preconditioner is at its worst here: it does not know that the area is kept. */
TEST(steps_far_longer_than_the_relaxation_keep_the_area) {
    for (int k = 0; k <= 12; k++) {
        test_run *run =
            start_run(make_plain_hele_shaw(), make_ellipse(1 + pow(0.01, 1 + k % 4), 1, 128));
        assert_ok(polyflow_stepper_set_next_step(run->stepper, pow(3, k)));
        advance_to(run, pow(3, k));
        take_steps(run, 2, pow(3, k));
        assert_both_laws(run);
        end_run(run);
    }
}

static test_run *stepped(polyflow_pressure_method method, polyflow_scheme scheme,
                         polyflow_solver solver) {
    test_run *run = start_run(make_hele_shaw(1, method), make_ellipse(2, 1, 40));
    assert_ok(polyflow_stepper_set_scheme(run->stepper, scheme));
    assert_ok(polyflow_stepper_set_solver(run->stepper, solver));
    take_steps(run, 5, 2e-3);
    return run;
}

TEST(the_dense_and_krylov_solvers_agree_in_every_implicit_scheme) {
    for (size_t k = 0; k < COUNT_OF(SOLVERS); k++) {
        for (int scheme = 0; scheme <= POLYFLOW_SCHEME_GAUSS; scheme++) {
            test_run *dense = stepped(SOLVERS[k], (polyflow_scheme)scheme, POLYFLOW_SOLVER_DENSE);
            test_run *krylov = stepped(SOLVERS[k], (polyflow_scheme)scheme, POLYFLOW_SOLVER_KRYLOV);
            assert_true(count_of(dense, POLYFLOW_COUNT_DENSE_FACTORISATIONS) > 0);
            assert_int_equal(count_of(krylov, POLYFLOW_COUNT_DENSE_FACTORISATIONS), 0);
            assert_at_most(distance_between(dense->curve, krylov->curve), 1e-10);
            end_run(dense);
            end_run(krylov);
        }
    }
}

/* The error in space is of second order, so two sizes extrapolate to the reference. */
TEST(every_scheme_converges_to_the_reference_length) {
    for (int scheme = 0; scheme <= POLYFLOW_SCHEME_RK4; scheme++) {
        double length[2];
        for (size_t k = 0; k < 2; k++) {
            test_run *run = start_run(make_hele_shaw(1, POLYFLOW_PRESSURE_MFS),
                                      make_ellipse(2, 1, 32 * (k + 1)));
            assert_ok(polyflow_stepper_set_scheme(run->stepper, (polyflow_scheme)scheme));
            advance_to(run, 0.25);
            length[k] = polyflow_curve_length(run->curve);
            end_run(run);
        }
        assert_near((4 * length[1] - length[0]) / 3, ELLIPSE_LENGTH, 2e-3);
    }
}

static polyflow_curve *mapped(const polyflow_curve *curve, double factor, vec2 shift) {
    const size_t n = polyflow_curve_size(curve);
    vec2 *x = (vec2 *)vertices_of(curve);
    for (size_t i = 0; i < n; i++) {
        x[i] = add(shift, scale(factor, x[i]));
    }
    polyflow_curve *result = make_polygon((const double *)x, n);
    free(x);
    return result;
}

/* The same drop with a sink, in other units and elsewhere. An offset of 0 is the default. */
static polyflow_curve *evolved_in(double unit, vec2 origin, polyflow_pressure_method method,
                                  double offset) {
    polyflow_curve *shape = make_perturbed_circle(1, 3, 0.1, 64);
    polyflow_flow *flow =
        make_driven(0.1 * pow(unit, 3), origin.x + unit / 4, origin.y, -square(unit));
    assert_ok(polyflow_hele_shaw_set_method(flow, method));
    assert_ok(polyflow_hele_shaw_set_offset(flow, offset * unit));
    test_run *run = start_run(flow, mapped(shape, unit, origin));
    take_steps(run, 5, 0.02);
    polyflow_curve *back = mapped(run->curve, 1 / unit, scale(-1 / unit, origin));
    end_run(run);
    polyflow_curve_destroy(shape);
    return back;
}

/* At a unit of 1 the logarithmic capacity is near 1, where the plain single layer is singular. */
TEST(the_origin_and_the_unit_of_length_do_not_matter) {
    const struct {
        double unit;
        vec2 origin;
        double rounding;
    } frames[] = {{1e-9, {0, 0}, 1e-11}, {1e9, {0, 0}, 1e-11}, {1.5, {491160, 5551830}, 1e-8}};
    for (size_t k = 0; k < 3; k++) {
        const polyflow_pressure_method method = SOLVERS[k % 2];
        const double offset = k == 2 ? 0.15 : 0;
        polyflow_curve *plain = evolved_in(1, (vec2){0, 0}, method, offset);
        for (size_t j = 0; j < COUNT_OF(frames); j++) {
            polyflow_curve *other = evolved_in(frames[j].unit, frames[j].origin, method, offset);
            assert_at_most(distance_between(plain, other), frames[j].rounding);
            polyflow_curve_destroy(other);
        }
        polyflow_curve_destroy(plain);
    }
}

TEST(rough_polygons_relax_or_touch_with_both_laws) {
    int circles = 0;
    for (uint64_t seed = 0; seed < 4; seed++) {
        test_run *run = start_run(make_plain_hele_shaw(), make_random_polygon(seed, 40));
        assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-3));
        const polyflow_status status = polyflow_advance(run->stepper, run->curve, 100);
        if (status != POLYFLOW_STOP_CONTACT) {
            assert_ok(status);
            assert_at_most(out_of_round(run->curve), 1e-3);
            circles++;
        }
        assert_both_laws(run);
        end_run(run);
    }
    assert_true(circles > 0);
}

/* At equilibrium the support function is proportional to gamma. */
TEST(an_anisotropic_drop_tends_to_its_wulff_shape) {
    polyflow_flow *flow = make_plain_hele_shaw();
    assert_ok(polyflow_flow_set_kfold_energy(flow, 2, 0.2, 0));
    test_run *run = start_run(flow, make_circle(1, 96));
    advance_to(run, 20);
    assert_near(out_of_round(run->curve) + 1, 1.2 / 0.8, 5e-3);
    assert_at_most(run->area_drift, 1e-12);
    end_run(run);
}

/* The first is area-preserving mean curvature flow, as a callback without a derivative. */
TEST(the_krylov_solver_serves_any_flow_that_declares_its_stiffness) {
    polyflow_flow *flows[2] = {make_sample_flow(SAMPLE_UNDECLARED),
                               make_flow(polyflow_flow_create_surface_diffusion)};
    for (int k = 0; k < 2; k++) {
        assert_ok(polyflow_flow_set_stiffness(flows[k], 2 + 2 * k, 1));
        test_run *krylov = start_run(flows[k], make_ellipse(2, 1, 300));
        test_run *cyclic = start_run(
            make_flow(k == 0 ? polyflow_flow_create_apmcf : polyflow_flow_create_surface_diffusion),
            make_ellipse(2, 1, 300));
        assert_ok(polyflow_stepper_set_solver(krylov->stepper, POLYFLOW_SOLVER_KRYLOV));
        take_steps(krylov, 5, 0.01);
        take_steps(cyclic, 5, 0.01);
        assert_at_most(distance_between(krylov->curve, cyclic->curve), 1e-10);
        end_run(krylov);
        end_run(cyclic);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modes_decay_at_the_exact_rates),
        cmocka_unit_test(the_ellipse_has_the_reference_length),
        cmocka_unit_test(both_laws_hold_for_any_step_and_at_the_circle),
        cmocka_unit_test(steps_far_longer_than_the_relaxation_keep_the_area),
        cmocka_unit_test(the_dense_and_krylov_solvers_agree_in_every_implicit_scheme),
        cmocka_unit_test(every_scheme_converges_to_the_reference_length),
        cmocka_unit_test(the_origin_and_the_unit_of_length_do_not_matter),
        cmocka_unit_test(rough_polygons_relax_or_touch_with_both_laws),
        cmocka_unit_test(an_anisotropic_drop_tends_to_its_wulff_shape),
        cmocka_unit_test(the_krylov_solver_serves_any_flow_that_declares_its_stiffness),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
