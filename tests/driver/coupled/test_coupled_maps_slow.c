/* Both laws on the islands of Greece, through their events. */
#include "driver/coupled/coupled.h"

static region_run *run_on_greece(polyflow_flow *flow, double tolerance, double t_end) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_read(SOURCE_DIR "/examples/data/greece_50m.wkt", &region));
    region_run *run = start_region_run(flow, region, tolerance);
    const double first_length = run->length;
    advance_region_to(run, t_end);
    assert_both_laws(run);
    assert_at_most(run->length, 0.7 * first_length);
    return run;
}

TEST(hele_shaw_flow_joins_islands_and_loses_none) {
    region_run *run = run_on_greece(drop_flow(1), 1e-3, 0.03);
    assert_true(events_of_kind(run, POLYFLOW_EVENT_MERGE) > 0);
    assert_int_equal(events_of_kind(run, POLYFLOW_EVENT_VANISH), 0);
    end_region_run(run);
}

TEST(mullins_sekerka_flow_dissolves_them) {
    region_run *run = run_on_greece(ripening_flow(1), 1e-3, 0.03);
    assert_true(events_of_kind(run, POLYFLOW_EVENT_VANISH) >= 30);
    end_region_run(run);
}

TEST(as_bubbles_they_come_to_rest_without_crawling) {
    region_run *run = run_on_greece(bubble_flow(1, 0), 5e-3, 1e9);
    assert_at_most((double)polyflow_stepper_count(run->stepper, POLYFLOW_COUNT_STEPS), 1500);
    end_region_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hele_shaw_flow_joins_islands_and_loses_none),
        cmocka_unit_test(mullins_sekerka_flow_dissolves_them),
        cmocka_unit_test(as_bubbles_they_come_to_rest_without_crawling),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
