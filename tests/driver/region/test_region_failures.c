#include "support/allocation.h"
#include "support/check.h"
#include "support/region_runs.h"
#include "support/runs.h"

/* The two parts merge as they round off, and the speck vanishes. */
static const char PARTS[] = "MULTIPOLYGON (((0 0, 1 0, 1 4, 0 4, 0 0)), ((1.1 0, 2 0, 2 4, 1.1 4, "
                            "1.1 0)), ((5 0, 5.3 0, 5 0.3, 5 0)))";

static region_run *start(void) {
    return start_region_run(make_flow(polyflow_flow_create_apmcf), make_region(PARTS), 3e-3);
}

static polyflow_region *copy_of_region(const polyflow_region *region) {
    polyflow_region *copy = NULL;
    assert_ok(polyflow_region_copy(region, &copy));
    return copy;
}

TEST(a_failed_allocation_changes_nothing) {
    region_run *run = start();
    size_t failures = 0;
    while (polyflow_stepper_time(run->stepper) < 0.5) {
        polyflow_region *before = copy_of_region(run->region);
        const double time = polyflow_stepper_time(run->stepper);
        const size_t events = run->event_count;
        for (size_t failing = 1;; failing++, failures++) {
            watch_allocations(failing);
            const polyflow_status status =
                polyflow_region_advance_once(run->stepper, run->region, 0.5);
            watch_allocations(0);
            if (status == POLYFLOW_OK) {
                break;
            }
            assert_status(status, POLYFLOW_ERROR_MEMORY);
            assert_true(polyflow_stepper_time(run->stepper) == time && run->event_count == events);
            assert_same_region(run->region, before);
        }
        polyflow_region_destroy(before);
    }
    region_run *undisturbed = start();
    advance_region_to(undisturbed, 0.5);
    assert_true(failures > 100 && run->event_count == 2);
    assert_same_region(run->region, undisturbed->region);
    end_region_run(undisturbed);
    end_region_run(run);
}

static int fails_later(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i];
    }
    return sites->time > 0.1 ? -1 : 0;
}

TEST(a_failed_law_leaves_the_last_step) {
    region_run *run =
        start_region_run(make_pointwise_flow(fails_later, NULL), make_region(PARTS), 1e-3);
    assert_status(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_ERROR_CALLBACK);
    assert_between(polyflow_stepper_time(run->stepper), 0.01, 0.1);
    assert_true(polyflow_region_length(run->region) == run->length);
    end_region_run(run);
}

TEST(what_cannot_run_is_refused) {
    region_run *run = start();
    assert_status(polyflow_region_advance(run->stepper, NULL, 1), POLYFLOW_ERROR_NULL);
    assert_status(polyflow_region_advance(run->stepper, run->region, -1), POLYFLOW_ERROR_TIME_STEP);
    assert_ok(polyflow_stepper_set_scheme(run->stepper, POLYFLOW_SCHEME_RK4));
    assert_status(polyflow_region_advance(run->stepper, run->region, 1),
                  POLYFLOW_ERROR_UNSUPPORTED);
    end_region_run(run);
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(fails_later, NULL, &flow));
    run = start_region_run(flow, make_region(PARTS), 1e-3);
    assert_status(polyflow_region_advance(run->stepper, run->region, 1),
                  POLYFLOW_ERROR_UNSUPPORTED);
    end_region_run(run);
}

static int stops(const polyflow_event *event, const polyflow_region *region, void *user) {
    (void)region;
    *(polyflow_event_kind *)user = event->kind;
    return 1;
}

TEST(limits_and_callbacks_stop_a_run_that_can_go_on) {
    region_run *run = start();
    assert_ok(polyflow_stepper_set_vertex_limit(run->stepper, 50));
    assert_status(polyflow_region_advance(run->stepper, run->region, 1),
                  POLYFLOW_STOP_VERTEX_LIMIT);
    assert_ok(polyflow_stepper_set_vertex_limit(run->stepper, 5000));
    assert_ok(polyflow_stepper_set_step_limit(run->stepper, 2));
    assert_status(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_STOP_STEP_LIMIT);
    assert_int_equal(polyflow_stepper_count(run->stepper, POLYFLOW_COUNT_STEPS), 2);
    polyflow_event_kind kind = POLYFLOW_EVENT_SPLIT;
    assert_ok(polyflow_stepper_set_step_limit(run->stepper, 1000));
    assert_ok(polyflow_stepper_set_region_observer(run->stepper, NULL, NULL));
    assert_ok(polyflow_stepper_set_event_callback(run->stepper, stops, &kind));
    assert_status(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_STOP_OBSERVER);
    assert_int_equal(kind, POLYFLOW_EVENT_VANISH);
    end_region_run(run);
}

TEST(another_region_starts_afresh) {
    const disc discs[] = {{0, 0, 100}, {300, 0, 50}};
    region_run *run =
        start_region_run(make_flow(polyflow_flow_create_apmcf), make_discs(discs, 2), 3e-3);
    region_run *fresh = start();
    polyflow_region *other = copy_of_region(fresh->region);
    advance_region_to(run, 10);
    assert_ok(polyflow_stepper_set_event_callback(run->stepper, NULL, NULL));
    assert_ok(polyflow_stepper_set_region_observer(run->stepper, NULL, NULL));
    assert_ok(polyflow_region_advance(run->stepper, other, 10.5));
    advance_region_to(fresh, 0.5);
    assert_near(polyflow_region_area(other), fresh->first_area, 1e-12);
    assert_near(polyflow_region_length(other), fresh->length, 1e-6);
    polyflow_region_destroy(other);
    end_region_run(fresh);
    end_region_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_allocation_changes_nothing),
        cmocka_unit_test(a_failed_law_leaves_the_last_step),
        cmocka_unit_test(what_cannot_run_is_refused),
        cmocka_unit_test(limits_and_callbacks_stop_a_run_that_can_go_on),
        cmocka_unit_test(another_region_starts_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
