#include "driver/host/motions.h"
#include "support/geos.h"

#include <stdio.h>
#include <unistd.h>

#ifdef HAVE_GEOS
static polyflow_curve *buffer_of(const polyflow_curve *curve, double distance) {
    double *xy = vertices_of(curve);
    GEOSGeometry *polygon = geos_polygon(xy, polyflow_curve_size(curve));
    GEOSGeometry *buffer = GEOSBuffer(polygon, distance, 1000);
    const GEOSCoordSequence *ring =
        GEOSGeom_getCoordSeq(GEOSGetExteriorRing(GEOSGetGeometryN(buffer, 0)));
    unsigned n = 0;
    GEOSCoordSeq_getSize(ring, &n);
    free(xy);
    xy = calloc(2 * (size_t)n, sizeof *xy);
    GEOSCoordSeq_copyToBuffer(ring, xy, 0, 0);
    polyflow_curve *offset = make_polygon(xy, n);
    free(xy);
    GEOSGeom_destroy(polygon);
    GEOSGeom_destroy(buffer);
    return offset;
}
#else
static polyflow_curve *buffer_of(const polyflow_curve *curve, double distance) {
    (void)distance;
    return copy_of(curve);
}
#endif

static const double OFFSETS[][2] = {{0.5, -0.1}, {0.5, -0.45}, {0.5, -0.45}};

static polyflow_curve *make_shape(size_t k, size_t pieces) {
    return k == 0 ? make_star((vec2){0, 0}, 1, 0.65, 800)
                  : subdivided(k == 1 ? make_polygon(SQUARE, 4) : make_polygon(ELL, 6), pieces);
}

TEST(offsets_of_a_star_a_square_and_an_l_are_those_of_geos) {
    skip_without_geos();
    for (size_t k = 0; k < 6; k++) {
        const double distance = OFFSETS[k / 2][k % 2];
        double speed = copysign(1, distance);
        polyflow_curve *start = make_shape(k / 2, 1);
        polyflow_curve *exact = buffer_of(start, distance);
        for (int digits = 3; digits <= 5; digits++) {
            const double tolerance = pow(10, -digits);
            test_run *run =
                start_adaptive(make_forced(0, constant_speed, &speed), copy_of(start), tolerance);
            region_run *whole = start_region_run(make_forced(0, constant_speed, &speed),
                                                 region_of(copy_of(start)), tolerance);
            advance_to(run, fabs(distance));
            advance_region_to(whole, fabs(distance));
            assert_at_most(shape_error(run->curve, exact), 30 * tolerance);
            assert_int_equal(polyflow_region_ring_count(whole->region), 1);
            assert_at_most(shape_error(polyflow_region_ring(whole->region, 0), exact),
                           30 * tolerance);
            end_run(run);
            end_region_run(whole);
        }
        polyflow_curve_destroy(start);
        polyflow_curve_destroy(exact);
    }
}

/* Without curvature, with next to none, and with nothing declared. */
TEST(a_fixed_count_follows_a_front_to_a_fraction_of_an_edge) {
    skip_without_geos();
    for (size_t k = 0; k < 18; k++) {
        const double distance = OFFSETS[k / 6][k % 2];
        const size_t way = k / 2 % 3;
        double speed = copysign(1, distance);
        polyflow_flow *flow = NULL;
        assert_ok(
            way < 2 ? polyflow_flow_create_forced(1e-5 * (double)way, constant_speed, &speed, &flow)
                    : polyflow_flow_create(constant_speed, &speed, &flow));
        test_run *run = start_run(flow, make_shape(k / 6, 100));
        const size_t n = polyflow_curve_size(run->curve);
        const double edge = run->first_length / (double)n;
        polyflow_curve *exact = buffer_of(run->curve, distance);
        advance_to(run, fabs(distance));
        assert_int_equal(polyflow_curve_size(run->curve), n);
        assert_at_most(distance_between(run->curve, exact), (way == 0 ? 0.05 : 0.5) * edge);
        polyflow_curve_destroy(exact);
        end_run(run);
    }
}

