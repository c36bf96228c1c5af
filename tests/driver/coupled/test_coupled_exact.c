/* Hele-Shaw and Mullins-Sekerka flow against exact solutions. */
#include "driver/coupled/coupled.h"

enum {
    VERTICES = 512
};

static const double RADIUS = 2;
static const double SIGMA = 0.7;

static polyflow_curve *rippled(int m) {
    return make_perturbed_circle(RADIUS, m, 1e-4 * RADIUS, VERTICES);
}

/* The logarithm of the growth of mode m in time t, on a mesh that stays as it is. */
static double growth_on_region(polyflow_flow *flow, int m, double t) {
    region_run *run = start_region_run(flow, region_within(rippled(m)), 2e-5);
    const double first = mode_amplitude(polyflow_region_ring(run->region, 0), m);
    assert_ok(polyflow_stepper_set_max_step(run->stepper, t / 12));
    advance_region_to(run, t);
    const double growth = log(mode_amplitude(polyflow_region_ring(run->region, 0), m) / first);
    end_region_run(run);
    return growth;
}

static double damping_of(int m) {
    return SIGMA * m * (m * m - 1) / pow(RADIUS, 3);
}

TEST(modes_of_a_drop_decay_at_their_rates) {
    for (int m = 2; m <= 4; m += 2) {
        assert_near(growth_on_region(drop_flow(SIGMA), m, 0.2 / damping_of(m)), -0.2, 2e-4);
    }
}

TEST(modes_decay_twice_as_fast_under_mullins_sekerka_flow) {
    for (int m = 2; m <= 4; m += 2) {
        assert_near(growth_on_region(ripening_flow(SIGMA), m, 0.1 / damping_of(m)), -0.2, 2e-4);
    }
}

/* The rate (m - 1) Q / (2 pi R^2) - sigma m (m^2 - 1) / R^3, integrated as R grows. */
TEST(modes_of_a_fed_bubble_grow_at_their_rates) {
    const double rate = 200;
    const double radius = 1.05 * RADIUS;
    const double t = PI * (square(radius) - square(RADIUS)) / rate;
    for (int m = 2; m <= 4; m += 2) {
        const double expected = (m - 1) * log(radius / RADIUS) -
                                SIGMA * m * (m * m - 1) * 2 * PI / rate * (1 / RADIUS - 1 / radius);
        assert_near(growth_on_region(bubble_flow(SIGMA, rate), m, t), expected, 1e-3 * expected);
    }
}

/* r_i' = -(1 / r_1 + 1 / r_2) / (r_i log(r_2 / r_1)), from (2.5, 3) to t = 0.5. */
static double annulus_error(double tolerance) {
    const disc discs[] = {{0, 0, 3}, {0, 0, 2.5}};
    region_run *run = start_region_run(ripening_flow(1), make_discs(discs, 2), tolerance);
    advance_region_to(run, 0.5);
    const double error = larger(fabs(radius_of_ring(run->region, 0) - 2.3460566850),
                                fabs(radius_of_ring(run->region, 1) - 1.6595125698));
    assert_both_laws(run);
    end_region_run(run);
    return error;
}

TEST(an_annulus_shrinks_ever_more_exactly) {
    const double errors[] = {annulus_error(1e-3), annulus_error(1e-4), annulus_error(1e-5)};
    assert_at_most(errors[1], errors[0] / 4);
    assert_at_most(errors[2], errors[1] / 4);
    assert_at_most(errors[2], 1e-4);
}

/* The length is that of an independent spectral solver. */
static double ellipse_error(double tolerance) {
    region_run *run =
        start_region_run(drop_flow(1), region_within(make_ellipse(2, 1, 2048)), tolerance);
    advance_region_to(run, 0.25);
    const double error = fabs(run->length - 9.213866980);
    assert_both_laws(run);
    end_region_run(run);
    return error;
}

TEST(the_error_of_a_drop_falls_with_the_tolerance) {
    const double errors[] = {ellipse_error(1e-3), ellipse_error(1e-4), ellipse_error(1e-5)};
    assert_at_most(errors[1], errors[0] / 4);
    assert_at_most(errors[2], errors[1] / 4);
    assert_at_most(errors[2], 2e-4);
}

/* Far apart, each is a point to the other: A_1' = 2 pi (1 / r_2 - 1 / r_1) / log(d^2 / (r_1 r_2)).
 * Simpson's rule over the smaller radius gives its life. */
static double life_of_smaller(double r1, double r2, double distance) {
    const int parts = 2000;
    double life = 0;
    for (int i = 1; i <= parts; i++) {
        const double r = r1 * i / parts;
        const double other = sqrt(square(r1) + square(r2) - square(r));
        const double pace = r * log(square(distance) / (r * other)) / (1 / r - 1 / other);
        life += (i == parts ? 1 : i % 2 == 1 ? 4 : 2) * pace * r1 / (3 * parts);
    }
    return life;
}

