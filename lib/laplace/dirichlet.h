/* The harmonic function inside a curve that has given values at its points. */
#ifndef POLYFLOW_LAPLACE_DIRICHLET_H
#define POLYFLOW_LAPLACE_DIRICHLET_H

#include "laplace/boundary.h"

#include <polyflow/hele_shaw.h>
#include <stdbool.h>

typedef struct polyflow_laplace polyflow_laplace;

/* `offset` is that of polyflow_hele_shaw_set_offset. Release the solver with free(). */
polyflow_status polyflow_laplace_create(size_t count, polyflow_pressure_method method,
                                        double offset, polyflow_laplace **out);

/* Makes the solver fit another count, if it was created for at least as many. */
bool polyflow_laplace_resize(polyflow_laplace *laplace, size_t count);

/* Writes the outward derivative times the weight at each point, which sums to zero.
 * False if there is no solution on this curve. */
bool polyflow_laplace_solve(polyflow_laplace *laplace, polyflow_contour contour,
                            const double *values, double *flux);

/* The rest follow a successful solve. */

/* Roughly the flux for other values, at the cost of a few matrix-vector products. */
void polyflow_laplace_estimate(polyflow_laplace *laplace, const double *values, double *flux);

/* The function at a point inside the curve, which is given in the contour's coordinates. */
double polyflow_laplace_value(polyflow_laplace *laplace, vec2 at);

#endif
