/* Drops that split and merge, holes, sources and bubbles. */
#include "driver/coupled/coupled.h"

static const char BARS[] =
    "MULTIPOLYGON (((0 0, 1 0, 1 4, 0 4, 0 0)), ((1.1 0, 2 0, 2 4, 1.1 4, 1.1 0)))";

static const char DUMBBELL[] = "POLYGON ((0 0, 2 0, 2 0.97, 4 0.97, 4 0, 6 0, 6 2, 4 2, 4 1.03, "
                               "2 1.03, 2 2, 0 2, 0 0))";

TEST(drops_that_meet_merge) {
    region_run *run = start_region_run(drop_flow(1), make_region(BARS), 1e-3);
    advance_region_to(run, 10);
    assert_true(events_of_kind(run, POLYFLOW_EVENT_MERGE) >= 1);
    assert_int_equal(run->parts, 1);
    assert_both_laws(run);
    end_region_run(run);
}

TEST(a_run_can_stop_before_they_do) {
    region_run *merging = start_region_run(drop_flow(1), make_region(BARS), 1e-4);
    while (merging->event_count == 0) {
        assert_ok(polyflow_region_advance_once(merging->stepper, merging->region, 1));
    }
    region_run *run = start_region_run(drop_flow(1), make_region(BARS), 1e-4);
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 1));
    assert_status(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_STOP_CONTACT);
    assert_int_equal(run->event_count, 0);
    assert_between(polyflow_stepper_time(run->stepper) / merging->events[0].time, 0.98, 1.001);
    end_region_run(run);
    end_region_run(merging);
}

TEST(a_thin_neck_pinches_off) {
    polyflow_flow *flows[] = {drop_flow(1), bubble_flow(1, 0), ripening_flow(1)};
    for (size_t k = 0; k < COUNT_OF(flows); k++) {
        region_run *run = start_region_run(flows[k], make_region(DUMBBELL), 3e-4);
        advance_region_to(run, 0.3);
        assert_true(events_of_kind(run, POLYFLOW_EVENT_SPLIT) >= 1 && run->parts >= 2);
        assert_both_laws(run);
        end_region_run(run);
    }
}

TEST(a_trapped_hole_keeps_its_area_and_rounds_off) {
    region_run *run = start_region_run(
        drop_flow(1), make_region("POLYGON ((0 0, 5 0, 5 4, 0 4, 0 0), (1 1, 1 2, 3 2, 3 1, 1 1))"),
        3e-4);
    advance_region_to(run, 100);
    assert_int_equal(run->event_count, 0);
    assert_near(area_of_ring(run->region, 1), 2, 2e-12);
    assert_near(run->length, 2 * sqrt(PI) * (sqrt(20) + sqrt(2)), 1e-2);
    assert_both_laws(run);
    advance_region_to(run, 1e9);
    assert_at_most((double)polyflow_stepper_count(run->stepper, POLYFLOW_COUNT_STEPS), 300);
    end_region_run(run);
}

static region_run *start_with_source(const disc *discs, size_t count, double x, double rate) {
    polyflow_flow *flow = drop_flow(1);
    assert_ok(polyflow_hele_shaw_set_sources(flow, (const double[]){x, 0}, &rate, 1));
    return start_region_run(flow, make_discs(discs, count), 1e-3);
}

TEST(a_source_feeds_its_own_drop) {
    const disc discs[] = {{0, 0, 3}, {0, 0, 2}, {0, 0, 1}, {8, 0, 1}};
    region_run *run = start_with_source(discs, 4, 0.2, 2);
    advance_region_to(run, 1);
    const double areas[] = {9 * PI + 2, 4 * PI + 2, PI + 2, PI}; /* the trapped air gives way */
    for (size_t k = 0; k < 4; k++) {
        assert_near(area_of_ring(run->region, k), areas[k], 1e-11);
    }
    end_region_run(run);
}

/* The integral of x over the fluid grows at the rate times the source's x. */
TEST(a_source_draws_the_centroid_towards_it) {
    region_run *run = start_with_source(&(disc){0, 0, 1}, 1, 0.5, 0.1);
    advance_region_to(run, 10);
    double centroid[2];
    assert_ok(polyflow_curve_centroid(polyflow_region_ring(run->region, 0), centroid));
    assert_near(centroid[0], 0.5 / (PI + 1), 2e-3);
    end_region_run(run);
}

/* A small round bubble moves at twice the speed of the fluid, so d^2 grows at 2 Q / pi. */
TEST(a_small_bubble_drifts_with_the_flow) {
    const disc discs[] = {{0, 0, 1}, {20, 0, 0.05}};
    for (int anisotropic = 0; anisotropic < 2; anisotropic++) {
        polyflow_flow *flow = bubble_flow(1, PI);
        assert_ok(anisotropic ? polyflow_flow_set_kfold_energy(flow, 4, 0.04, 0) : POLYFLOW_OK);
        region_run *run = start_region_run(flow, make_discs(discs, 2), 1e-4);
        advance_region_to(run, 5);
        double centroid[2];
        assert_ok(polyflow_curve_centroid(polyflow_region_ring(run->region, 1), centroid));
        assert_near(centroid[0], sqrt(410), 5e-3);
        end_region_run(run);
    }
}

TEST(a_sink_ends_the_run) {
    region_run *run = start_with_source(&(disc){0, 0, 1}, 1, 0.5, -20);
    assert_status(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_STOP_CONTACT);
    assert_near(polyflow_region_area(run->region), PI - 20 * polyflow_stepper_time(run->stepper),
                1e-11);
    end_region_run(run);
    const disc annulus[] = {{0, 0, 2}, {0, 0, 1}};
    run = start_with_source(annulus, 2, 0.5, 1);
    assert_fails(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_ERROR_RANGE,
                 "not inside");
    end_region_run(run);
}

