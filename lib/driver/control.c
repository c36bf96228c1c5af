#include "driver/control.h"

#include "core/error.h"

static const double SAFETY = 0.85;
static const double MOST_GROWTH = 8;
static const double MOST_SHRINKAGE = 0.05;

static const double REST_TIME = 100; /* in relaxation times */
static const double STILL = 1e-10;   /* the most travel that counts as none, relative to the size */

const polyflow_control *polyflow_control_of(const polyflow_stepper *stepper) {
    if (stepper->options.controller == POLYFLOW_CONTROL_PAPER) {
        return &polyflow_paper_control;
    }
    return stepper->scheme == POLYFLOW_SCHEME_CONSERVATIVE ? &polyflow_conservative_control
                                                           : &polyflow_doubling_control;
}

void polyflow_judge_error(const polyflow_stepper *stepper, double error, int order,
                          polyflow_attempt *attempt) {
    const double ratio = error / allowed_error(stepper);
    const double factor = isnan(ratio) ? 0 : SAFETY * pow(ratio, -1.0 / (order + 1));
    attempt->accurate = ratio <= 1;
    attempt->next_step = attempt->dt * clamp(factor, MOST_SHRINKAGE, MOST_GROWTH);
}

polyflow_status polyflow_find_pace(polyflow_stepper *stepper, polyflow_pace *pace) {
    const polyflow_request request = polyflow_request_for(stepper, &stepper->room->now, 0, 1);
    *pace = (polyflow_pace){INFINITY, INFINITY};
    const polyflow_status status =
        polyflow_method_of(stepper->scheme)->pace(present_workspace(stepper), &request, pace);
    return status == POLYFLOW_ERROR_CONVERGENCE ? POLYFLOW_OK : status;
}

polyflow_status polyflow_watch_for_rest(polyflow_stepper *stepper) {
    polyflow_pace pace = {INFINITY, INFINITY};
    if (stepper->progress.still) {
        TRY(polyflow_find_pace(stepper, &pace));
    }
    stepper->progress.relaxation = pace.relaxation;
    return POLYFLOW_OK;
}

double polyflow_stillness(polyflow_stepper *stepper, const polyflow_attempt *attempt) {
    polyflow_progress *progress = &stepper->progress;
    progress->still = declares(stepper->flow, POLYFLOW_SHORTENS) &&
                      attempt->travel <= STILL * size_of(&stepper->room->now);
    return progress->still ? attempt->dt / progress->relaxation : 0;
}

bool polyflow_rests(const polyflow_stepper *stepper, double stillness) {
    return stillness >= REST_TIME && !reads(stepper->flow, POLYFLOW_READS_TIME);
}
