/* The parts of polyflow_advance(), by which a region's rings move too. */
#ifndef POLYFLOW_DRIVER_ADVANCE_H
#define POLYFLOW_DRIVER_ADVANCE_H

#include "driver/stepper.h"

polyflow_status polyflow_check_end_time(const polyflow_stepper *stepper, double t_end);

/* Loads the curve for the method that the options ask for. */
polyflow_status polyflow_begin_run(polyflow_stepper *stepper, const polyflow_curve *curve);

/* Moves what was loaded, and writes it to `curve`. */
polyflow_status polyflow_continue_run(polyflow_stepper *stepper, polyflow_curve *curve,
                                      double t_end, bool once);

#endif
