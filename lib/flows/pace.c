#include "flows/pace.h"

#include "core/error.h"
#include "core/scalar.h"

static double rms_over(const polyflow_frame *frame, const double *values, double length) {
    double sum = 0;
    for (size_t i = 0; i < frame->count; i++) {
        sum += frame->at.weight[i] * square(values[i]);
    }
    return sqrt(sum / length);
}

polyflow_status polyflow_frame_pace(polyflow_frame *frame, double length, polyflow_pace *pace) {
    const double size = length / (2 * PI);
    pace->transit = size / rms_over(frame, frame->velocity, length);

    const double bulge = force_at_scale(&frame->flow->energy, size) / size;
    double arc = 0;
    for (size_t i = 0; i < frame->count; i++) {
        arc += frame->at.spacing[i];
        frame->change.polygon[i] = frame->change.normal[i] = (vec2){0, 0};
        frame->change.weight[i] = frame->change.spacing[i] = frame->change.curvature[i] = 0;
        frame->change.potential[i] = bulge * cos(2 * arc / size);
    }
    TRY(polyflow_frame_derivative(frame, 0));
    pace->relaxation = size / rms_over(frame, frame->velocity_change, length);
    return POLYFLOW_OK;
}
