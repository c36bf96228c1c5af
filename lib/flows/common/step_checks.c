/* Questions put to a law about a step that has been solved. */
#include "core/error.h"
#include "core/scalar.h"
#include "flows/common/frame.h"

static const double IMBALANCE = 1e-6; /* of the gross flow */

static const double AREA_NOISE = 1e-10; /* in a step, relative to the length squared */

/* Of the step. A law that switches at an end of it is asked about the side that the step is on. */
static const double INSET = 1e-6;

polyflow_status polyflow_frame_check_area(const polyflow_frame *frame, double length, double dt) {
    const polyflow_flow *flow = frame->flow;
    if (!declares(flow, POLYFLOW_KEEPS_AREA) || fixes_area(flow) || flow->gives_flux) {
        return POLYFLOW_OK;
    }
    double net = 0;
    double gross = 0;
    for (size_t i = 0; i < frame->count; i++) {
        net += frame->velocity[i] * frame->at.weight[i];
        gross += fabs(frame->velocity[i]) * frame->at.weight[i];
    }
    REQUIRE(fabs(net) <= IMBALANCE * gross + AREA_NOISE * square(length) / dt,
            POLYFLOW_ERROR_VELOCITY,
            "the flow declares POLYFLOW_KEEPS_AREA, but changes the area at the rate %.2g; make "
            "velocity times weight sum to zero, or impose POLYFLOW_FIX_AREA",
            net);
    return POLYFLOW_OK;
}

/* It is Simpson's rule less the midpoint rule. */
polyflow_status polyflow_frame_time_error(polyflow_frame *frame, double start, double dt,
                                          double *error) {
    *error = 0;
    if (!reads(frame->flow, POLYFLOW_READS_TIME)) {
        return POLYFLOW_OK;
    }
    const double times[] = {start + INSET * dt, start + (1 - INSET) * dt, start + dt / 2};
    const double factors[] = {1, 1, -2};
    double *bend = frame->velocity_change;
    memset(bend, 0, frame->count * sizeof *bend);
    for (size_t k = 0; k < 3; k++) {
        frame->time = times[k];
        TRY(polyflow_frame_velocity(frame, frame->area_multiplier));
        polyflow_frame_balance(frame);
        for (size_t i = 0; i < frame->count; i++) {
            bend[i] += factors[k] * frame->velocity[i];
        }
    }
    *error = dt / 6 * polyflow_frame_rms(frame, bend);
    return POLYFLOW_OK;
}
