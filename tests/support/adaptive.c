#include "support/adaptive.h"

#include "core/scalar.h"
#include "support/check.h"
#include "support/raw.h"
#include "support/shapes.h"

test_run *start_adaptive(polyflow_flow *flow, polyflow_curve *curve, double tolerance) {
    test_run *run = start_run(flow, curve);
    assert_ok(polyflow_stepper_set_mesh(run->stepper, POLYFLOW_MESH_ADAPTIVE));
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, tolerance));
    return run;
}

double shape_error(const polyflow_curve *curve, const polyflow_curve *reference) {
    return distance_between(curve, reference) * 2 * PI / polyflow_curve_length(reference);
}

static void compare_runs(polyflow_status (*create)(polyflow_flow **), const polyflow_curve *raw,
                         size_t vertices, double finest) {
    const double times[] = {polyflow_curve_area(raw) / 1000, polyflow_curve_area(raw) / 50};
    polyflow_curve *reference[2];
    test_run *even = start_run(make_flow(create), subdivided_evenly(raw, vertices));
    assert_ok(polyflow_stepper_set_tolerance(even->stepper, 1e-7));
    for (size_t k = 0; k < 2; k++) {
        advance_to(even, times[k]);
        reference[k] = copy_of(even->curve);
    }
    for (int digits = 3; pow(10, -digits) > finest / 2; digits++) {
        const double tolerance = pow(10, -digits);
        test_run *run = start_adaptive(make_flow(create), copy_of(raw), tolerance);
        for (size_t k = 0; k < 2; k++) {
            advance_to(run, times[k]);
            assert_at_most(shape_error(run->curve, reference[k]), 30 * tolerance);
        }
        assert_at_most(run->area_drift, create == polyflow_flow_create_apmcf ? 1e-12 : 1);
        assert_at_most(run->energy_rise, LENGTH_ROUNDING);
        end_run(run);
    }
    polyflow_curve_destroy(reference[0]);
    polyflow_curve_destroy(reference[1]);
    end_run(even);
}

void assert_tolerance_is_met(const polyflow_curve *raw, size_t vertices, double finest) {
    compare_runs(polyflow_flow_create_mcf, raw, vertices, finest);
    compare_runs(polyflow_flow_create_apmcf, raw, vertices, finest);
}

void assert_vanishes_on_time(const polyflow_curve *raw, double tolerance) {
    test_run *run = start_adaptive(make_flow(polyflow_flow_create_mcf), copy_of(raw), tolerance);
    const double lifetime = run->first_area / (2 * PI);
    assert_status(polyflow_advance(run->stepper, run->curve, 2 * lifetime), POLYFLOW_STOP_VANISHED);
    assert_near(polyflow_stepper_time(run->stepper), lifetime, 1e-3 * lifetime);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    end_run(run);
}
