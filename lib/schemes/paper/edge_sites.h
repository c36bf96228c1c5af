/* The geometry that Sakakibara and Miyatake's schemes share, and the law's velocity on its edges.
 * Edge i runs from vertex i - 1 to vertex i; corner i lies between edges i and i + 1.
 *
 * Each quantity has a twin of the same type that holds its first-order change. */
#ifndef POLYFLOW_SCHEMES_PAPER_EDGE_SITES_H
#define POLYFLOW_SCHEMES_PAPER_EDGE_SITES_H

#include "core/ring.h"
#include "flows/common/frame.h"
#include "schemes/common/scheme.h"

typedef struct {
    vec2 t;   /* the unit tangent */
    double r; /* the length */
} polyflow_edge;

typedef struct {
    vec2 normal;        /* N */
    double alpha, beta; /* V_i = alpha v_i + beta v_{i+1} */
    /* What the corner adds to kappa r of edges i and i + 1: on the bisector, tan(phi / 2). */
    double behind, ahead;
} polyflow_corner;

/* What holds a flow's constraints. */
typedef struct {
    double area, length;
} polyflow_multipliers;

typedef struct {
    size_t count;
    polyflow_frame *frame;
    polyflow_edge *edge, *edge_change;
    polyflow_corner *bisector;
    const polyflow_corner *corner; /* `bisector`, unless a scheme points it at corners of its own */
    polyflow_corner *corner_change;

    /* Private, for a potential that is not the curvature. */
    double *stiffness, *stiffness_slope; /* the factor of kappa, and its slope by the angle */
    double *slopes, *slopes_change;
} polyflow_edge_sites;

static inline polyflow_edge edge_along(vec2 e) {
    const double r = norm(e);
    return (polyflow_edge){scale(1 / r, e), r};
}

static inline polyflow_edge edge_along_change(polyflow_edge edge, vec2 de) {
    return (polyflow_edge){scale(cross(edge.t, de) / edge.r, turn_left(edge.t)), dot(edge.t, de)};
}

/* r*: the length of curve that a vertex stands for. */
static inline double dual_length(const polyflow_edge *edge, size_t n, size_t i) {
    return (edge[i].r + edge[after(i, n)].r) / 2;
}

/* V, from the velocities of the edges. */
static inline double corner_velocity(const polyflow_corner *corner, const double *v, size_t n,
                                     size_t i) {
    return corner[i].alpha * v[i] + corner[i].beta * v[after(i, n)];
}

/* Takes the arrays of `sites` and of its frame, for a polyflow_layout_fn. */
void polyflow_edge_sites_layout(polyflow_edge_sites *sites, polyflow_frame *frame,
                                const polyflow_flow *flow, size_t count, polyflow_arena *arena);

/* How many vertices to either side V reads. */
size_t polyflow_edge_sites_reach(const polyflow_flow *flow);

/* Writes the edges and bisector corners of the polygon x + shift. They are given apart so that a
 * small shift keeps its digits. */
void polyflow_edge_sites_place(polyflow_edge_sites *sites, const vec2 *x, const vec2 *shift);
void polyflow_edge_sites_place_change(polyflow_edge_sites *sites, const vec2 *shift_change);

/* Writes the curvature and the potential, with the multiplier of a fixed length. */
void polyflow_edge_sites_find_potential(polyflow_edge_sites *sites, double tension);

/* Writes the frame's curvature, potential and velocity from the edges and corners. */
polyflow_status polyflow_edge_sites_velocity(polyflow_edge_sites *sites,
                                             polyflow_multipliers multipliers);
polyflow_status polyflow_edge_sites_velocity_change(polyflow_edge_sites *sites,
                                                    polyflow_multipliers change);

/* The time scales of the request's old polygon. `scratch` holds a polygon. */
polyflow_status polyflow_edge_sites_time_scales(polyflow_edge_sites *sites,
                                                const polyflow_request *request, vec2 *scratch,
                                                polyflow_time_scales *scales);

/* POLYFLOW_ERROR_DEGENERATE where a corner is within `gap` radians of 180 degrees. */
polyflow_status polyflow_refuse_folds(const vec2 *x, size_t n, vec2 origin, double gap);

/* The same, where a corner has no bisector. */
static inline polyflow_status refuse_spikes(const vec2 *x, size_t n, vec2 origin) {
    return polyflow_refuse_folds(x, n, origin, 1e-6);
}

#endif