static void assert_offset(const char *path, double distance, double area, size_t parts) {
    polyflow_region *region = NULL;
    polyflow_stepper *stepper = NULL;
    double speed = copysign(1, distance);
    polyflow_flow *flow = make_forced(0, constant_speed, &speed);
    assert_ok(polyflow_region_read(path, &region));
    assert_ok(polyflow_stepper_create(flow, &stepper));
    assert_ok(polyflow_region_advance(stepper, region, fabs(distance)));
    assert_near(polyflow_region_area(region), area, 2e-4 * area);
    assert_valid_in_geos(region);
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        parts -= !polyflow_curve_is_clockwise(polyflow_region_ring(region, k));
    }
    assert_int_equal(parts, 0);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(region);
}

/* The areas are from the buffer of GEOS 3.11. */
TEST(offsets_of_greece) {
    assert_offset(SOURCE_DIR "/examples/data/greece_50m.wkt", 0.3, 35.919017, 2);
    assert_offset(SOURCE_DIR "/examples/data/greece_50m.wkt", -0.1, 8.090817, 11);
}

TEST(offsets_of_lake_huron) {
    if (access(REGIONS_DIR "/lake_huron_50m.wkt", R_OK) != 0) {
        skip();
    }
    assert_offset(REGIONS_DIR "/lake_huron_50m.wkt", 0.1, 9.327018, 1);
    assert_offset(REGIONS_DIR "/lake_huron_50m.wkt", -0.1, 4.397982, 4);
}

TEST(fronts_meet_part_and_vanish_on_time) {
    const struct {
        const char *wkt;
        double speed, time;
        polyflow_event_kind kind;
    } cases[] = {{"MULTIPOLYGON(((0 0,1 0.5,0 1,0 0)),((1.6 0.5,2.6 0,2.6 1,1.6 0.5)))", 1, 0.3,
                  POLYFLOW_EVENT_MERGE},
                 {"POLYGON((0 0,2 0.8,4 0,4 2,2 1.2,0 2,0 0))", -1, 0.2, POLYFLOW_EVENT_SPLIT},
                 {"POLYGON((0 0,3 0,3 3,0 3,0 0),(1 1,2 1,2 1.5,1 1.5,1 1))", 1, 0.25,
                  POLYFLOW_EVENT_VANISH}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        double speed = cases[k].speed;
        region_run *run = start_region_run(make_forced(0, constant_speed, &speed),
                                           make_region(cases[k].wkt), 1e-5);
        advance_region_to(run, 0.4);
        assert_int_equal(run->event_count, 1);
        assert_int_equal(run->events[0].kind, cases[k].kind);
        assert_near(run->events[0].time, cases[k].time, 1e-4);
        end_region_run(run);
    }
}

TEST(a_curve_stops_where_its_front_would_part_or_is_gone) {
    const double bow[] = {0, 0, 2, 0.8, 4, 0, 4, 2, 2, 1.2, 0, 2};
    double speed = -1;
    for (int k = 0; k < 4; k++) {
        polyflow_flow *flow = make_forced(0, constant_speed, &speed);
        polyflow_curve *curve =
            subdivided(k < 2 ? make_polygon(bow, 6) : make_polygon(SQUARE, 4), 100);
        test_run *run = k % 2 ? start_run(flow, curve) : start_adaptive(flow, curve, 1e-5);
        assert_status(polyflow_advance(run->stepper, run->curve, 1),
                      k < 2 ? POLYFLOW_STOP_CONTACT : POLYFLOW_STOP_VANISHED);
        assert_near(polyflow_stepper_time(run->stepper), k < 2 ? 0.2 : 0.5, 1e-3);
        end_run(run);
    }
}

/* The support function of an ellipse about (wind, 0), which grows with time. */
static int fire_in_wind(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        const vec2 n = ((const vec2 *)sites->normal)[i];
        v[i] = 2 * sites->time * (hypot(2 * n.x, n.y) + 3 * n.x);
    }
    return 0;
}

static double support_of(const polyflow_curve *curve, vec2 direction) {
    vec2 *x = (vec2 *)vertices_of(curve);
    double support = -INFINITY;
    for (size_t i = 0; i < polyflow_curve_size(curve); i++) {
        support = larger(support, dot(x[i], direction));
    }
    free(x);
    return support;
}

/* Supports add: the front is the square plus that ellipse. */
TEST(a_fire_in_a_rising_wind_spreads_by_huygens_principle) {
    polyflow_curve *start = make_polygon(SQUARE, 4);
    test_run *run = start_adaptive(make_forced(0, fire_in_wind, NULL), copy_of(start), 1e-5);
    advance_to(run, 1);
    for (int k = 0; k < 100; k++) {
        const vec2 n = {cos(k), sin(k)};
        assert_near(support_of(run->curve, n), support_of(start, n) + hypot(2 * n.x, n.y) + 3 * n.x,
                    1e-4);
    }
    polyflow_curve_destroy(start);
    end_run(run);
}

