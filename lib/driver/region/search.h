/* Finding the next step of a whole region. */
#ifndef POLYFLOW_DRIVER_REGION_SEARCH_H
#define POLYFLOW_DRIVER_REGION_SEARCH_H

#include "driver/region/roster.h"

typedef struct {
    double t1;
    polyflow_pool pool; /* the caller's to drain */
    polyflow_outcome outcome;
    polyflow_shared_area shared;
    double next_step, suited_step; /* as in polyflow_attempt, if all rings took the same step */
} polyflow_region_step;

/* A step from the stepper's roster towards `t_end`, which is accurate and keeps the laws. */
polyflow_status polyflow_search_region_step(const polyflow_stepper *stepper,
                                            polyflow_worker *worker, double t_end,
                                            polyflow_region_step *step);

/* Whether the flow's law for the energy lets the rings come to this outcome. */
bool polyflow_outcome_descends(const polyflow_flow *flow, polyflow_moving_rings rings,
                               const polyflow_outcome *outcome);

/* The step that suits most of the boundary; 0 if no ring has chosen one, infinite if all rest. */
double polyflow_usual_step(polyflow_moving_rings rings);

#endif
