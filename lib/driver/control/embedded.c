/* Error control for a scheme that estimates the error of each step by itself. */
#include "core/error.h"
#include "driver/control/folds.h"
#include "driver/control/rules.h"
#include "driver/invariants.h"

/* The mesh changes only between steps, so no edge may vanish or double within one. */
static const double MOST_STRAIN = 0.8;
static const double AIMED_STRAIN = 0.5;

static const double STEEPEST_TREND = 0.5;

static const double BENDING_CREEP =
    10; /* a bending energy feels the mesh more than a length does */

static polyflow_status first_step(polyflow_control *control, double remaining, double *dt) {
    polyflow_time_scales scales;
    TRY(polyflow_integrator_time_scales(control->integrator, &scales));
    const double share = polyflow_integrator_method(control->integrator)->moves_nodes
                             ? 0.35 * pow(control->tolerance, 0.25)
                             : control->tolerance;
    *dt = smaller(remaining, smaller(scales.relaxation, share * scales.transit));
    return POLYFLOW_OK;
}

/* Where a curve shrinks or a neck closes, each step must be shorter than the last, and every other
 * one would be rejected. */
static void follow_trend(const polyflow_progress *progress, polyflow_attempt *attempt) {
    attempt->suited_step = attempt->cut_short ? 0 : attempt->next_step;
    if (attempt->suited_step > 0 && progress->suited_step > attempt->suited_step) {
        attempt->next_step *= larger(attempt->suited_step / progress->suited_step, STEEPEST_TREND);
    }
}

void polyflow_judge_estimate(const polyflow_progress *progress, polyflow_estimate estimate,
                             double allowed, polyflow_attempt *attempt) {
    attempt->travel = estimate.travel;
    polyflow_judge_ratio(estimate.error / allowed, estimate.order, attempt);
    attempt->accurate = attempt->accurate && estimate.strain < MOST_STRAIN;
    attempt->next_step =
        smaller(attempt->dt * larger(AIMED_STRAIN / estimate.strain, 0.2), attempt->next_step);
    if (attempt->accurate) {
        follow_trend(progress, attempt);
    }
}

static polyflow_status attempt_step(polyflow_control *control, polyflow_attempt *attempt) {
    polyflow_integrator *integrator = control->integrator;
    polyflow_shape *shape = control->shape;
    polyflow_request request = polyflow_integrator_request(integrator, &shape->now, 0, attempt->dt);
    request.allowed = allowed_error(control);
    request.advective = control->progress.regime != REGIME_DIFFUSIVE;
    request.convex = !control->progress.has_ears;
    shape->next.n = shape->now.n;
    polyflow_estimate estimate = {0};
    TRY(polyflow_integrator_method(integrator)
            ->estimated_step(present_workspace(integrator), &request, shape->next.x, &estimate));
    control->jumps_met += estimate.met_jump;
    control->progress.drifts = estimate.drifts;
    polyflow_judge_estimate(&control->progress, estimate, request.allowed, attempt);
    if (!attempt->accurate) {
        return POLYFLOW_OK;
    }
    if (polyflow_integrator_method(integrator)->moves_nodes) {
        return polyflow_shape_measure(shape, &shape->next);
    }
    /* The vertices of the normal form are material points. */
    memcpy(shape->next.data, shape->now.data, shape->labels.count * shape->now.n * sizeof(double));
    size_t rings_left = 1;
    TRY(control->progress.folds ? polyflow_unfold(control, &rings_left, attempt) : POLYFLOW_OK);
    TRY(polyflow_judge_parting(control, rings_left, attempt));
    if (!attempt->accurate) {
        return POLYFLOW_OK;
    }
    TRY(polyflow_project(shape, &shape->next, request.allowed));
    return polyflow_require_descent(shape);
}

static polyflow_status follow_relaxation(polyflow_control *control) {
    polyflow_progress *progress = &control->progress;
    const double length = control->shape->now.length;
    if (declares(control->shape->flow, POLYFLOW_SHORTENS) &&
        fabs(length - progress->relaxation_length) > length / 8) {
        polyflow_time_scales scales;
        TRY(polyflow_integrator_time_scales(control->integrator, &scales));
        progress->relaxation = scales.relaxation;
        progress->relaxation_length = length;
    }
    return POLYFLOW_OK;
}

/* At equilibrium the mesh's own error can keep a curve creeping, by about the tolerance in a
 * relaxation time. Steps that fail there are no sign of a singularity. */
static void note_stillness(polyflow_control *control, const polyflow_attempt *attempt) {
    polyflow_progress *progress = &control->progress;
    const double creep = control->shape->flow->energy.rigidity > 0 ? BENDING_CREEP : 1;
    progress->stillness += progress->relaxation > 0 ? attempt->dt / progress->relaxation : 0;
    progress->still_travel += attempt->travel;
    if (progress->still_travel > creep * progress->stillness * allowed_error(control)) {
        progress->stillness = progress->still_travel = 0;
    } else if (progress->stillness > 1) {
        progress->failures = 0;
    }
}

static void accepted(polyflow_control *control, const polyflow_attempt *attempt) {
    control->progress.suited_step = attempt->suited_step;
    note_stillness(control, attempt);
}

const polyflow_step_rule polyflow_embedded_rule = {first_step, attempt_step, follow_relaxation,
                                                   accepted};
