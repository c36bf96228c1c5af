/* Runs: trying steps until one is accepted, landing on the end time, and stopping early. */
#include "core/error.h"
#include "core/ring.h"
#include "driver/control.h"
#include "driver/step_over.h"

#include <string.h>

enum {
    MAX_TRIES = 100,   /* at one step */
    MAX_FAILURES = 200 /* with no headway between them */
};

static const double AFTER_FAILURE = 0.25; /* what is left of a step that had no solution */
static const double STRETCH = 1.05;       /* by which a step may grow to reach the end time */
static const double HEADWAY = 1e-4;       /* relative to the curve's size */
static const double VANISHED = 1e-3;      /* of the curve's full size */

static const polyflow_control *control_of(const polyflow_stepper *stepper) {
    if (stepper->options.controller == POLYFLOW_CONTROL_PAPER) {
        return &polyflow_paper_control;
    }
    return stepper->scheme == POLYFLOW_SCHEME_CONSERVATIVE ? &polyflow_conservative_control
                                                           : &polyflow_doubling_control;
}

static double remaining_until(const polyflow_stepper *stepper, double t_end) {
    return (t_end - stepper->time.sum) - stepper->time.lost;
}

/* Where a curve may cross itself, its area can pass through zero. */
static bool has_vanished(const polyflow_stepper *stepper) {
    const polyflow_state *now = &stepper->room->now;
    return stepper->may_cross ? now->length < VANISHED * stepper->full_length
                              : now->area < square(VANISHED) * stepper->full_area;
}

/* Under error control, a sliver of a last step is avoided by sharing what remains between two. */
static polyflow_attempt plan(const polyflow_stepper *stepper, double wanted, double remaining) {
    const bool evens_out = stepper->options.controller == POLYFLOW_CONTROL_ERROR;
    double dt = smaller(wanted, stepper->options.max_step);
    if (remaining <=
        dt * (evens_out && STRETCH * dt <= stepper->options.max_step ? STRETCH : 1 + 1e-9)) {
        dt = remaining;
    } else if (evens_out && remaining < 2 * dt) {
        dt = remaining / 2;
    }
    return (polyflow_attempt){.dt = dt, .cut_short = dt < wanted};
}

static double farthest_move(const polyflow_room *room) {
    double farthest = 0;
    for (size_t i = 0; i < room->n; i++) {
        const vec2 chord = sub(room->now.x[after(i, room->n)], room->now.x[before(i, room->n)]);
        const double move = fabs(cross(sub(room->next.x[i], room->now.x[i]), chord)) / norm(chord);
        farthest = larger(move, farthest);
    }
    return farthest;
}

/* Contact is located once a step that moves the curve by no more than the tolerance meets it. */
static bool locates_contact(const polyflow_stepper *stepper, const polyflow_attempt *attempt) {
    const double move = attempt->travel > 0 ? attempt->travel : farthest_move(stepper->room);
    return move <= allowed_error(stepper);
}

static polyflow_status give_up(const polyflow_stepper *stepper, double dt) {
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE,
                   "the run is stuck at time %.15g, even with steps of %.2g: %s; the flow may be "
                   "singular here, or need more vertices",
                   total_of(stepper->time), dt, polyflow_last_error());
}

/* Leaves an acceptable step in `room->next`. */
static polyflow_status find_step(polyflow_stepper *stepper, double wanted, double remaining,
                                 polyflow_attempt *attempt) {
    for (int tries = 0; tries < MAX_TRIES && wanted > 0; tries++) {
        *attempt = plan(stepper, wanted, remaining);
        const polyflow_status status = control_of(stepper)->attempt(stepper, attempt);
        if (status == POLYFLOW_ERROR_CONVERGENCE) {
            if (++stepper->progress.failures > MAX_FAILURES) {
                break;
            }
            wanted = AFTER_FAILURE * attempt->dt;
        } else if (status != POLYFLOW_OK) {
            return status;
        } else if (!attempt->accurate) {
            polyflow_set_error("the error stays above the tolerance");
            wanted = attempt->next_step;
        } else if (!polyflow_makes_contact(stepper, &stepper->room->next)) {
            attempt->next_step =
                smaller(attempt->next_step, tries > 0 ? 2 * attempt->dt : INFINITY);
            return POLYFLOW_OK;
        } else if (locates_contact(stepper, attempt)) {
            return polyflow_step_over_fold(stepper, remaining, attempt);
        } else {
            wanted = attempt->dt / 2;
        }
        stepper->counters[POLYFLOW_COUNT_REJECTIONS]++;
    }
    stepper->progress.failures = 0;
    return give_up(stepper, attempt->dt);
}

static void note_headway(polyflow_stepper *stepper, const polyflow_attempt *attempt) {
    polyflow_progress *progress = &stepper->progress;
    if (progress->failures > 0) {
        progress->headway += attempt->travel > 0 ? attempt->travel : farthest_move(stepper->room);
        if (progress->headway > HEADWAY * size_of(&stepper->room->now)) {
            progress->failures = 0;
            progress->headway = 0;
        }
    }
}

static polyflow_status take_next_step(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end) {
    const polyflow_control *control = control_of(stepper);
    const double remaining = remaining_until(stepper, t_end);
    double wanted = stepper->next_step;
    if (wanted == 0) {
        TRY(control->first_step(stepper, remaining, &wanted));
    }
    polyflow_attempt attempt = {0};
    TRY(find_step(stepper, wanted, remaining, &attempt));
    note_headway(stepper, &attempt);
    polyflow_accept_step(stepper);
    if (control->accepted != NULL) {
        control->accepted(stepper, &attempt);
    }
    /* A step that was cut short says little against the one that was wanted. */
    const bool keeps_wanted =
        attempt.at_rest || (attempt.cut_short && attempt.next_step > attempt.dt &&
                            stepper->options.controller == POLYFLOW_CONTROL_ERROR);
    stepper->next_step =
        attempt.at_rest ? attempt.dt : larger(keeps_wanted ? wanted : 0, attempt.next_step);
    const double dt = attempt.at_rest ? smaller(remaining, stepper->options.max_step) : attempt.dt;
    polyflow_stepper_commit(stepper, curve, dt);
    if (dt >= remaining) {
        stepper->time = (compensated){t_end, 0};
    }
    return POLYFLOW_OK;
}

static polyflow_status advance_loaded(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end) {
    if (has_vanished(stepper)) {
        return POLYFLOW_STOP_VANISHED;
    }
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
    if (has_vanished(stepper)) {
        return POLYFLOW_STOP_VANISHED;
    }
    return stopped ? POLYFLOW_STOP_OBSERVER : POLYFLOW_OK;
}

static polyflow_status run(polyflow_stepper *stepper, polyflow_curve *curve, double t_end,
                           bool once) {
    REQUIRE(stepper != NULL && curve != NULL, POLYFLOW_ERROR_NULL, "cannot advance: the %s is null",
            stepper == NULL ? "stepper" : "curve");
    REQUIRE(isfinite(t_end), POLYFLOW_ERROR_NOT_FINITE,
            "cannot advance: t_end is %g; it must be finite", t_end);
    REQUIRE(t_end >= total_of(stepper->time), POLYFLOW_ERROR_TIME_STEP,
            "cannot advance: t_end is %.17g, but the stepper's time is %.17g already", t_end,
            total_of(stepper->time));
    if (t_end == total_of(stepper->time)) {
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
