/* Laws of the user's own that couple the rings of a region, and what rides on such rings. */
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
        advance_region_to(run, 1e4);
        assert_int_equal(run->parts, 1);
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

TEST(a_false_property_is_named) {
    const unsigned properties[] = {POLYFLOW_SHORTENS, POLYFLOW_KEEPS_AREA};
    const char *names[] = {"POLYFLOW_SHORTENS", "POLYFLOW_KEEPS_AREA"};
    for (size_t k = 0; k < COUNT_OF(properties); k++) {
        region_run *run = start_region_run(coupled_flow(knows_its_rings, properties[k]),
                                           make_discs(DISCS, 3), 1e-3);
        assert_fails(polyflow_region_advance(run->stepper, run->region, 0.1),
                     POLYFLOW_ERROR_VELOCITY, names[k]);
        end_region_run(run);
    }
}

TEST(the_same_law_moves_a_curve) {
    test_run *run = start_run(coupled_flow(knows_its_rings, 0), make_circle(1, 32));
    advance_to(run, 0.1);
    assert_near(polyflow_curve_length(run->curve), run->first_length + 0.2 * PI, 1e-2);
    end_run(run);
}

static int turns(double time, const double *xy, size_t count, double *uv, void *user) {
    (void)user;
    for (size_t i = 0; i < count; i++) {
        uv[2 * i] = -2 * time * xy[2 * i + 1];
        uv[2 * i + 1] = 2 * time * xy[2 * i];
    }
    return 0;
}

/* A field that turns the plane rigidly changes nothing else, even as a drop dissolves. */
TEST(a_velocity_field_carries_coupled_rings) {
    for (int own = 0; own < 2; own++) {
        region_run *runs[2];
        for (int carried = 0; carried < 2; carried++) {
            polyflow_flow *flow = own ? coupled_flow(shares_area, 0) : ripening_flow(1);
            assert_ok(polyflow_flow_set_transport(flow, carried ? turns : NULL, NULL));
            runs[carried] = start_region_run(flow, make_discs(DISCS, 3), 3e-4);
            advance_region_to(runs[carried], 1.5);
            assert_int_equal(polyflow_region_ring_count(runs[carried]->region), 2);
        }
        for (size_t k = 0; k < 2; k++) {
            double still[2];
            double turned[2];
            assert_ok(polyflow_curve_centroid(polyflow_region_ring(runs[0]->region, k), still));
            assert_ok(polyflow_curve_centroid(polyflow_region_ring(runs[1]->region, k), turned));
            assert_near(turned[0], still[0] * cos(2.25), 1e-2);
            assert_near(turned[1], still[0] * sin(2.25), 1e-2);
            assert_near(radius_of_ring(runs[1]->region, k), radius_of_ring(runs[0]->region, k),
                        3e-3);
        }
        end_region_run(runs[0]);
        end_region_run(runs[1]);
    }
}

static int spreads_by_its_field(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    const double *density = polyflow_sites_field(sites, "soap");
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = density[i];
    }
    return 0;
}

static void coat(polyflow_region *region) {
    double ones[3 * 1024];
    size_t count = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        count += polyflow_curve_size(polyflow_region_ring(region, k));
    }
    for (size_t i = 0; i < count; i++) {
        ones[i] = 1;
    }
    assert_ok(polyflow_region_set_field(region, "soap", POLYFLOW_FIELD_AMOUNT, ones, count));
}

/* The density is R0 / R, so R^2 grows at 2 R0. */
TEST(a_law_reads_the_fields_of_all_rings) {
    region_run *run =
        start_region_run(coupled_flow(spreads_by_its_field, 0), make_discs(DISCS, 3), 1e-4);
    coat(run->region);
    advance_region_to(run, 0.3);
    for (size_t k = 0; k < 3; k++) {
        const double first = DISCS[k].radius;
        assert_near(radius_of_ring(run->region, k), sqrt(square(first) + 0.6 * first), 1e-3);
    }
    end_region_run(run);
}

TEST(an_amount_outlasts_a_merge_of_drops) {
    region_run *run = start_region_run(
        drop_flow(1),
        make_region(
            "MULTIPOLYGON (((0 0, 1 0, 1 4, 0 4, 0 0)), ((1.1 0, 2 0, 2 4, 1.1 4, 1.1 0)))"),
        1e-3);
    const double first = run->length;
    coat(run->region);
    advance_region_to(run, 10);
    double total = 0;
    assert_int_equal(run->parts, 1);
    for (size_t k = 0; k < polyflow_region_ring_count(run->region); k++) {
        double own = 0;
        assert_ok(polyflow_curve_field_total(polyflow_region_ring(run->region, k), "soap", &own));
        total += own;
    }
    assert_near(total, first, 1e-11);
    end_region_run(run);
}

static int grows(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = 1;
    }
    return 0;
}

/* The steps are long, since they are exact, and the contact lies within one. */
TEST(a_step_that_ends_at_a_contact_is_as_accurate_as_any) {
    region_run *run = start_region_run(coupled_flow(grows, 0),
                                       make_discs((const disc[]){{0, 0, 1}, {2, 0, 0.6}}, 2), 1e-4);
    for (polyflow_status status = POLYFLOW_OK; run->event_count == 0; assert_ok(status)) {
        status = polyflow_region_advance_once(run->stepper, run->region, 0.5);
    }
    assert_near(run->events[0].time, 0.2, 2e-4);
    assert_near(polyflow_region_area(run->region), PI * (square(1.2) + square(0.8)), 3e-3);
    end_region_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(discs_share_their_area_with_or_without_a_declared_stiffness),
        cmocka_unit_test(a_law_finds_the_rings_and_slopes_stay_within_each),
        cmocka_unit_test(a_false_property_is_named),
        cmocka_unit_test(the_same_law_moves_a_curve),
        cmocka_unit_test(a_velocity_field_carries_coupled_rings),
        cmocka_unit_test(a_law_reads_the_fields_of_all_rings),
        cmocka_unit_test(an_amount_outlasts_a_merge_of_drops),
        cmocka_unit_test(a_step_that_ends_at_a_contact_is_as_accurate_as_any),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
