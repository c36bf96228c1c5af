/* Runs: taking steps until the end time, and stopping early. */
#include "core/error.h"
#include "driver/meshed_step.h"

#include <float.h>

static polyflow_status take_next_step(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end) {
    polyflow_control *control = &stepper->control;
    const double remaining = time_until(&stepper->clock, t_end);
    polyflow_attempt attempt = {0};
    bool remeshed = false;
    TRY(polyflow_step_and_remesh(stepper, remaining, &attempt, &remeshed));
    TRY(polyflow_curve_reserve(curve, stepper->shape.next.n));
    if (remeshed) {
        stepper->clock.counters[POLYFLOW_COUNT_REMESHES]++;
        polyflow_integrator_forget(&stepper->integrator);
    }
    const bool at_rest = polyflow_rests(control) && !remeshed;
    control->next_step = at_rest ? attempt.dt : attempt.next_step;
    const double dt = at_rest ? smaller(remaining, control->max_step) : attempt.dt;
    polyflow_stepper_commit(stepper, curve, dt);
    if (dt >= remaining) {
        set_clock(&stepper->clock, t_end);
    }
    return POLYFLOW_OK;
}

static polyflow_status advance_loaded(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end) {
    TRY(polyflow_shape_check_extent(&stepper->shape));
    const polyflow_clock clock = stepper->clock;
    const polyflow_status status = take_next_step(stepper, curve, t_end);
    if (status < 0) {
        stepper->clock = clock;
    }
    TRY(status);
    const bool stopped =
        stepper->observer != NULL && stepper->observer(stepper, curve, stepper->observer_user) != 0;
    TRY(polyflow_shape_check_extent(&stepper->shape));
    return stopped ? POLYFLOW_STOP_OBSERVER : POLYFLOW_OK;
}

static polyflow_status run(polyflow_stepper *stepper, polyflow_curve *curve, double t_end,
                           bool once) {
    REQUIRE(stepper != NULL && curve != NULL, POLYFLOW_ERROR_NULL, "cannot advance: the %s is null",
            stepper == NULL ? "stepper" : "curve");
    REQUIRE(isfinite(t_end), POLYFLOW_ERROR_NOT_FINITE,
            "cannot advance: t_end is %g; it must be finite", t_end);
    /* Three steps of 0.1 end a little after 0.3. */
    const double time = time_of(&stepper->clock);
    REQUIRE(t_end >= time - 4 * DBL_EPSILON * fabs(time), POLYFLOW_ERROR_TIME_STEP,
            "cannot advance: t_end is %.17g, but the stepper's time is %.17g already", t_end, time);
    if (t_end <= time) {
        set_clock(&stepper->clock, t_end);
        return POLYFLOW_OK;
    }
    REQUIRE(!adapts(stepper) || (stepper->scheme == POLYFLOW_SCHEME_CONSERVATIVE &&
                                 controls_error(&stepper->control)),
            POLYFLOW_ERROR_UNSUPPORTED,
            "the adaptive mesh needs the conservative scheme and error control; choose another "
            "mesh for the paper's schemes or its step rule");
    TRY(polyflow_stepper_load(stepper, curve,
                              adapts(stepper) ? METHOD_NORMAL_FORM : stepper->scheme));
    for (uint64_t steps = 0; steps < stepper->step_limit; steps++) {
        TRY(advance_loaded(stepper, curve, t_end));
        if (once || time_of(&stepper->clock) >= t_end) {
            return POLYFLOW_OK;
        }
    }
    return POLYFLOW_STOP_STEP_LIMIT;
}

polyflow_status polyflow_advance(polyflow_stepper *stepper, polyflow_curve *curve, double t_end) {
    return run(stepper, curve, t_end, false);
}

polyflow_status polyflow_advance_once(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end) {
    return run(stepper, curve, t_end, true);
}
