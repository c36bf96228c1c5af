#include "driver/host/motions.h"
#include "support/allocation.h"

/* The ways in which a caller can ask for transport. */
enum {
    BY_FIELD,
    BY_FORCE,
    BY_POINTWISE_LAW,
    BY_UNDECLARED_LAW,
    WAYS
};

static polyflow_flow *make_way(int way, velocity_at *u) {
    polyflow_flow *flow = NULL;
    if (way == BY_UNDECLARED_LAW) {
        assert_ok(polyflow_flow_create(as_force, u, &flow));
        return flow;
    }
    return way == BY_FIELD   ? make_transport(u)
           : way == BY_FORCE ? make_forced(0, as_force, u)
                             : make_pointwise_flow(as_force, u);
}

static void assert_rigid_motion(velocity_at u, double t_end) {
    for (uint64_t seed = 1; seed <= 3; seed++) {
        polyflow_curve *exact = by_markers(make_random_polygon(seed, 40), u, t_end, 2000);
        for (int way = 0; way < 2 * WAYS; way++) {
            polyflow_flow *flow = make_way(way % WAYS, &u);
            polyflow_curve *curve = make_random_polygon(seed, 40);
            test_run *run = way < WAYS ? start_run(flow, curve) : start_adaptive(flow, curve, 1e-5);
            advance_to(run, t_end);
            /* Rays are of fifth order, and the normal form is of second. */
            assert_at_most(shape_error(run->curve, exact), way % WAYS <= BY_FORCE ? 1e-5 : 1e-4);
            assert_true(way >= WAYS || polyflow_curve_size(run->curve) == 40);
            end_run(run);
        }
        polyflow_curve_destroy(exact);
    }
}

TEST(translation_keeps_any_polygon) {
    assert_rigid_motion(eastward, 10);
}

TEST(rotation_keeps_any_polygon) {
    assert_rigid_motion(rotating, 3);
}

TEST(a_law_of_ones_own_carries_a_polygon_of_few_vertices) {
    velocity_at u = rotating;
    for (size_t n = 3; n < 12; n++) {
        polyflow_curve *exact = by_markers(make_random_polygon(n, n), rotating, 1, 100);
        test_run *run = start_run(make_way(n < 7 ? BY_POINTWISE_LAW : BY_UNDECLARED_LAW, &u),
                                  make_random_polygon(n, n));
        advance_to(run, 1);
        assert_at_most(shape_error(run->curve, exact), 1e-4);
        polyflow_curve_destroy(exact);
        end_run(run);
    }
}

static polyflow_curve *make_drop(size_t n) {
    return make_star((vec2){0.5, 0.75}, 0.15, 0, n);
}

TEST(the_vortex_on_the_adaptive_mesh_is_right_halfway_and_comes_back) {
    velocity_at u = vortex;
    polyflow_curve *start = make_drop(512);
    polyflow_curve *halfway = by_markers(subdivided(make_drop(512), 16), vortex, 4, 200);
    for (unsigned constraints = 0; constraints <= POLYFLOW_FIX_AREA; constraints++) {
        polyflow_flow *flow = make_transport(&u);
        assert_ok(polyflow_flow_set_constraints(flow, constraints));
        test_run *run = start_adaptive(flow, make_drop(512), 1e-6);
        advance_to(run, 4);
        assert_at_most(shape_error(run->curve, halfway), 1e-5);
        advance_to(run, 8);
        assert_at_most(shape_error(run->curve, start), 1e-4);
        assert_at_most(run->area_drift, constraints != 0 ? 1e-13 : 1e-4);
        end_run(run);
    }
    polyflow_curve_destroy(start);
    polyflow_curve_destroy(halfway);
}

TEST(a_fixed_count_in_the_vortex_does_no_worse_than_as_many_markers) {
    velocity_at u = vortex;
    polyflow_curve *exact = by_markers(subdivided(make_drop(128), 64), vortex, 4, 200);
    polyflow_curve *markers = by_markers(make_drop(128), vortex, 4, 200);
    for (int way = 0; way < WAYS; way++) {
        test_run *run = start_run(make_way(way, &u), make_drop(128));
        advance_to(run, 4);
        assert_int_equal(polyflow_curve_size(run->curve), 128);
        assert_at_most(distance_between(run->curve, exact), 1.5 * distance_between(markers, exact));
        end_run(run);
    }
    polyflow_curve_destroy(exact);
    polyflow_curve_destroy(markers);
}

TEST(a_region_goes_through_the_vortex_with_its_hole) {
    velocity_at u = vortex;
    const disc discs[] = {{0.5, 0.75, 0.15}, {0.5, 0.75, 0.07}, {0.5, 0.3, 0.05}};
    polyflow_region *start = make_discs(discs, 3);
    region_run *run = start_region_run(make_transport(&u), make_discs(discs, 3), 1e-6);
    advance_region_to(run, 8);
    assert_int_equal(run->event_count, 0);
    for (size_t k = 0; k < 3; k++) {
        assert_at_most(
            distance_between(polyflow_region_ring(run->region, k), polyflow_region_ring(start, k)),
            3e-5);
    }
    end_region_run(run);
    polyflow_region_destroy(start);
}

