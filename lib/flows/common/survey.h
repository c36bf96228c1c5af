/* How much a law smooths a curve, beside how fast it moves it. */
#ifndef POLYFLOW_FLOWS_COMMON_SURVEY_H
#define POLYFLOW_FLOWS_COMMON_SURVEY_H

#include "flows/common/probe.h"

/* With a = -dv/dkappa, and v = isotropic + advection . n at no curvature. */
typedef struct {
    double peclet; /* the mean speed times the mean edge, over the mean a */
    double layer;  /* the largest a / |isotropic|: the radius to which a shock is rounded */
    bool spreads;  /* there is an isotropic part, so corners open and fronts fold */
    bool jumps;    /* it seems to, just ahead of some vertex */
} polyflow_survey;

/* Whether its declarations leave that open. */
static inline bool may_be_advective(const polyflow_flow *flow) {
    return !declares(flow, POLYFLOW_SHORTENS) && !flow->gives_flux && flow->stiff_order == 0 &&
           flow->energy.rigidity == 0 && !fixes_length(flow);
}

/* Of the circle with this length that runs as the ring does. It stands in for no curvature, at
 * which a law may be undefined. */
double polyflow_mild_curvature(const vec2 *x, size_t n, double length);

/* The caller sets the frame's time and origin. `advection` and `held` are scratch. */
polyflow_status polyflow_survey_law(polyflow_probe *probe, const vec2 *x, size_t n, double length,
                                    vec2 *advection, bool *held, polyflow_survey *survey);

#endif
