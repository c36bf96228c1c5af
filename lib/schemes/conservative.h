/* The equations of the conservative scheme. A hat is the old level, a bar the mean of old and new.
 *
 *   m_i = (r_i + r^_i) / 2      g_i = (theta e_i + (1 - theta) e^_i) / m_i
 *   l_i = (m_i + m_i+1) / 2     tau_i = (ebar_i + ebar_i+1) / 2      a_i = -J tau_i
 *   w_i = 3 l_i |a_i| / (2 l_i + |a_i|)
 *
 *   (1)  lambda_i g_i - lambda_i+1 g_i+1 = kappa_i a_i + nu tau_i
 *   (2)  a_i . D_i = dt w_i v_i                  where D_i = X_i - X^_i
 *   (3)  r_i = (1 + growth) r^_i
 *   (4)  sum tau_i . D_i = 0
 *   (5)  sum lambda_i r^_i = L^
 *   (6)  sum a_i . D_i = 0                       if the flow fixes the area; else mu = 0
 *
 * The weight w is the span l, less at a corner, so that kappa w is the turning angle there too and
 * mean curvature flow loses area at 2 pi on a rough curve. docs/schemes.md derives the area law and
 * the length law from them. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_H

#include "core/ring.h"
#include "flows/frame.h"
#include "schemes/scheme.h"
#include "solve/system.h"

/* All three keep both laws. */
typedef enum {
    FORM_CENTRED, /* theta = 1/2: second order, but stiff modes ring */
    FORM_DAMPED,  /* theta = 1: first order, and stiff modes die */
    FORM_FREE /* Bao and Zhao's step: damped, with m = r^, w = l, lambda = 1 and nu = 0 for (3) to
                 (5) */
} polyflow_form;

/* The unknowns: one of these for each vertex, then the scalars. */
typedef struct {
    vec2 D;
    double kappa, lambda;
} polyflow_node;

typedef struct {
    double nu, growth, mu;
} polyflow_scalars;

enum {
    NODE_SIZE = sizeof(polyflow_node) / sizeof(double),
    SCALARS_SIZE = sizeof(polyflow_scalars) / sizeof(double),
    MEASURED = 1U << 0 | 1U << 1, /* D, by which Newton is judged */
    MOTION_ROW = 2                /* where (2) stands among a node's equations */
};

/* The share of its span that the tip of a spike keeps as weight, so that (2) stays regular. */
static const double SPIKE_WEIGHT = 0.02;

typedef struct {
    vec2 e, g;
    double r;
} polyflow_moved_edge;

typedef struct polyflow_stress polyflow_stress;

typedef struct {
    size_t n;
    polyflow_frame frame; /* its weights are w, and its spacings m */

    /* The step. */
    const vec2 *old;
    double *r_old;
    double dt;
    polyflow_form form;
    double friction; /* 0, but in the free form, where (1) has friction D_i added on the left */
    double unit[NODE_SIZE + SCALARS_SIZE];

    /* At the last residual. */
    const polyflow_node *z;
    polyflow_moved_edge *edge;
    vec2 *tau;
    vec2 *force; /* scratch: lambda g, or its change */

    polyflow_stress *stress; /* null if the energy is the plain length */
} polyflow_conservative;

/* The free form's laws do not extend to bending, nor can it hold a length. */
static inline bool has_free_form(const polyflow_flow *flow) {
    return flow->energy.rigidity == 0 && !fixes_length(flow);
}

static inline double theta_of(polyflow_form form) {
    return form == FORM_CENTRED ? 0.5 : 1;
}

static inline const polyflow_scalars *scalars_of(const polyflow_node *z, size_t n) {
    return (const polyflow_scalars *)(z + n);
}

/* The mean of the two edge values at vertex i. */
static inline double span_of(const double *m, size_t n, size_t i) {
    return (m[i] + m[after(i, n)]) / 2;
}

/* How far edge i changes when its ends move by D. */
static inline vec2 de_of(const polyflow_node *z, size_t n, size_t i) {
    return sub(z[i].D, z[before(i, n)].D);
}

polyflow_shape polyflow_conservative_shape(const polyflow_flow *flow, size_t n);

/* `stress` is set by the caller, before or after. */
void polyflow_conservative_layout(polyflow_conservative *scheme, const polyflow_flow *flow,
                                  size_t n, polyflow_arena *arena);

void polyflow_conservative_begin(polyflow_conservative *scheme, const polyflow_request *request,
                                 polyflow_form form);

/* The unknowns of a step of no length: nothing has moved, and kappa is the old polygon's. */
void polyflow_conservative_rest(polyflow_conservative *scheme, polyflow_node *z);

/* Writes the frame's sites, as the residual does. */
void polyflow_conservative_find_sites(polyflow_conservative *scheme, const polyflow_node *z);

polyflow_system polyflow_conservative_system(polyflow_conservative *scheme);

#endif
