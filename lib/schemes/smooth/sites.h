/* The law's velocity at the nodes of a smooth curve, to high order. */
#ifndef POLYFLOW_SCHEMES_SMOOTH_SITES_H
#define POLYFLOW_SCHEMES_SMOOTH_SITES_H

#include "flows/common/frame.h"
#include "geometry/nodes.h"

typedef struct {
    polyflow_frame frame; /* the caller sets its time and origin */
    polyflow_nodes nodes;
    polyflow_differences slopes; /* of the curvature and the speed, for a bending energy */
    vec2 *first, *second;
    double *potential, *sum; /* for a law with a stencil */
} polyflow_smooth_sites;

/* The least count from `wanted` on that the sites of this flow can have. */
size_t polyflow_smooth_count(const polyflow_flow *flow, size_t wanted);

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_smooth_sites_layout(polyflow_smooth_sites *sites, const polyflow_flow *flow,
                                  size_t capacity, polyflow_arena *arena);

/* Leaves the described nodes in the frame, with their velocity. */
polyflow_status polyflow_smooth_velocity(polyflow_smooth_sites *sites);

/* A law that is not local may be of any order in the number of sites. After
 * polyflow_smooth_velocity, this asks it about every second and every fourth node, and estimates
 * the root mean square error of that velocity, and its order. The nodes are `surplus` times as many
 * as the curve needs. It leaves the law prepared for fewer sites. */
polyflow_status polyflow_smooth_law_error(polyflow_smooth_sites *sites, double surplus,
                                          double *error, double *order);

#endif
