/* The two laws, as the driver upholds them on the polygons that a caller sees. */
#ifndef POLYFLOW_DRIVER_INVARIANTS_H
#define POLYFLOW_DRIVER_INVARIANTS_H

#include "driver/shape.h"

/* For a step of the conservative scheme in `next`: takes the area from Newton's accuracy to
 * rounding, and checks what the flow declares. */
polyflow_status polyflow_uphold_laws(polyflow_shape *shape);

/* Gives the area and the length that are to be kept to a state that has them to about the error
 * `allowed`, and measures it. */
polyflow_status polyflow_project(const polyflow_shape *shape, polyflow_state *state,
                                 double allowed);

/* Scales by 1 + growth about the mean vertex, which keeps the shape and the edges' proportions. */
void polyflow_dilate(polyflow_state *state, double growth);

/* Fails with POLYFLOW_ERROR_CONVERGENCE if `next` has more energy than the flow allows. */
polyflow_status polyflow_require_descent(const polyflow_shape *shape);

/* For a `now` that was trimmed before its first step: measures it, and scales it back to the area
 * that is to be kept. The length to be kept becomes its own. */
polyflow_status polyflow_restart_laws(polyflow_shape *shape);

/* Whether the energy does not rise beyond rounding and the work of a pressure, or the flow does not
 * promise that. */
bool polyflow_descends(const polyflow_flow *flow, const polyflow_state *from,
                       const polyflow_state *to);

#endif
