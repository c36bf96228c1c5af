/* Galerkin's method for one large polygon, by the multipole sums of rings/potential.h. */
#ifndef POLYFLOW_LAPLACE_FAST_H
#define POLYFLOW_LAPLACE_FAST_H

#include "laplace/boundary.h"
#include "laplace/rings/potential.h"

typedef struct {
    polyflow_potential *exact;
    polyflow_potential *rough; /* for estimates; it takes up a curve when first asked */
    vec2 *rough_points;
    bool rough_serves;
} polyflow_fast_galerkin;

/* Release it even if this fails. */
polyflow_status polyflow_fast_galerkin_create(polyflow_fast_galerkin *fast);
void polyflow_fast_galerkin_release(polyflow_fast_galerkin *fast);

/* These follow dirichlet.h. */
void polyflow_fast_galerkin_layout(polyflow_fast_galerkin *fast, size_t count,
                                   polyflow_arena *arena);
polyflow_status polyflow_fast_galerkin_solve(polyflow_fast_galerkin *fast,
                                             const polyflow_boundary *boundary,
                                             const double *values, double *flux);
polyflow_status polyflow_fast_galerkin_estimate(polyflow_fast_galerkin *fast,
                                                const polyflow_boundary *boundary,
                                                const double *values, double *flux);

#endif
