#include "core/scalar.h"
#include "support/check.h"
#include "support/runs.h"
#include "support/shapes.h"

#include <stdlib.h>

static polyflow_contact contact_of(const polyflow_curve *curve) {
    polyflow_contact contact = POLYFLOW_CONTACT_CROSS;
    assert_ok(polyflow_curve_find_contact(curve, &contact, NULL));
    return contact;
}

static polyflow_curve *make_resampled(const double *xy, size_t corners, size_t n) {
    polyflow_curve *curve = make_polygon(xy, corners);
    assert_ok(polyflow_curve_resample(curve, n));
    return curve;
}

TEST(a_long_thin_shape_pinches_under_surface_diffusion) {
    const double strip[] = {0, 0, 300, 0, 300, 1, 0, 1};
    test_run *run =
        start_run(make_flow(polyflow_flow_create_surface_diffusion), make_resampled(strip, 4, 600));
    for (int call = 0; call < 2; call++) {
        assert_status(polyflow_advance(run->stepper, run->curve, 1e9), POLYFLOW_STOP_CONTACT);
        assert_int_equal(contact_of(run->curve), POLYFLOW_CONTACT_NONE);
    }
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    end_run(run);
}

static int widens(const polyflow_sites *sites, double *f, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        f[i] = 1;
    }
    return 0;
}

/* A ring with a gap of 0.2 between two flat faces, which meet at t = 0.1. */
static test_run *start_closing_ring(void) {
    const double ring[] = {0.1,  2, 0.1,  4, 4,  4, 4,  -4, -4, -4, -4, 4,
                           -0.1, 4, -0.1, 2, -2, 2, -2, -2, 2,  -2, 2,  2};
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_forced(0.05, widens, NULL, &flow));
    return start_run(flow, make_resampled(ring, COUNT_OF(ring) / 2, 2000));
}

TEST(contact_is_found_to_the_tolerance_when_asked_for) {
    test_run *run = start_closing_ring();
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 1));
    assert_status(polyflow_advance(run->stepper, run->curve, 0.15), POLYFLOW_STOP_CONTACT);
    assert_near(polyflow_stepper_time(run->stepper), 0.1, 1e-3);
    assert_int_equal(contact_of(run->curve), POLYFLOW_CONTACT_NONE);

    polyflow_curve *last_simple = copy_of(run->curve);
    assert_status(polyflow_step_conservative(run->stepper, run->curve, 0.01),
                  POLYFLOW_STOP_CONTACT);
    assert_same_vertices(run->curve, last_simple);
    polyflow_curve_destroy(last_simple);

    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 0));
    advance_to(run, 0.15);
    assert_int_equal(contact_of(run->curve), POLYFLOW_CONTACT_CROSS);
    double *xy = vertices_of(run->curve);
    assert_ok(polyflow_curve_set_vertices(run->curve, xy, polyflow_curve_size(run->curve)));
    free(xy);
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, 1));
    assert_status(polyflow_advance(run->stepper, run->curve, 0.2), POLYFLOW_STOP_CONTACT);
    assert_near(polyflow_stepper_time(run->stepper), 0.15, 0);
    end_run(run);
}

TEST(mcf_keeps_a_coarse_coast_simple) {
    polyflow_curve *coast = NULL;
    assert_ok(polyflow_curve_read(SOURCE_DIR "/examples/data/iceland_50m.txt", &coast));
    assert_true(polyflow_curve_is_clockwise(coast));
    assert_ok(polyflow_curve_resample(coast, 64));
    test_run *run = start_run(make_flow(polyflow_flow_create_mcf), coast);
    while (polyflow_stepper_time(run->stepper) < 1) {
        assert_ok(polyflow_advance_once(run->stepper, coast, 1));
        assert_int_equal(contact_of(coast), POLYFLOW_CONTACT_NONE);
    }
    assert_true(polyflow_curve_is_clockwise(coast));
    end_run(run);
}

/* A circle that is gone round twice shrinks like any other. */
TEST(a_curve_that_may_cross_itself_flows) {
    enum {
        N = 201
    };
    double xy[2 * N];
    for (size_t i = 0; i < N; i++) {
        xy[2 * i] = cos(4 * PI * (double)i / N);
        xy[2 * i + 1] = sin(4 * PI * (double)i / N);
    }
    polyflow_curve *twice = NULL;
    assert_ok(polyflow_curve_create_with(xy, N, POLYFLOW_ALLOW_CROSSING, &twice));
    test_run *run = start_run(make_flow(polyflow_flow_create_mcf), twice);
    advance_to(run, 0.32);
    assert_near(polyflow_curve_length(twice), 4 * PI * 0.6, 1e-2);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_thin_shape_pinches_under_surface_diffusion),
        cmocka_unit_test(contact_is_found_to_the_tolerance_when_asked_for),
        cmocka_unit_test(mcf_keeps_a_coarse_coast_simple),
        cmocka_unit_test(a_curve_that_may_cross_itself_flows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
