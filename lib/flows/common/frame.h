/* One set of sites and the law's answer on them. A scheme fills in the geometry, and this layer
 * does all that is the same for every scheme: callbacks and their failures, curvature slopes,
 * fluxes, mobility, transport, the area multiplier and finite differences. */
#ifndef POLYFLOW_FLOWS_COMMON_FRAME_H
#define POLYFLOW_FLOWS_COMMON_FRAME_H

#include "flows/common/fields.h"

typedef struct {
    const polyflow_flow *flow;
    size_t count;
    size_t ring_count; /* as in polyflow_sites; but one ring needs no `ring_start` */
    const size_t *ring_start;
    bool on_edges, smooth;
    vec2 origin;
    double time;

    polyflow_fields at;     /* the sites */
    polyflow_fields change; /* a direction in which to differentiate */
    double *velocity, *velocity_change;
    vec2 *stream; /* the velocity of a transport, at the sites */

    /* If positive, the law's derivative is replaced by the local one of v = -local_diffusion *
     * potential. That is how a law that is not local gets an O(N) preconditioner. */
    double local_diffusion;

    double tension; /* the multiplier of a fixed length, where it is found explicitly */

    bool differences;        /* in place of the user's derivative */
    bool skips_law;          /* which the scheme solves otherwise: `velocity` is the transport's */
    bool wants_smaller_step; /* the law said so on its last call */

    /* Private. */
    polyflow_fields nudged;
    double *values, *mobility, *mobility_slope;
    vec2 *nudged_stream;
    double area_multiplier;
    size_t ends[2];
} polyflow_frame;

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_frame_layout(polyflow_frame *frame, const polyflow_flow *flow, size_t count,
                           bool on_edges, polyflow_arena *arena);

/* What the law is shown of `at`. */
polyflow_sites polyflow_frame_sites(polyflow_frame *frame);

/* Writes `velocity` from `at`. The multiplier counts only if the flow fixes the area: the scheme
 * carries it as an unknown. A callback's request for a smaller step comes back as
 * POLYFLOW_ERROR_CONVERGENCE, as does geometry that is not finite. */
polyflow_status polyflow_frame_velocity(polyflow_frame *frame, double area_multiplier);

/* Writes `velocity_change` from `change`, about the last polyflow_frame_velocity. */
polyflow_status polyflow_frame_derivative(polyflow_frame *frame, double area_multiplier_change);

/* Over the sites, by their weights. */
double polyflow_frame_rms(const polyflow_frame *frame, const double *values);

/* Fails if the law declares that it keeps the area, and its last velocities plainly do not, in a
 * step of dt on a curve of this length. */
polyflow_status polyflow_frame_check_area(const polyflow_frame *frame, double length, double dt);

/* Raises `error` to how far the law's own change in time, from `start` over dt, would move the
 * present sites beyond what a scheme of this order sees, as a root mean square. Overwrites
 * `velocity`. */
polyflow_status polyflow_frame_add_time_error(polyflow_frame *frame, double start, double dt,
                                              int order, double *error);

/* For explicit use: shifts `velocity` to the multiplier that makes sum(v w) zero, and returns that
 * multiplier. Does nothing unless the flow fixes the area. */
double polyflow_frame_balance(polyflow_frame *frame);

#endif
