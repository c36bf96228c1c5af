/* Regions of discs, whose radii follow ordinary differential equations. */
#include "core/scalar.h"
#include "support/check.h"
#include "support/region_runs.h"
#include "support/runs.h"
#include "support/shapes.h"

static const disc THREE[] = {{0, 0, 1}, {6, 0, 1.5}, {12, 0, 2}};

/* R' = 3 / (sum of R) - 1 / R, at t = 0.5. */
static const double THREE_LATER[] = {0.7791818621, 1.5043408721, 2.0928053341};

static void assert_three_discs(polyflow_scheme scheme, double tolerance, int calls) {
    region_run *run =
        start_region_run(make_flow(polyflow_flow_create_apmcf), make_discs(THREE, 3), tolerance);
    assert_ok(polyflow_stepper_set_scheme(run->stepper, scheme));
    for (int call = 1; call <= calls; call++) {
        advance_region_to(run, 0.5 * call / calls);
    }
    for (size_t k = 0; k < 3; k++) {
        assert_near(radius_of_ring(run->region, k), THREE_LATER[k], 10 * tolerance);
        assert_int_equal(polyflow_region_ring_id(run->region, k), k + 1);
    }
    assert_true(run->area_drift < 1e-12 && run->length_rise <= LENGTH_ROUNDING);
    assert_int_equal(polyflow_stepper_count(run->stepper, POLYFLOW_COUNT_SMOOTH_STEPS) > 0,
                     scheme == POLYFLOW_SCHEME_AUTO);
    end_region_run(run);
}

TEST(three_discs_share_their_area) {
    assert_three_discs(POLYFLOW_SCHEME_AUTO, 1e-3, 1);
    assert_three_discs(POLYFLOW_SCHEME_AUTO, 1e-5, 1);
    assert_three_discs(POLYFLOW_SCHEME_AUTO, 1e-5, 100);
    assert_three_discs(POLYFLOW_SCHEME_AUTO, 1e-6, 1);
    assert_three_discs(POLYFLOW_SCHEME_CONSERVATIVE, 1e-5, 1);
}

TEST(or_keep_it_ring_by_ring) {
    region_run *run =
        start_region_run(make_flow(polyflow_flow_create_apmcf), make_discs(THREE, 3), 1e-5);
    assert_ok(polyflow_stepper_set_area_rule(run->stepper, POLYFLOW_AREA_BY_RING));
    advance_region_to(run, 1e6);
    for (size_t k = 0; k < 3; k++) {
        assert_near(radius_of_ring(run->region, k), THREE[k].radius, 1e-12);
    }
    assert_ok(polyflow_stepper_set_area_rule(run->stepper, POLYFLOW_AREA_SHARED));
    advance_region_to(run, 1e6 + 0.5);
    assert_near(radius_of_ring(run->region, 0), THREE_LATER[0], 1e-4);
    end_region_run(run);
}

/* Its two rings turn by nothing in all, so there is no pressure until the hole has closed. */
TEST(an_annulus_closes_its_hole) {
    const disc rings[] = {{0, 0, 2}, {0.3, 0, 1}};
    region_run *run =
        start_region_run(make_flow(polyflow_flow_create_apmcf), make_discs(rings, 2), 1e-5);
    advance_region_to(run, 0.3);
    assert_near(radius_of_ring(run->region, 1), sqrt(1 - 0.6), 1e-4);
    advance_region_to(run, 100);
    assert_int_equal(run->event_count, 1);
    assert_int_equal(run->events[0].kind, POLYFLOW_EVENT_VANISH);
    assert_int_equal(run->events[0].holes_gained, -1);
    assert_near(run->events[0].time, 0.5, 1e-4);
    assert_near(run->events[0].place[0], 0.3, 1e-4);
    assert_near(radius_of_ring(run->region, 0), sqrt(3), 1e-12);
    end_region_run(run);
}

TEST(a_speck_far_from_the_rest_keeps_its_own_accuracy) {
    const disc discs[] = {{0, 0, 1}, {100, 50, 1e-5}};
    region_run *run =
        start_region_run(make_flow(polyflow_flow_create_mcf), make_discs(discs, 2), 1e-5);
    advance_region_to(run, 0.25);
    assert_near(run->events[0].time, 0.5e-10, 0.5e-14);
    assert_near(radius_of_ring(run->region, 0), sqrt(0.5), 1e-4);
    assert_true(polyflow_stepper_count(run->stepper, POLYFLOW_COUNT_STEPS) < 10);
    end_region_run(run);
}

static int grows(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = 0.5 * (sites->curvature[i] > 0 ? 1 : 2) - 1e-3 * sites->curvature[i];
    }
    return 0;
}