TEST(a_small_drop_dissolves_on_time) {
    const disc discs[] = {{0, 0, 1}, {200, 0, 2}};
    region_run *run = start_region_run(ripening_flow(1), make_discs(discs, 2), 1e-4);
    const double life = life_of_smaller(1, 2, 200);
    advance_region_to(run, 2 * life);
    assert_int_equal(run->event_count, 1);
    assert_int_equal(run->events[0].kind, POLYFLOW_EVENT_VANISH);
    assert_near(run->events[0].time, life, 3e-3 * life);
    assert_at_most((double)polyflow_stepper_count(run->stepper, POLYFLOW_COUNT_STEPS), 150);
    assert_both_laws(run);
    end_region_run(run);
}

static double four_fold(double angle) {
    return 1 + 0.04 * cos(4 * angle);
}

/* The support function of the Wulff shape is in proportion to the surface energy. */
TEST(an_anisotropic_drop_comes_to_its_wulff_shape) {
    polyflow_flow *flow = ripening_flow(1);
    assert_ok(polyflow_flow_set_kfold_energy(flow, 4, 0.04, 0));
    region_run *run = start_region_run(flow, region_within(make_circle(1, 256)), 1e-4);
    advance_region_to(run, 1);
    const polyflow_curve *ring = polyflow_region_ring(run->region, 0);
    double *xy = vertices_of(ring);
    double reach[2] = {0, 0};
    for (size_t i = 0; i < polyflow_curve_size(ring); i++) {
        reach[0] = larger(reach[0], xy[2 * i]);
        reach[1] = larger(reach[1], (xy[2 * i] + xy[2 * i + 1]) / sqrt(2));
    }
    assert_near(reach[0] / reach[1], four_fold(0) / four_fold(PI / 4), 1e-3);
    assert_at_most(run->area_drift, 1e-12);
    free(xy);
    end_region_run(run);
}

/* It goes at twice the fluid's speed, Q / (2 pi x), so x^2 grows at 2 Q / pi. */
TEST(a_tiny_bubble_is_carried_by_the_fluid) {
    for (int digits = 2; digits <= 4; digits++) {
        const disc discs[] = {{0, 0, 1}, {3, 0, pow(10, -digits)}};
        region_run *run = start_region_run(bubble_flow(1, PI), make_discs(discs, 2), 1e-3);
        double centre[2];
        advance_region_to(run, 1);
        assert_ok(polyflow_curve_centroid(polyflow_region_ring(run->region, 1), centre));
        assert_near(centre[0], sqrt(11), 1e-3);
        end_region_run(run);
    }
}

TEST(what_is_trapped_round_an_island_keeps_its_area) {
    const disc discs[] = {{0, 0, 3.1}, {0, 0, 3}, {0, 0, 2}};
    for (int k = 0; k < 3; k++) {
        const double rate = k < 2 ? 5 : -5;
        polyflow_flow *flow = k == 0 ? drop_flow(1) : bubble_flow(1, rate);
        assert_ok(k == 0 ? polyflow_hele_shaw_set_sources(flow, (const double[]){0, 0}, &rate, 1)
                         : POLYFLOW_OK);
        region_run *run = start_region_run(flow, make_discs(discs, 3), 1e-3);
        advance_region_to(run, 0.5);
        assert_near(area_of_ring(run->region, 1) - area_of_ring(run->region, 2), 5 * PI, 1e-9);
        assert_near(area_of_ring(run->region, 2), 4 * PI + rate / 2 * (k < 2 ? 1 : 4 / 4.61),
                    k < 2 ? 1e-9 : 1e-3);
        end_region_run(run);
    }
}

TEST(a_source_may_lie_nearer_to_a_raw_edge_than_that_is_long) {
    polyflow_flow *flow = drop_flow(1);
    assert_ok(polyflow_hele_shaw_set_sources(flow, (const double[]){0.5, 0}, &(double){1}, 1));
    region_run *run =
        start_region_run(flow, make_region("POLYGON((-1 -1,1 -1,1 1,-1 1,-1 -1))"), 1e-3);
    advance_region_to(run, 0.01);
    assert_near(polyflow_region_area(run->region), 4.01, 1e-12);
    end_region_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modes_of_a_drop_decay_at_their_rates),
        cmocka_unit_test(modes_decay_twice_as_fast_under_mullins_sekerka_flow),
        cmocka_unit_test(modes_of_a_fed_bubble_grow_at_their_rates),
        cmocka_unit_test(an_annulus_shrinks_ever_more_exactly),
        cmocka_unit_test(the_error_of_a_drop_falls_with_the_tolerance),
        cmocka_unit_test(a_small_drop_dissolves_on_time),
        cmocka_unit_test(an_anisotropic_drop_comes_to_its_wulff_shape),
        cmocka_unit_test(a_tiny_bubble_is_carried_by_the_fluid),
        cmocka_unit_test(what_is_trapped_round_an_island_keeps_its_area),
        cmocka_unit_test(a_source_may_lie_nearer_to_a_raw_edge_than_that_is_long),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
