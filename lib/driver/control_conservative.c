/* Error control for the conservative scheme. It takes centred steps and estimates their error from
 * the past ones. At a start, and whenever stiff modes ring, it restarts with two half steps that
 * are checked against a whole one, and damps them unless the curve is smooth. */
#include "core/error.h"
#include "driver/control.h"
#include "geometry/polygon.h"
#include "schemes/conservative_step.h"

static const double SMOOTH = 0.02; /* the most roughness that needs no damping */

/* Newton's accuracy, as a share of the error allowed: what it leaves must not show as ringing. The
 * second is for what one true Newton iteration leaves, which is smooth. */
static const double NEWTON_SHARE = 1e-6;
static const double ENOUGH_SHARE = 1e-2;
static const double ENOUGH_AT_MOST = 1e-7;  /* of the curve's size */
static const double SHARE_OF_TRAVEL = 1e-4; /* neither may hide what the step does to the length */

static const double FIRST_SHARE = 0.05; /* a first step that is too short costs less than a retry */

static const double RINGING_FLOOR = 10; /* in Newton's accuracies */

static polyflow_request request_of(const polyflow_stepper *stepper, double dt) {
    polyflow_request request = polyflow_request_for(stepper, &stepper->room->now, 0, dt);
    const double unseen = smaller(SHARE_OF_TRAVEL * stepper->progress.speed * dt,
                                  ENOUGH_AT_MOST * size_of(&stepper->room->now));
    /* A sliver of a step is solved in full, and only Newton keeps a length exact. */
    if (unseen > 100 * request.accuracy && !fixes_length(stepper->flow)) {
        const double allowed = allowed_error(stepper);
        request.accuracy = larger(request.accuracy, smaller(NEWTON_SHARE * allowed, unseen));
        request.enough = smaller(ENOUGH_SHARE * allowed, unseen);
    }
    return request;
}

static bool is_smooth(const polyflow_stepper *stepper) {
    return polyflow_roughness(stepper->room->now.x, stepper->room->n) < SMOOTH;
}

static polyflow_status first_step(polyflow_stepper *stepper, double remaining, double *dt) {
    polyflow_pace pace;
    TRY(polyflow_find_pace(stepper, &pace));
    const double share = pow(stepper->options.tolerance, is_smooth(stepper) ? 1.0 / 3 : 1.0 / 2);
    *dt = smaller(remaining, smaller(pace.relaxation, FIRST_SHARE * share * pace.transit));
    stepper->progress.speed = size_of(&stepper->room->now) / pace.transit;
    return POLYFLOW_OK;
}

static polyflow_status solve(polyflow_stepper *stepper, const polyflow_request *request,
                             polyflow_estimate *estimate) {
    polyflow_marcher *marcher = present_workspace(stepper);
    polyflow_progress *progress = &stepper->progress;
    vec2 *x = stepper->room->next.x;
    if (!progress->wants_damping && polyflow_marcher_has_history(marcher)) {
        const polyflow_status status = polyflow_marcher_continue(marcher, request, x, estimate);
        progress->wants_damping = polyflow_marcher_may_retry(marcher, status);
        return status;
    }
    const bool damped = progress->wants_damping || !is_smooth(stepper);
    return polyflow_marcher_restart(marcher, request, damped ? FORM_DAMPED : FORM_CENTRED, x,
                                    estimate);
}

static polyflow_status attempt_step(polyflow_stepper *stepper, polyflow_attempt *attempt) {
    const polyflow_request request = request_of(stepper, attempt->dt);
    polyflow_estimate estimate = {0};
    TRY(solve(stepper, &request, &estimate));
    attempt->rough = estimate.form != FORM_CENTRED;
    attempt->travel = estimate.travel;
    polyflow_judge_error(stepper, estimate.error, attempt->rough ? 1 : 2, attempt);
    if (!attempt->accurate) {
        /* Past steps that were far longer say nothing of the error of the next try. */
        stepper->progress.wants_damping |= attempt->next_step < attempt->dt / 4;
        return POLYFLOW_OK;
    }
    TRY(polyflow_measure_step(stepper, &stepper->room->next));
    const polyflow_status status = polyflow_uphold_laws(stepper);
    stepper->progress.wants_damping |= status == POLYFLOW_ERROR_CONVERGENCE;
    return status;
}

static void accepted(polyflow_stepper *stepper, polyflow_attempt *attempt) {
    polyflow_progress *progress = &stepper->progress;
    const double noise = RINGING_FLOOR * request_of(stepper, attempt->dt).accuracy;
    /* First order costs nothing while such steps grow fast, or while the curve hardly moves. */
    const double next_step = smaller(attempt->next_step, stepper->options.max_step);
    const bool growing = !attempt->cut_short && next_step >= 2 * attempt->dt;
    const bool cheap =
        growing && (attempt->rough || attempt->travel < allowed_error(stepper) / 100);
    progress->wants_damping =
        cheap || (!attempt->rough && polyflow_marcher_rings(present_workspace(stepper), noise));
    progress->travel += attempt->travel;
    progress->speed = attempt->travel / attempt->dt;
    const double stillness = polyflow_stillness(stepper, attempt);
    const bool remeshed = polyflow_tend_mesh(stepper, stillness >= 1);
    attempt->at_rest = polyflow_rests(stepper, stillness) && !remeshed;
}

const polyflow_control polyflow_conservative_control = {first_step, attempt_step, accepted};
