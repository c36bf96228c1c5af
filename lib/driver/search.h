#ifndef POLYFLOW_DRIVER_SEARCH_H
#define POLYFLOW_DRIVER_SEARCH_H

#include "driver/control.h"

/* Tries steps of at most `remaining` until one is accurate and meets nothing, and leaves it in
 * `room->next`. POLYFLOW_STOP_CONTACT if there is no room left for one. */
polyflow_status polyflow_search_step(polyflow_stepper *stepper, double remaining,
                                     polyflow_attempt *attempt);

#endif
