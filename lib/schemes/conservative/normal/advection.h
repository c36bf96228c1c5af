/* The part of a law that curvature does not damp. Differences along the curve would ring on it, so
 * the vertices follow its characteristics. With v = isotropic + advection . n + the rest:
 *
 * - a vertex moves with the advection, explicitly;
 * - where the isotropic part folds a corner, both its edges move at that speed, and where it opens
 *   one, the vertex does;
 * - a vertex stands still at a jump of the law that would send it back. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_ADVECTION_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_ADVECTION_H

#include "flows/common/probe.h"
#include "schemes/common/scheme.h"
#include "schemes/conservative/normal/motion.h"
#include "solve/cyclic_band.h"

typedef struct {
    polyflow_probe probe;
    double *isotropic;
    vec2 *velocity;
    bool *held;
    bool acts; /* `velocity` counts */
} polyflow_advection;

/* Takes the arrays that the flow may need, for a polyflow_layout_fn. */
void polyflow_advection_layout(polyflow_advection *advection, const polyflow_flow *flow,
                               size_t capacity, polyflow_arena *arena);

/* For a motion that has begun and been linearised: takes the advection out of its velocity, and the
 * rows of held vertices out of the Jacobian. */
polyflow_status polyflow_advection_find(polyflow_advection *advection,
                                        polyflow_normal_motion *motion,
                                        const polyflow_request *request,
                                        polyflow_cyclic_band *jacobian);

/* x += h times the advection */
void polyflow_advect(const polyflow_advection *advection, double h, vec2 *x, size_t n);

#endif
