/* One common step of the normal form, for rings that the law couples. It is taken in two calls, so
 * that the caller can see whether the rings have met halfway. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_COUPLED_STEP_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_COUPLED_STEP_H

#include "schemes/common/scheme.h"

typedef struct {
    /* The caller's. The vertices stand about `shift`. */
    const vec2 *old;
    size_t n;
    vec2 shift;
    double area, length;
    bool may_dissolve;
    double leniency; /* the share of its mean error that does not count, if it is losing its area */
    vec2 *x;         /* halfway, and then at the end */

    /* The scheme's findings. */
    bool dissolves; /* it gives all its area to the others, at a steady rate */
    bool trades;    /* the law does not fix its area */
    double gain;    /* of area, up to `x` */
    polyflow_estimate estimate;

    /* Private. */
    double whole_gain;
    vec2 drift;
} polyflow_coupled_ring;

typedef struct {
    polyflow_coupled_ring *rings;
    size_t count; /* that the workspace was made for */
    vec2 origin;
    double time, dt, tolerance;
    int threads;
    bool damps_drift;
} polyflow_coupled_request;

typedef struct polyflow_coupled_workspace polyflow_coupled_workspace;

/* For `count` rings, of which ring k has up to start[k + 1] - start[k] vertices. Release it with
 * free(). */
polyflow_status polyflow_coupled_create(const polyflow_flow *flow, const size_t *start,
                                        size_t count, uint64_t *counters,
                                        polyflow_coupled_workspace **out);

/* Whether so many rings drift freely, unless the request damps that. A ring's energy then varies a
 * little with its mesh as it goes, and may rise where all is nearly at rest. */
bool polyflow_rings_drift(const polyflow_flow *flow, size_t count);

polyflow_status polyflow_coupled_first_half(polyflow_coupled_workspace *work,
                                            const polyflow_coupled_request *request);
polyflow_status polyflow_coupled_second_half(polyflow_coupled_workspace *work,
                                             const polyflow_coupled_request *request);

/* Writes a ring that dissolves, when it has `share` of its area left. */
void polyflow_dissolve(const polyflow_coupled_ring *ring, double share, vec2 *x);

/* The step of one ring, under a flow with an implicit law. */
extern const polyflow_method polyflow_coupled_method;

#endif
