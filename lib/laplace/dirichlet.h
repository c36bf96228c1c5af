/* The harmonic function inside a curve that has given values at its points. */
#ifndef POLYFLOW_LAPLACE_DIRICHLET_H
#define POLYFLOW_LAPLACE_DIRICHLET_H

#include "laplace/boundary.h"

#include <polyflow/hele_shaw.h>
#include <stdbool.h>

/* From this many points the automatic method takes multipole sums. */
enum {
    FAST_LAPLACE_FROM = 1025
};

typedef struct polyflow_laplace polyflow_laplace;

/* `offset` is that of polyflow_hele_shaw_set_offset. */
polyflow_status polyflow_laplace_create(size_t count, polyflow_pressure_method method,
                                        double offset, polyflow_laplace **out);
void polyflow_laplace_destroy(polyflow_laplace *laplace);

/* Makes the solver fit another count, if it was created for at least as many and for the same kind
 * of sums. */
bool polyflow_laplace_resize(polyflow_laplace *laplace, size_t count);

/* Writes the outward derivative times the weight at each point, which sums to zero.
 * POLYFLOW_ERROR_DEGENERATE if there is no solution on this curve. Multipole sums allocate when
 * they outgrow what they have. */
polyflow_status polyflow_laplace_solve(polyflow_laplace *laplace, polyflow_contour contour,
                                       const double *values, double *flux);

/* The rest follow a successful solve. */

/* Roughly the flux for other values, at the cost of a few matrix-vector products. */
polyflow_status polyflow_laplace_estimate(polyflow_laplace *laplace, const double *values,
                                          double *flux);

/* The function at a point inside the curve, which is given in the contour's coordinates. */
double polyflow_laplace_value(polyflow_laplace *laplace, vec2 at);

#endif
