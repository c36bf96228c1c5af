#ifndef TESTS_SCHEMES_SMOOTH_AUTOMATIC_H
#define TESTS_SCHEMES_SMOOTH_AUTOMATIC_H

#include "support/adaptive.h"
#include "support/check.h"
#include "support/shapes.h"

/* Takes over the flow and the curve. Its observer makes the run write a polygon at every step. */
static inline test_run *start_automatic(polyflow_flow *flow, polyflow_curve *curve,
                                        double tolerance) {
    test_run *run = start_run(flow, curve);
    assert_ok(polyflow_stepper_set_scheme(run->stepper, POLYFLOW_SCHEME_AUTO));
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, tolerance));
    return run;
}

static inline test_run *unobserved(test_run *run) {
    assert_ok(polyflow_stepper_set_observer(run->stepper, NULL, NULL));
    return run;
}

static inline uint64_t smooth_steps(const test_run *run) {
    return count_of(run, POLYFLOW_COUNT_SMOOTH_STEPS);
}

static inline uint64_t rough_steps(const test_run *run) {
    return count_of(run, POLYFLOW_COUNT_STEPS) - smooth_steps(run);
}

#endif
