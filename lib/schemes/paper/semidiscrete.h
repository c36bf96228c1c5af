/* The semi-discrete law dX/dt = V N + W T, evaluated explicitly in O(N). */
#ifndef POLYFLOW_SCHEMES_PAPER_SEMIDISCRETE_H
#define POLYFLOW_SCHEMES_PAPER_SEMIDISCRETE_H

#include "schemes/paper/edge_sites.h"

typedef struct {
    polyflow_frame frame; /* the caller sets its time and origin */
    polyflow_edge_sites sites;
    double *slide; /* W cos(phi / 2), up to a constant */
} polyflow_semidiscrete;

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_semidiscrete_layout(polyflow_semidiscrete *law, const polyflow_flow *flow,
                                  size_t count, polyflow_arena *arena);

/* Writes dX/dt of the counter-clockwise polygon x + shift. */
polyflow_status polyflow_semidiscrete_rate(polyflow_semidiscrete *law, const vec2 *x,
                                           const vec2 *shift, double omega, vec2 *rate);

#endif
