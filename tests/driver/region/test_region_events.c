#include "core/scalar.h"
#include "support/check.h"
#include "support/region_runs.h"
#include "support/runs.h"
#include "support/shapes.h"

static const double TENSION = 0.1;

static int constant(const polyflow_sites *sites, double *f, void *user) {
    for (size_t i = 0; i < sites->count; i++) {
        f[i] = *(const double *)user;
    }
    return 0;
}

static polyflow_flow *make_front(double *speed) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_forced(TENSION, constant, speed, &flow));
    return flow;
}

/* R' = 1 - TENSION / R */
static double time_to_grow(double from, double to) {
    return to - from + TENSION * log((to - TENSION) / (from - TENSION));
}

static const disc PAIR[] = {{-1.5, 0, 1}, {1.5, 0, 1}};

TEST(the_time_of_a_merge_converges) {
    double speed = 1;
    for (int digits = 3; digits <= 6; digits++) {
        const double tolerance = pow(10, -digits);
        region_run *run = start_region_run(make_front(&speed), make_discs(PAIR, 2), tolerance);
        advance_region_to(run, 1);
        const polyflow_event *event = run->events;
        assert_int_equal(run->event_count, 1);
        assert_true(event->kind == POLYFLOW_EVENT_MERGE && event->parent_count == 2 &&
                    event->child_count == 1);
        assert_near(event->time, time_to_grow(1, 1.5), 10 * tolerance);
        assert_near(hypot(event->place[0], event->place[1]), 0, 10 * sqrt(tolerance));
        assert_int_equal(polyflow_region_ring_id(run->region, 0), 3);
        end_region_run(run);
    }
}

TEST(a_run_can_stop_just_before_it) {
    double speed = 1;
    region_run *run = start_region_run(make_front(&speed), make_discs(PAIR, 2), 1e-5);
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 1));
    assert_status(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_STOP_CONTACT);
    assert_near(polyflow_stepper_time(run->stepper), time_to_grow(1, 1.5), 1e-4);
    assert_int_equal(polyflow_region_ring_count(run->region), 2);
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 0));
    advance_region_to(run, 1);
    assert_int_equal(polyflow_region_ring_count(run->region), 1);
    end_region_run(run);
}

TEST(three_parts_close_round_a_hole_which_then_vanishes) {
    double speed = 1;
    const disc discs[] = {{-1.2, 0, 1}, {1.2, 0, 1}, {0, 2.2, 1}};
    region_run *run = start_region_run(make_front(&speed), make_discs(discs, 3), 1e-5);
    advance_region_to(run, 1);
    assert_near(run->events[0].time, time_to_grow(1, 1.2), 1e-4);
    const polyflow_event *last = &run->events[run->event_count - 1];
    assert_true(last->kind == POLYFLOW_EVENT_VANISH && last->holes_gained == -1);
    assert_near(last[-1].time, time_to_grow(1, hypot(1.2, 2.2) / 2), 1e-4);
    assert_true(run->parts == 1 && run->holes == 0);
    end_region_run(run);
}

TEST(holes_join_and_open_to_the_outside) {
    double speed = -1;
    const disc rings[] = {{0, 0, 5}, PAIR[0], PAIR[1]};
    region_run *run = start_region_run(make_front(&speed), make_discs(rings, 3), 1e-5);
    assert_status(polyflow_region_advance(run->stepper, run->region, 10), POLYFLOW_STOP_VANISHED);
    assert_near(run->events[0].time, time_to_grow(1, 1.5), 1e-4);
    assert_true(run->events[0].holes_gained == -1 && run->events[0].parts_gained == 0);
    assert_true(run->events[1].kind == POLYFLOW_EVENT_MERGE && run->events[1].holes_gained == -1);
    assert_true(polyflow_stepper_time(run->stepper) == run->events[run->event_count - 1].time);
    assert_int_equal(polyflow_region_ring_count(run->region), 0);
    end_region_run(run);
}

static const char FILM[] = "POLYGON ((0 0, 100 0, 100 1, 0 1, 0 0))";

