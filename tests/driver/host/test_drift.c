/* Drops that a weak force or a stream moves, for far longer than they take to relax. */
#include "core/scalar.h"
#include "support/check.h"
#include "support/region_runs.h"
#include "support/runs.h"
#include "support/shapes.h"

static const char SQUARE[] = "POLYGON ((-1 -1, 1 -1, 1 1, -1 1, -1 -1))";
static const double TOLERANCE = 1e-4;
static const double BOUND = 30 * 1e-4;
static const double SLOW = 1e-5;

static void assert_centre(const polyflow_region *region, size_t ring, double x, double y) {
    double centre[2];
    assert_ok(polyflow_curve_centroid(polyflow_region_ring(region, ring), centre));
    assert_near(centre[0], x, BOUND);
    assert_near(centre[1], y, BOUND);
}

/* In the time 1 / SLOW. */
static void assert_square_comes_to(polyflow_flow *flow, double x, double y) {
    region_run *run = start_region_run(flow, make_region(SQUARE), TOLERANCE);
    assert_ok(polyflow_stepper_set_step_limit(run->stepper, 1000));
    advance_region_to(run, 1 / SLOW);
    assert_centre(run->region, 0, x, y);
    end_region_run(run);
}

static polyflow_flow *at_fixed_area(polyflow_flow *flow) {
    assert_ok(polyflow_flow_set_constraints(flow, POLYFLOW_FIX_AREA));
    return flow;
}

static polyflow_flow *make_forced(polyflow_velocity_fn force) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_forced(1, force, NULL, &flow));
    return at_fixed_area(flow);
}

static int stream(double time, const double *xy, size_t count, double *uv, void *user) {
    (void)time;
    (void)xy;
    (void)user;
    for (size_t i = 0; i < count; i++) {
        uv[2 * i] = SLOW;
        uv[2 * i + 1] = -2 * SLOW;
    }
    return 0;
}

TEST(a_stream_carries_a_drop_at_its_own_speed) {
    polyflow_flow *flows[] = {make_flow(polyflow_flow_create_apmcf),
                              make_flow(polyflow_flow_create_surface_diffusion),
                              at_fixed_area(make_flow(polyflow_flow_create_willmore))};
    for (size_t k = 0; k < 3; k++) {
        assert_ok(polyflow_flow_set_transport(flows[k], stream, NULL));
        assert_square_comes_to(flows[k], 1, -2);
    }
}

static int wind(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = SLOW * sites->normal[2 * i];
    }
    return 0;
}

TEST(a_force_along_the_normal_shifts_any_shape) {
    assert_square_comes_to(make_forced(wind), 1, 0);
    polyflow_flow *crystal = make_forced(wind);
    assert_ok(polyflow_flow_set_kfold_energy(crystal, 3, 0.05, 0.4));
    region_run *run = start_region_run(crystal, make_region(SQUARE), TOLERANCE);
    double centre[2];
    advance_region_to(run, 100);
    assert_ok(polyflow_curve_centroid(polyflow_region_ring(run->region, 0), centre));
    advance_region_to(run, 100 + 1 / SLOW);
    assert_centre(run->region, 0, centre[0] + 1, centre[1]);
    end_region_run(run);
}

static int buoyancy(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = SLOW * sites->position[2 * i + 1];
    }
    return 0;
}

/* On a disc, y less its mean is R n_y. */
TEST(a_disc_rises_at_its_radius_times_the_slope_of_a_force) {
    assert_square_comes_to(make_forced(buoyancy), 0, sqrt(4 / PI));
}

TEST(so_does_one_that_carries_a_field) {
    const double dye[] = {1, 2, 3, 4};
    polyflow_region *square = make_region(SQUARE);
    assert_ok(polyflow_region_set_field(square, "dye", POLYFLOW_FIELD_VALUE, dye, 4));
    region_run *run = start_region_run(make_forced(buoyancy), square, TOLERANCE);
    advance_region_to(run, 1 / SLOW);
    assert_centre(run->region, 0, 0, sqrt(4 / PI));
    end_region_run(run);
}

/* The speed along the curve of atoms in an electric field. */
static int electromigration(const polyflow_sites *sites, double *flux, void *user) {
    (void)user;
    for (size_t i = 0, last = sites->count - 1; i < sites->count; last = i++) {
        const double pull = SLOW * (sites->position[2 * i] - sites->position[2 * last]);
        flux[i] = (pull - (sites->potential[i] - sites->potential[last])) / sites->spacing[i];
    }
    return 0;
}

