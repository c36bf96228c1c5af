#ifndef POLYFLOW_DRIVER_CONTROL_STEP_OVER_H
#define POLYFLOW_DRIVER_CONTROL_STEP_OVER_H

#include "driver/control/controller.h"

/* Only where the flow smooths the curve, and the free step keeps its laws. */
bool polyflow_may_step_over(const polyflow_control *control);

/* `attempt` left a contact in `next`. If that is only a fold of the mesh, replaces both by a
 * step of at most `remaining` that ends beyond it. Otherwise returns POLYFLOW_STOP_CONTACT. */
polyflow_status polyflow_step_over_fold(polyflow_control *control, double remaining,
                                        polyflow_attempt *attempt);

#endif
