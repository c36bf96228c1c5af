/* One step of a given size. */
#include "core/error.h"
#include "driver/contact.h"
#include "driver/stepper.h"

static polyflow_status step_loaded(polyflow_stepper *stepper, polyflow_curve *curve, double dt) {

    TRY(polyflow_check_start(&stepper->shape));
    const polyflow_status status = polyflow_integrator_step(&stepper->integrator, dt);
    REQUIRE(status != POLYFLOW_ERROR_CONVERGENCE, status,
            "no step of %g from time %g: %s; take a smaller one, or let polyflow_advance choose",
            dt, time_of(&stepper->clock), polyflow_last_error());
    TRY(status);
    if (polyflow_makes_contact(&stepper->shape, &stepper->shape.next)) {
        return POLYFLOW_STOP_CONTACT;
    }
    polyflow_integrator_accept(&stepper->integrator);
    polyflow_shape_commit(&stepper->shape, curve);
    count_step(&stepper->clock, dt);
    stepper->control.next_step_given = false;
    return POLYFLOW_OK;
}

static polyflow_status step_with(polyflow_stepper *stepper, polyflow_curve *curve, double dt,
                                 polyflow_scheme scheme) {
    REQUIRE(stepper != NULL && curve != NULL, POLYFLOW_ERROR_NULL, "cannot step: the %s is null",
            stepper == NULL ? "stepper" : "curve");
    REQUIRE(isfinite(time_of(&stepper->clock) + dt), POLYFLOW_ERROR_NOT_FINITE,
            "cannot step: dt is %g; it and the time after it must be finite", dt);
    REQUIRE(dt > 0, POLYFLOW_ERROR_TIME_STEP, "cannot step: dt is %g; it must be positive", dt);
    TRY(polyflow_stepper_load(stepper, curve, scheme));
    const polyflow_clock clock = stepper->clock;
    const polyflow_status status = step_loaded(stepper, curve, dt);
    if (status < 0) {
        stepper->clock = clock;
    }
    return status;
}

polyflow_status polyflow_step(polyflow_stepper *stepper, polyflow_curve *curve, double dt) {
    REQUIRE_POINTER(stepper);
    return step_with(stepper, curve, dt, polygon_scheme(stepper));
}

polyflow_status polyflow_step_conservative(polyflow_stepper *stepper, polyflow_curve *curve,
                                           double dt) {
    return step_with(stepper, curve, dt, POLYFLOW_SCHEME_CONSERVATIVE);
}

polyflow_status polyflow_step_implicit(polyflow_stepper *stepper, polyflow_curve *curve,
                                       double dt) {
    return step_with(stepper, curve, dt, POLYFLOW_SCHEME_IMPLICIT);
}

polyflow_status polyflow_step_midpoint(polyflow_stepper *stepper, polyflow_curve *curve,
                                       double dt) {
    return step_with(stepper, curve, dt, POLYFLOW_SCHEME_MIDPOINT);
}
