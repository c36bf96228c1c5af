#include "driver/host/motions.h"
#include "support/allocation.h"

#include <string.h>

typedef double (*profile)(vec2 p);

static double even(vec2 p) {
    (void)p;
    return 1;
}

static double sloping(vec2 p) {
    return 5 + p.x;
}

static size_t sample(const polyflow_curve *curve, profile f, double *values) {
    vec2 *x = (vec2 *)vertices_of(curve);
    for (size_t i = 0; i < polyflow_curve_size(curve); i++) {
        values[i] = f(x[i]);
    }
    free(x);
    return polyflow_curve_size(curve);
}

/* The value "dye" and the amount "soap". */
static polyflow_curve *painted(polyflow_curve *curve, profile dye, profile soap) {
    static double values[4096];
    assert_ok(polyflow_curve_set_field(curve, "dye", POLYFLOW_FIELD_VALUE, values,
                                       sample(curve, dye, values)));
    assert_ok(polyflow_curve_set_field(curve, "soap", POLYFLOW_FIELD_AMOUNT, values,
                                       sample(curve, soap, values)));
    return curve;
}

static polyflow_region *painted_region(polyflow_region *region) {
    static double values[4096];
    size_t count = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        count += sample(polyflow_region_ring(region, k), sloping, values + count);
    }
    assert_ok(polyflow_region_set_field(region, "dye", POLYFLOW_FIELD_VALUE, values, count));
    assert_ok(polyflow_region_set_field(region, "soap", POLYFLOW_FIELD_AMOUNT, values, count));
    return region;
}

static double *field_of(const polyflow_curve *curve, const char *name) {
    double *values = calloc(polyflow_curve_size(curve), sizeof *values);
    assert_ok(polyflow_curve_get_field(curve, name, values, polyflow_curve_size(curve)));
    return values;
}

/* By the trapezoid rule. No density may be negative. */
static double soap_on(const polyflow_curve *curve) {
    const size_t n = polyflow_curve_size(curve);
    vec2 *x = (vec2 *)vertices_of(curve);
    double *soap = field_of(curve, "soap");
    double total = 0;
    double reported = 0;
    for (size_t i = 0; i < n; i++) {
        total += norm(edge_of(x, n, i)) * (soap[before(i, n)] + soap[i]) / 2;
        assert_true(soap[i] >= 0);
    }
    assert_ok(polyflow_curve_field_total(curve, "soap", &reported));
    assert_near(reported, total, 1e-13 * total);
    free(x);
    free(soap);
    return total;
}

static double soap_in(const polyflow_region *region) {
    double total = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        total += soap_on(polyflow_region_ring(region, k));
    }
    return total;
}

/* The worst gap between a field and `factor` times a profile. */
static double miss_of(const polyflow_curve *curve, const char *name, profile f, double factor) {
    vec2 *x = (vec2 *)vertices_of(curve);
    double *values = field_of(curve, name);
    double miss = 0;
    for (size_t i = 0; i < polyflow_curve_size(curve); i++) {
        miss = larger(miss, fabs(values[i] - factor * f(x[i])));
    }
    free(x);
    free(values);
    return miss;
}

static double sloping_by_angle(vec2 p) {
    return sloping(scale(1 / norm(p), p));
}

TEST(on_an_expanding_circle_a_density_falls_as_one_over_the_radius) {
    double speed = 1;
    velocity_at u = expanding;
    for (int k = 0; k < 6; k++) {
        polyflow_flow *flow = k % 3 == 0
                                  ? make_transport(&u)
                                  : make_forced(k % 3 == 1 ? 0 : 0.1, constant_speed, &speed);
        polyflow_curve *circle = painted(make_circle(1, 2048), sloping, sloping);
        test_run *run = k < 3 ? start_run(flow, circle) : start_adaptive(flow, circle, 1e-6);
        const double total = soap_on(circle);
        advance_to(run, 1.5);
        const double radius = polyflow_curve_length(circle) / (2 * PI);
        assert_true(radius > 2);
        assert_near(soap_on(circle), total, 1e-12 * total);
        assert_at_most(miss_of(circle, "dye", sloping_by_angle, 1), 1e-3);
        assert_at_most(miss_of(circle, "soap", sloping_by_angle, 1 / radius), 2e-3);
        end_run(run);
    }
}

static double sloping_turned(vec2 p) {
    return sloping(turn_right(scale(1 / norm(p), p)));
}