/* Contour dynamics for a vorticity of 1, from the points that the field is given. */
static int vortex_patch(double time, const double *xy, size_t count, double *uv, void *user) {
    (void)time;
    (void)user;
    const vec2 *x = (const vec2 *)xy;
    for (size_t i = 0; i < count; i++) {
        vec2 u = {0, 0};
        for (size_t j = 0; j < count; j++) {
            const vec2 ray = sub(midpoint(x[j], x[before(j, count)]), x[i]);
            u = combine(1, u, -log(dot(ray, ray)) / (4 * PI), edge_of(x, count, j));
        }
        ((vec2 *)uv)[i] = u;
    }
    return 0;
}

/* Of the long axis, from the second moments of the area. */
static double tilt_of(const polyflow_curve *curve) {
    const size_t n = polyflow_curve_size(curve);
    vec2 *x = (vec2 *)vertices_of(curve);
    vec2 moment = {0, 0};
    for (size_t i = 0; i < n; i++) {
        const vec2 a = x[before(i, n)];
        const vec2 b = x[i];
        const vec2 c = add(a, b);
        moment = combine(1, moment, cross(a, b),
                         (vec2){square(a.x) + square(b.x) + square(c.x) - square(a.y) -
                                    square(b.y) - square(c.y),
                                2 * (a.x * a.y + b.x * b.y + c.x * c.y)});
    }
    free(x);
    return atan2(moment.y, moment.x) / 2;
}

static int vortex_patch_across(const polyflow_sites *sites, double *v, void *user) {
    vec2 u[128];
    vortex_patch(sites->time, sites->position, COUNT_OF(u), &u->x, user);
    for (size_t i = 0; i < COUNT_OF(u); i++) {
        v[i] = dot(u[i], ((const vec2 *)sites->normal)[i]);
    }
    return sites->count == COUNT_OF(u) ? 0 : -1;
}

TEST(a_kirchhoff_ellipse_turns_at_its_exact_rate) {
    for (int as_law = 0; as_law < 2; as_law++) {
        polyflow_flow *flow = NULL;
        assert_ok(as_law ? polyflow_flow_create(vortex_patch_across, NULL, &flow)
                         : polyflow_flow_create_transport(vortex_patch, NULL, &flow));
        test_run *run = start_run(flow, make_ellipse(2, 1, 128));
        advance_to(run, 3);
        /* The sums are of second order, and the field has twice the points. */
        assert_near(tilt_of(run->curve) / 3, 2.0 / 9, as_law ? 4e-4 : 1e-4);
        end_run(run);
    }
}

/* A circle about the origin keeps its shape, so only its area is at stake. */
TEST(a_fixed_area_holds_against_a_field_that_expands) {
    velocity_at u = expanding;
    polyflow_flow *flow = make_transport(&u);
    assert_ok(polyflow_flow_set_constraints(flow, POLYFLOW_FIX_AREA));
    test_run *run = start_adaptive(flow, make_star((vec2){0.1, 0}, 1, 0, 512), 1e-5);
    polyflow_curve *exact = make_star((vec2){0.1 * exp(1), 0}, 1, 0, 512);
    advance_to(run, 1);
    assert_at_most(run->area_drift, 1e-13);
    assert_at_most(shape_error(run->curve, exact), 3e-4);
    polyflow_curve_destroy(exact);
    end_run(run);
}

static polyflow_status create_hele_shaw(polyflow_flow **out) {
    return polyflow_flow_create_hele_shaw(1, out);
}

/* No law depends on where the curve is or how it is turned, so the two motions commute. */
TEST(any_flow_in_a_rotating_stream_is_that_flow_turned) {
    polyflow_status (*const flows[])(polyflow_flow **) = {
        polyflow_flow_create_apmcf, polyflow_flow_create_surface_diffusion,
        polyflow_flow_create_willmore, create_hele_shaw};
    velocity_at u = rotating;
    for (size_t k = 0; k < 3 * COUNT_OF(flows); k++) {
        test_run *runs[2];
        for (size_t carried = 0; carried < 2; carried++) {
            polyflow_flow *flow = make_flow(flows[k / 3]);
            assert_ok(polyflow_flow_set_transport(flow, carried ? as_field : NULL, &u));
            runs[carried] = start_run(flow, make_ellipse(2, 1, 160));
            assert_ok(polyflow_stepper_set_mesh(runs[carried]->stepper,
                                                k % 3 == 1 ? POLYFLOW_MESH_ADAPTIVE
                                                           : POLYFLOW_MESH_UNIFORM));
            assert_ok(polyflow_stepper_set_scheme(runs[carried]->stepper,
                                                  k % 3 == 2 ? POLYFLOW_SCHEME_AUTO
                                                             : POLYFLOW_SCHEME_CONSERVATIVE));
            assert_ok(polyflow_stepper_set_tolerance(runs[carried]->stepper, 1e-4));
            advance_to(runs[carried], 0.25);
        }
        polyflow_curve *turned = by_markers(copy_of(runs[0]->curve), rotating, 0.25, 20);
        assert_at_most(shape_error(runs[1]->curve, turned), 2e-3);
        assert_at_most(runs[1]->area_drift, k / 3 == 0 ? 1e-13 : INFINITY);
        polyflow_curve_destroy(turned);
        end_run(runs[0]);
        end_run(runs[1]);
    }
}

