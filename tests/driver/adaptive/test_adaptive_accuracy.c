/* On the adaptive mesh the tolerance means the error. */
#include "core/scalar.h"
#include "support/adaptive.h"
#include "support/check.h"
#include "support/raw.h"
#include "support/shapes.h"

#include <stdlib.h>

TEST(polygons_given_by_their_corners_meet_the_tolerance) {
    polyflow_curve *polygons[] = {make_polygon((const double[]){0, 0, 1, 0, 1, 1, 0, 1}, 4),
                                  make_polygon((const double[]){0, 0, 499, 0, 499, 99, 0, 99}, 4),
                                  make_polygon((const double[]){0, 0, 50, 0, 50, 1, 0, 1}, 4),
                                  make_polygon((const double[]){0, 0, 1, 1, 5, 0}, 3)};
    for (size_t k = 0; k < COUNT_OF(polygons); k++) {
        assert_tolerance_is_met(polygons[k], 6000, 1e-5);
        assert_vanishes_on_time(polygons[k], 1e-5);
        polyflow_curve_destroy(polygons[k]);
    }
}

TEST(a_spiral_of_ten_turns_vanishes_on_time) {
    polyflow_curve *spiral = make_spiral(10, 256);
    assert_vanishes_on_time(spiral, 1e-4);
    polyflow_curve_destroy(spiral);
}

static polyflow_status create_hele_shaw(polyflow_flow **out) {
    return polyflow_flow_create_hele_shaw(1, out);
}

/* The lengths are a spectral solver's. */
TEST(each_flow_of_the_ellipse_has_its_known_length) {
    const struct {
        polyflow_status (*create)(polyflow_flow **);
        double tolerance, length;
    } cases[] = {{polyflow_flow_create_mcf, 1e-6, 8.093874926},
                 {polyflow_flow_create_apmcf, 1e-6, 9.274086825},
                 {create_hele_shaw, 1e-4, 9.213866980},
                 {polyflow_flow_create_surface_diffusion, 1e-6, 9.101828029},
                 {polyflow_flow_create_willmore, 1e-6, 9.790002007}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const size_t n = (size_t)(8 / sqrt(cases[k].tolerance));
        test_run *run =
            start_adaptive(make_flow(cases[k].create), make_ellipse(2, 1, n), cases[k].tolerance);
        advance_to(run, 0.25);
        assert_near(polyflow_curve_length(run->curve), cases[k].length,
                    5 * cases[k].tolerance * cases[k].length);
        end_run(run);
    }
}

static int area_preserving(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    double turning = 0;
    double length = 0;
    for (size_t i = 0; i < sites->count; i++) {
        turning += sites->curvature[i] * sites->weight[i];
        length += sites->weight[i];
    }
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = turning / length - sites->curvature[i];
    }
    return 0;
}

static polyflow_flow *make_variant(int kind) {
    polyflow_flow *flow = NULL;
    assert_ok(kind == 0   ? polyflow_flow_create(area_preserving, NULL, &flow)
              : kind == 1 ? polyflow_flow_create_helfrich(0, &flow)
              : kind == 2 ? polyflow_flow_create_apmcf(&flow)
                          : polyflow_flow_create_surface_diffusion(&flow));
    if (kind >= 2) {
        assert_ok(polyflow_flow_set_kfold_energy(flow, 4, 0.05, 0.3));
    }
    return flow;
}

TEST(undeclared_anisotropic_and_constrained_flows_agree_with_a_fine_fixed_mesh) {
    for (int kind = 0; kind < 4; kind++) {
        polyflow_curve *start = make_perturbed_circle(1, 3, 0.2, 2048);
        test_run *run = start_adaptive(make_variant(kind), copy_of(start), 1e-5);
        test_run *fixed = start_run(
            kind == 0 ? make_flow(polyflow_flow_create_apmcf) : make_variant(kind), start);
        assert_ok(polyflow_stepper_set_tolerance(fixed->stepper, 1e-7));
        advance_to(run, 0.02);
        advance_to(fixed, 0.02);
        assert_at_most(shape_error(run->curve, fixed->curve), 30e-5);
        assert_at_most(run->length_drift, kind == 1 ? 1e-4 : 1);
        end_run(run);
        end_run(fixed);
    }
}

