#include "driver/search.h"

#include "core/error.h"
#include "core/ring.h"
#include "driver/step_over.h"

enum {
    MAX_TRIES = 100,   /* at one step */
    MAX_FAILURES = 200 /* with no headway between them */
};

static const double AFTER_FAILURE = 0.25; /* what is left of a step that had no solution */
static const double STRETCH = 1.05;       /* by which a step may grow to reach the end time */
static const double HEADWAY = 1e-4;       /* relative to the curve's size */

static bool controls_error(const polyflow_stepper *stepper) {
    return stepper->options.controller == POLYFLOW_CONTROL_ERROR;
}

/* Under error control, a sliver of a last step is avoided by stretching the one before, or by
 * sharing what remains between two. */
static polyflow_attempt plan(const polyflow_stepper *stepper, double wanted, double remaining) {
    double dt = smaller(wanted, stepper->options.max_step);
    const bool stretches = controls_error(stepper) && STRETCH * dt <= stepper->options.max_step;
    if (remaining <= dt * (stretches ? STRETCH : 1 + 1e-9)) {
        dt = remaining;
    } else if (controls_error(stepper) && remaining < 2 * dt) {
        dt = remaining / 2;
    }
    return (polyflow_attempt){.dt = dt, .cut_short = dt < wanted};
}

/* The controller's own measure, or else the farthest that a vertex moved along its normal. */
static double travel_of(const polyflow_room *room, const polyflow_attempt *attempt) {
    double travel = attempt->travel;
    for (size_t i = 0; attempt->travel == 0 && i < room->n; i++) {
        const vec2 chord = sub(room->now.x[after(i, room->n)], room->now.x[before(i, room->n)]);
        const double move = fabs(cross(sub(room->next.x[i], room->now.x[i]), chord)) / norm(chord);
        travel = larger(move, travel);
    }
    return travel;
}

static void note_headway(polyflow_stepper *stepper, const polyflow_attempt *attempt) {
    polyflow_progress *progress = &stepper->progress;
    if (progress->failures > 0) {
        progress->headway += travel_of(stepper->room, attempt);
        if (progress->headway > HEADWAY * size_of(&stepper->room->now)) {
            progress->failures = 0;
            progress->headway = 0;
        }
    }
}

/* A step that needed several tries is not followed by a much longer one. One that was cut short
 * says little against the one that was wanted. */
static void temper_next_step(const polyflow_stepper *stepper, int tries, double wanted,
                             polyflow_attempt *attempt) {
    if (tries > 0) {
        attempt->next_step = smaller(attempt->next_step, 2 * attempt->dt);
    }
    if (attempt->cut_short && attempt->next_step > attempt->dt && controls_error(stepper)) {
        attempt->next_step = larger(attempt->next_step, wanted);
    }
}

static bool is_clear(const polyflow_stepper *stepper, bool untangles) {
    const polyflow_room *room = stepper->room;
    return !polyflow_makes_contact(stepper, &room->next) &&
           !(untangles && polyflow_tangles(stepper, &room->now, &room->next));
}

static polyflow_status search_from(polyflow_stepper *stepper, double wanted, double remaining,
                                   polyflow_attempt *attempt) {
    bool untangles = polyflow_may_step_over(stepper) && !stops_at_contact(stepper);
    for (int tries = 0; tries < MAX_TRIES && wanted > 0; tries++) {
        *attempt = plan(stepper, wanted, remaining);
        const polyflow_status status = polyflow_control_of(stepper)->attempt(stepper, attempt);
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
        } else if (is_clear(stepper, untangles)) {
            temper_next_step(stepper, tries, wanted, attempt);
            return POLYFLOW_OK;
        } else if (travel_of(stepper->room, attempt) > allowed_error(stepper)) {
            wanted = attempt->dt / 2; /* the contact is not located yet */
        } else {
            const polyflow_status passed = polyflow_step_over_fold(stepper, remaining, attempt);
            if (passed != POLYFLOW_STOP_CONTACT || !untangles) {
                return passed;
            }
            untangles = false; /* the flow itself crosses here, and the run goes on through */
        }
        stepper->counters[POLYFLOW_COUNT_REJECTIONS]++;
    }
    stepper->progress.failures = 0;
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE,
                   "the run is stuck at time %.15g, even with steps of %.2g: %s; the flow may be "
                   "singular here, or the curve may need resampling",
                   total_of(stepper->time), attempt->dt, polyflow_last_error());
}

polyflow_status polyflow_search_step(polyflow_stepper *stepper, double remaining,
                                     polyflow_attempt *attempt) {
    double wanted = stepper->next_step;
    if (wanted == 0) {
        /* A law that is still at first may wake later, so a run feels its way in. */
        const double longest =
            reads(stepper->flow, POLYFLOW_READS_TIME) ? remaining / 100 : remaining;
        TRY(polyflow_control_of(stepper)->first_step(stepper, longest, &wanted));
        REQUIRE(wanted > 0, POLYFLOW_ERROR_CONVERGENCE,
                "the law is too fast for any step at time %g; scale it down",
                total_of(stepper->time));
    }
    TRY(polyflow_watch_for_rest(stepper));
    TRY(search_from(stepper, wanted, remaining, attempt));
    note_headway(stepper, attempt);
    return POLYFLOW_OK;
}
