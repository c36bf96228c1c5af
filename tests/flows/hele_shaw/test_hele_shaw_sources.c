/* Sources and sinks, and the pressure inside the drop. */
#include "flows/hele_shaw/drops.h"
#include "geometry/vec2.h"

#include <stdlib.h>

TEST(the_area_changes_at_the_sum_of_the_rates) {
    const double xy[] = {-0.8, 0.1, 0.7, -0.2, 0, 0.3};
    const double rates[][3] = {{2, -0.5, 1}, {-1, -0.5, 0}, {1, -1, 0}};
    for (size_t k = 0; k < COUNT_OF(rates); k++) {
        polyflow_flow *flow = make_hele_shaw(0.1, (polyflow_pressure_method)k);
        assert_ok(polyflow_hele_shaw_set_sources(flow, xy, rates[k], 3));
        test_run *run = start_run(flow, make_ellipse(2, 1, 96));
        const double rate = rates[k][0] + rates[k][1] + rates[k][2];
        take_steps(run, 10, 0.02);
        assert_near(polyflow_curve_area(run->curve), run->first_area + 0.2 * rate, 1e-11);
        advance_to(run, 0.5);
        assert_near(polyflow_curve_area(run->curve), run->first_area + 0.5 * rate, 1e-9);
        end_run(run);
    }
}

/* With R^2 = 1 + q t / pi, mode m grows at -(m + 1) q / (2 pi R^2) - sigma m (m^2 - 1) / R^3. */
static double linear_growth(double sigma, double q, int m, double t) {
    const double radius = sqrt(1 + q * t / PI);
    return -(m + 1) * log(radius) - 2 * PI * sigma * m * (m * m - 1) / q * (1 - 1 / radius);
}

TEST(suction_grows_fingers_and_injection_damps_them_as_linear_theory_says) {
    const struct {
        double q;
        int m;
    } cases[] = {{-1, 2}, {-1, 5}, {-1, 12}, {1, 4}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const int m = cases[k].m;
        test_run *run =
            start_run(make_driven(0.003, 0, 0, cases[k].q), make_perturbed_circle(1, m, 1e-4, 256));
        const double first = mode_amplitude(run->curve, m);
        take_steps(run, 25, 0.02);
        const double expected = linear_growth(0.003, cases[k].q, m, 0.5);
        assert_near(log(mode_amplitude(run->curve, m) / first) / expected, 1, 0.02);
        end_run(run);
    }
}

/* Whatever the surface tension, the fluid's first moment changes by each rate times its place. */
TEST(a_sink_moves_the_centroid_by_the_law_of_moments) {
    test_run *run = start_run(make_driven(0.05, 0.3, -0.2, -1), make_circle(1, 128));
    advance_to(run, 0.4);
    double centroid[2];
    assert_ok(polyflow_curve_centroid(run->curve, centroid));
    assert_near(centroid[0] * polyflow_curve_area(run->curve), -0.4 * 0.3, 2e-4);
    assert_near(centroid[1] * polyflow_curve_area(run->curve), 0.4 * 0.2, 2e-4);
    end_run(run);
}

static double nearest_vertex(const polyflow_curve *curve, vec2 point) {
    vec2 *x = (vec2 *)vertices_of(curve);
    double nearest = INFINITY;
    for (size_t i = 0; i < polyflow_curve_size(curve); i++) {
        nearest = smaller(nearest, norm(sub(x[i], point)));
    }
    free(x);
    return nearest;
}

TEST(a_run_stops_where_the_curve_reaches_a_sink) {
    for (int scheme = 0; scheme <= POLYFLOW_SCHEME_MIDPOINT; scheme += POLYFLOW_SCHEME_MIDPOINT) {
        test_run *run = start_run(make_driven(0.05, 0.4, 0, -1), make_circle(1, 64));
        assert_ok(polyflow_stepper_set_scheme(run->stepper, (polyflow_scheme)scheme));
        assert_status(polyflow_advance(run->stepper, run->curve, 10), POLYFLOW_STOP_CONTACT);
        const double edge = polyflow_curve_length(run->curve) / 64;
        assert_between(nearest_vertex(run->curve, (vec2){0.4, 0}) / edge, 0.45, 0.8);
        assert_near(polyflow_curve_area(run->curve),
                    run->first_area - polyflow_stepper_time(run->stepper),
                    scheme == 0 ? 1e-9 : 1e-3);
        assert_status(polyflow_advance(run->stepper, run->curve, 10), POLYFLOW_STOP_CONTACT);
        end_run(run);
    }
}