/* The circle does not change, so only the fields show that it has turned. */
TEST(fields_turn_with_the_stream_in_every_scheme) {
    velocity_at u = rotating;
    for (int k = 0; k < 8; k++) {
        polyflow_flow *flow =
            k % 2 ? make_flow(polyflow_flow_create_apmcf) : make_forced(0.01 * k, as_force, &u);
        assert_ok(k % 2 ? polyflow_flow_set_transport(flow, as_field, &u) : POLYFLOW_OK);
        test_run *run = start_run(flow, painted(make_circle(1, 256), sloping, even));
        assert_ok(polyflow_stepper_set_mesh(run->stepper, k / 2 == 1 ? POLYFLOW_MESH_ADAPTIVE
                                                                     : POLYFLOW_MESH_UNIFORM));
        assert_ok(polyflow_stepper_set_scheme(run->stepper, k == 5 ? POLYFLOW_SCHEME_IMPLICIT
                                                            : k == 4
                                                                ? POLYFLOW_SCHEME_AUTO
                                                                : POLYFLOW_SCHEME_CONSERVATIVE));
        const double total = soap_on(run->curve);
        if (k == 5 || k == 7) {
            take_steps(run, 30, PI / 60);
        } else {
            advance_to(run, PI / 2);
        }
        assert_at_most(miss_of(run->curve, "dye", sloping_turned, 1), 3e-3);
        assert_near(soap_on(run->curve), total, 1e-12 * total);
        end_run(run);
    }
}

TEST(a_dye_comes_back_from_the_vortex) {
    velocity_at u = vortex;
    test_run *run =
        start_adaptive(make_transport(&u),
                       painted(make_star((vec2){0.5, 0.75}, 0.15, 0, 256), sloping, even), 1e-6);
    const double total = soap_on(run->curve);
    advance_to(run, 8);
    assert_at_most(miss_of(run->curve, "dye", sloping, 1), 2e-4);
    const size_t n = polyflow_curve_size(run->curve);
    double *soap = field_of(run->curve, "soap");
    double mean_miss = 0;
    for (size_t i = 0; i < n; i++) {
        mean_miss += fabs(soap[i] - 1) / (double)n;
    }
    assert_at_most(mean_miss, 0.01); /* the stretch jumps at each corner of the start */
    free(soap);
    assert_near(soap_on(run->curve), total, 1e-12 * total);
    end_run(run);
}

TEST(an_amount_is_exact_through_the_remeshing_of_raw_outlines) {
    double speed = 1;
    for (uint64_t k = 0; k < 12; k++) {
        polyflow_flow *flow = k % 3 == 0   ? make_flow(polyflow_flow_create_mcf)
                              : k % 3 == 1 ? make_flow(polyflow_flow_create_apmcf)
                                           : make_forced(0, constant_speed, &speed);
        polyflow_curve *curve = painted(make_random_polygon(k, 60), sloping, sloping);
        test_run *run = k % 2 ? start_run(flow, curve) : start_adaptive(flow, curve, 1e-4);
        const double total = soap_on(curve);
        assert_true(polyflow_advance(run->stepper, curve, 0.05) >= 0);
        assert_near(soap_on(curve), total, 1e-12 * total);
        assert_ok(polyflow_curve_resample(curve, 333));
        assert_near(soap_on(curve), total, 1e-12 * total);
        end_run(run);
    }
}

TEST(an_amount_is_exact_through_a_split_and_a_merge) {
    const char *bow = "POLYGON((0 0,2 0.8,4 0,4 2,2 1.2,0 2,0 0))";
    const char *pair = "MULTIPOLYGON(((0 0,1 0.5,0 1,0 0)),((1.6 0.5,2.6 0,2.6 1,1.6 0.5)))";
    for (int k = 0; k < 4; k++) {
        double speed = k % 2 ? 1 : -1;
        region_run *run = start_region_run(make_forced(k < 2 ? 0 : 0.02, constant_speed, &speed),
                                           painted_region(make_region(k % 2 ? pair : bow)), 1e-4);
        const double total = soap_in(run->region);
        advance_region_to(run, 0.5);
        assert_int_equal(run->event_count, 1);
        assert_int_equal(run->parts, k % 2 ? 1 : 2);
        assert_near(soap_in(run->region), total, 1e-12 * total);
        for (size_t ring = 0; ring < polyflow_region_ring_count(run->region); ring++) {
            assert_at_most(miss_of(polyflow_region_ring(run->region, ring), "dye", sloping, 1), 1);
        }
        end_region_run(run);
    }
}

static int pushed_by_soap(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    const double *soap = polyflow_sites_field(sites, "soap");
    assert_null(polyflow_sites_field(sites, "salt"));
    memcpy(v, soap, sites->count * sizeof *v);
    return 0;
}

/* R' = (1 - a) / R, since the density is 1 / R. */
TEST(a_law_reads_the_density_of_the_moment) {
    for (int k = 0; k < 4; k++) {
        const double a = k % 2 ? 0.5 : 0;
        polyflow_flow *flow = make_forced(a, pushed_by_soap, NULL);
        polyflow_curve *circle = painted(make_circle(1, 1024), even, even);
        test_run *run = k < 2 ? start_run(flow, circle) : start_adaptive(flow, circle, 1e-5);
        advance_to(run, 1);
        assert_near(polyflow_curve_length(circle) / (2 * PI), sqrt(1 + 2 * (1 - a)), 2e-4);
        painted(circle, even, even);
        assert_at_most(miss_of(circle, "soap", even, 1), 0);
        end_run(run);
    }
}

