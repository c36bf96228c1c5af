/* Integrals of the complex logarithm over straight edges, in closed form. They lose digits as the
 * square of the distance over the product of the lengths, so they are for edges that lie close. */
#ifndef POLYFLOW_LAPLACE_SEGMENTS_H
#define POLYFLOW_LAPLACE_SEGMENTS_H

#include "geometry/vec2.h"

#include <stddef.h>

typedef struct {
    vec2 from, to;
} segment;

/* The mean of log(y - x) over x on a and y on another edge b, on the branch that is principal at
 * their middles. If they cross, only its real part has a meaning. */
vec2 polyflow_near_mean_log(segment a, segment b);

/* By how much that mean rises from the edge `in` to the next edge `out`, with the angle followed
 * along them. They may cross `source`, or be it: then they pass on its left. */
vec2 polyflow_mean_log_rise(segment source, segment in, segment out);

/* Green's formula inside a ring, from the values at its vertices and the flux through its edges. */
double polyflow_green_value(const vec2 *x, size_t n, const double *values, const double *outflow,
                            vec2 at);

#endif
