/* Laws that come through the public interface. */
#include "core/scalar.h"
#include "support/check.h"
#include "support/paper.h"
#include "support/runs.h"
#include "support/shapes.h"

#include <stdlib.h>

static int curvature_flow(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i];
    }
    return 0;
}

static int diffusion_by_slopes(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = sites->curvature_ss[i];
    }
    return 0;
}

static int diffusion_by_flux(const polyflow_sites *sites, double *flux, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        flux[i] = -sites->curvature_s[i];
    }
    return 0;
}

static void assert_same_as_built_in(polyflow_flow *flow, sample_flow kind, bool dense) {
    test_run *own = start_run(flow, make_ellipse(2, 1, 48));
    test_run *built_in = start_run(make_sample_flow(kind), make_ellipse(2, 1, 48));
    take_steps(own, 5, 0.02);
    take_steps(built_in, 5, 0.02);
    assert_at_most(vertex_distance(own->curve, built_in->curve), 1e-11);
    assert_int_equal(count_of(own, POLYFLOW_COUNT_DENSE_FACTORISATIONS) > 0, dense);
    end_run(own);
    end_run(built_in);
}

TEST(a_law_that_declares_nothing_gets_the_dense_solver) {
    assert_same_as_built_in(make_sample_flow(SAMPLE_UNDECLARED), SAMPLE_APMCF, true);
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(diffusion_by_slopes, NULL, &flow));
    assert_same_as_built_in(flow, SAMPLE_SURFACE_DIFFUSION, true);
}

TEST(a_law_that_declares_its_stencil_gets_the_cyclic_solver) {
    assert_same_as_built_in(make_pointwise_flow(curvature_flow, NULL), SAMPLE_MCF, false);
    for (size_t reach = 1; reach <= 3; reach += 2) {
        polyflow_flow *flow = NULL;
        assert_ok(polyflow_flow_create_flux(diffusion_by_flux, NULL, &flow));
        assert_ok(polyflow_flow_set_stencil(flow, reach));
        assert_same_as_built_in(flow, SAMPLE_SURFACE_DIFFUSION, false);
    }
}

static const double CENTRE[2] = {4e5, -7e6};

static int inspects_a_circle(const polyflow_sites *sites, double *v, void *user) {
    double length = 0;
    for (size_t i = 0; i < sites->count; i++) {
        const double *normal = sites->normal + 2 * i;
        const double *next = sites->normal + 2 * ((i + 1) % sites->count);
        for (size_t k = 0; k < 2; k++) {
            assert_near(sites->position[2 * i + k], CENTRE[k] + 3 * normal[k], 2e-3);
        }
        assert_true(normal[0] * next[1] > normal[1] * next[0]);
        assert_near(sites->curvature[i], 1.0 / 3, 1e-3);
        length += sites->weight[i];
        v[i] = 0;
    }
    assert_near(length, 6 * PI, 0.01);
    assert_near(sites->time, 10.25, 0);
    ++*(int *)user;
    return 0;
}

TEST(sites_are_in_the_callers_coordinates_and_counter_clockwise) {
    enum {
        N = 128
    };
    double xy[2 * N];
    for (size_t i = 0; i < N; i++) {
        xy[2 * i] = CENTRE[0] + 3 * cos(2 * PI * (double)i / N);
        xy[2 * i + 1] = CENTRE[1] - 3 * sin(2 * PI * (double)i / N);
    }
    int calls = 0;
    test_run *run = start_run(make_pointwise_flow(inspects_a_circle, &calls), make_polygon(xy, N));
    assert_ok(polyflow_stepper_set_time(run->stepper, 10));
    take_steps(run, 1, 0.5);
    assert_true(calls > 0);
    double *after_step = vertices_of(run->curve);
    for (size_t k = 0; k < COUNT_OF(xy); k++) {
        assert_near(after_step[k], xy[k], 1e-8);
    }
    free(after_step);
    end_run(run);
}

static int affine_flow(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -cbrt(sites->curvature[i]);
    }
    return 0;
}

/* Under v = -kappa^(1/3) an ellipse shrinks into itself, by the factor (1 - 4 t / (3 (a
 * b)^(2/3)))^(3/4). */
TEST(a_nonlinear_law_shrinks_an_ellipse_into_itself) {
    test_run *run = start_run(make_pointwise_flow(affine_flow, NULL), make_ellipse(2, 0.5, 1024));
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-7));
    advance_to(run, 0.4);
    const double factor = pow(1 - 4 * 0.4 / 3, 0.75);
    polyflow_curve *exact = make_ellipse(2 * factor, 0.5 * factor, 8192);
    assert_at_most(distance_between(run->curve, exact), 2e-4);
    polyflow_curve_destroy(exact);
    end_run(run);
}

