/* Changing between the conservative and the high-order scheme. */
#include "core/scalar.h"
#include "schemes/smooth/automatic.h"
#include "support/allocation.h"
#include "support/raw.h"

#include <stdlib.h>

static polyflow_curve *make_square(size_t n) {
    polyflow_curve *corners = make_polygon((const double[]){0, 0, 0, 1, 1, 1, 1, 0}, 4);
    polyflow_curve *square = subdivided_evenly(corners, n);
    polyflow_curve_destroy(corners);
    return square;
}

TEST(a_square_hands_over_once_it_is_smooth) {
    test_run *fine = start_run(make_flow(polyflow_flow_create_apmcf), make_square(4000));
    assert_ok(polyflow_stepper_set_tolerance(fine->stepper, 1e-7));
    advance_to(fine, 0.03);
    for (polyflow_mesh mesh = POLYFLOW_MESH_UNIFORM; mesh <= POLYFLOW_MESH_ADAPTIVE; mesh++) {
        const bool adapts = mesh == POLYFLOW_MESH_ADAPTIVE;
        test_run *run = start_automatic(make_flow(polyflow_flow_create_apmcf),
                                        make_square(adapts ? 4 : 1000), 1e-5);
        assert_ok(polyflow_stepper_set_mesh(run->stepper, mesh));
        advance_to(run, 0.01);
        const uint64_t rough = rough_steps(run);
        advance_to(run, 0.03);
        assert_true(rough > 0);
        assert_int_equal(rough_steps(run), rough);
        assert_at_most(shape_error(run->curve, fine->curve), 30e-5);
        assert_true(adapts || polyflow_curve_size(run->curve) == 1000);
        advance_to(run, 1e100);
        assert_at_most(out_of_round(run->curve), 1e-4);
        assert_at_most(run->area_drift, 1e-12);
        assert_at_most(run->energy_rise, LENGTH_ROUNDING);
        end_run(run);
    }
    end_run(fine);
}

static int dumbbell(double u, double *xy, void *user) {
    (void)user;
    const double c = cos(2 * PI * u);
    xy[0] = 6 * c;
    xy[1] = sin(2 * PI * u) * (0.05 + 2 * square(square(c)));
    return 0;
}

TEST(a_pinching_dumbbell_hands_back) {
    double times[3];
    for (size_t k = 0; k < 3; k++) {
        polyflow_curve *curve = NULL;
        assert_ok(polyflow_curve_create_parametric(dumbbell, NULL, 2000, &curve));
        test_run *run =
            start_automatic(make_flow(polyflow_flow_create_surface_diffusion), curve, 1e-6);
        assert_ok(polyflow_stepper_set_scheme(run->stepper, k == 0 ? POLYFLOW_SCHEME_CONSERVATIVE
                                                                   : POLYFLOW_SCHEME_AUTO));
        assert_status(polyflow_advance((k == 1 ? unobserved(run) : run)->stepper, curve, 100),
                      POLYFLOW_STOP_CONTACT);
        assert_true(rough_steps(run) > 0 && (k == 0 || smooth_steps(run) > 10));
        times[k] = polyflow_stepper_time(run->stepper);
        assert_near(times[k], times[0], 5e-3 * times[0]);
        assert_at_most(run->area_drift, 1e-12);
        assert_at_most(run->energy_rise, LENGTH_ROUNDING);
        end_run(run);
    }
}

typedef struct {
    size_t most_sites;
    double fails_at;
} witness;

static int curvature_flow(const polyflow_sites *sites, double *v, void *user) {
    witness *seen = user;
    if (sites->smooth && sites->count > seen->most_sites) {
        seen->most_sites = sites->count;
    }
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i];
    }
    return sites->time > seen->fails_at ? -1 : 0;
}

static polyflow_flow *make_witnessed(witness *seen) {
    polyflow_flow *flow = make_pointwise_flow(curvature_flow, seen);
    assert_ok(polyflow_flow_set_inputs(flow, POLYFLOW_READS_CURVATURE));
    return flow;
}

static int random_blob(double u, double *xy, void *user) {
    const double *mode = user;
    double radius = 1;
    for (size_t k = 0; k < 5; k++) {
        radius += mode[2 * k] * cos(2 * PI * (double)(k + 2) * u + mode[2 * k + 1]);
    }
    xy[0] = mode[10] * radius * cos(2 * PI * u);
    xy[1] = radius * sin(2 * PI * u);
    return 0;
}

