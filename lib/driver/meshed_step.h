/* One step of a run, with the changes of mesh that go before or after it. */
#ifndef POLYFLOW_DRIVER_MESHED_STEP_H
#define POLYFLOW_DRIVER_MESHED_STEP_H

#include "driver/stepper.h"

/* Comes before each step, of any scheme: asks the law what kind of step it needs. */
polyflow_status polyflow_plan_step(polyflow_stepper *stepper);

/* Whether the high-order scheme may take it. */
bool polyflow_may_use_nodes(const polyflow_stepper *stepper);

/* Leaves an accepted step of at most `remaining` in the shape's `next`. */
polyflow_status polyflow_step_and_remesh(polyflow_stepper *stepper, double remaining,
                                         polyflow_attempt *attempt, bool *remeshed);

#endif
