/* Moving the shape by a host's own vectors, for curves and for the rings of a region. */
#ifndef POLYFLOW_DRIVER_HOST_DISPLACE_H
#define POLYFLOW_DRIVER_HOST_DISPLACE_H

#include "driver/stepper.h"

polyflow_status polyflow_check_displacement(const double *uv, size_t count, size_t vertices,
                                            double dt);

/* Moves `now` in place by dt times `uv`, which is in the order of a curve that may be `clockwise`.
 * Then it mends an adaptive mesh, and restores a fixed area. POLYFLOW_STOP_VANISHED if the ring has
 * passed through itself whole. */
polyflow_status polyflow_displace_shape(polyflow_stepper *stepper, const vec2 *uv, bool clockwise,
                                        double dt);

#endif
