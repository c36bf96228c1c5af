#include "driver/control.h"

static const double SAFETY = 0.85;
static const double MOST_GROWTH = 8;
static const double MOST_SHRINKAGE = 0.05;

void polyflow_judge_error(const polyflow_stepper *stepper, double error, int order,
                          polyflow_attempt *attempt) {
    const double ratio = error / allowed_error(stepper);
    const double factor = isnan(ratio) ? 0 : SAFETY * pow(ratio, -1.0 / (order + 1));
    attempt->accurate = ratio <= 1;
    attempt->next_step = attempt->dt * clamp(factor, MOST_SHRINKAGE, MOST_GROWTH);
}
