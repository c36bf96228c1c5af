#include "driver/host/motions.h"
#include "support/geos.h"

enum {
    MOST_VERTICES = 1 << 16
};

static vec2 velocities[MOST_VERTICES];

/* A host of second order: it asks its field halfway along each vertex's path. */
static size_t solve_for(const polyflow_curve *curve, velocity_at u, double time, double dt) {
    vec2 *x = (vec2 *)vertices_of(curve);
    for (size_t i = 0; i < polyflow_curve_size(curve); i++) {
        velocities[i] = u(time + dt / 2, combine(1, x[i], dt / 2, u(time, x[i])));
    }
    free(x);
    return polyflow_curve_size(curve);
}

TEST(a_fixed_count_moves_by_exactly_the_hosts_vectors) {
    test_run *run = start_run(make_flow(polyflow_flow_create_mcf),
                              make_polygon((const double[]){0, 0, 0, 1, 1, 0}, 3));
    double xy[6];
    assert_ok(polyflow_curve_set_field(run->curve, "soap", POLYFLOW_FIELD_AMOUNT,
                                       (const double[]){4, 2, 6}, 3));
    assert_ok(
        polyflow_displace(run->stepper, run->curve, (const double[]){0, 0, 0, 2, 2, 0}, 3, 0.5));
    assert_ok(polyflow_curve_get_vertices(run->curve, xy, 3));
    assert_memory_equal(xy, ((const double[]){0, 0, 0, 2, 2, 0}), sizeof xy);
    assert_ok(polyflow_curve_get_field(run->curve, "soap", xy, 3));
    assert_near(xy[1], 1, 1e-15);
    assert_near(xy[2], 3, 1e-15);
    assert_near(polyflow_stepper_time(run->stepper), 0, 0);
    end_run(run);
}

TEST(a_host_takes_the_adaptive_mesh_through_the_vortex) {
    polyflow_curve *start = make_star((vec2){0.5, 0.75}, 0.15, 0, 1024);
    polyflow_curve *exact = by_markers(subdivided(copy_of(start), 4), vortex, 4, 200);
    test_run *run = start_adaptive(make_flow(polyflow_flow_create_apmcf), start, 1e-5);
    for (int step = 0; step < 1000; step++) {
        const size_t n = solve_for(run->curve, vortex, step * 0.004, 0.004);
        assert_ok(polyflow_displace(run->stepper, run->curve, &velocities->x, n, 0.004));
    }
    assert_at_most(shape_error(run->curve, exact), 5e-4);
    assert_near(polyflow_curve_area(run->curve), run->first_area, 1e-13 * run->first_area);
    polyflow_curve_destroy(exact);
    end_run(run);
}

TEST(a_fixed_area_undoes_a_swelling_and_keeps_the_corners) {
    polyflow_curve *start = make_polygon((const double[]){-1, -1, 1, -1, 1, 1, -1, 1}, 4);
    test_run *run = start_adaptive(make_flow(polyflow_flow_create_apmcf), copy_of(start), 1e-5);
    for (int step = 0; step < 10; step++) {
        const size_t n = solve_for(run->curve, expanding, 0, 0.01);
        assert_ok(polyflow_displace(run->stepper, run->curve, &velocities->x, n, 0.01));
    }
    assert_at_most(shape_error(run->curve, start), 1e-5);
    polyflow_curve_destroy(start);
    end_run(run);
}

/* A hole's own normals point into the region. */
static polyflow_status move_along_normals(region_run *run, double distance) {
    size_t count = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(run->region); k++) {
        const polyflow_curve *ring = polyflow_region_ring(run->region, k);
        assert_ok(polyflow_curve_get_normals(ring, &velocities[count].x, MOST_VERTICES - count));
        for (size_t i = 0; i < polyflow_curve_size(ring); i++, count++) {
            velocities[count] =
                scale(polyflow_curve_is_clockwise(ring) ? -1 : 1, velocities[count]);
        }
    }
    return polyflow_region_displace(run->stepper, run->region, &velocities->x, count, distance);
}

