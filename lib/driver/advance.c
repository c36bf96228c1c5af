/* Runs: taking steps until the end time, and stopping early. */
#include "driver/advance.h"

#include "core/error.h"
#include "driver/contact.h"
#include "driver/control/search.h"
#include "driver/host/fields.h"
#include "driver/meshed_step.h"

#include <float.h>

static bool is_automatic(const polyflow_stepper *stepper) {
    return stepper->scheme == POLYFLOW_SCHEME_AUTO && controls_error(&stepper->control);
}

static polyflow_status step_polygon(polyflow_stepper *stepper, polyflow_curve *curve,
                                    double t_end) {
    polyflow_attempt attempt = {0};
    bool remeshed = false;
    TRY(polyflow_step_and_remesh(stepper, time_until(&stepper->clock, t_end), &attempt, &remeshed));
    TRY(polyflow_curve_reserve(curve, stepper->shape.next.n));
    if (remeshed) {
        stepper->clock.counters[POLYFLOW_COUNT_REMESHES]++;
        polyflow_integrator_forget(&stepper->integrator);
    }
    polyflow_finish_step(&stepper->control, &attempt, t_end, remeshed);
    polyflow_shape_commit(&stepper->shape, curve);
    return POLYFLOW_OK;
}

/* Nobody looks at the polygon between these steps, so it is written once. */
static polyflow_status step_smoothly(polyflow_stepper *stepper, polyflow_curve *curve, double t_end,
                                     uint64_t most, uint64_t *steps) {
    const polyflow_resolution goal = stepper->control.resolution;
    const polyflow_status status =
        polyflow_advance_smoothly(&stepper->handover, &stepper->control, goal, t_end, most, steps);
    if (*steps == 0) {
        return status;
    }
    if (polyflow_curve_reserve(curve, stepper->shape.next.n) != POLYFLOW_OK) {
        polyflow_handover_restart(&stepper->handover);
        *steps = 0;
        return POLYFLOW_ERROR_MEMORY;
    }
    polyflow_shape_commit(&stepper->shape, curve);
    polyflow_mesh_policy_restart(&stepper->mesh, &stepper->shape, CURVE_EDITED);
    polyflow_adaptive_mesh_accept(&stepper->adaptive, goal.tolerance);
    return status;
}

/* Hands the caller the next curve that is looked at, after at most `most` steps. */
static polyflow_status move_on(polyflow_stepper *stepper, polyflow_curve *curve, double t_end,
                               uint64_t most, uint64_t *steps) {
    TRY(polyflow_plan_step(stepper));

    if (is_automatic(stepper) && polyflow_may_use_nodes(stepper) &&
        polyflow_check_start(&stepper->shape) == POLYFLOW_OK) {
        TRY(step_smoothly(stepper, curve, t_end, stepper->observer != NULL ? 1 : most, steps));
    }
    if (*steps == 0) {
        TRY(step_polygon(stepper, curve, t_end));
        *steps = 1;
    }
    return POLYFLOW_OK;
}

static polyflow_status advance_loaded(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end, uint64_t most, uint64_t *steps) {
    TRY(polyflow_shape_check_extent(&stepper->shape));
    const polyflow_clock clock = stepper->clock;
    const polyflow_status status = move_on(stepper, curve, t_end, most, steps);
    if (status < 0 && *steps == 0) {
        stepper->clock = clock;
    }
    TRY(status);
    const bool stopped =
        stepper->observer != NULL && stepper->observer(stepper, curve, stepper->observer_user) != 0;
    TRY(polyflow_shape_check_extent(&stepper->shape));
    return stopped ? POLYFLOW_STOP_OBSERVER : POLYFLOW_OK;
}

polyflow_status polyflow_check_end_time(const polyflow_stepper *stepper, double t_end) {
    REQUIRE(isfinite(t_end), POLYFLOW_ERROR_NOT_FINITE,
            "cannot advance: t_end is %g; it must be finite", t_end);
    /* Three steps of 0.1 end a little after 0.3. */
    const double time = time_of(&stepper->clock);
    REQUIRE(t_end >= time - 4 * DBL_EPSILON * fabs(time), POLYFLOW_ERROR_TIME_STEP,
            "cannot advance: t_end is %.17g, but the stepper's time is %.17g already", t_end, time);
    return POLYFLOW_OK;
}

polyflow_status polyflow_begin_run(polyflow_stepper *stepper, const polyflow_curve *curve) {
    REQUIRE(!adapts(stepper) || (polygon_scheme(stepper) == POLYFLOW_SCHEME_CONSERVATIVE &&
                                 controls_error(&stepper->control)),
            POLYFLOW_ERROR_UNSUPPORTED,
            "the adaptive mesh needs the conservative scheme and error control; choose another "
            "mesh for the paper's schemes or its step rule");
    const unsigned on_polygons = adapts(stepper) ? METHOD_NORMAL_FORM : polygon_scheme(stepper);
    return polyflow_stepper_load(stepper, curve,
                                 is_automatic(stepper) ? METHOD_SMOOTH : on_polygons);
}

polyflow_status polyflow_continue_run(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end, bool once) {
    for (uint64_t left = stepper->step_limit; left > 0 && !has_gone_far(&stepper->clock);) {
        uint64_t steps = 0;
        TRY(advance_loaded(stepper, curve, t_end, once ? 1 : left, &steps));
        left -= steps;
        if (once || time_of(&stepper->clock) >= t_end) {
            return POLYFLOW_OK;
        }
    }
    return POLYFLOW_STOP_STEP_LIMIT;
}

static polyflow_status run(polyflow_stepper *stepper, polyflow_curve *curve, double t_end,
                           bool once) {
    REQUIRE(stepper != NULL && curve != NULL, POLYFLOW_ERROR_NULL, "cannot advance: the %s is null",
            stepper == NULL ? "stepper" : "curve");
    TRY(polyflow_check_end_time(stepper, t_end));
    if (t_end <= time_of(&stepper->clock)) {
        set_clock(&stepper->clock, t_end);
        return POLYFLOW_OK;
    }
    TRY(polyflow_begin_run(stepper, curve));
    TRY(polyflow_load_fields(&stepper->shape, curve));
    return polyflow_continue_run(stepper, curve, t_end, once);
}

polyflow_status polyflow_advance(polyflow_stepper *stepper, polyflow_curve *curve, double t_end) {
    return run(stepper, curve, t_end, false);
}

polyflow_status polyflow_advance_once(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end) {
    return run(stepper, curve, t_end, true);
}