/* A fixed count of even edges, in the other form of the scheme, tells when. */
static double time_of_pinch(void) {
    polyflow_region *film = make_region(FILM);
    polyflow_curve *curve = copy_of(polyflow_region_ring(film, 0));
    polyflow_region_destroy(film);
    assert_ok(polyflow_curve_resample(curve, 8080));
    test_run *run = start_run(make_flow(polyflow_flow_create_surface_diffusion), curve);
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-7));
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 1));
    assert_status(polyflow_advance(run->stepper, curve, 1e4), POLYFLOW_STOP_CONTACT);
    const double time = polyflow_stepper_time(run->stepper);
    end_run(run);
    return time;
}

TEST(the_time_of_a_split_converges) {
    const double expected = time_of_pinch();
    for (int digits = 4; digits <= 6; digits++) {
        const double tolerance = pow(10, -digits);
        region_run *run = start_region_run(make_flow(polyflow_flow_create_surface_diffusion),
                                           make_region(FILM), tolerance);
        advance_region_to(run, 1e6);
        assert_true(run->events[0].kind == POLYFLOW_EVENT_SPLIT && run->first_parent[0] == 1);
        /* The film is 32 times thinner than its size, and the time goes as the fourth power of
         * that. */
        assert_near(run->events[0].time / expected, 1, 4 * 32 * 2 * tolerance);
        assert_true(run->parts >= 2 && run->area_drift < 1e-12 &&
                    run->length_rise <= LENGTH_ROUNDING);
        end_region_run(run);
    }
}

/* Small rings drift to the right. */
static int drifts(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    const bool is_small = sites->curvature[0] > 5;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = (is_small ? sites->normal[2 * i] : 0) - 1e-6 * sites->curvature[i];
    }
    return 0;
}

TEST(a_small_ring_does_not_leap_over_another) {
    const disc discs[] = {{-3, 0, 0.1}, {0, 0, 1}};
    region_run *run =
        start_region_run(make_pointwise_flow(drifts, NULL), make_discs(discs, 2), 1e-4);
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 1));
    assert_status(polyflow_region_advance(run->stepper, run->region, 10), POLYFLOW_STOP_CONTACT);
    assert_near(polyflow_stepper_time(run->stepper), 1.9, 1e-3);
    end_region_run(run);
}

TEST(the_sides_of_a_thin_annulus_do_not_pass_through_each_other) {
    const disc rings[] = {{0, 0, 2}, {0, 0, 1.98}};
    for (int digits = 3; digits <= 5; digits++) {
        double speed = -1;
        region_run *run =
            start_region_run(make_front(&speed), make_discs(rings, 2), pow(10, -digits));
        assert_status(polyflow_region_advance(run->stepper, run->region, 0.15),
                      POLYFLOW_STOP_VANISHED);
        assert_near(polyflow_stepper_time(run->stepper), 0.01, 10 * pow(10, -digits));
        end_region_run(run);
    }
}

TEST(an_island_fills_its_lake) {
    const disc rings[] = {{0, 0, 3}, {0, 0, 2}, {0, 0, 1.9}};
    double speed = 1;
    region_run *run = start_region_run(make_front(&speed), make_discs(rings, 3), 1e-3);
    advance_region_to(run, 0.5);
    assert_true(run->parts == 1 && run->holes == 0);
    assert_near(run->events[0].time, 0.05, 0.01);
    end_region_run(run);
}

/* Its corners fold, and are cut off, all the way. */
TEST(an_eroded_square_vanishes_on_time) {
    double speed = -1;
    region_run *run = start_region_run(make_pointwise_flow(constant, &speed),
                                       make_region("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"), 1e-3);
    assert_status(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_STOP_VANISHED);
    assert_near(polyflow_stepper_time(run->stepper), 0.5, 5e-3);
    assert_true(run->event_count == 1 && run->first_parent[0] == 1);
    end_region_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_time_of_a_merge_converges),
        cmocka_unit_test(a_run_can_stop_just_before_it),
        cmocka_unit_test(three_parts_close_round_a_hole_which_then_vanishes),
        cmocka_unit_test(holes_join_and_open_to_the_outside),
        cmocka_unit_test(the_time_of_a_split_converges),
        cmocka_unit_test(a_small_ring_does_not_leap_over_another),
        cmocka_unit_test(the_sides_of_a_thin_annulus_do_not_pass_through_each_other),
        cmocka_unit_test(an_island_fills_its_lake),
        cmocka_unit_test(an_eroded_square_vanishes_on_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