TEST(displaced_discs_merge_and_a_hole_closes) {
    const disc discs[] = {{0, 0, 1}, {2.2, 0, 1}, {0, 0, 0.155}};
    region_run *run =
        start_region_run(make_flow(polyflow_flow_create_mcf), make_discs(discs, 3), 1e-5);
    static double soap[3 * 1024];
    for (size_t i = 0; i < COUNT_OF(soap); i++) {
        soap[i] = 1;
    }
    assert_ok(polyflow_region_set_field(run->region, "soap", POLYFLOW_FIELD_AMOUNT, soap,
                                        COUNT_OF(soap)));
    double total = polyflow_region_length(run->region);
    for (size_t k = 0; k < 3; k++) {
        const polyflow_curve *ring = polyflow_region_ring(run->region, k);
        total -= polyflow_curve_is_clockwise(ring) ? polyflow_curve_length(ring) : 0;
    }
    for (int step = 0; step < 30; step++) {
        assert_ok(move_along_normals(run, 0.01));
        assert_valid_in_geos(run->region);
    }
    const double lens = 2 * square(1.3) * acos(1.1 / 1.3) - 2.2 * sqrt(square(1.3) - square(1.1));
    assert_near(polyflow_region_area(run->region), 2 * PI * square(1.3) - lens, 1e-3);
    double left = 0;
    assert_ok(polyflow_curve_field_total(polyflow_region_ring(run->region, 0), "soap", &left));
    assert_near(left, total, 1e-12 * total);
    assert_int_equal(run->event_count, 2);
    assert_int_equal(run->events[0].kind, POLYFLOW_EVENT_MERGE);
    assert_int_equal(run->events[1].kind, POLYFLOW_EVENT_VANISH);
    assert_status(move_along_normals(run, -2.7), POLYFLOW_STOP_VANISHED);
    end_region_run(run);
}

/* The edges of the first ring then point back, as those of one that has shrunk through a point. */
TEST(a_large_shear_loses_no_ring) {
    region_run *run = start_region_run(
        make_flow(polyflow_flow_create_mcf),
        make_region(
            "MULTIPOLYGON (((0 0, 2 2, -8 8, -4 1, 0 0)), ((20 0, 40 0, 40 9, 20 9, 20 0)))"),
        1e-4);
    for (size_t k = 0; k < 2; k++) {
        vec2 *x = (vec2 *)vertices_of(polyflow_region_ring(run->region, k));
        for (size_t i = 0; i < 4; i++) {
            velocities[4 * k + i] = (vec2){3 * x[i].y, 0};
        }
        free(x);
    }
    assert_ok(polyflow_region_displace(run->stepper, run->region, &velocities->x, 8, 1));
    assert_int_equal(polyflow_region_ring_count(run->region), 2);
    assert_near(polyflow_region_area(run->region), 28 + 180, 1e-9);
    end_region_run(run);
}

/* R' = 1 - 1 / R, in two halves. */
TEST(a_flow_can_follow_each_displacement) {
    region_run *run = start_region_run(make_flow(polyflow_flow_create_mcf),
                                       make_discs(&(disc){0, 0, 2}, 1), 1e-5);
    const double t_end = 1 + log(2);
    for (int step = 1; step <= 200; step++) {
        assert_ok(move_along_normals(run, t_end / 400));
        advance_region_to(run, t_end * step / 200);
        assert_ok(move_along_normals(run, t_end / 400));
    }
    assert_near(radius_of_ring(run->region, 0), 3, 3e-4);
    end_region_run(run);
}

TEST(a_bad_displacement_changes_nothing) {
    test_run *run = start_run(make_flow(polyflow_flow_create_mcf), make_polygon(SQUARE, 4));
    polyflow_curve *before_it = copy_of(run->curve);
    assert_fails(polyflow_displace(run->stepper, run->curve, SQUARE, 3, 1), POLYFLOW_ERROR_RANGE,
                 "3 velocities for 4");
    assert_fails(polyflow_displace(run->stepper, run->curve, SQUARE, 4, NAN),
                 POLYFLOW_ERROR_NOT_FINITE, "dt");
    assert_fails(polyflow_displace(run->stepper, run->curve,
                                   (const double[]){0, 0, 0, NAN, 0, 0, 0, 0}, 4, 1),
                 POLYFLOW_ERROR_NOT_FINITE, "vertex 1");
    assert_fails(polyflow_displace(run->stepper, run->curve, SQUARE, 4, -2),
                 POLYFLOW_ERROR_DEGENERATE, "inside out");
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 1));
    assert_status(polyflow_displace(run->stepper, run->curve,
                                    (const double[]){0, 0, 0, 0, -1.2, -0.4, 0, 0}, 4, 1),
                  POLYFLOW_STOP_CONTACT);
    assert_same_vertices(run->curve, before_it);
    polyflow_curve_destroy(before_it);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fixed_count_moves_by_exactly_the_hosts_vectors),
        cmocka_unit_test(a_host_takes_the_adaptive_mesh_through_the_vortex),
        cmocka_unit_test(a_fixed_area_undoes_a_swelling_and_keeps_the_corners),
        cmocka_unit_test(displaced_discs_merge_and_a_hole_closes),
        cmocka_unit_test(a_large_shear_loses_no_ring),
        cmocka_unit_test(a_flow_can_follow_each_displacement),
        cmocka_unit_test(a_bad_displacement_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
