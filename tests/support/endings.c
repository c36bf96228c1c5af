#include "support/endings.h"

#include "core/scalar.h"
#include "support/check.h"
#include "support/runs.h"
#include "support/shapes.h"

static void assert_reaches_circle(const polyflow_curve *curve) {
    const double n = (double)polyflow_curve_size(curve);
    test_run *run = start_run(make_flow(polyflow_flow_create_apmcf), copy_of(curve));
    advance_to(run, 1000 * run->first_area);
    assert_at_most(run->area_drift, 1e-11);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    const double regular = sqrt(4 * n * tan(PI / n) * run->first_area);
    assert_between(polyflow_curve_length(run->curve) / regular, 1 - 1e-12, 1 + 0.01 / square(n));
    assert_at_most(edge_ratio_of(run->curve), 1.05);
    end_run(run);
}

static void assert_reaches_point(const polyflow_curve *curve) {
    test_run *run = start_run(make_flow(polyflow_flow_create_mcf), copy_of(curve));
    assert_status(polyflow_advance(run->stepper, run->curve, run->first_area),
                  POLYFLOW_STOP_VANISHED);
    assert_at_most(run->energy_rise, 0);
    if (polyflow_curve_size(curve) >= 512) {
        assert_near(polyflow_stepper_time(run->stepper) / (run->first_area / (2 * PI)), 1, 0.01);
    }
    end_run(run);
}

void assert_reaches_limits(const polyflow_curve *curve) {
    assert_reaches_circle(curve);
    assert_reaches_point(curve);
}
