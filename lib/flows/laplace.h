/* The harmonic function inside a curve that has given values at its sites. */
#ifndef POLYFLOW_FLOWS_LAPLACE_H
#define POLYFLOW_FLOWS_LAPLACE_H

#include "geometry/vec2.h"

#include <polyflow/hele_shaw.h>
#include <stdbool.h>

typedef struct polyflow_laplace polyflow_laplace;

/* `offset` is that of polyflow_hele_shaw_set_offset. Release the solver with free(). */
polyflow_status polyflow_laplace_create(size_t count, polyflow_pressure_method method,
                                        double offset, polyflow_laplace **out);

/* Writes the outward derivative times the weight at each site, which sums to zero. It reads the
 * polygon, normals and weights. False if there is no solution on this curve. */
bool polyflow_laplace_solve(polyflow_laplace *laplace, const polyflow_sites *sites,
                            const double *values, double *flux);

/* The rest follow a successful solve. */

/* Roughly the flux for other values, at the cost of a few matrix-vector products. */
void polyflow_laplace_estimate(polyflow_laplace *laplace, const double *values, double *flux);

/* The function at a point inside the curve, which is given relative to the sites' origin. */
double polyflow_laplace_value(polyflow_laplace *laplace, vec2 at);

/* How much of the answer came from Galerkin's method, from 0 to 1. */
double polyflow_laplace_galerkin_share(const polyflow_laplace *laplace);

#endif
