/* The rules for the size of a step, one in each file. */
#ifndef POLYFLOW_DRIVER_CONTROL_RULES_H
#define POLYFLOW_DRIVER_CONTROL_RULES_H

#include "driver/control/controller.h"

extern const polyflow_step_rule polyflow_conservative_rule;
extern const polyflow_step_rule polyflow_doubling_rule;
extern const polyflow_step_rule polyflow_embedded_rule;
extern const polyflow_step_rule polyflow_paper_rule;

/* The embedded rule's findings on a step with this estimate. */
void polyflow_judge_estimate(const polyflow_progress *progress, polyflow_estimate estimate,
                             double allowed, polyflow_attempt *attempt);

#endif
