/* The adaptive mesh's options, and how it fails. */
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "support/adaptive.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

static test_run *start_clockwise_square(polyflow_status (*create)(polyflow_flow **)) {
    return start_adaptive(make_flow(create),
                          make_polygon((const double[]){5, 5, 5, 6, 6, 6, 6, 5}, 4), 1e-4);
}

TEST(a_run_starts_from_the_callers_polygon_and_keeps_its_orientation) {
    test_run *run = start_clockwise_square(polyflow_flow_create_apmcf);
    polyflow_curve *start = copy_of(run->curve);
    advance_to(run, 1e-16);
    assert_true(polyflow_curve_size(run->curve) > 50);
    assert_true(polyflow_curve_is_clockwise(run->curve));
    assert_at_most(distance_between(run->curve, start), 1e-11);
    polyflow_curve_destroy(start);
    end_run(run);
}

TEST(the_vertex_limit_stops_a_run_until_it_is_raised) {
    test_run *run = start_clockwise_square(polyflow_flow_create_apmcf);
    assert_ok(polyflow_stepper_set_vertex_limit(run->stepper, 40));
    assert_status(polyflow_advance(run->stepper, run->curve, 1), POLYFLOW_STOP_VERTEX_LIMIT);
    assert_int_equal(polyflow_curve_size(run->curve), 4);
    assert_near(polyflow_stepper_time(run->stepper), 0, 0);
    assert_ok(polyflow_stepper_set_vertex_limit(run->stepper, 4000));
    advance_to(run, 1);
    assert_near(polyflow_curve_length(run->curve), 2 * sqrt(PI), 1e-3);
    end_run(run);
}

static int expands(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = 1;
    }
    return 0;
}

TEST(the_longest_edge_takes_a_growing_circle_to_the_vertex_limit) {
    test_run *run = start_adaptive(make_pointwise_flow(expands, NULL), make_circle(1, 256), 1e-4);
    assert_ok(polyflow_stepper_set_max_edge(run->stepper, 0.1));
    assert_ok(polyflow_stepper_set_vertex_limit(run->stepper, 2000));
    assert_status(polyflow_advance(run->stepper, run->curve, 1000), POLYFLOW_STOP_VERTEX_LIMIT);
    const double circumference = 2 * PI * (1 + polyflow_stepper_time(run->stepper));
    assert_near(polyflow_curve_length(run->curve), circumference, 3e-3 * circumference);
    assert_at_most((double)polyflow_curve_size(run->curve), 2000);
    assert_between(circumference / (double)polyflow_curve_size(run->curve), 0.05, 0.1);
    end_run(run);
}

TEST(bad_options_are_refused) {
    test_run *run = start_clockwise_square(polyflow_flow_create_mcf);
    assert_fails(polyflow_stepper_set_vertex_limit(run->stepper, 2), POLYFLOW_ERROR_RANGE,
                 "from 3");
    assert_fails(polyflow_stepper_set_max_edge(run->stepper, -1), POLYFLOW_ERROR_RANGE, "positive");
    assert_fails(polyflow_stepper_set_max_edge(run->stepper, NAN), POLYFLOW_ERROR_NOT_FINITE,
                 "NaN");
    assert_ok(polyflow_stepper_set_scheme(run->stepper, POLYFLOW_SCHEME_GAUSS));
    assert_fails(polyflow_advance(run->stepper, run->curve, 1), POLYFLOW_ERROR_UNSUPPORTED,
                 "adaptive");
    end_run(run);
}

TEST(a_failed_allocation_leaves_the_last_accepted_step) {
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    for (size_t failing = 1; status != POLYFLOW_OK; failing++) {
        test_run *run =
            start_adaptive(make_pointwise_flow(expands, NULL), make_circle(1, 256), 1e-4);
        assert_ok(polyflow_stepper_set_max_edge(run->stepper, 0.05));
        watch_allocations(failing);
        status = polyflow_advance(run->stepper, run->curve, 9);
        watch_allocations(0);
        assert_true(status == POLYFLOW_OK ? failing > 12 : status == POLYFLOW_ERROR_MEMORY);
        const double radius = 1 + polyflow_stepper_time(run->stepper);
        assert_near(polyflow_curve_length(run->curve), 2 * PI * radius, 2e-3 * radius);
        advance_to(run, 9);
        assert_near(polyflow_curve_length(run->curve), 20 * PI, 2e-2);
        end_run(run);
    }
}

TEST(a_mesh_that_does_not_grow_allocates_nothing) {
    test_run *run =
        start_adaptive(make_flow(polyflow_flow_create_apmcf), make_ellipse(2, 1, 2000), 1e-4);
    advance_to(run, 1e-3);
    watch_allocations(0);
    advance_to(run, 10);
    assert_int_equal(allocations_seen(), 0);
    assert_at_most((double)polyflow_curve_size(run->curve), 500);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_starts_from_the_callers_polygon_and_keeps_its_orientation),
        cmocka_unit_test(the_vertex_limit_stops_a_run_until_it_is_raised),
        cmocka_unit_test(the_longest_edge_takes_a_growing_circle_to_the_vertex_limit),
        cmocka_unit_test(bad_options_are_refused),
        cmocka_unit_test(a_failed_allocation_leaves_the_last_accepted_step),
        cmocka_unit_test(a_mesh_that_does_not_grow_allocates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