/* Eighth order needs nodes as the eighth root of the tolerance. */
TEST(the_number_of_nodes_never_runs_away) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        uint64_t random = seed;
        double mode[11];
        for (size_t k = 0; k < 10; k++) {
            mode[k] = random_between(&random, 0, k % 2 == 0 ? 0.4 / (double)(k + 2) : 7);
        }
        mode[10] = random_between(&random, 1, 2);
        const double tolerance = pow(10, -random_between(&random, 2, 8));
        witness seen = {0, INFINITY};
        polyflow_curve *curve = NULL;
        assert_ok(polyflow_curve_create_parametric(random_blob, mode, 3000, &curve));
        test_run *run = unobserved(start_automatic(make_witnessed(&seen), curve, tolerance));
        advance_to(run, run->first_area / (4 * PI));
        assert_near(polyflow_curve_area(curve), run->first_area / 2,
                    (30 * tolerance + 1e-6) * run->first_area);
        assert_between((double)seen.most_sites, 16, 120 * pow(smaller(tolerance, 1e-4), -0.125));
        assert_int_equal(rough_steps(run), 0);
        end_run(run);
    }
}

TEST(mcf_vanishes_on_time) {
    for (raw_kind kind = 0; kind < RAW_KINDS; kind++) {
        test_run *run = unobserved(
            start_automatic(make_flow(polyflow_flow_create_mcf), make_raw_outline(kind, 1), 1e-4));
        assert_ok(polyflow_stepper_set_mesh(run->stepper, POLYFLOW_MESH_ADAPTIVE));
        assert_status(polyflow_advance(run->stepper, run->curve, 1e6), POLYFLOW_STOP_VANISHED);
        assert_near(polyflow_stepper_time(run->stepper) * 2 * PI / run->first_area, 1, 1e-3);
        assert_true(smooth_steps(run) > 10);
        end_run(run);
    }
}

TEST(a_bump_between_the_nodes_is_not_smoothed_away) {
    polyflow_curve *curve = make_circle(1, 4000);
    double *xy = vertices_of(curve);
    for (size_t i = 0; i < 4000; i++) {
        xy[2 * i] *= 1 + 1e-3 * exp(-square(((double)i - 77) / 6));
    }
    assert_ok(polyflow_curve_set_vertices(curve, xy, 4000));
    test_run *run = start_automatic(make_flow(polyflow_flow_create_apmcf), copy_of(curve), 1e-6);
    advance_to(run, 1e-9);
    assert_at_most(distance_between(run->curve, curve), 1e-5);
    free(xy);
    polyflow_curve_destroy(curve);
    end_run(run);
}

TEST(a_failure_leaves_the_curve_at_the_last_accepted_step) {
    witness seen = {0, 0.3};
    test_run *run = unobserved(start_automatic(make_witnessed(&seen), make_circle(1, 1000), 1e-6));
    assert_status(polyflow_advance(run->stepper, run->curve, 0.4), POLYFLOW_ERROR_CALLBACK);
    const double time = polyflow_stepper_time(run->stepper);
    assert_between(time, 0.1, 0.35);
    assert_near(polyflow_curve_area(run->curve), run->first_area - 2 * PI * time, 1e-5);
    end_run(run);
}

TEST(a_failed_allocation_leaves_curve_and_time_together) {
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    for (size_t failing = 1; status != POLYFLOW_OK; failing++) {
        test_run *run =
            unobserved(start_automatic(make_flow(polyflow_flow_create_mcf), make_square(4), 1e-4));
        assert_ok(polyflow_stepper_set_mesh(run->stepper, POLYFLOW_MESH_ADAPTIVE));
        watch_allocations(failing);
        status = polyflow_advance(run->stepper, run->curve, 0.1);
        watch_allocations(0);
        assert_true(status == POLYFLOW_OK ? smooth_steps(run) > 0
                                          : status == POLYFLOW_ERROR_MEMORY);
        assert_near(polyflow_curve_area(run->curve),
                    1 - 2 * PI * polyflow_stepper_time(run->stepper), 5e-4);
        advance_to(run, 0.1);
        assert_near(polyflow_curve_area(run->curve), 1 - 0.2 * PI, 5e-4);
        end_run(run);
    }
}

TEST(many_short_calls_and_edits_keep_both_laws) {
    test_run *run =
        start_automatic(make_flow(polyflow_flow_create_apmcf), make_ellipse(2, 1, 2000), 1e-6);
    for (int k = 1; k <= 500; k++) {
        advance_to(run, k * 0.25 / 500);
        if (k % 100 == 0) {
            assert_ok(polyflow_stepper_set_time(run->stepper, polyflow_stepper_time(run->stepper)));
        }
    }
    assert_near(polyflow_curve_length(run->curve), 9.274086825, 5e-5);
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    assert_int_equal(rough_steps(run), 0);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_square_hands_over_once_it_is_smooth),
        cmocka_unit_test(a_pinching_dumbbell_hands_back),
        cmocka_unit_test(the_number_of_nodes_never_runs_away),
        cmocka_unit_test(mcf_vanishes_on_time),
        cmocka_unit_test(a_bump_between_the_nodes_is_not_smoothed_away),
        cmocka_unit_test(a_failure_leaves_the_curve_at_the_last_accepted_step),
        cmocka_unit_test(a_failed_allocation_leaves_curve_and_time_together),
        cmocka_unit_test(many_short_calls_and_edits_keep_both_laws),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
