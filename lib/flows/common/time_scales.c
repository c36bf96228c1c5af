#include "flows/common/time_scales.h"

#include "core/error.h"
#include "core/scalar.h"

polyflow_status polyflow_frame_time_scales(polyflow_frame *frame, double length,
                                           polyflow_time_scales *scales) {
    const double size = length / (2 * PI);
    scales->transit = size / polyflow_frame_rms(frame, frame->velocity);

    const double bulge = force_at_scale(&frame->flow->energy, size) / size;
    double arc = 0;
    for (size_t i = 0; i < frame->count; i++) {
        arc += frame->at.spacing[i];
        frame->change.polygon[i] = frame->change.normal[i] = (vec2){0, 0};
        frame->change.weight[i] = frame->change.spacing[i] = frame->change.curvature[i] = 0;
        frame->change.potential[i] = bulge * cos(2 * arc / size);
    }
    /* No residual would show a wrong derivative here. */
    const bool differences = frame->differences;
    frame->differences = frame->flow->has_user_derivative;
    const polyflow_status status = polyflow_frame_derivative(frame, 0);
    frame->differences = differences;
    TRY(status);
    scales->relaxation = size / polyflow_frame_rms(frame, frame->velocity_change);
    return POLYFLOW_OK;
}
