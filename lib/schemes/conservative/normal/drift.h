/* A shift bends nothing, but the stiff part of the Jacobian takes it for a long wave and damps it.
 * In steps longer than a drop takes to relax, it would lag behind the force that drives it, and no
 * estimate would show that. So the drift is taken out of the velocity, and made explicitly. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_DRIFT_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_DRIFT_H

#include "core/scalar.h"
#include "flows/common/frame.h"

/* For a frame that has its velocity: writes each site's drag, and leaves the part of the velocity
 * that is due to ripples in `velocity_change`. */
polyflow_status polyflow_prepare_drift(polyflow_frame *frame, double *drag);

/* Then returns the drift of the ring whose sites run from `first` to before `end`. */
vec2 polyflow_take_out_drift(const polyflow_frame *frame, const double *drag, size_t first,
                             size_t end);

/* Moves `x`, which has a vertex for each site of the frame. */
void polyflow_add_drift(const polyflow_frame *frame, vec2 shift, vec2 *x);

/* The controller holds a drift down as it does a strain, or a ring could leap over another. */
static inline double strain_of_drift(vec2 shift, double length) {
    return 2 * norm(shift) / (length / (2 * PI));
}

#endif