TEST(a_clockwise_curve_and_its_edits_keep_their_fields) {
    polyflow_curve *curve =
        painted(make_polygon((const double[]){0, 0, 0, 1, 1, 1, 1, 0}, 4), sloping, even);
    assert_ok(polyflow_curve_set_vertices(curve, (const double[]){0, 0, 0, 3, 1, 3, 1, 0}, 4));
    assert_at_most(miss_of(curve, "soap", even, 0.5), 1e-15);
    polyflow_curve *copy = subdivided(copy_of(curve), 5);
    assert_at_most(miss_of(copy, "dye", sloping, 1), 1e-14);
    assert_at_most(miss_of(copy, "soap", even, 0.5), 1e-14);
    test_run *run = start_adaptive(make_flow(polyflow_flow_create_mcf), copy, 1e-4);
    advance_to(run, 1e-6);
    assert_at_most(miss_of(copy, "dye", sloping, 1), 1e-2);
    assert_ok(polyflow_curve_set_field(curve, "dye", POLYFLOW_FIELD_VALUE, NULL, 0));
    assert_fails(polyflow_curve_field_total(curve, "dye", &(double){0}), POLYFLOW_ERROR_RANGE,
                 "no field");
    assert_near(soap_on(curve), 4, 1e-15);
    end_run(run);
    polyflow_curve_destroy(curve);
}

TEST(bad_fields_are_refused) {
    polyflow_curve *curve = make_polygon(SQUARE, 4);
    double values[] = {1, 2, 3, 4};
    assert_fails(polyflow_curve_set_field(curve, "a", POLYFLOW_FIELD_VALUE, values, 3),
                 POLYFLOW_ERROR_RANGE, "4 vertices");
    assert_fails(polyflow_curve_set_field(curve, "", POLYFLOW_FIELD_VALUE, values, 4),
                 POLYFLOW_ERROR_RANGE, "name");
    assert_fails(polyflow_curve_set_field(curve, "normal", POLYFLOW_FIELD_VALUE, values, 4),
                 POLYFLOW_ERROR_RANGE, "ParaView");
    assert_fails(polyflow_curve_set_field(curve, "a", POLYFLOW_FIELD_VALUE,
                                          (const double[]){1, NAN, 1, 1}, 4),
                 POLYFLOW_ERROR_NOT_FINITE, "value 1");
    for (int k = 0; k <= POLYFLOW_MAX_FIELDS; k++) {
        const char name[] = {(char)('a' + k), 0};
        assert_status(polyflow_curve_set_field(curve, name, POLYFLOW_FIELD_VALUE, values, 4),
                      k < POLYFLOW_MAX_FIELDS ? POLYFLOW_OK : POLYFLOW_ERROR_LIMIT);
    }
    assert_fails(polyflow_curve_get_field(curve, "a", values, 3), POLYFLOW_ERROR_RANGE,
                 "room for 3");
    polyflow_curve_destroy(curve);
}

TEST(a_failed_allocation_loses_no_field) {
    double speed = 1;
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    for (size_t failing = 1; status != POLYFLOW_OK; failing += 1 + failing / 16) {
        polyflow_flow *flow = make_forced(0, constant_speed, &speed);
        polyflow_region *region = painted_region(
            make_region("MULTIPOLYGON(((0 0,1 0.5,0 1,0 0)),((1.1 0.5,2 0,2 1,1.1 0.5)))"));
        polyflow_stepper *stepper = NULL;
        const double total = soap_in(region);
        assert_ok(polyflow_stepper_create(flow, &stepper));
        assert_ok(polyflow_stepper_set_tolerance(stepper, 1e-3));
        watch_allocations(failing);
        status = polyflow_region_advance(stepper, region, 0.1);
        watch_allocations(0);
        assert_true(status == POLYFLOW_OK || status == POLYFLOW_ERROR_MEMORY);
        assert_near(soap_in(region), total, 1e-12 * total);
        assert_ok(polyflow_region_advance(stepper, region, 0.1));
        assert_near(soap_in(region), total, 1e-12 * total);
        assert_int_equal(polyflow_region_ring_count(region), 1);
        polyflow_stepper_destroy(stepper);
        polyflow_flow_destroy(flow);
        polyflow_region_destroy(region);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_an_expanding_circle_a_density_falls_as_one_over_the_radius),
        cmocka_unit_test(fields_turn_with_the_stream_in_every_scheme),
        cmocka_unit_test(a_dye_comes_back_from_the_vortex),
        cmocka_unit_test(an_amount_is_exact_through_the_remeshing_of_raw_outlines),
        cmocka_unit_test(an_amount_is_exact_through_a_split_and_a_merge),
        cmocka_unit_test(a_law_reads_the_density_of_the_moment),
        cmocka_unit_test(a_clockwise_curve_and_its_edits_keep_their_fields),
        cmocka_unit_test(bad_fields_are_refused),
        cmocka_unit_test(a_failed_allocation_loses_no_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
