#include "driver/control/search.h"

#include "core/error.h"
#include "core/ring.h"
#include "driver/contact.h"
#include "driver/control/rays.h"
#include "driver/control/rules.h"
#include "driver/control/step_over.h"

enum {
    MAX_TRIES = 100,   /* at one step */
    MAX_FAILURES = 200 /* with no headway between them */
};

static const double AFTER_FAILURE = 0.25; /* what is left of a step that had no solution */
static const double STRETCH = 1.05;       /* by which a step may grow to reach the end time */
static const double HEADWAY = 1e-4; /* relative to the curve's size, or ten tolerances if less */

static const polyflow_step_rule *rule_of(const polyflow_control *control) {
    if (!controls_error(control)) {
        return &polyflow_paper_rule;
    }
    if (control->integrator->method == METHOD_RAYS) {
        return &polyflow_ray_rule;
    }
    if (polyflow_integrator_method(control->integrator)->estimated_step != NULL) {
        return &polyflow_embedded_rule;
    }
    return control->integrator->method == POLYFLOW_SCHEME_CONSERVATIVE ? &polyflow_conservative_rule
                                                                       : &polyflow_doubling_rule;
}

/* Under error control, a sliver of a last step is avoided by stretching the one before, or by
 * sharing what remains between two. */
polyflow_attempt polyflow_plan_attempt(const polyflow_control *control, double wanted,
                                       double remaining) {
    double dt = smaller(wanted, control->max_step);
    const bool stretches = controls_error(control) && STRETCH * dt <= control->max_step;
    if (remaining <= dt * (stretches ? STRETCH : 1 + 1e-9)) {
        dt = remaining;
    } else if (controls_error(control) && remaining < 2 * dt) {
        dt = remaining / 2;
    }
    return (polyflow_attempt){.dt = dt, .cut_short = dt < wanted};
}

/* The controller's own measure, or else the farthest that a vertex moved along its normal. */
static double travel_of(const polyflow_shape *shape, const polyflow_attempt *attempt) {
    double travel = attempt->travel;
    for (size_t i = 0; attempt->travel == 0 && i < shape->now.n; i++) {
        const vec2 chord =
            sub(shape->now.x[after(i, shape->now.n)], shape->now.x[before(i, shape->now.n)]);
        const double move =
            fabs(cross(sub(shape->next.x[i], shape->now.x[i]), chord)) / norm(chord);
        travel = larger(move, travel);
    }
    return travel;
}

static void note_headway(polyflow_control *control, const polyflow_attempt *attempt) {
    polyflow_progress *progress = &control->progress;
    if (progress->failures > 0) {
        progress->headway += travel_of(control->shape, attempt);
        if (progress->headway >
            smaller(HEADWAY, 10 * control->tolerance) * size_of(&control->shape->now)) {
            progress->failures = 0;
            progress->headway = 0;
        }
    }
}

/* A step that needed several tries is not followed by a much longer one. One that was cut short
 * says little against the one that was wanted. */
void polyflow_temper_next_step(const polyflow_control *control, int tries, double wanted,
                               polyflow_attempt *attempt) {
    if (tries > 0) {
        attempt->next_step = smaller(attempt->next_step, 2 * attempt->dt);
    }
    if (attempt->cut_short && attempt->next_step > attempt->dt && controls_error(control)) {
        attempt->next_step = larger(attempt->next_step, wanted);
    }
}

static bool is_clear(const polyflow_control *control, bool untangles) {
    const polyflow_shape *shape = control->shape;
    return !polyflow_makes_contact(control->shape, &shape->next) &&
           !(untangles && polyflow_tangles(control->shape, &shape->now, &shape->next));
}

static polyflow_status search_from(polyflow_control *control, double wanted, double remaining,
                                   polyflow_attempt *attempt) {
    bool untangles = polyflow_may_step_over(control) && !stops_at_contact(control->shape);
    for (int tries = 0; tries < MAX_TRIES && wanted > 0; tries++) {

        *attempt = polyflow_plan_attempt(control, wanted, remaining);
        const polyflow_status status = rule_of(control)->attempt(control, attempt);
        if (status == POLYFLOW_ERROR_CONVERGENCE) {
            if (++control->progress.failures > MAX_FAILURES) {
                break;
            }
            wanted = AFTER_FAILURE * attempt->dt;
        } else if (status != POLYFLOW_OK) {
            return status;
        } else if (!attempt->accurate) {
            polyflow_set_error("the error stays above the tolerance");
            wanted = attempt->next_step;
        } else if (is_clear(control, untangles) ||
                   (attempt->overshoots && polyflow_pass_into_contact(control->shape))) {
            polyflow_temper_next_step(control, tries, wanted, attempt);
            return POLYFLOW_OK;
        } else if (travel_of(control->shape, attempt) > allowed_error(control)) {
            wanted = attempt->dt / 2; /* the contact is not located yet */
        } else if (polyflow_pass_into_contact(control->shape)) {
            return POLYFLOW_OK;
        } else {
            const polyflow_status passed = polyflow_step_over_fold(control, remaining, attempt);
            if (passed != POLYFLOW_STOP_CONTACT || !untangles) {
                return passed;
            }
            untangles = false; /* the flow itself crosses here, and the run goes on through */
        }
        control->clock->counters[POLYFLOW_COUNT_REJECTIONS]++;
    }
    control->progress.failures = 0;
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE,
                   "the run is stuck at time %.15g, even with steps of %.2g: %s; the flow may be "
                   "singular here, or the curve may need resampling",
                   time_of(control->clock), attempt->dt, polyflow_last_error());
}

polyflow_status polyflow_search_step(polyflow_control *control, double remaining,
                                     polyflow_attempt *attempt) {
    control->shape->next.n = control->shape->now.n;
    double wanted = control->next_step;
    if (wanted == 0) {
        /* A law that is still at first may wake later, so a run feels its way in. */
        const double longest =
            reads(control->shape->flow, POLYFLOW_READS_TIME) ? remaining / 100 : remaining;
        TRY(rule_of(control)->first_step(control, longest, &wanted));
        REQUIRE(wanted > 0, POLYFLOW_ERROR_CONVERGENCE,
                "the law is too fast for any step at time %g; scale it down",
                time_of(control->clock));
    }
    if (rule_of(control)->prepare != NULL) {
        TRY(rule_of(control)->prepare(control));
    }
    TRY(search_from(control, wanted, remaining, attempt));
    note_headway(control, attempt);
    polyflow_integrator_accept(control->integrator);
    if (rule_of(control)->accepted != NULL) {
        rule_of(control)->accepted(control, attempt);
    }
    return POLYFLOW_OK;
}

void polyflow_finish_step(polyflow_control *control, const polyflow_attempt *attempt, double t_end,
                          bool remeshed) {
    const double remaining = time_until(control->clock, t_end);
    const bool at_rest = polyflow_rests(control) && !remeshed;
    const double dt = at_rest ? smaller(remaining, control->max_step) : attempt->dt;
    control->next_step = at_rest ? attempt->dt : attempt->next_step;
    control->next_step_given = false;
    control->clock->travel += attempt->travel;
    count_step(control->clock, dt);
    if (dt >= remaining) {
        set_clock(control->clock, t_end);
    }
}
