/* The rules for the size of a step, one in each file. */
#ifndef POLYFLOW_DRIVER_CONTROL_RULES_H
#define POLYFLOW_DRIVER_CONTROL_RULES_H

#include "driver/control/controller.h"

extern const polyflow_step_rule polyflow_conservative_rule;
extern const polyflow_step_rule polyflow_doubling_rule;
extern const polyflow_step_rule polyflow_embedded_rule;
extern const polyflow_step_rule polyflow_paper_rule;

#endif
