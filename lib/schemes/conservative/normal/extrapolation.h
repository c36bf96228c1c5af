/* The end of a step in the normal form. The motion is that which began halfway. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_EXTRAPOLATION_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_EXTRAPOLATION_H

#include "schemes/common/estimate.h"
#include "schemes/conservative/normal/motion.h"
#include "solve/cyclic_band.h"

/* Takes `x` from the two halves to Richardson's extrapolation. An offset of `excused` between them
 * and the whole step does not count as an error. */
polyflow_error_sums polyflow_normal_extrapolate(const polyflow_normal_motion *motion,
                                                const vec2 *old, const vec2 *whole, double excused,
                                                vec2 *x);

/* A tip that retracts lies where the area that it has lost puts it, so an error in that area is
 * amplified. The surplus is taken back where it arose; the last factors smooth it, or it would
 * feed ripples wherever a step is longer than an edge. */
void polyflow_normal_return_surplus(const polyflow_normal_motion *motion,
                                    const polyflow_cyclic_factors *factors, double *surplus,
                                    vec2 *x);

#endif
