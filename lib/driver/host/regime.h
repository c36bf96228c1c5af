/* Choosing how a step treats a law that may move the curve much faster than it smooths it. */
#ifndef POLYFLOW_DRIVER_HOST_REGIME_H
#define POLYFLOW_DRIVER_HOST_REGIME_H

#include "driver/control/controller.h"

/* Sets the regime in the control's progress, for a step from the shape's `now`. `any_sites` tells
 * that the caller has let the law see other sites than the vertices. */
polyflow_status polyflow_choose_regime(polyflow_control *control, bool any_sites);

#endif