TEST(the_largest_bubble_is_fed_and_all_are_drained) {
    const disc discs[] = {{0, 0, 1}, {6, 0, 2}};
    region_run *run = start_region_run(bubble_flow(1, 3), make_discs(discs, 2), 1e-3);
    advance_region_to(run, 1);
    assert_near(area_of_ring(run->region, 0), PI, 1e-11);
    assert_near(area_of_ring(run->region, 1), 4 * PI + 3, 1e-11);
    end_region_run(run);
    run = start_region_run(bubble_flow(1, -5), make_discs(discs, 2), 1e-3);
    advance_region_to(run, 1);
    assert_near(area_of_ring(run->region, 0), PI - 1, 1e-3);
    assert_status(polyflow_region_advance(run->stepper, run->region, 4), POLYFLOW_STOP_VANISHED);
    assert_near(polyflow_stepper_time(run->stepper), PI, 1e-4);
    end_region_run(run);
}

TEST(an_annulus_closes_to_a_disc) {
    const disc discs[] = {{0, 0, 3}, {0, 0, 2.5}};
    region_run *run = start_region_run(ripening_flow(1), make_discs(discs, 2), 1e-3);
    advance_region_to(run, 5);
    assert_true(run->event_count == 1 && run->events[0].holes_gained == -1);
    assert_both_laws(run);
    end_region_run(run);
}

TEST(drops_may_touch_at_the_start) {
    polyflow_flow *flows[] = {drop_flow(1), ripening_flow(1)};
    for (size_t k = 0; k < COUNT_OF(flows); k++) {
        region_run *run = start_region_run(
            flows[k],
            make_region("MULTIPOLYGON (((0 0, 1 0, 1 1, 0 1, 0 0)), ((1 0.5, 2 0, 2 1, 1 0.5)))"),
            1e-3);
        advance_region_to(run, 0.01);
        assert_both_laws(run);
        end_region_run(run);
    }
}

/* The speck is smaller than the error that the large ring is allowed. */
TEST(a_speck_with_sharp_corners_stays_whole) {
    region_run *run = start_region_run(
        drop_flow(1),
        make_region("POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (4 4, 4 4.001, 4.004 4, 4 4))"), 2e-3);
    advance_region_to(run, 1e-3);
    assert_int_equal(run->event_count, 0);
    assert_both_laws(run);
    end_region_run(run);
}

static double energy_of(const polyflow_flow *flow, const polyflow_region *region) {
    double total = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        double energy = 0;
        assert_ok(polyflow_flow_energy(flow, polyflow_region_ring(region, k), &energy));
        total += energy;
    }
    return total;
}

/* A surface energy that nearly gives corners, or else a bending energy. */
static polyflow_flow *ripening_with_energy(bool bends) {
    polyflow_flow *flow = ripening_flow(1);
    assert_ok(bends ? polyflow_flow_set_elasticity(flow, 1, 0.01, 0)
                    : polyflow_flow_set_kfold_energy(flow, 4, 0.06, 0.3));
    return flow;
}

TEST(other_energies_fall_too) {
    const disc discs[] = {{0, 0, 1}, {3, 0, 0.7}, {0, 3, 1.3}};
    for (int bends = 0; bends < 2; bends++) {
        polyflow_flow *judge = ripening_with_energy(bends);
        region_run *run = start_region_run(ripening_with_energy(bends), make_discs(discs, 3), 3e-3);
        assert_ok(polyflow_region_advance_once(run->stepper, run->region, 3));
        for (int steps = 0; polyflow_stepper_time(run->stepper) < 3; steps++) {
            const double energy = energy_of(judge, run->region);
            assert_ok(polyflow_region_advance_once(run->stepper, run->region, 3));
            assert_at_most(energy_of(judge, run->region), energy * (1 + BENDING_ROUNDING));
            assert_true(steps < 600);
        }
        assert_true(bends || run->parts == 1);
        assert_at_most(run->area_drift, 1e-12);
        polyflow_flow_destroy(judge);
        end_region_run(run);
    }
}

TEST(threads_change_no_bit) {
    region_run *runs[2];
    for (int k = 0; k < 2; k++) {
        runs[k] = start_region_run(ripening_flow(1), make_region(BARS), 1e-3);
        assert_ok(polyflow_stepper_set_max_edge(runs[k]->stepper, 4e-3));
        assert_ok(polyflow_stepper_set_threads(runs[k]->stepper, k + 1));
        advance_region_to(runs[k], 1e-7);
    }
    assert_same_region(runs[0]->region, runs[1]->region);
    end_region_run(runs[0]);
    end_region_run(runs[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(drops_that_meet_merge),
        cmocka_unit_test(a_run_can_stop_before_they_do),
        cmocka_unit_test(a_thin_neck_pinches_off),
        cmocka_unit_test(a_trapped_hole_keeps_its_area_and_rounds_off),
        cmocka_unit_test(a_source_feeds_its_own_drop),
        cmocka_unit_test(a_source_draws_the_centroid_towards_it),
        cmocka_unit_test(a_small_bubble_drifts_with_the_flow),
        cmocka_unit_test(a_sink_ends_the_run),
        cmocka_unit_test(the_largest_bubble_is_fed_and_all_are_drained),
        cmocka_unit_test(an_annulus_closes_to_a_disc),
        cmocka_unit_test(drops_may_touch_at_the_start),
        cmocka_unit_test(a_speck_with_sharp_corners_stays_whole),
        cmocka_unit_test(other_energies_fall_too),
        cmocka_unit_test(threads_change_no_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
