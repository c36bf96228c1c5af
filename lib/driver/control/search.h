#ifndef POLYFLOW_DRIVER_CONTROL_SEARCH_H
#define POLYFLOW_DRIVER_CONTROL_SEARCH_H

#include "driver/control/controller.h"

/* Tries steps of at most `remaining` until one is accurate and meets nothing, accepts it, and
 * leaves it in the shape's `next`. POLYFLOW_STOP_CONTACT if every step would meet something. */
polyflow_status polyflow_search_step(polyflow_control *control, double remaining,
                                     polyflow_attempt *attempt);

/* The parts of it that need no shape: the try to make when a step of `wanted` would suit, and the
 * step to follow one that was accepted after so many `tries`. */
polyflow_attempt polyflow_plan_attempt(const polyflow_control *control, double wanted,
                                       double remaining);
void polyflow_temper_next_step(const polyflow_control *control, int tries, double wanted,
                               polyflow_attempt *attempt);

/* Moves the clock on by an accepted step; or, if the curve is at rest and was not `remeshed`, as
 * far as a step may go. */
void polyflow_finish_step(polyflow_control *control, const polyflow_attempt *attempt, double t_end,
                          bool remeshed);

#endif
