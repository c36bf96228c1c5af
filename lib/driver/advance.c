/* Runs: taking steps until the end time, and stopping early. */
#include "core/error.h"
#include "driver/search.h"

#include <float.h>
#include <string.h>

static const double VANISHED = 1e-3; /* of the curve's full size */

static double remaining_until(const polyflow_stepper *stepper, double t_end) {
    return (t_end - stepper->time.sum) - stepper->time.lost;
}

/* Where a curve may cross itself, its area can pass through zero. */
static polyflow_status check_extent(polyflow_stepper *stepper) {
    const polyflow_state *now = &stepper->room->now;
    const double extent = now->length / stepper->full_length;
    if (stepper->may_cross ? extent >= VANISHED
                           : now->area >= square(VANISHED) * stepper->full_area) {
        return POLYFLOW_OK;
    }
    stepper->last_length = INFINITY; /* whatever curve comes next is a new one */
    /* One that has lost its area but not its length has collapsed onto itself. */
    return extent < sqrt(VANISHED) ? POLYFLOW_STOP_VANISHED : POLYFLOW_STOP_CONTACT;
}

static polyflow_status take_next_step(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end) {
    const double remaining = remaining_until(stepper, t_end);
    polyflow_attempt attempt = {0};
    TRY(polyflow_search_step(stepper, remaining, &attempt));
    polyflow_accept_step(stepper);
    const polyflow_control *control = polyflow_control_of(stepper);
    if (control->accepted != NULL) {
        control->accepted(stepper, &attempt);
    }
    stepper->next_step = attempt.at_rest ? attempt.dt : attempt.next_step;
    const double dt = attempt.at_rest ? smaller(remaining, stepper->options.max_step) : attempt.dt;
    polyflow_stepper_commit(stepper, curve, dt);
    if (dt >= remaining) {
        stepper->time = (compensated){t_end, 0};
    }
    return POLYFLOW_OK;
}

static polyflow_status advance_loaded(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end) {
    TRY(check_extent(stepper));
    TRY(polyflow_check_start(stepper));
    uint64_t counters[COUNTERS];
    memcpy(counters, stepper->counters, sizeof counters);
    const polyflow_status status = take_next_step(stepper, curve, t_end);
    if (status < 0) {
        memcpy(stepper->counters, counters, sizeof counters);
    }
    TRY(status);
    const polyflow_options *options = &stepper->options;
    const bool stopped =
        options->observer != NULL && options->observer(stepper, curve, options->observer_user) != 0;
    TRY(check_extent(stepper));
    return stopped ? POLYFLOW_STOP_OBSERVER : POLYFLOW_OK;
}

static polyflow_status run(polyflow_stepper *stepper, polyflow_curve *curve, double t_end,
                           bool once) {
    REQUIRE(stepper != NULL && curve != NULL, POLYFLOW_ERROR_NULL, "cannot advance: the %s is null",
            stepper == NULL ? "stepper" : "curve");
    REQUIRE(isfinite(t_end), POLYFLOW_ERROR_NOT_FINITE,
            "cannot advance: t_end is %g; it must be finite", t_end);
    /* Three steps of 0.1 end a little after 0.3. */
    const double time = total_of(stepper->time);
    REQUIRE(t_end >= time - 4 * DBL_EPSILON * fabs(time), POLYFLOW_ERROR_TIME_STEP,
            "cannot advance: t_end is %.17g, but the stepper's time is %.17g already", t_end, time);
    if (t_end <= time) {
        stepper->time = (compensated){t_end, 0};
        return POLYFLOW_OK;
    }
    TRY(polyflow_stepper_load(stepper, curve, stepper->options.scheme));
    for (uint64_t steps = 0; steps < stepper->options.step_limit; steps++) {
        TRY(advance_loaded(stepper, curve, t_end));
        if (once || total_of(stepper->time) >= t_end) {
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
