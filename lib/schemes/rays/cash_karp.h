/* The embedded Runge-Kutta pair of Cash and Karp, of orders 5 and 4. Its stages are spread over the
 * whole step, so that it notices a law that changes suddenly. */
#ifndef POLYFLOW_SCHEMES_RAYS_CASH_KARP_H
#define POLYFLOW_SCHEMES_RAYS_CASH_KARP_H

#include "schemes/rays/equations.h"

enum {
    RAY_ORDER = 4 /* of the result to which the error belongs */
};

/* The time a share of the way through a step, kept off both ends: a law that switches there is
 * asked about the side that the step is on. */
double polyflow_time_within(double time, double dt, double share);

/* Writes the state of the rays after dt, and the error of each of their places. */
polyflow_status polyflow_follow_rays(const polyflow_ray_law *law, polyflow_rays rays, double time,
                                     double dt, vec2 *state, vec2 *error);

#endif
