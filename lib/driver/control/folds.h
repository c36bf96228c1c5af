/* A front that nothing smooths runs through itself. A swallowtail is cut off, and anything more is
 * a contact. */
#ifndef POLYFLOW_DRIVER_CONTROL_FOLDS_H
#define POLYFLOW_DRIVER_CONTROL_FOLDS_H

#include "driver/control/controller.h"

/* Cuts the swallowtails off the shape's `next`, if that leaves one ring. A fixed count is kept. */
polyflow_status polyflow_unfold(polyflow_control *control, size_t *rings_left,
                                polyflow_attempt *attempt);

/* For a step that would leave this many rings. It is made inaccurate, and the next try half as
 * long, until the contact is located. Then the status tells of a stop, unless the shape passes it.
 */
polyflow_status polyflow_judge_parting(polyflow_control *control, size_t rings_left,
                                       polyflow_attempt *attempt);

#endif