typedef double (*speed_towards)(vec2 n);

static double slow_along_axes(vec2 n) {
    return 1 + 4 * square(n.x * n.y);
}

static double slow_along_diagonals(vec2 n) {
    return 1.3 - 2.4 * square(n.x * n.y);
}

static double threefold(vec2 n) {
    return n.x * (4 * square(n.x) - 3);
}

static int by_direction(const polyflow_sites *sites, double *v, void *user) {
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = (*(speed_towards *)user)(((const vec2 *)sites->normal)[i]);
    }
    return 0;
}

/* By Hopf's formula, the shape is what lies behind all the lines that touched the square. */
TEST(a_crystal_keeps_its_slowest_faces) {
    speed_towards speeds[] = {slow_along_axes, slow_along_diagonals, threefold};
    for (size_t law = 0; law < COUNT_OF(speeds); law++) {
        test_run *run = start_adaptive(make_forced(0, by_direction, &speeds[law]),
                                       make_polygon(SQUARE, 4), 1e-4);
        advance_to(run, 0.1);
        vec2 *x = (vec2 *)vertices_of(run->curve);
        for (size_t i = 0; i < polyflow_curve_size(run->curve); i++) {
            double beyond = -INFINITY;
            for (int k = 0; k < 2000; k++) {
                const vec2 n = {cos(k * PI / 1000), sin(k * PI / 1000)};
                beyond = larger(beyond, dot(x[i], n) - larger(0, n.x) - larger(0, n.y) -
                                            0.1 * speeds[law](n));
            }
            assert_near(beyond, 0, 30 * 1e-4 * 4 / (2 * PI));
        }
        free(x);
        end_run(run);
    }
}

static int out_and_back(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    return constant_speed(sites, v, &(double){0.105 * cos(sites->time)});
}

/* The gap is filled, but for the two dents that a disc of radius 0.105 leaves in it. */
TEST(fronts_that_meet_and_turn_back_stay_merged) {
    const double angle = asin(0.1 / 0.105);
    const double dent = square(0.105) * (angle - sin(angle) * cos(angle));
    polyflow_flow *flow = make_forced(0, out_and_back, NULL);
    region_run *run = start_region_run(
        flow,
        make_region("MULTIPOLYGON(((0 0,2 0,2 2,0 2,0 0)),((2.2 0,4.2 0,4.2 2,2.2 2,2.2 0)))"),
        1e-5);
    assert_ok(polyflow_stepper_set_event_callback(run->stepper, NULL, NULL));
    assert_ok(polyflow_stepper_set_region_observer(run->stepper, NULL, NULL));
    advance_region_to(run, PI);
    assert_near(polyflow_region_area(run->region), 8.4 - 2 * dent, 1e-4);
    end_region_run(run);
}

TEST(a_strip_that_erodes_to_nothing_leaves_a_valid_region) {
    double speed = -1;
    for (int k = 0; k < 8; k++) {
        char wkt[200];
        const double y = 0.1 + 0.37 * k;
        snprintf(wkt, sizeof wkt, "POLYGON((0 %g,3 %g,3 %g,7 %g,7 %g,3 %g,3 %g,0 %g,0 %g))", y, y,
                 y + 1, y + 1, y + 2, y + 2, y + 3, y + 3, y);
        region_run *run =
            start_region_run(make_forced(0, constant_speed, &speed), make_region(wkt), 1e-5);
        advance_region_to(run, 0.5);
        assert_valid_in_geos(run->region);
        assert_near(polyflow_region_area(run->region), 4 + 0.5 - PI / 8, 1e-4);
        end_region_run(run);
    }
}

TEST(a_curve_that_may_cross_is_cut_like_any_other) {
    double speed = -1;
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_with(SQUARE, 4, POLYFLOW_ALLOW_CROSSING, &curve));
    test_run *run = start_adaptive(make_forced(0, constant_speed, &speed), curve, 1e-5);
    advance_to(run, 0.3);
    assert_near(polyflow_curve_length(curve), 1.6, 1e-9);
    end_run(run);
}

static int grows_with_height(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = sites->position[2 * i + 1];
    }
    return 0;
}

