#ifndef POLYFLOW_DRIVER_CONTROL_SEARCH_H
#define POLYFLOW_DRIVER_CONTROL_SEARCH_H

#include "driver/control/controller.h"

/* Tries steps of at most `remaining` until one is accurate and meets nothing, accepts it, and
 * leaves it in the shape's `next`. POLYFLOW_STOP_CONTACT if every step would meet something. */
polyflow_status polyflow_search_step(polyflow_control *control, double remaining,
                                     polyflow_attempt *attempt);

#endif