TEST(a_centred_sink_drains_the_drop) {
    test_run *run = start_run(make_driven(0.05, 0, 0, -1), make_circle(1, 32));
    assert_status(polyflow_advance(run->stepper, run->curve, 10), POLYFLOW_STOP_VANISHED);
    assert_near(polyflow_stepper_time(run->stepper), run->first_area, 1e-5);
    end_run(run);
}

TEST(a_source_outside_is_refused) {
    test_run *run = start_run(make_driven(1, 3, 0, 1), make_circle(1, 32));
    double p = 0;
    assert_fails(polyflow_advance(run->stepper, run->curve, 1), POLYFLOW_ERROR_RANGE, "(3, 0)");
    assert_fails(polyflow_step(run->stepper, run->curve, 1), POLYFLOW_ERROR_RANGE, "not inside");
    assert_fails(polyflow_hele_shaw_pressure(run->flow, run->curve, (double[]){0, 0}, 1, &p),
                 POLYFLOW_ERROR_RANGE, "not inside");
    end_run(run);
}

/* A circle of radius 2 about (5, 0), clockwise, with a source at (6, 0) and its image at (9, 0). */
TEST(the_pressure_in_a_disc_is_that_of_the_images) {
    vec2 x[256];
    for (size_t i = 0; i < COUNT_OF(x); i++) {
        x[i] = (vec2){5 + 2 * cos(PI * (double)i / 128), -2 * sin(PI * (double)i / 128)};
    }
    polyflow_curve *disc = make_polygon((const double *)x, COUNT_OF(x));
    const vec2 points[] = {{5, 0}, {4, 1.2}, {6.99, 0}, {6.01, 0}, {6, 0}, {7.01, 0}};
    for (int method = 0; method <= POLYFLOW_PRESSURE_GALERKIN; method++) {
        polyflow_flow *flow = make_driven(0.6, 6, 0, 3);
        assert_ok(polyflow_hele_shaw_set_method(flow, (polyflow_pressure_method)method));
        double p[COUNT_OF(points)];
        assert_ok(polyflow_hele_shaw_pressure(flow, disc, (const double *)points, COUNT_OF(p), p));
        for (size_t k = 0; k < 4; k++) {
            const double ratio =
                2 * norm(sub(points[k], (vec2){6, 0})) / norm(sub(points[k], (vec2){9, 0}));
            assert_near(p[k], 0.6 / 2 - 3 / (2 * PI) * log(ratio), 1e-4);
        }
        assert_true(isinf(p[4]) && p[4] > 0 && isnan(p[5]));
        polyflow_flow_destroy(flow);
    }
    polyflow_curve_destroy(disc);
}

/* On r = 1 + e cos(3 theta) the curvature is 1 + 8 e cos(3 theta), and kappa_ss is -72 e times that
 * cosine. On the unit circle gamma = 1 + e cos(3 theta) gives the potential 1 - 8 e cos(3 theta).
 */
TEST(the_pressure_follows_the_flows_energy) {
    const double e = 1e-4;
    const double mode[] = {8, -8, 72 - 1.5 * 8};
    for (size_t k = 0; k < COUNT_OF(mode); k++) {
        polyflow_flow *flow = make_hele_shaw(2, POLYFLOW_PRESSURE_AUTO);
        polyflow_curve *curve = make_perturbed_circle(1, 3, k == 1 ? 0 : e, 240);
        assert_ok(polyflow_flow_set_kfold_energy(flow, 3, k == 1 ? e : 0, 0));
        assert_ok(polyflow_flow_set_elasticity(flow, k != 2, k == 2, 0));
        double p[2];
        assert_ok(polyflow_hele_shaw_pressure(flow, curve, (double[]){0, 0, 0.5, 0}, 2, p));
        assert_near(p[0], k == 2 ? -1 : 2, 1e-3);
        assert_near((p[1] - p[0]) / (2 * e * mode[k] / 8), 1, 5e-3);
        polyflow_curve_destroy(curve);
        polyflow_flow_destroy(flow);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_area_changes_at_the_sum_of_the_rates),
        cmocka_unit_test(suction_grows_fingers_and_injection_damps_them_as_linear_theory_says),
        cmocka_unit_test(a_sink_moves_the_centroid_by_the_law_of_moments),
        cmocka_unit_test(a_run_stops_where_the_curve_reaches_a_sink),
        cmocka_unit_test(a_centred_sink_drains_the_drop),
        cmocka_unit_test(a_source_outside_is_refused),
        cmocka_unit_test(the_pressure_in_a_disc_is_that_of_the_images),
        cmocka_unit_test(the_pressure_follows_the_flows_energy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
