/* Curves that are large enough for the automatic method to take multipole sums. */
#include "core/scalar.h"
#include "flows/hele_shaw/drops.h"
#include "geometry/polygon.h"
#include "laplace/dirichlet.h"
#include "support/allocation.h"

enum {
    MOST = 4096
};

static vec2 x[MOST];
static vec2 normal[MOST];
static double weight[MOST];
static double values[MOST];
static double flux[MOST];
static double exact[MOST];

/* The nodes of a star with deep inlets, and exp(x) cos(y) on them. */
static polyflow_contour star(size_t n, int arms, bool smooth) {
    for (size_t i = 0; i < n; i++) {
        const double u = 2 * PI * (double)i / (double)n;
        const vec2 out = {cos(u), sin(u)};
        const double r = 1 + 0.4 * cos(arms * u);
        const vec2 tangent = combine(-0.4 * arms * sin(arms * u), out, r, turn_left(out));
        x[i] = scale(r, out);
        normal[i] = scale(1 / norm(tangent), turn_right(tangent));
        weight[i] = norm(tangent) * 2 * PI / (double)n;
        values[i] = exp(x[i].x) * cos(x[i].y);
    }
    return (polyflow_contour){n, x, normal, weight, false, smooth};
}

static double flux_error(polyflow_laplace *laplace, size_t n, int arms, bool smooth) {
    assert_true(polyflow_laplace_resize(laplace, n));
    assert_ok(polyflow_laplace_solve(laplace, star(n, arms, smooth), values, flux));
    double error = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 gradient = scale(exp(x[i].x), (vec2){cos(x[i].y), -sin(x[i].y)});
        error = larger(error, fabs(flux[i] / weight[i] - dot(gradient, normal[i])));
    }
    return error;
}

TEST(polygons_keep_second_order_and_nodes_their_high_order) {
    polyflow_laplace *laplace = NULL;
    assert_ok(polyflow_laplace_create(MOST, POLYFLOW_PRESSURE_AUTO, 0, &laplace));
    assert_near(log2(flux_error(laplace, 2048, 3, false) / flux_error(laplace, MOST, 3, false)), 2,
                0.1);
    assert_at_most(flux_error(laplace, 2048, 3, true), 1e-8);
    assert_between(log2(flux_error(laplace, 1100, 30, true) / flux_error(laplace, 2200, 30, true)),
                   5, INFINITY);
    assert_false(polyflow_laplace_resize(laplace, FAST_LAPLACE_FROM - 1));
    polyflow_laplace_destroy(laplace);
}

static double relative_error(size_t n) {
    double error = 0;
    double size = 0;
    for (size_t i = 0; i < n; i++) {
        error += square(flux[i] - exact[i]);
        size += square(exact[i]);
    }
    return sqrt(error / size);
}

TEST(a_linear_function_is_exact_on_a_rough_polygon) {
    const size_t n = FAST_LAPLACE_FROM;
    const polyflow_contour contour = star(n, 3, false);
    const vec2 gradient = {2, -1};
    uint64_t seed = 1;
    for (size_t i = 0; i < n; i++) {
        x[i] = scale(random_between(&seed, 0.99, 1.01), x[i]);
        values[i] = 3 + dot(gradient, x[i]);
    }
    for (size_t i = 0; i < n; i++) {
        exact[i] = cross(gradient, sub(x[after(i, n)], x[before(i, n)])) / 2;
    }
    polyflow_laplace *laplace = NULL;
    assert_ok(polyflow_laplace_create(n, POLYFLOW_PRESSURE_AUTO, 0, &laplace));
    assert_ok(polyflow_laplace_solve(laplace, contour, values, flux));
    assert_at_most(relative_error(n), 1e-6);
    assert_ok(polyflow_laplace_estimate(laplace, values, flux));
    assert_at_most(relative_error(n), 0.5);
    const vec2 at = {1.2, 0.1};
    assert_near(polyflow_laplace_value(laplace, at), 3 + dot(gradient, at), 1e-7);
    polyflow_laplace_destroy(laplace);
}

/* A source of rate 2 pi at a in the unit disc, by the method of images. */
TEST(the_pressure_has_no_limit_of_vertices) {
    polyflow_flow *flow = make_driven(1, 0.5, 0, 2 * PI);
    polyflow_curve *disc = make_circle(1, 20000);
    const double at[] = {-0.2, 0.6};
    double p = 0;
    assert_ok(polyflow_hele_shaw_pressure(flow, disc, at, 1, &p));
    assert_near(p, 1 + log(0.5 * hypot(at[0] - 2, at[1]) / hypot(at[0] - 0.5, at[1])), 1e-7);
    polyflow_curve_destroy(disc);
    polyflow_flow_destroy(flow);
}

TEST(any_allocation_of_the_pressure_may_fail) {
    polyflow_flow *flow = make_plain_hele_shaw();
    polyflow_curve *disc = make_circle(2, FAST_LAPLACE_FROM);
    double p = 0;
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    for (size_t failing = 1; status != POLYFLOW_OK; failing++) {
        watch_allocations(failing);
        status = polyflow_hele_shaw_pressure(flow, disc, (const double[]){0, 0}, 1, &p);
        assert_status(status, allocations_seen() >= failing ? POLYFLOW_ERROR_MEMORY : POLYFLOW_OK);
    }
    watch_allocations(0);
    assert_near(p, 0.5, 1e-5);
    polyflow_curve_destroy(disc);
    polyflow_flow_destroy(flow);
}

TEST(a_mode_decays_at_its_rate_on_more_vertices_than_a_dense_solver_takes) {
    test_run *run = start_run(make_plain_hele_shaw(), make_perturbed_circle(1, 3, 1e-3, 10000));
    const double before = mode_amplitude(run->curve, 3);
    take_steps(run, 4, 5e-4);
    assert_near(log(before / mode_amplitude(run->curve, 3)) / 2e-3 / 24, 1, 1e-3);
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polygons_keep_second_order_and_nodes_their_high_order),
        cmocka_unit_test(a_linear_function_is_exact_on_a_rough_polygon),
        cmocka_unit_test(the_pressure_has_no_limit_of_vertices),
        cmocka_unit_test(any_allocation_of_the_pressure_may_fail),
        cmocka_unit_test(a_mode_decays_at_its_rate_on_more_vertices_than_a_dense_solver_takes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
