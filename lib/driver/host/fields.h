/* The fields that ride on the moving shape. */
#ifndef POLYFLOW_DRIVER_HOST_FIELDS_H
#define POLYFLOW_DRIVER_HOST_FIELDS_H

#include "driver/integrator.h"

/* For a shape that has loaded this curve. */
polyflow_status polyflow_load_fields(polyflow_shape *shape, const polyflow_curve *curve);

/* Writes the fields of `next` after an accepted step of dt, if the integrator's method has let the
 * vertices slide. The others carry them along by themselves. */
polyflow_status polyflow_carry_fields(const polyflow_integrator *integrator, double dt);

#endif
