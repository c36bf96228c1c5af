/* A spike or a bud of a few edges cannot shrink while the edges keep their proportions, so it folds
 * until it touches itself. That contact is the mesh's and not the flow's. A free step, in which the
 * edges may shrink, passes it if it is long enough. Such a step keeps both laws; its error is not
 * held to the tolerance, but to the size of an edge, which is all that the mesh knows there. */
#include "driver/step_over.h"

#include "core/error.h"
#include "schemes/conservative_step.h"

enum {
    FOLD_EDGES = 8,     /* the longest loop that counts as a fold */
    FOLDS_IN_CURVE = 4, /* on a coarser curve a loop that long is a feature */
    MAX_TRIES = 10
};

static const double GROWTH = 3;

/* In mean edge lengths. */
static const double FIRST_TRAVEL = 0.03;
static const double MOST_TRAVEL = 1;
static const double MOST_BY_CHOICE =
    0.3; /* where the run could just as well go on through the fold */
static const double ACCURACY = 1e-9;

bool polyflow_may_step_over(const polyflow_stepper *stepper) {
    const polyflow_flow *flow = stepper->flow;
    return stepper->scheme == POLYFLOW_SCHEME_CONSERVATIVE &&
           stepper->options.controller == POLYFLOW_CONTROL_ERROR &&
           (declares(flow, POLYFLOW_SHORTENS) || flow->stiff_order > 0) && has_free_form(flow);
}

static bool is_fold(const polyflow_stepper *stepper) {
    const polyflow_room *room = stepper->room;
    size_t edges[2];
    if (polyflow_contact_find(room->contact, room->next.x, room->n, edges) ==
        POLYFLOW_CONTACT_NONE) {
        return false;
    }
    const size_t apart = edges[1] - edges[0];
    const size_t loop = 2 * apart < room->n ? apart : room->n - apart;
    return loop <= FOLD_EDGES && FOLDS_IN_CURVE * loop < room->n;
}

static polyflow_status take_free_step(polyflow_stepper *stepper, double dt, double edge,
                                      polyflow_estimate *estimate) {
    polyflow_room *room = stepper->room;
    polyflow_request request = polyflow_request_for(stepper, &room->now, 0, dt);
    request.accuracy = larger(request.accuracy, ACCURACY * edge);
    TRY(polyflow_marcher_restart(present_workspace(stepper), &request, FORM_FREE, room->next.x,
                                 estimate));
    TRY(polyflow_measure_step(stepper, &room->next));
    return polyflow_uphold_laws(stepper);
}

polyflow_status polyflow_step_over_fold(polyflow_stepper *stepper, double remaining,
                                        polyflow_attempt *attempt) {
    if (!polyflow_may_step_over(stepper) || !is_fold(stepper)) {
        return POLYFLOW_STOP_CONTACT;
    }
    const double edge = stepper->room->now.length / (double)stepper->room->n;
    const double longest = smaller(remaining, stepper->options.max_step);
    double wanted = attempt->dt * larger(GROWTH, FIRST_TRAVEL * edge / attempt->travel);
    double dt = 0;
    for (int tries = 0; tries < MAX_TRIES && dt < longest; tries++) {
        dt = smaller(wanted, longest);
        wanted *= GROWTH;
        polyflow_estimate estimate = {0};
        const polyflow_status status = take_free_step(stepper, dt, edge, &estimate);
        if (status == POLYFLOW_ERROR_CONVERGENCE) {
            continue;
        }
        TRY(status);
        if (estimate.travel > (stops_at_contact(stepper) ? MOST_TRAVEL : MOST_BY_CHOICE) * edge) {
            break;
        }
        if (!polyflow_makes_contact(stepper, &stepper->room->next) &&
            !polyflow_tangles(stepper, &stepper->room->now, &stepper->room->next)) {
            *attempt = (polyflow_attempt){.dt = dt,
                                          .accurate = true,
                                          .next_step = dt,
                                          .travel = estimate.travel,
                                          .rough = true};
            return POLYFLOW_OK;
        }
    }
    return POLYFLOW_STOP_CONTACT;
}
