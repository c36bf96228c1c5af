/* One step of a run, with the changes of mesh that go before or after it. */
#ifndef POLYFLOW_DRIVER_MESHED_STEP_H
#define POLYFLOW_DRIVER_MESHED_STEP_H

#include "driver/stepper.h"

/* Leaves an accepted step of at most `remaining` in the shape's `next`. */
polyflow_status polyflow_step_and_remesh(polyflow_stepper *stepper, double remaining,
                                         polyflow_attempt *attempt, bool *remeshed);

#endif
