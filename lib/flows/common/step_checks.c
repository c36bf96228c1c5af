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

/* A difference of that order in time. For the second, it is Simpson's rule less the midpoint rule.
 */
polyflow_status polyflow_frame_add_time_error(polyflow_frame *frame, double start, double dt,
                                              int order, double *error) {
    if (!reads(frame->flow, POLYFLOW_READS_TIME)) {
        return POLYFLOW_OK;
    }
    double *difference = memset(frame->velocity_change, 0, frame->count * sizeof(double));
    double binomial = 1;
    for (int k = 0; k <= order; k++) {
        frame->time = start + (INSET + (1 - 2 * INSET) * k / order) * dt;
        TRY(polyflow_frame_velocity(frame, frame->area_multiplier));
        polyflow_frame_balance(frame);
        for (size_t i = 0; i < frame->count; i++) {
            difference[i] += binomial * frame->velocity[i];
        }
        binomial *= (double)(k - order) / (k + 1);
    }
    *error = larger(dt / (3 * order) * polyflow_frame_rms(frame, difference), *error);
    return POLYFLOW_OK;
}
