/* One step of a given size. */
#include "core/error.h"
#include "driver/stepper.h"

#include <string.h>

static const double NEWTON_ACCURACY = 1e-13; /* relative to the curve's size */

polyflow_request polyflow_request_for(const polyflow_stepper *stepper, const polyflow_state *from,
                                      double elapsed, double dt) {
    return (polyflow_request){.old = from->x,
                              .origin = stepper->origin,
                              .length = from->length,
                              .time = total_of(stepper->time) + elapsed,
                              .dt = dt,
                              .accuracy = NEWTON_ACCURACY * size_of(from),
                              .omega = stepper->options.omega};
}

polyflow_status polyflow_take_step(polyflow_stepper *stepper, double dt) {
    polyflow_room *room = stepper->room;
    const polyflow_request request = polyflow_request_for(stepper, &room->now, 0, dt);
    TRY(polyflow_method_of(stepper->scheme)
            ->step(present_workspace(stepper), &request, room->next.x));
    TRY(polyflow_measure_step(stepper, &room->next));
    return stepper->scheme == POLYFLOW_SCHEME_CONSERVATIVE ? polyflow_uphold_laws(stepper)
                                                           : POLYFLOW_OK;
}

void polyflow_accept_step(polyflow_stepper *stepper) {
    const polyflow_method *method = polyflow_method_of(stepper->scheme);
    if (method->accept != NULL) {
        method->accept(present_workspace(stepper));
    }
}

static polyflow_status step_loaded(polyflow_stepper *stepper, polyflow_curve *curve, double dt) {
    polyflow_room *room = stepper->room;
    TRY(polyflow_check_start(stepper));
    const polyflow_status status = polyflow_take_step(stepper, dt);
    REQUIRE(status != POLYFLOW_ERROR_CONVERGENCE, status,
            "no step of %g from time %g: %s; take a smaller one, or let polyflow_advance choose",
            dt, total_of(stepper->time), polyflow_last_error());
    TRY(status);
    if (polyflow_makes_contact(stepper, &room->next)) {
        return POLYFLOW_STOP_CONTACT;
    }
    polyflow_accept_step(stepper);
    polyflow_stepper_commit(stepper, curve, dt);
    return POLYFLOW_OK;
}

static polyflow_status step_with(polyflow_stepper *stepper, polyflow_curve *curve, double dt,
                                 polyflow_scheme scheme) {
    REQUIRE(stepper != NULL && curve != NULL, POLYFLOW_ERROR_NULL, "cannot step: the %s is null",
            stepper == NULL ? "stepper" : "curve");
    REQUIRE(isfinite(total_of(stepper->time) + dt), POLYFLOW_ERROR_NOT_FINITE,
            "cannot step: dt is %g; it and the time after it must be finite", dt);
    REQUIRE(dt > 0, POLYFLOW_ERROR_TIME_STEP, "cannot step: dt is %g; it must be positive", dt);
    TRY(polyflow_stepper_load(stepper, curve, scheme));
    uint64_t counters[COUNTERS];
    memcpy(counters, stepper->counters, sizeof counters);
    const polyflow_status status = step_loaded(stepper, curve, dt);
    if (status != POLYFLOW_OK) {
        memcpy(stepper->counters, counters, sizeof counters);
    }
    return status;
}

polyflow_status polyflow_step(polyflow_stepper *stepper, polyflow_curve *curve, double dt) {
    REQUIRE_POINTER(stepper);
    return step_with(stepper, curve, dt, stepper->options.scheme);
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
