/* The high-order scheme against exact solutions. */
#include "core/scalar.h"
#include "schemes/smooth/automatic.h"
#include "schemes/smooth/step.h"

#include <stdlib.h>

/* Under MCF, cosh x = exp(-t) cos y. This is its point where the normal has the angle 2 pi u. */
static vec2 oval(double t, double u) {
    return (vec2){asinh(sqrt(exp(-2 * t) - 1) * cos(2 * PI * u)),
                  asin(sqrt(1 - exp(2 * t)) * sin(2 * PI * u))};
}

static double distance_to_oval(double t, vec2 p) {
    return fabs(cosh(p.x) - exp(-t) * cos(p.y)) / hypot(sinh(p.x), exp(-t) * sin(p.y));
}

/* Of m nodes after equal steps from t = -0.6 to -0.5. The error `allowed` sets the columns. */
static double error_of(size_t m, int steps, double allowed) {
    polyflow_flow *flow = make_flow(polyflow_flow_create_mcf);
    uint64_t counters[COUNTERS] = {0};
    void *workspace = NULL;
    assert_ok(polyflow_smooth_method.create(
        &(polyflow_setup){.flow = flow, .count = m, .counters = counters}, &workspace));
    vec2 x[2][384];
    for (size_t j = 0; j < m; j++) {
        x[0][j] = oval(-0.6, (double)j / (double)m);
    }
    for (int k = 0; k < steps; k++) {
        const polyflow_request request = {
            .old = x[k % 2], .count = m, .length = 7, .dt = 0.1 / steps, .allowed = allowed};
        polyflow_estimate estimate;
        assert_ok(
            polyflow_smooth_method.estimated_step(workspace, &request, x[1 - k % 2], &estimate));
    }
    double worst = 0;
    for (size_t j = 0; j < m; j++) {
        worst = larger(worst, distance_to_oval(-0.5, x[steps % 2][j]));
    }
    polyflow_smooth_method.destroy(workspace);
    polyflow_flow_destroy(flow);
    return worst;
}

/* Five columns. A stiff problem nears their order from below. */
TEST(it_is_of_order_four_or_more_in_time) {
    assert_between(log2(error_of(384, 16, 1e-6) / error_of(384, 32, 1e-6)), 4, 5.5);
}

TEST(it_is_of_order_six_or_more_in_space) {
    assert_between(log2(error_of(40, 64, 1e-6) / error_of(80, 64, 1e-6)), 6, 9);
}

static polyflow_status create_hele_shaw(polyflow_flow **out) {
    return polyflow_flow_create_hele_shaw(1, out);
}

/* The lengths are a spectral solver's. The polygon is so fine that its own is the curve's. */
TEST(each_flow_of_the_ellipse_has_its_known_length) {
    const struct {
        polyflow_status (*create)(polyflow_flow **);
        double length, area;
    } cases[] = {{polyflow_flow_create_mcf, 8.093874926, 4.712388980},
                 {polyflow_flow_create_apmcf, 9.274086825, 6.283185307},
                 {create_hele_shaw, 9.213866980, 6.283185307},
                 {polyflow_flow_create_surface_diffusion, 9.101828029, 6.283185307},
                 {polyflow_flow_create_willmore, 9.790002007, 6.990253162}};
    polyflow_curve *ellipse = make_ellipse(2, 1, 60000);
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        test_run *run =
            unobserved(start_automatic(make_flow(cases[k].create), copy_of(ellipse), 1e-8));
        advance_to(run, 0.25);
        assert_near(polyflow_curve_length(run->curve), cases[k].length, 1e-7);
        assert_near(polyflow_curve_area(run->curve), cases[k].area, 1e-7);
        assert_int_equal(rough_steps(run), 0);
        end_run(run);
    }
    polyflow_curve_destroy(ellipse);
}

static int early_oval(double u, double *xy, void *user) {
    (void)user;
    *(vec2 *)xy = oval(-2, u);
    return 0;
}

TEST(the_error_falls_with_the_tolerance) {
    const size_t n = 150000;
    polyflow_curve *start = NULL;
    assert_ok(polyflow_curve_create_parametric(early_oval, NULL, n, &start));
    double last = INFINITY;
    for (int digits = 3; digits <= 9; digits += 2) {
        const double tolerance = pow(10, -digits);
        test_run *run = unobserved(
            start_automatic(make_flow(polyflow_flow_create_mcf), copy_of(start), tolerance));
        advance_to(run, 1);
        vec2 *x = (vec2 *)vertices_of(run->curve);
        double worst = 0;
        for (size_t i = 0; i < n; i += 37) {
            worst = larger(worst, distance_to_oval(-1, x[i]));
        }
        assert_at_most(worst, smaller(10 * tolerance, last / 5));
        last = worst;
        free(x);
        end_run(run);
    }
    polyflow_curve_destroy(start);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_of_order_four_or_more_in_time),
        cmocka_unit_test(it_is_of_order_six_or_more_in_space),
        cmocka_unit_test(each_flow_of_the_ellipse_has_its_known_length),
        cmocka_unit_test(the_error_falls_with_the_tolerance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
