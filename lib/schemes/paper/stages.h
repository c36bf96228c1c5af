/* The equations that the paper's implicit schemes share. Stage j moves the vertices by K_j, and
 * takes its geometry from the polygon X^ + sum_k a_jk K_k. The step is sum_j b_j K_j.
 *
 *     N_i . K_i = dt V_i              at each vertex
 *     stretch_i = mu                  on each edge; the scheme says what stretch is
 *     sum r*_i T_i . K_i = 0
 *     sum v_i r_i = 0                 if the flow fixes the area
 *     sum kappa_i v_i r_i = 0         if it fixes the length
 *
 * The unknowns of a stage are K, mu and the multipliers. W is the tangential part of K / dt, so no
 * equation holds a prefix sum. */
#ifndef POLYFLOW_SCHEMES_PAPER_STAGES_H
#define POLYFLOW_SCHEMES_PAPER_STAGES_H

#include "schemes/common/nonlinear.h"
#include "schemes/paper/edge_sites.h"

typedef struct {
    polyflow_edge_sites sites;
    vec2 *move, *move_change; /* K */
    bool needs_tension;
} polyflow_stage;

typedef struct polyflow_stages polyflow_stages;

/* Writes `stretch` for a stage whose polygon is placed, and may replace its corners. */
typedef void (*polyflow_stage_fn)(void *scheme, const polyflow_stages *stages,
                                  polyflow_stage *stage, double *stretch);

typedef struct {
    void *scheme;
    polyflow_stage_fn complete, complete_change;
} polyflow_stage_rule;

struct polyflow_stages {
    polyflow_stage_rule rule; /* the scheme sets it, and may change it between solves */

    /* Of the step in hand. */
    polyflow_request request;
    double mean_edge;  /* of the old polygon */
    double relaxation; /* the factor of r - mean_edge in `stretch` */
    double *z;         /* the unknowns */

    polyflow_pattern pattern;
    polyflow_system system;

    /* Private. */
    const polyflow_flow *flow;
    polyflow_tableau tableau;
    polyflow_nonlinear *nonlinear;
    polyflow_frame frames[MAX_STAGES];
    polyflow_stage stage[MAX_STAGES];
    vec2 *shift;
    double *stretch, *unit, *last_root;
};

polyflow_status polyflow_stages_create(const polyflow_setup *setup, const polyflow_tableau *tableau,
                                       polyflow_stages **out);

void polyflow_stages_destroy(polyflow_stages *stages);

/* Sets the step up, with `z` at rest. */
void polyflow_stages_begin(polyflow_stages *stages, const polyflow_request *request,
                           double relaxation);

/* Takes `z` to a root from where it stands. */
polyflow_status polyflow_stages_correct(polyflow_stages *stages);

/* Finds the root for a step. Where Newton cannot from rest, it follows the root out from dt = 0. */
polyflow_status polyflow_stages_solve(polyflow_stages *stages, const polyflow_request *request,
                                      double relaxation);

/* As polyflow_edge_sites_time_scales. */
polyflow_status polyflow_stages_time_scales(polyflow_stages *stages,
                                            const polyflow_request *request,
                                            polyflow_time_scales *scales);

/* Writes the new vertices. */
void polyflow_stages_finish(const polyflow_stages *stages, vec2 *x);

#endif
