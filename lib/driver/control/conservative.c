/* Error control for the conservative scheme. It takes centred steps and estimates their error from
 * the past ones. At a start, and whenever stiff modes ring, it restarts with two half steps that
 * are checked against a whole one, and damps them unless the curve is smooth. */
#include "core/error.h"
#include "driver/control/rules.h"
#include "driver/invariants.h"
#include "geometry/polygon.h"
#include "schemes/conservative/step.h"

static const double SMOOTH = 0.02; /* the most roughness that needs no damping */

/* Newton's accuracy, as a share of the error allowed: what it leaves must not show as ringing. The
 * second is for what one true Newton iteration leaves, which is smooth. */
static const double NEWTON_SHARE = 1e-6;
static const double ENOUGH_SHARE = 1e-2;
static const double ENOUGH_AT_MOST = 1e-7;  /* of the curve's size */
static const double SHARE_OF_TRAVEL = 1e-4; /* neither may hide what the step does to the length */

static const double FIRST_SHARE = 0.05; /* a first step that is too short costs less than a retry */

static const double RINGING_FLOOR = 10; /* in Newton's accuracies */

static polyflow_request request_of(const polyflow_control *control, double dt) {
    polyflow_request request =
        polyflow_integrator_request(control->integrator, &control->shape->now, 0, dt);
    const double unseen = smaller(SHARE_OF_TRAVEL * control->progress.speed * dt,
                                  ENOUGH_AT_MOST * size_of(&control->shape->now));
    /* A sliver of a step is solved in full, and only Newton keeps a length exact. */
    if (unseen > 100 * request.accuracy && !fixes_length(control->shape->flow)) {
        const double allowed = allowed_error(control);
        request.accuracy = larger(request.accuracy, smaller(NEWTON_SHARE * allowed, unseen));
        request.enough = smaller(ENOUGH_SHARE * allowed, unseen);
    }
    return request;
}

static bool is_smooth(const polyflow_control *control) {
    return polyflow_roughness(control->shape->now.x, control->shape->now.n) < SMOOTH;
}

static polyflow_status first_step(polyflow_control *control, double remaining, double *dt) {
    polyflow_time_scales scales;
    TRY(polyflow_integrator_time_scales(control->integrator, &scales));
    const double share = pow(control->tolerance, is_smooth(control) ? 1.0 / 3 : 1.0 / 2);
    *dt = smaller(remaining, smaller(scales.relaxation, FIRST_SHARE * share * scales.transit));
    control->progress.speed = size_of(&control->shape->now) / scales.transit;
    return POLYFLOW_OK;
}

static polyflow_status solve(polyflow_control *control, const polyflow_request *request,
                             polyflow_estimate *estimate) {
    polyflow_conservative_workspace *work = present_workspace(control->integrator);
    polyflow_progress *progress = &control->progress;
    vec2 *x = control->shape->next.x;
    if (!progress->wants_damping && polyflow_conservative_has_history(work)) {
        const polyflow_status status = polyflow_conservative_continue(work, request, x, estimate);
        progress->wants_damping = polyflow_conservative_may_retry(work, status);
        return status;
    }
    const bool damped = progress->wants_damping || !is_smooth(control);
    return polyflow_conservative_restart(work, request, damped ? FORM_DAMPED : FORM_CENTRED, x,
                                         estimate);
}

static polyflow_status attempt_step(polyflow_control *control, polyflow_attempt *attempt) {
    const polyflow_request request = request_of(control, attempt->dt);
    polyflow_estimate estimate = {0};
    TRY(solve(control, &request, &estimate));
    attempt->rough = estimate.order == 1;
    attempt->travel = estimate.travel;
    polyflow_judge_error(control, estimate.error, estimate.order, attempt);
    if (!attempt->accurate) {
        /* Past steps that were far longer say nothing of the error of the next try. */
        control->progress.wants_damping |= attempt->next_step < attempt->dt / 4;
        return POLYFLOW_OK;
    }
    TRY(polyflow_shape_measure(control->shape, &control->shape->next));
    const polyflow_status status = polyflow_uphold_laws(control->shape);
    control->progress.wants_damping |= status == POLYFLOW_ERROR_CONVERGENCE;
    return status;
}

static void accepted(polyflow_control *control, const polyflow_attempt *attempt) {
    polyflow_progress *progress = &control->progress;
    const double noise = RINGING_FLOOR * request_of(control, attempt->dt).accuracy;
    /* First order costs nothing while such steps grow fast, or while the curve hardly moves. */
    const double next_step = smaller(attempt->next_step, control->max_step);
    const bool growing = !attempt->cut_short && next_step >= 2 * attempt->dt;
    const bool cheap =
        growing && (attempt->rough || attempt->travel < allowed_error(control) / 100);
    progress->wants_damping =
        cheap || (!attempt->rough &&
                  polyflow_conservative_rings(present_workspace(control->integrator), noise));

    progress->speed = attempt->travel / attempt->dt;
    polyflow_note_stillness(control, attempt);
}

const polyflow_step_rule polyflow_conservative_rule = {first_step, attempt_step,
                                                       polyflow_watch_for_rest, accepted};
