#include "driver/coupled/coupled.h"
#include "support/allocation.h"

/* The two parts merge as they round off, and the speck dissolves if it can. */
static const char PARTS[] = "MULTIPOLYGON (((0 0, 1 0, 1 3, 0 3, 0 0)), ((1.05 0, 2 0, 2 3, 1.05 "
                            "3, 1.05 0)), ((5 0, 5.3 0, 5 0.3, 5 0)))";

static const double END = 0.05;

static region_run *start(polyflow_flow *flow) {
    return start_region_run(flow, make_region(PARTS), 1e-2);
}

/* Fails each allocation of the step in turn, and then takes it. */
static size_t step_through_failures(region_run *run) {
    polyflow_region *before = NULL;
    assert_ok(polyflow_region_copy(run->region, &before));
    const double time = polyflow_stepper_time(run->stepper);
    const size_t events = run->event_count;
    for (size_t failures = 0;; failures++) {
        watch_allocations(1 + failures);
        const polyflow_status status = polyflow_region_advance_once(run->stepper, run->region, END);
        watch_allocations(0);
        if (status == POLYFLOW_OK) {
            polyflow_region_destroy(before);
            return failures;
        }
        assert_status(status, POLYFLOW_ERROR_MEMORY);
        assert_true(polyflow_stepper_time(run->stepper) == time && run->event_count == events);
        assert_same_region(run->region, before);
    }
}

TEST(a_failed_allocation_changes_nothing) {
    polyflow_flow *(*const flows[])(double) = {drop_flow, ripening_flow};
    for (size_t k = 0; k < COUNT_OF(flows); k++) {
        region_run *run = start(flows[k](1));
        size_t failures = 0;
        while (polyflow_stepper_time(run->stepper) < END) {
            failures += step_through_failures(run);
        }
        region_run *undisturbed = start(flows[k](1));
        advance_region_to(undisturbed, END);
        assert_true(failures > 100 && run->event_count > 0);
        assert_same_region(run->region, undisturbed->region);
        end_region_run(undisturbed);
        end_region_run(run);
    }
}

TEST(a_flow_that_cannot_be_made_is_not) {
    polyflow_flow *flow = NULL;
    assert_status(polyflow_flow_create_mullins_sekerka(1, NULL), POLYFLOW_ERROR_NULL);
    assert_status(polyflow_flow_create_mullins_sekerka(-1, &flow), POLYFLOW_ERROR_ILL_POSED);
    assert_status(polyflow_flow_create_mullins_sekerka(0, &flow), POLYFLOW_ERROR_RANGE);
    assert_status(polyflow_flow_create_hele_shaw_bubble(NAN, 1, &flow), POLYFLOW_ERROR_NOT_FINITE);
    assert_status(polyflow_flow_create_hele_shaw_bubble(1, NAN, &flow), POLYFLOW_ERROR_NOT_FINITE);
    for (size_t failing = 1; failing <= 2; failing++) {
        watch_allocations(failing);
        assert_status(polyflow_flow_create_mullins_sekerka(1, &flow), POLYFLOW_ERROR_MEMORY);
    }
    watch_allocations(0);
    assert_null(flow);
}

TEST(what_cannot_run_is_refused) {
    polyflow_flow *flow = ripening_flow(1);
    assert_status(polyflow_hele_shaw_set_sources(flow, NULL, NULL, 0), POLYFLOW_ERROR_UNSUPPORTED);
    assert_ok(polyflow_flow_set_constraints(flow, POLYFLOW_FIX_LENGTH));
    region_run *run = start(flow);
    assert_fails(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_ERROR_UNSUPPORTED,
                 "constraint");
    end_region_run(run);
}

TEST(limits_stop_a_run_that_can_go_on) {
    region_run *run = start(drop_flow(1));
    assert_ok(polyflow_stepper_set_vertex_limit(run->stepper, 50));
    assert_status(polyflow_region_advance(run->stepper, run->region, 1),
                  POLYFLOW_STOP_VERTEX_LIMIT);
    assert_ok(polyflow_stepper_set_vertex_limit(run->stepper, 5000));
    assert_ok(polyflow_stepper_set_step_limit(run->stepper, 2));
    assert_status(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_STOP_STEP_LIMIT);
    assert_int_equal(polyflow_stepper_count(run->stepper, POLYFLOW_COUNT_STEPS), 2);
    assert_ok(polyflow_stepper_set_step_limit(run->stepper, 1000));
    advance_region_to(run, 1);
    assert_both_laws(run);
    end_region_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_allocation_changes_nothing),
        cmocka_unit_test(a_flow_that_cannot_be_made_is_not),
        cmocka_unit_test(what_cannot_run_is_refused),
        cmocka_unit_test(limits_stop_a_run_that_can_go_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