static double pinch_time(double tolerance) {
    polyflow_curve *strip = make_polygon((const double[]){0, 0, 100, 0, 100, 1, 0, 1}, 4);
    test_run *run =
        start_adaptive(make_flow(polyflow_flow_create_surface_diffusion), strip, tolerance);
    assert_status(polyflow_advance(run->stepper, strip, 1e4), POLYFLOW_STOP_CONTACT);
    const double time = polyflow_stepper_time(run->stepper);
    end_run(run);
    return time;
}

/* Fine fixed meshes give about 697. */
TEST(the_time_at_which_a_strip_pinches_converges) {
    const double times[] = {pinch_time(1e-3), pinch_time(1e-4), pinch_time(1e-5)};
    assert_at_most(fabs(times[2] - times[1]), fabs(times[1] - times[0]) / 4);
    assert_near(times[2], 697, 1.5);
}

/* The circles about (0, 0) solve R' = 1 + sin(R) / 2, but only on a mesh that sees the ripple. */
static int rippled(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = 1 + sin(hypot(sites->position[2 * i], sites->position[2 * i + 1])) / 2;
    }
    return 0;
}

/* The same, with ripples across the front too: v = -kappa + 1 + sin x sin y / 2. */
static int chequered(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = 1 + sin(sites->position[2 * i]) * sin(sites->position[2 * i + 1]) / 2;
    }
    return 0;
}

TEST(a_circle_that_grows_100_fold_through_rings_keeps_its_radius) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_forced(0, rippled, NULL, &flow));
    const double period = 2 * PI / sqrt(0.75); /* in which R gains 2 pi */
    test_run *run = start_adaptive(flow, make_circle(1, 2048), 1e-5);
    advance_to(run, 16 * period);
    polyflow_curve *exact = make_circle(1 + 32 * PI, 8192);
    assert_at_most(shape_error(run->curve, exact), 30e-5);
    polyflow_curve_destroy(exact);
    end_run(run);
}

TEST(a_circle_that_grows_100_fold_through_a_chequered_field_keeps_its_shape) {
    test_run *runs[2];
    for (size_t k = 0; k < 2; k++) {
        polyflow_flow *flow = NULL;
        assert_ok(polyflow_flow_create_forced(0.2, chequered, NULL, &flow));
        runs[k] = k == 0 ? start_adaptive(flow, make_circle(0.4, 512), 1e-4)
                         : start_run(flow, make_circle(0.4, 4096));
    }
    assert_ok(polyflow_stepper_set_max_edge(runs[0]->stepper, 0.5));
    assert_ok(polyflow_stepper_set_tolerance(runs[1]->stepper, 1e-6));
    advance_to(runs[0], 41);
    advance_to(runs[1], 41);
    assert_true(polyflow_curve_area(runs[0]->curve) > 1e4 * runs[0]->first_area);
    assert_at_most(shape_error(runs[0]->curve, runs[1]->curve), 30e-4);
    end_run(runs[0]);
    end_run(runs[1]);
}

TEST(the_estimate_of_a_meshs_error_is_the_gap_to_the_arc) {
    polyflow_curve *circle = make_circle(7, 100);
    double error = 0;
    assert_ok(polyflow_curve_mesh_error(circle, &error));
    assert_near(error, 1 - cos(PI / 100), 1e-6);
    assert_status(polyflow_curve_mesh_error(circle, NULL), POLYFLOW_ERROR_NULL);
    polyflow_curve_destroy(circle);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polygons_given_by_their_corners_meet_the_tolerance),
        cmocka_unit_test(a_spiral_of_ten_turns_vanishes_on_time),
        cmocka_unit_test(each_flow_of_the_ellipse_has_its_known_length),
        cmocka_unit_test(undeclared_anisotropic_and_constrained_flows_agree_with_a_fine_fixed_mesh),
        cmocka_unit_test(the_time_at_which_a_strip_pinches_converges),
        cmocka_unit_test(a_circle_that_grows_100_fold_through_rings_keeps_its_radius),
        cmocka_unit_test(a_circle_that_grows_100_fold_through_a_chequered_field_keeps_its_shape),
        cmocka_unit_test(the_estimate_of_a_meshs_error_is_the_gap_to_the_arc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
