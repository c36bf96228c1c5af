/* The method of fundamental solutions: p(x) = Q_N + sum_j Q_j log |x - y_j|, with a singular point
 * y_j outside each boundary point, matched to the values at the boundary points. */
#ifndef POLYFLOW_LAPLACE_MFS_H
#define POLYFLOW_LAPLACE_MFS_H

#include "laplace/boundary.h"
#include "laplace/kernels/dispatch.h"
#include "solve/lagged_factors.h"

typedef struct {
    polyflow_laplace_points point, singular;
    polyflow_laplace_points area; /* normal times weight */
} polyflow_collocation;

typedef struct {
    size_t count;
    polyflow_laplace_kernels kernels;
    polyflow_collocation current, factorised;
    polyflow_lagged system;
    double *work;
} polyflow_mfs;

/* These follow dirichlet.h. The boundary must be surveyed, and `offset` is in its units. */
void polyflow_mfs_layout(polyflow_mfs *mfs, size_t count, polyflow_arena *arena);
bool polyflow_mfs_solve(polyflow_mfs *mfs, const polyflow_boundary *boundary, double offset,
                        const double *values, double *flux);
void polyflow_mfs_estimate(polyflow_mfs *mfs, const double *values, double *flux);
double polyflow_mfs_value(polyflow_mfs *mfs, vec2 at);

#endif
