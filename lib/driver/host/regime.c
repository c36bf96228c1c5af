#include "driver/host/regime.h"

#include "core/error.h"
#include "flows/common/survey.h"
#include "schemes/rays/step.h"

enum {
    WAIT = 8 /* steps between two surveys of a law that smooths */
};

/* Differences along the curve ring from a Peclet number of 2 on, and lose accuracy before. But at
 * jumps, vertices that follow the characteristics never come to rest. */
static const double RINGING = 2;
static const double ADVECTIVE = 0.25;

/* In errors allowed. Leaving out curvature costs a few times the radius that it gives a shock. */
static const double THIN_LAYER = 0.25;

static polyflow_status survey_law(polyflow_control *control, polyflow_survey *survey) {
    polyflow_integrator *integrator = control->integrator;
    const polyflow_state *now = &control->shape->now;
    TRY(polyflow_integrator_prepare(integrator, now->n));
    TRY(polyflow_integrator_reserve(integrator, METHOD_RAYS));
    polyflow_ray_workspace *work = integrator->workspaces[METHOD_RAYS];
    const polyflow_request request = polyflow_integrator_request(integrator, now, 0, 1);
    work->probe.frame.origin = request.origin;
    work->probe.frame.time = request.time;
    return polyflow_survey_law(&work->probe, now->x, now->n, now->length, work->advection,
                               work->held, survey);
}

/* A field must ride on the same material points however much the law smooths. */
static bool carries_fields_sideways(const polyflow_shape *shape) {
    return shape->labels.count > 0 && is_pointwise(shape->flow) &&
           reads(shape->flow, POLYFLOW_READS_NORMAL);
}

polyflow_status polyflow_choose_regime(polyflow_control *control, bool any_sites) {
    const polyflow_flow *flow = control->shape->flow;
    polyflow_progress *progress = &control->progress;
    if (!may_be_advective(flow) || progress->survey_wait-- > 0) {
        return POLYFLOW_OK;
    }
    polyflow_survey survey = {.peclet = INFINITY};
    const polyflow_status status =
        is_pure_transport(flow) ? POLYFLOW_OK : survey_law(control, &survey);
    if (status != POLYFLOW_OK) {
        /* A law that will not answer about such sites keeps the regime that it had. */
        return status == POLYFLOW_ERROR_CONVERGENCE ? POLYFLOW_OK : status;
    }
    progress->spreads = survey.spreads;
    progress->folds = survey.spreads && survey.peclet > RINGING;
    progress->defeats_newton = progress->defeats_newton || survey.jumps;
    /* A field ties each ray to its neighbours. */
    const bool reads_fields = !is_pure_transport(flow) && flow->carried->was_read;
    if (is_pointwise(flow) && !reads_fields && (any_sites || flow->ignores_indices) &&
        !progress->needs_multiplier && !has_many_jumps(control) &&
        survey.layer <= THIN_LAYER * allowed_error(control)) {
        progress->regime = REGIME_RAYS;
    } else if (survey.peclet > (has_many_jumps(control) ? RINGING : ADVECTIVE) ||
               carries_fields_sideways(control->shape)) {
        progress->regime = REGIME_ADVECTIVE;
    } else {
        progress->regime = REGIME_DIFFUSIVE;
    }
    progress->survey_wait = progress->regime == REGIME_RAYS ? 0 : WAIT;
    return POLYFLOW_OK;
}