/* These are the circles of the hyperbolic half-plane. */
TEST(rays_bend_where_the_speed_changes) {
    polyflow_curve *exact = make_star((vec2){0, cosh(1.5)}, sinh(1.5), 0, 8192);
    test_run *run = start_adaptive(make_forced(0, grows_with_height, NULL),
                                   make_star((vec2){0, cosh(0.5)}, sinh(0.5), 0, 2048), 1e-5);
    advance_to(run, 1);
    assert_at_most(shape_error(run->curve, exact), 5e-5);
    polyflow_curve_destroy(exact);
    end_run(run);
}

static int stops_at_a_lake(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = hypot(sites->position[2 * i] - 2, sites->position[2 * i + 1]) > 0.5;
    }
    return 0;
}

/* The way to the far shore is a tangent and an arc. With a jump, the error is of first order. */
TEST(a_fire_closes_behind_a_lake) {
    region_run *run = start_region_run(make_forced(0, stops_at_a_lake, NULL),
                                       make_discs(&(disc){0, 0, 0.5}, 1), 1e-6);
    advance_region_to(run, 2.5);
    assert_int_equal(run->holes, 1);
    assert_near(run->events[0].time, sqrt(3.75) + 0.5 * (PI - acos(0.25)) - 0.5, 0.02);
    assert_near(radius_of_ring(run->region, 1), 0.5, 2e-3);
    end_region_run(run);
}

/* A disc of radius 12 with a blurred edge, in an image. */
static double pixel(double x, double y) {
    return 1 / (1 + exp((hypot(x, y) - 12) / 1.5));
}

static double edginess(double x, double y) {
    return 40 * pixel(x, y) * (1 - pixel(x, y));
}

static int image_force(const polyflow_sites *sites, double *v, void *user) {
    for (size_t i = 0; i < sites->count; i++) {
        const vec2 p = ((const vec2 *)sites->position)[i];
        const vec2 cell = {floor(p.x), floor(p.y)};
        if (*(bool *)user) {
            v[i] = 2 * pixel(round(p.x), round(p.y)) - 1;
            continue;
        }
        const double corner = edginess(cell.x, cell.y);
        const vec2 slope = {edginess(cell.x + 1, cell.y) - corner,
                            edginess(cell.x, cell.y + 1) - corner};
        const double twist = edginess(cell.x + 1, cell.y + 1) - corner - slope.x - slope.y;
        v[i] = dot(combine(1, slope, twist, (vec2){p.y - cell.y, p.x - cell.x}),
                   ((const vec2 *)sites->normal)[i]);
    }
    return 0;
}

/* On the nearest pixel, and on the exact gradient of a bilinear image. */
TEST(an_active_contour_on_an_image_runs_to_the_end) {
    polyflow_curve *edge = make_circle(12, 512);
    for (int k = 0; k < 8; k++) {
        bool nearest = k % 2;
        polyflow_flow *flow = make_forced(k / 2 % 2 ? 0.5 : 0, image_force, &nearest);
        test_run *run = k < 4 ? start_run(flow, make_circle(14, 128))
                              : start_adaptive(flow, make_circle(14, 512), 1e-4);
        advance_to(run, nearest ? 20 : 4);
        assert_at_most(distance_between(run->curve, edge), 0.75);
        end_run(run);
    }
    polyflow_curve_destroy(edge);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(offsets_of_a_star_a_square_and_an_l_are_those_of_geos),
        cmocka_unit_test(a_fixed_count_follows_a_front_to_a_fraction_of_an_edge),
        cmocka_unit_test(offsets_of_greece),
        cmocka_unit_test(offsets_of_lake_huron),
        cmocka_unit_test(fronts_meet_part_and_vanish_on_time),
        cmocka_unit_test(a_curve_stops_where_its_front_would_part_or_is_gone),
        cmocka_unit_test(a_fire_in_a_rising_wind_spreads_by_huygens_principle),
        cmocka_unit_test(a_crystal_keeps_its_slowest_faces),
        cmocka_unit_test(fronts_that_meet_and_turn_back_stay_merged),
        cmocka_unit_test(a_strip_that_erodes_to_nothing_leaves_a_valid_region),
        cmocka_unit_test(a_curve_that_may_cross_is_cut_like_any_other),
        cmocka_unit_test(rays_bend_where_the_speed_changes),
        cmocka_unit_test(a_fire_closes_behind_a_lake),
        cmocka_unit_test(an_active_contour_on_an_image_runs_to_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
