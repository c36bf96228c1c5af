/* One step of a given size. */
#include "core/error.h"
#include "driver/contact.h"
#include "driver/control/rays.h"
#include "driver/host/fields.h"
#include "driver/host/regime.h"
#include "driver/stepper.h"

/* Rays stand in for the conservative scheme wherever a run would take them. */
static polyflow_status step_by_any(polyflow_stepper *stepper, double dt, bool may_follow_rays) {
    polyflow_integrator *integrator = &stepper->integrator;
    polyflow_progress *progress = &stepper->control.progress;
    const unsigned scheme = integrator->method;
    const size_t n = stepper->shape.now.n;
    TRY(may_follow_rays ? polyflow_choose_regime(&stepper->control, false) : POLYFLOW_OK);
    if (may_follow_rays && progress->regime == REGIME_RAYS) {
        TRY(polyflow_integrator_select(integrator, METHOD_RAYS, n));
        const polyflow_status status = polyflow_step_along_rays(&stepper->control, dt);
        if (!progress->needs_multiplier) {
            return status;
        }
        TRY(polyflow_integrator_select(integrator, scheme, n));
    }
    stepper->shape.next.curved = false;
    return polyflow_integrator_step(integrator, dt);
}

static polyflow_status step_loaded(polyflow_stepper *stepper, polyflow_curve *curve, double dt,
                                   bool may_follow_rays) {
    TRY(polyflow_check_start(&stepper->shape));
    const polyflow_status status = step_by_any(stepper, dt, may_follow_rays);
    REQUIRE(status != POLYFLOW_ERROR_CONVERGENCE, status,
            "no step of %g from time %g: %s; take a smaller one, or let polyflow_advance choose",
            dt, time_of(&stepper->clock), polyflow_last_error());
    TRY(status);
    if (polyflow_makes_contact(&stepper->shape, &stepper->shape.next)) {
        return POLYFLOW_STOP_CONTACT;
    }
    TRY(polyflow_carry_fields(&stepper->integrator, dt));
    polyflow_integrator_accept(&stepper->integrator);
    polyflow_shape_commit(&stepper->shape, curve);
    count_step(&stepper->clock, dt);
    stepper->control.next_step_given = false;
    return POLYFLOW_OK;
}

static polyflow_status step_with(polyflow_stepper *stepper, polyflow_curve *curve, double dt,
                                 polyflow_scheme scheme, bool may_follow_rays) {
    REQUIRE(stepper != NULL && curve != NULL, POLYFLOW_ERROR_NULL, "cannot step: the %s is null",
            stepper == NULL ? "stepper" : "curve");
    REQUIRE(isfinite(time_of(&stepper->clock) + dt), POLYFLOW_ERROR_NOT_FINITE,
            "cannot step: dt is %g; it and the time after it must be finite", dt);
    REQUIRE(dt > 0, POLYFLOW_ERROR_TIME_STEP, "cannot step: dt is %g; it must be positive", dt);
    TRY(polyflow_stepper_load(stepper, curve, scheme));
    TRY(polyflow_load_fields(&stepper->shape, curve));
    const polyflow_clock clock = stepper->clock;
    const polyflow_status status = step_loaded(stepper, curve, dt, may_follow_rays);
    if (status < 0) {
        stepper->clock = clock;
    }
    return status;
}

polyflow_status polyflow_step(polyflow_stepper *stepper, polyflow_curve *curve, double dt) {
    REQUIRE_POINTER(stepper);
    const polyflow_scheme scheme = polygon_scheme(stepper);
    return step_with(stepper, curve, dt, scheme,
                     scheme == POLYFLOW_SCHEME_CONSERVATIVE && stepper->flow->ignores_indices);
}

polyflow_status polyflow_step_conservative(polyflow_stepper *stepper, polyflow_curve *curve,
                                           double dt) {
    return step_with(stepper, curve, dt, POLYFLOW_SCHEME_CONSERVATIVE, false);
}

polyflow_status polyflow_step_implicit(polyflow_stepper *stepper, polyflow_curve *curve,
                                       double dt) {
    return step_with(stepper, curve, dt, POLYFLOW_SCHEME_IMPLICIT, false);
}

polyflow_status polyflow_step_midpoint(polyflow_stepper *stepper, polyflow_curve *curve,
                                       double dt) {
    return step_with(stepper, curve, dt, POLYFLOW_SCHEME_MIDPOINT, false);
}
