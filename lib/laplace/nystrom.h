/* Nystrom's method on the nodes of a smooth curve, where the trapezoid rule is of high order.
 *
 * p is the real part of the Cauchy integral of a real density mu, and the stream function psi its
 * imaginary part. With z = x + i y, and c_ij = z'_j / (2 pi (z_j - z_i)),
 *
 *   p_i = mu_i + sum Im c_ij (mu_j - mu_i)      psi_i = -mu'_i / (2 pi) - sum Re c_ij (mu_j - mu_i)
 *
 * The first is of the second kind, so GMRES needs few iterations. The flux is psi'. */
#ifndef POLYFLOW_LAPLACE_NYSTROM_H
#define POLYFLOW_LAPLACE_NYSTROM_H

#include "geometry/differences.h"
#include "laplace/boundary.h"
#include "laplace/multipole/sums.h"
#include "solve/gmres.h"

typedef struct {
    size_t count;
    double *potential, *stream; /* the matrices of the two sums */

    /* Null, or what takes the place of the matrices. Set it before the layout. */
    polyflow_sums *sums;
    vec2 *tangent, *charge, *field, *unit_field;

    double *x, *y, *row_sum[2], *density;
    polyflow_differences table;
    vec2 *slope, *unused;
    polyflow_gmres gmres;
} polyflow_nystrom;

/* These follow dirichlet.h. */
void polyflow_nystrom_layout(polyflow_nystrom *nystrom, size_t count, polyflow_arena *arena);
polyflow_status polyflow_nystrom_assemble(polyflow_nystrom *nystrom,
                                          const polyflow_boundary *boundary);
bool polyflow_nystrom_solve(polyflow_nystrom *nystrom, const double *values, double *flux);

#endif
