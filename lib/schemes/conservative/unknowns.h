/* The unknowns of the equations in equations.h, and the geometry that follows from them. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_UNKNOWNS_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_UNKNOWNS_H

#include "core/ring.h"
#include "flows/common/frame.h"
#include "schemes/common/scheme.h"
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

#endif