/* The flux -E sin(theta) gives v = E cos(theta) / R. */
TEST(a_flux_moves_a_disc_at_the_field_over_its_radius) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_flux(electromigration, NULL, &flow));
    assert_ok(polyflow_flow_set_stencil(flow, 1));
    assert_square_comes_to(flow, sqrt(PI / 4), 0);
}

static int lopsided(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        const double *n = sites->normal + 2 * i;
        v[i] = -(1 + 0.5 * n[0] * n[1]) * sites->curvature[i];
    }
    return 0;
}

TEST(a_symmetric_drop_without_a_force_stays_where_it_is) {
    assert_square_comes_to(at_fixed_area(make_pointwise_flow(lopsided, NULL)), 0, 0);
}

static int bubbles(const polyflow_sites *sites, double *v, void *user) {
    (void)buoyancy(sites, v, user);
    for (size_t k = 0; k < sites->ring_count; k++) {
        double outflow = 0;
        double length = 0;
        for (size_t i = sites->ring_start[k]; i < sites->ring_start[k + 1]; i++) {
            v[i] -= sites->curvature[i];
            outflow += sites->weight[i] * v[i];
            length += sites->weight[i];
        }
        for (size_t i = sites->ring_start[k]; i < sites->ring_start[k + 1]; i++) {
            v[i] -= outflow / length;
        }
    }
    return 0;
}

TEST(rings_that_a_law_couples_rise_each_at_its_own_speed) {
    const disc discs[] = {{0, 0, 1}, {4, 0, 0.5}};
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(bubbles, NULL, &flow));
    assert_ok(polyflow_flow_set_properties(flow, POLYFLOW_COUPLES_RINGS));
    region_run *run = start_region_run(flow, make_discs(discs, 2), TOLERANCE);
    advance_region_to(run, 1 / SLOW);
    assert_centre(run->region, 0, 0, 1);
    assert_centre(run->region, 1, 4, 0.5);
    end_region_run(run);
}

TEST(a_large_bubble_does_not_leap_over_a_small_one) {
    const disc discs[] = {{0, 0, 1}, {0, 20, 0.2}};
    region_run *run = start_region_run(make_forced(buoyancy), make_discs(discs, 2), TOLERANCE);
    assert_ok(polyflow_stepper_set_area_rule(run->stepper, POLYFLOW_AREA_BY_RING));
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 1));
    assert_status(polyflow_region_advance(run->stepper, run->region, 100 / SLOW),
                  POLYFLOW_STOP_CONTACT);
    assert_near(polyflow_stepper_time(run->stepper) * SLOW, (20 - 1.2) / 0.8, 0.01);
    end_region_run(run);
}

static int eddy(double time, const double *xy, size_t count, double *uv, void *user) {
    (void)time;
    for (size_t i = 0; i < count; i++) {
        uv[2 * i] = -*(double *)user * xy[2 * i + 1];
        uv[2 * i + 1] = *(double *)user * xy[2 * i];
    }
    return 0;
}

TEST(a_vesicle_turns_with_a_slow_eddy) {
    test_run *runs[2];
    double rates[] = {0, PI / 2 / 200};
    for (int k = 0; k < 2; k++) {
        polyflow_flow *flow = NULL;
        assert_ok(polyflow_flow_create_helfrich(0, &flow));
        assert_ok(polyflow_flow_set_transport(flow, eddy, &rates[k]));
        runs[k] = start_run(flow, make_ellipse(k == 0 ? 1 : 2, k == 0 ? 2 : 1, 512));
        assert_ok(polyflow_stepper_set_scheme(runs[k]->stepper, POLYFLOW_SCHEME_AUTO));
        assert_ok(polyflow_stepper_set_mesh(runs[k]->stepper, POLYFLOW_MESH_ADAPTIVE));
        assert_ok(polyflow_stepper_set_tolerance(runs[k]->stepper, TOLERANCE));
        advance_to(runs[k], 200);
    }
    assert_at_most(distance_between(runs[0]->curve, runs[1]->curve), BOUND);
    end_run(runs[0]);
    end_run(runs[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stream_carries_a_drop_at_its_own_speed),
        cmocka_unit_test(a_force_along_the_normal_shifts_any_shape),
        cmocka_unit_test(a_disc_rises_at_its_radius_times_the_slope_of_a_force),
        cmocka_unit_test(so_does_one_that_carries_a_field),
        cmocka_unit_test(a_flux_moves_a_disc_at_the_field_over_its_radius),
        cmocka_unit_test(a_symmetric_drop_without_a_force_stays_where_it_is),
        cmocka_unit_test(rings_that_a_law_couples_rise_each_at_its_own_speed),
        cmocka_unit_test(a_large_bubble_does_not_leap_over_a_small_one),
        cmocka_unit_test(a_vesicle_turns_with_a_slow_eddy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
