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

static void look_for_tangle(const polyflow_shape *shape, polyflow_progress *progress) {
    size_t edges[2];
    if (!progress->surveyed) {
        progress->surveyed = true;
        progress->tangled = !shape->now.curved &&
                            polyflow_contact_find(shape->work->contact, shape->now.x, shape->now.n,
                                                  edges) == POLYFLOW_CONTACT_CROSS;
    }
}

/* A field that the law reads ties each ray to its neighbours. */
static bool are_rays_independent(const polyflow_control *control, polyflow_survey survey) {
    const polyflow_flow *flow = control->shape->flow;
    return is_pointwise(flow) && !flow->carried->was_read && !control->progress.needs_multiplier &&
           survey.layer <= THIN_LAYER * allowed_error(control);
}

static polyflow_status look_for_ears(polyflow_control *control) {
    polyflow_progress *progress = &control->progress;
    if (is_pointwise(control->shape->flow) && progress->convexity_wait-- <= 0) {
        polyflow_ray_workspace *work = control->integrator->workspaces[METHOD_RAYS];
        bool convex = true;
        TRY(polyflow_survey_convexity(&work->probe, &convex));
        progress->has_ears = !convex;
        progress->convexity_wait = WAIT;
    }
    return POLYFLOW_OK;
}

static polyflow_status choose(polyflow_control *control, bool any_sites) {
    polyflow_progress *progress = &control->progress;
    polyflow_survey survey;

    TRY(survey_law(control, &survey));
    progress->defeats_newton = progress->defeats_newton || survey.jumps;
    if (survey.peclet > RINGING) {
        look_for_tangle(control->shape, progress);
    }
    progress->folds = survey.spreads && survey.peclet > RINGING && !progress->tangled;
    TRY(survey.spreads && survey.peclet > ADVECTIVE ? look_for_ears(control) : POLYFLOW_OK);
    const bool can_be_cut = !survey.spreads || !(progress->tangled || progress->has_ears);
    const bool rays = any_sites && can_be_cut && are_rays_independent(control, survey) &&
                      !has_many_jumps(control);
    const bool advective = survey.peclet > (has_many_jumps(control) ? RINGING : ADVECTIVE) ||
                           carries_fields_sideways(control->shape);
    progress->regime = rays ? REGIME_RAYS : advective ? REGIME_ADVECTIVE : REGIME_DIFFUSIVE;
    progress->survey_wait = rays ? 0 : WAIT;
    return POLYFLOW_OK;
}

polyflow_status polyflow_choose_regime(polyflow_control *control, bool any_sites) {
    const polyflow_flow *flow = control->shape->flow;
    polyflow_progress *progress = &control->progress;
    if (!may_be_advective(flow) || progress->survey_wait-- > 0) {
        return POLYFLOW_OK;
    }
    if (is_pure_transport(flow)) {
        progress->regime = progress->needs_multiplier ? REGIME_ADVECTIVE : REGIME_RAYS;
        return POLYFLOW_OK;
    }
    /* A law that will not answer about such sites keeps the regime that it had. */
    const polyflow_status status = choose(control, any_sites || flow->ignores_indices);
    return status == POLYFLOW_ERROR_CONVERGENCE ? POLYFLOW_OK : status;
}
