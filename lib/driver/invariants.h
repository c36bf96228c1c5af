/* The two laws, as the driver upholds them on the polygons that a caller sees. */
#ifndef POLYFLOW_DRIVER_INVARIANTS_H
#define POLYFLOW_DRIVER_INVARIANTS_H

#include "driver/shape.h"

/* For a step of the conservative scheme in `next`: takes the area from Newton's accuracy to
 * rounding, and checks what the flow declares. */
polyflow_status polyflow_uphold_laws(polyflow_shape *shape);

/* Whether going from `now` to `state` keeps the energy from rising beyond rounding. */
bool polyflow_descends(const polyflow_shape *shape, const polyflow_state *state);

#endif
