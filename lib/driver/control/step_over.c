/* A spike or a bud of a few edges cannot shrink while the edges keep their proportions, so it folds
 * until it touches itself. That contact is the mesh's and not the flow's. A free step, in which the
 * edges may shrink, passes it if it is long enough. Such a step keeps both laws; its error is not
 * held to the tolerance, but to the size of an edge, which is all that the mesh knows there. */
#include "driver/control/step_over.h"

#include "core/error.h"
#include "driver/contact.h"
#include "driver/invariants.h"
#include "schemes/conservative/step.h"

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

bool polyflow_may_step_over(const polyflow_control *control) {
    const polyflow_flow *flow = control->shape->flow;
    return control->integrator->method == POLYFLOW_SCHEME_CONSERVATIVE && controls_error(control) &&
           (declares(flow, POLYFLOW_SHORTENS) || flow->stiff_order > 0) && has_free_form(flow);
}

static bool is_fold(const polyflow_control *control) {
    const polyflow_shape *shape = control->shape;
    size_t edges[2];
    if (polyflow_contact_find(shape->work->contact, shape->next.x, shape->now.n, edges) ==
        POLYFLOW_CONTACT_NONE) {
        return false;
    }
    const size_t apart = edges[1] - edges[0];
    const size_t loop = 2 * apart < shape->now.n ? apart : shape->now.n - apart;
    return loop <= FOLD_EDGES && FOLDS_IN_CURVE * loop < shape->now.n;
}

static polyflow_status take_free_step(polyflow_control *control, double dt, double edge,
                                      polyflow_estimate *estimate) {
    polyflow_shape *shape = control->shape;
    polyflow_request request = polyflow_integrator_request(control->integrator, &shape->now, 0, dt);
    request.accuracy = larger(request.accuracy, ACCURACY * edge);
    TRY(polyflow_conservative_restart(present_workspace(control->integrator), &request, FORM_FREE,
                                      shape->next.x, estimate));
    TRY(polyflow_shape_measure(control->shape, &shape->next));
    return polyflow_uphold_laws(control->shape);
}

polyflow_status polyflow_step_over_fold(polyflow_control *control, double remaining,
                                        polyflow_attempt *attempt) {
    if (!polyflow_may_step_over(control) || !is_fold(control)) {
        return POLYFLOW_STOP_CONTACT;
    }
    const double edge = control->shape->now.length / (double)control->shape->now.n;
    const double longest = smaller(remaining, control->max_step);
    double wanted = attempt->dt * larger(GROWTH, FIRST_TRAVEL * edge / attempt->travel);
    double dt = 0;
    for (int tries = 0; tries < MAX_TRIES && dt < longest; tries++) {
        dt = smaller(wanted, longest);
        wanted *= GROWTH;
        polyflow_estimate estimate = {0};
        const polyflow_status status = take_free_step(control, dt, edge, &estimate);
        if (status == POLYFLOW_ERROR_CONVERGENCE) {
            continue;
        }
        TRY(status);
        if (estimate.travel >
            (stops_at_contact(control->shape) ? MOST_TRAVEL : MOST_BY_CHOICE) * edge) {
            break;
        }
        if (!polyflow_makes_contact(control->shape, &control->shape->next) &&
            !polyflow_tangles(control->shape, &control->shape->now, &control->shape->next)) {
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
