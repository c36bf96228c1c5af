/* Against exact solutions, and against a spectral solver's figures for the ellipse. */
#include "core/scalar.h"
#include "support/check.h"
#include "support/runs.h"
#include "support/shapes.h"

/* The oval cosh x = exp(-t) cos y, by the angle of its normal. */
static int oval_point(double u, double *xy, void *user) {
    const double t = *(const double *)user;
    const double reach = sqrt(exp(-2 * t) - 1);
    xy[0] = asinh(reach * cos(2 * PI * u));
    xy[1] = asin(exp(t) * reach * sin(2 * PI * u));
    return 0;
}

static polyflow_curve *make_oval(double t, size_t n) {
    polyflow_curve *oval = NULL;
    assert_ok(polyflow_curve_create_parametric(oval_point, &t, n, &oval));
    return oval;
}

static double error_against(test_run *run, polyflow_curve *exact) {
    const double error = distance_between(run->curve, exact);
    polyflow_curve_destroy(exact);
    end_run(run);
    return error;
}

static double oval_error(size_t n, int steps) {
    test_run *run = start_run(make_flow(polyflow_flow_create_mcf), make_oval(-1.5, n));
    take_steps(run, steps, 1.0 / steps);
    return error_against(run, make_oval(-0.5, 16384));
}

static double circle_error(size_t n, int steps) {
    test_run *run = start_run(make_flow(polyflow_flow_create_mcf), make_circle(1, n));
    take_steps(run, steps, 0.32 / steps);
    return error_against(run, make_circle(0.6, 16384));
}

TEST(the_oval_shows_second_order_in_time) {
    assert_near(log2(oval_error(8192, 4) / oval_error(8192, 8)), 2, 0.1);
    assert_near(log2(oval_error(8192, 8) / oval_error(8192, 16)), 2, 0.1);
}

TEST(the_oval_shows_second_order_in_space) {
    assert_near(log2(oval_error(64, 200) / oval_error(128, 200)), 2, 0.1);
    assert_near(log2(oval_error(128, 200) / oval_error(256, 200)), 2, 0.1);
}

TEST(the_circle_shows_second_order_in_space_and_no_error_in_time) {
    assert_near(log2(circle_error(64, 10) / circle_error(128, 10)), 2, 0.05);
    assert_near(circle_error(128, 2), circle_error(128, 50), 1e-10);
}

/* A constant speed is exact in time as well, so the order shows under v = -kappa^2. */
static int squared_curvature(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -square(sites->curvature[i]);
    }
    return 0;
}

static double power_law_error(int steps) {
    test_run *run = start_run(make_pointwise_flow(squared_curvature, NULL), make_circle(1, 8192));
    take_steps(run, steps, 0.25 / steps);
    return error_against(run, make_circle(cbrt(1 - 3 * 0.25), 16384));
}

TEST(the_circle_shows_second_order_in_time_under_a_power_law) {
    assert_near(log2(power_law_error(10) / power_law_error(20)), 2, 0.05);
}

static void assert_ellipse(polyflow_status (*create)(polyflow_flow **), double length, double area,
                           double bound) {
    for (int adaptive = 0; adaptive < 2; adaptive++) {
        test_run *run = start_run(make_flow(create), make_ellipse(2, 1, 512));
        if (adaptive) {
            advance_to(run, 0.25);
        } else {
            take_steps(run, 100, 0.0025);
        }
        assert_near(polyflow_curve_length(run->curve), length, bound * length);
        assert_near(polyflow_curve_area(run->curve), area, bound * area);
        end_run(run);
    }
}

TEST(the_ellipse_matches_the_spectral_solution) {
    assert_ellipse(polyflow_flow_create_mcf, 8.093874926, 4.712388980, 5e-5);
    assert_ellipse(polyflow_flow_create_apmcf, 9.274086825, 6.283185307, 5e-5);
    assert_ellipse(polyflow_flow_create_surface_diffusion, 9.101828029, 6.283185307, 5e-5);
    assert_ellipse(polyflow_flow_create_willmore, 9.790002007, 6.990253162, 1e-4);
}

TEST(modes_decay_at_the_exact_rates) {
    const double radius = 1.5;
    for (int m = 2; m <= 5; m++) {
        const double second = (m * m - 1) / square(radius);
        const double fourth = m * m * second / square(radius);
        polyflow_flow *apmcf = make_flow(polyflow_flow_create_apmcf);
        polyflow_flow *diffusion = make_flow(polyflow_flow_create_surface_diffusion);
        assert_near(measured_decay_rate(apmcf, radius, m, second), second, 1e-3 * second);
        assert_near(measured_decay_rate(diffusion, radius, m, fourth), fourth, 1e-3 * fourth);
    }
}

TEST(the_error_of_a_run_follows_its_tolerance) {
    double looser = INFINITY;
    for (int digits = 3; digits <= 6; digits++) {
        const double tolerance = pow(10, -digits);
        test_run *run = start_run(make_flow(polyflow_flow_create_mcf), make_oval(-1.5, 8192));
        assert_ok(polyflow_stepper_set_tolerance(run->stepper, tolerance));
        advance_to(run, 1);
        const double budget =
            (double)count_of(run, POLYFLOW_COUNT_STEPS) * tolerance * run->first_length / (2 * PI);
        const double error = error_against(run, make_oval(-0.5, 16384));
        assert_at_most(error, budget);
        assert_at_most(error, looser / 3); /* second order gives 10^(2/3) */
        looser = error;
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_oval_shows_second_order_in_time),
        cmocka_unit_test(the_oval_shows_second_order_in_space),
        cmocka_unit_test(the_circle_shows_second_order_in_space_and_no_error_in_time),
        cmocka_unit_test(the_circle_shows_second_order_in_time_under_a_power_law),
        cmocka_unit_test(the_ellipse_matches_the_spectral_solution),
        cmocka_unit_test(modes_decay_at_the_exact_rates),
        cmocka_unit_test(the_error_of_a_run_follows_its_tolerance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
