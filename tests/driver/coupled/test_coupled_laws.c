/* Laws of the user's own that couple the rings of a region. */
#include "driver/coupled/coupled.h"

static const disc DISCS[] = {{0, 0, 1}, {4, 0, 1.5}, {9, 0, 2}};

/* v = mean(kappa) - kappa, over all rings. */
static int shares_area(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    double turn = 0;
    double length = 0;
    for (size_t i = 0; i < sites->count; i++) {
        turn += sites->curvature[i] * sites->weight[i];
        length += sites->weight[i];
    }
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = turn / length - sites->curvature[i];
    }
    return 0;
}

static polyflow_flow *coupled_flow(polyflow_velocity_fn law, unsigned properties) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(law, NULL, &flow));
    assert_ok(polyflow_flow_set_properties(flow, POLYFLOW_COUPLES_RINGS | properties));
    return flow;
}

/* R_i' = n / sum R - 1 / R_i */
TEST(discs_share_their_area_with_or_without_a_declared_stiffness) {
    const double radii[] = {0.7791818621, 1.5043408721, 2.0928053341};
    for (int declared = 0; declared < 2; declared++) {
        polyflow_flow *flow = coupled_flow(shares_area, POLYFLOW_KEEPS_AREA | POLYFLOW_SHORTENS);
        assert_ok(declared ? polyflow_flow_set_stiffness(flow, 2, 1) : POLYFLOW_OK);
        region_run *run = start_region_run(flow, make_discs(DISCS, 3), 1e-5);
        advance_region_to(run, 0.5);
        for (size_t k = 0; k < 3; k++) {
            assert_near(radius_of_ring(run->region, k), radii[k], 1e-4);
        }
        assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-3));
        advance_region_to(run, 2);
        assert_true(run->event_count == 1 && run->events[0].kind == POLYFLOW_EVENT_VANISH);
        assert_both_laws(run);
        end_region_run(run);
    }
}

/* Surface diffusion, which leaves discs alone, and a speed of k + 1 on ring k. */
static int knows_its_rings(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    assert_true(sites->ring_start[0] == 0 && sites->ring_start[sites->ring_count] == sites->count);
    for (size_t k = 0; k < sites->ring_count; k++) {
        for (size_t i = sites->ring_start[k]; i < sites->ring_start[k + 1]; i++) {
            v[i] = sites->curvature_ss[i] + (double)k + 1;
        }
    }
    return 0;
}

TEST(a_law_finds_the_rings_and_slopes_stay_within_each) {
    polyflow_flow *flow = coupled_flow(knows_its_rings, 0);
    assert_ok(polyflow_flow_set_stiffness(flow, 4, 1));
    region_run *run = start_region_run(flow, make_discs(DISCS, 3), 1e-3);
    advance_region_to(run, 0.1);
    for (size_t k = 0; k < 3; k++) {
        assert_near(radius_of_ring(run->region, k), DISCS[k].radius + 0.1 * (double)(k + 1), 2e-3);
    }
    advance_region_to(run, 0.6);
    assert_int_equal(run->parts, 1);
    end_region_run(run);
}

TEST(the_same_law_moves_a_curve) {
    test_run *run = start_run(coupled_flow(knows_its_rings, 0), make_circle(1, 32));
    advance_to(run, 0.1);
    assert_near(polyflow_curve_length(run->curve), run->first_length + 0.2 * PI, 1e-2);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(discs_share_their_area_with_or_without_a_declared_stiffness),
        cmocka_unit_test(a_law_finds_the_rings_and_slopes_stay_within_each),
        cmocka_unit_test(the_same_law_moves_a_curve),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
