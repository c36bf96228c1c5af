/* The high-order scheme. Its vertices are the nodes of a smooth curve, and no polygon. */
#ifndef POLYFLOW_SCHEMES_SMOOTH_STEP_H
#define POLYFLOW_SCHEMES_SMOOTH_STEP_H

#include "schemes/common/scheme.h"

extern const polyflow_method polyflow_smooth_method;

/* Estimates how many nodes a law needs, to move the request's curve to within its accuracy;
 * infinity if it is not as stiff as it declares, or makes ripples travel, on which these steps are
 * unstable. The nodes are `surplus` times as many as the curve itself needs. Leaves the law
 * prepared for fewer. */
polyflow_status polyflow_smooth_law_count(void *context, const polyflow_request *request,
                                          double surplus, double *count);

/* Whether the last step, of dt, was so long that it would hold back a ring that a force drives. */
bool polyflow_smooth_step_lags(const void *context, double dt);

#endif