static int expands(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = 1;
    }
    return 0;
}

TEST(a_false_declaration_is_an_error_that_names_it) {
    polyflow_flow *flow = make_pointwise_flow(expands, NULL);
    assert_ok(polyflow_flow_set_properties(flow, POLYFLOW_KEEPS_AREA));
    test_run *run = start_run(flow, make_ellipse(2, 1, 32));
    assert_fails(polyflow_advance(run->stepper, run->curve, 1), POLYFLOW_ERROR_VELOCITY,
                 "KEEPS_AREA");
    end_run(run);

    flow = make_pointwise_flow(expands, NULL);
    assert_ok(polyflow_flow_set_properties(flow, POLYFLOW_SHORTENS));
    run = start_run(flow, make_ellipse(2, 1, 32));
    assert_fails(polyflow_advance(run->stepper, run->curve, 1), POLYFLOW_ERROR_CONVERGENCE,
                 "SHORTENS");
    end_run(run);
}

static polyflow_status left_of_a_wall(const double *polygon, size_t count, const double *origin,
                                      void *user) {
    for (size_t i = 0; i < count; i++) {
        if (origin[0] + polygon[2 * i] > *(double *)user) {
            return POLYFLOW_STOP_CONTACT;
        }
    }
    return POLYFLOW_OK;
}

TEST(a_run_stops_at_the_edge_of_its_domain) {
    double wall = 1.5;
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_forced(0, expands, NULL, &flow));
    assert_ok(polyflow_flow_set_domain(flow, left_of_a_wall, &wall));
    test_run *run = start_run(flow, make_circle(1, 512));
    assert_status(polyflow_advance(run->stepper, run->curve, 1), POLYFLOW_STOP_CONTACT);
    assert_near(polyflow_stepper_time(run->stepper), 0.5, 5e-5);
    end_run(run);
}

/* AP-MCF until t = 2000, and MCF from then on. */
static int wakes_late(const polyflow_sites *sites, double *v, void *user) {
    double turning = 0;
    double length = 0;
    for (size_t i = 0; sites->time < 2000 && i < sites->count; i++) {
        turning += sites->curvature[i] * sites->weight[i];
        length += sites->weight[i];
    }
    curvature_flow(sites, v, user);
    for (size_t i = 0; length > 0 && i < sites->count; i++) {
        v[i] += turning / length;
    }
    return 0;
}

TEST(a_law_that_reads_the_time_is_never_taken_to_be_at_rest) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(wakes_late, NULL, &flow));
    assert_ok(polyflow_flow_set_properties(flow, POLYFLOW_SHORTENS));
    test_run *run = start_run(flow, make_circle(1, 16));
    assert_status(polyflow_advance(run->stepper, run->curve, 4000), POLYFLOW_STOP_VANISHED);
    assert_near(polyflow_stepper_time(run->stepper), 2000 + run->first_area / (2 * PI), 1e-3);
    end_run(run);
}

TEST(declarations_that_cannot_hold_are_refused) {
    polyflow_flow *flow = make_pointwise_flow(expands, NULL);
    polyflow_stepper *stepper = NULL;
    assert_fails(polyflow_flow_set_stencil(flow, 17), POLYFLOW_ERROR_RANGE, "at most 16");
    assert_fails(polyflow_flow_set_inputs(flow, 1024), POLYFLOW_ERROR_RANGE, "polyflow_inputs");
    assert_fails(polyflow_flow_set_stiffness(flow, 5, 1), POLYFLOW_ERROR_RANGE, "order");
    assert_fails(polyflow_flow_set_elasticity(flow, 0, 0, 0), POLYFLOW_ERROR_RANGE, "both zero");
    assert_ok(polyflow_flow_set_inputs(flow, POLYFLOW_READS_NORMAL));
    assert_ok(polyflow_flow_set_constraints(flow, POLYFLOW_FIX_LENGTH));
    assert_fails(polyflow_stepper_create(flow, &stepper), POLYFLOW_ERROR_UNSUPPORTED, "potential");
    assert_null(stepper);
    polyflow_flow_destroy(flow);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_law_that_declares_nothing_gets_the_dense_solver),
        cmocka_unit_test(a_law_that_declares_its_stencil_gets_the_cyclic_solver),
        cmocka_unit_test(sites_are_in_the_callers_coordinates_and_counter_clockwise),
        cmocka_unit_test(a_nonlinear_law_shrinks_an_ellipse_into_itself),
        cmocka_unit_test(a_false_declaration_is_an_error_that_names_it),
        cmocka_unit_test(a_run_stops_at_the_edge_of_its_domain),
        cmocka_unit_test(a_law_that_reads_the_time_is_never_taken_to_be_at_rest),
        cmocka_unit_test(declarations_that_cannot_hold_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
