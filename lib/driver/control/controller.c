#include "driver/control/controller.h"

#include "core/error.h"

static const double SAFETY = 0.85;
static const double MOST_GROWTH = 8;
static const double MOST_SHRINKAGE = 0.05;

static const double REST_TIME = 100; /* in relaxation times */
static const double STILL = 1e-10;   /* the most travel that counts as none, relative to the size */

void polyflow_control_restart(polyflow_control *control, polyflow_curve_change change) {
    if (change == CURVE_REPLACED && !control->next_step_given) {
        control->next_step = 0;
    }
    control->jumps_met = change == CURVE_FIRST ? 0 : control->jumps_met;
    control->progress = (polyflow_progress){0};
}

void polyflow_judge_ratio(double ratio, int order, polyflow_attempt *attempt) {
    const double factor = isnan(ratio) ? 0 : SAFETY * pow(ratio, -1.0 / (order + 1));
    attempt->accurate = ratio <= 1;
    attempt->next_step = attempt->dt * clamp(factor, MOST_SHRINKAGE, MOST_GROWTH);
}

void polyflow_judge_error(const polyflow_control *control, double error, int order,
                          polyflow_attempt *attempt) {
    polyflow_judge_ratio(error / allowed_error(control), order, attempt);
}

polyflow_status polyflow_watch_for_rest(polyflow_control *control) {
    polyflow_time_scales scales = {INFINITY, INFINITY};
    if (control->progress.still) {
        TRY(polyflow_integrator_time_scales(control->integrator, &scales));
    }
    control->progress.relaxation = scales.relaxation;
    return POLYFLOW_OK;
}

void polyflow_note_stillness(polyflow_control *control, const polyflow_attempt *attempt) {
    polyflow_progress *progress = &control->progress;
    progress->still = declares(control->shape->flow, POLYFLOW_SHORTENS) &&
                      attempt->travel <= STILL * size_of(&control->shape->now);
    progress->stillness = progress->still ? attempt->dt / progress->relaxation : 0;
}

bool polyflow_rests(const polyflow_control *control) {
    return control->progress.stillness >= REST_TIME && !control->progress.drifts &&
           !reads(control->shape->flow, POLYFLOW_READS_TIME);
}