TEST(a_law_sees_a_hole_with_negative_curvature) {
    const disc rings[] = {{0, 0, 3}, {0, 0, 2}};
    region_run *run =
        start_region_run(make_pointwise_flow(grows, NULL), make_discs(rings, 2), 1e-5);
    advance_region_to(run, 1);
    assert_near(radius_of_ring(run->region, 0), 3.5 - 2e-3 * log(3.5 / 3), 1e-4);
    assert_near(radius_of_ring(run->region, 1), 1 - 1e-3 * log(2), 1e-4);
    end_region_run(run);
}

/* R' = 1 / (2 R^3), whichever side the region is on. */
TEST(willmore_flow_widens_a_hole_as_it_does_a_disc) {
    const disc rings[] = {{0, 0, 3}, {0, 0, 1}};
    region_run *run =
        start_region_run(make_flow(polyflow_flow_create_willmore), make_discs(rings, 2), 1e-5);
    advance_region_to(run, 1);
    assert_near(radius_of_ring(run->region, 0), pow(81 + 2, 0.25), 1e-4);
    assert_near(radius_of_ring(run->region, 1), pow(1 + 2, 0.25), 1e-4);
    end_region_run(run);
}

TEST(it_stops_where_two_discs_meet) {
    const disc discs[] = {{0, 0, 1}, {2.2, 0, 1}};
    region_run *run =
        start_region_run(make_flow(polyflow_flow_create_willmore), make_discs(discs, 2), 1e-5);
    assert_status(polyflow_region_advance(run->stepper, run->region, 1), POLYFLOW_STOP_CONTACT);
    assert_near(polyflow_stepper_time(run->stepper), (pow(1.1, 4) - 1) / 2, 3e-4);
    assert_int_equal(run->event_count, 0);
    end_region_run(run);
}

TEST(equal_discs_keep_both_laws_at_their_unstable_rest) {
    const disc discs[] = {{-2, 0, 1}, {2, 0, 1}};
    region_run *run =
        start_region_run(make_flow(polyflow_flow_create_apmcf), make_discs(discs, 2), 1e-5);
    advance_region_to(run, 3);
    assert_near(radius_of_ring(run->region, 0), 1, 1e-6);
    advance_region_to(run, 1e6);
    assert_true(run->area_drift < 1e-12 && run->length_rise <= LENGTH_ROUNDING);
    end_region_run(run);
}

static double doubled(double angle, void *user) {
    (void)angle;
    (void)user;
    return 2;
}

TEST(twice_the_mobility_takes_half_the_time) {
    polyflow_flow *flow = make_flow(polyflow_flow_create_apmcf);
    assert_ok(polyflow_flow_set_mobility(flow, doubled, NULL));
    region_run *run = start_region_run(flow, make_discs(THREE, 3), 1e-5);
    advance_region_to(run, 0.25);
    assert_near(radius_of_ring(run->region, 0), THREE_LATER[0], 1e-4);
    end_region_run(run);
}

TEST(a_hole_keeps_a_fixed_length_and_area_of_its_own) {
    polyflow_flow *flow = make_flow(polyflow_flow_create_willmore);
    assert_ok(polyflow_flow_set_constraints(flow, POLYFLOW_FIX_AREA + POLYFLOW_FIX_LENGTH));
    polyflow_curve *curves[] = {make_ellipse(6, 4, 1024), make_ellipse(2, 1, 512)};
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_create((const polyflow_curve *const *)curves, 2, 0, &region));
    polyflow_curve_destroy(curves[0]);
    polyflow_flow *same = make_flow(polyflow_flow_create_willmore);
    assert_ok(polyflow_flow_set_constraints(same, POLYFLOW_FIX_AREA + POLYFLOW_FIX_LENGTH));
    test_run *alone = start_run(same, curves[1]);
    advance_to(alone, 0.1);
    region_run *run = start_region_run(flow, region, 1e-5);
    advance_region_to(run, 0.1);
    const polyflow_curve *hole = polyflow_region_ring(region, 1);
    assert_near(polyflow_curve_length(hole), alone->first_length, 1e-12);
    assert_near(polyflow_curve_area(hole), alone->first_area, 1e-12);
    assert_at_most(distance_between(hole, alone->curve), 5e-4);
    end_run(alone);
    end_region_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_discs_share_their_area),
        cmocka_unit_test(or_keep_it_ring_by_ring),
        cmocka_unit_test(an_annulus_closes_its_hole),
        cmocka_unit_test(a_speck_far_from_the_rest_keeps_its_own_accuracy),
        cmocka_unit_test(a_law_sees_a_hole_with_negative_curvature),
        cmocka_unit_test(willmore_flow_widens_a_hole_as_it_does_a_disc),
        cmocka_unit_test(it_stops_where_two_discs_meet),
        cmocka_unit_test(equal_discs_keep_both_laws_at_their_unstable_rest),
        cmocka_unit_test(twice_the_mobility_takes_half_the_time),
        cmocka_unit_test(a_hole_keeps_a_fixed_length_and_area_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