/* R' = R - 1 / R */
TEST(a_stream_adds_to_curvature_in_every_scheme) {
    velocity_at u = expanding;
    for (int scheme = POLYFLOW_SCHEME_CONSERVATIVE; scheme <= POLYFLOW_SCHEME_GAUSS; scheme++) {
        polyflow_flow *flow = make_flow(polyflow_flow_create_mcf);
        assert_ok(polyflow_flow_set_transport(flow, as_field, &u));
        test_run *run = start_run(flow, make_circle(2, 256));
        assert_ok(polyflow_stepper_set_scheme(run->stepper, (polyflow_scheme)scheme));
        take_steps(run, 50, 0.01);
        assert_near(polyflow_curve_length(run->curve) / (2 * PI), sqrt(1 + 3 * exp(1)), 1e-3);
        end_run(run);
    }
}

TEST(single_steps_carry_corners_and_allocate_nothing) {
    velocity_at u = rotating;
    polyflow_curve *exact = by_markers(make_polygon(ELL, 6), rotating, 1, 100);
    for (int way = BY_FIELD; way <= BY_FORCE; way++) {
        test_run *run = start_run(make_way(way, &u), make_polygon(ELL, 6));
        assert_ok(polyflow_step(run->stepper, run->curve, 0.1));
        watch_allocations(0);
        for (int step = 1; step < 10; step++) {
            assert_ok(polyflow_step(run->stepper, run->curve, 0.1));
        }
        assert_int_equal(allocations_seen(), 0);
        assert_at_most(distance_between(run->curve, exact), 1e-7);
        end_run(run);
    }
    polyflow_curve_destroy(exact);
}

static int broken_field(double time, const double *xy, size_t count, double *uv, void *user) {
    (void)xy;
    for (size_t i = 0; i < 2 * count; i++) {
        uv[i] = time > 0.5 && *(int *)user == 0 ? NAN : 1;
    }
    return time > 0.5 ? *(int *)user : 0;
}

TEST(a_field_that_fails_is_named_and_the_last_step_stands) {
    for (int outcome = -1; outcome <= 0; outcome++) {
        polyflow_flow *flow = NULL;
        assert_ok(polyflow_flow_create_transport(broken_field, &outcome, &flow));
        test_run *run = start_run(flow, make_circle(1, 32));
        assert_fails(polyflow_advance(run->stepper, run->curve, 1),
                     outcome < 0 ? POLYFLOW_ERROR_CALLBACK : POLYFLOW_ERROR_VELOCITY,
                     "the field callback");
        double centre[2];
        assert_ok(polyflow_curve_centroid(run->curve, centre));
        assert_near(centre[0], polyflow_stepper_time(run->stepper), 1e-12);
        end_run(run);
    }
    polyflow_flow *flow = NULL;
    assert_fails(polyflow_flow_create_transport(NULL, NULL, &flow), POLYFLOW_ERROR_NULL, "field");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(translation_keeps_any_polygon),
        cmocka_unit_test(rotation_keeps_any_polygon),
        cmocka_unit_test(a_law_of_ones_own_carries_a_polygon_of_few_vertices),
        cmocka_unit_test(the_vortex_on_the_adaptive_mesh_is_right_halfway_and_comes_back),
        cmocka_unit_test(a_fixed_count_in_the_vortex_does_no_worse_than_as_many_markers),
        cmocka_unit_test(a_region_goes_through_the_vortex_with_its_hole),
        cmocka_unit_test(a_kirchhoff_ellipse_turns_at_its_exact_rate),
        cmocka_unit_test(a_fixed_area_holds_against_a_field_that_expands),
        cmocka_unit_test(any_flow_in_a_rotating_stream_is_that_flow_turned),
        cmocka_unit_test(a_stream_adds_to_curvature_in_every_scheme),
        cmocka_unit_test(single_steps_carry_corners_and_allocate_nothing),
        cmocka_unit_test(a_field_that_fails_is_named_and_the_last_step_stands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
