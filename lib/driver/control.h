/* How a run chooses its steps. */
#ifndef POLYFLOW_DRIVER_CONTROL_H
#define POLYFLOW_DRIVER_CONTROL_H

#include "driver/stepper.h"

typedef struct {
    double dt;
    bool cut_short; /* by the end time or the largest step, not by the controller */

    /* The controller's findings. */
    bool accurate;
    double next_step; /* to try next, whether this one was accurate or not */
    double travel;    /* how far the curve moved along its normal, if known */
    bool rough;       /* only the scheme's fallback would do */
    bool at_rest;     /* the curve has reached equilibrium */
} polyflow_attempt;

typedef struct {
    /* Proposes the first step, when `remaining` is left to run. */
    polyflow_status (*first_step)(polyflow_stepper *stepper, double remaining, double *dt);

    /* Steps from `room->now` to `room->next`, and judges the result. The driver answers
     * POLYFLOW_ERROR_CONVERGENCE with a smaller step. */
    polyflow_status (*attempt)(polyflow_stepper *stepper, polyflow_attempt *attempt);

    /* May be null. The attempt was accepted, and is about to be committed. */
    void (*accepted)(polyflow_stepper *stepper, polyflow_attempt *attempt);
} polyflow_control;

extern const polyflow_control polyflow_conservative_control;
extern const polyflow_control polyflow_doubling_control;
extern const polyflow_control polyflow_paper_control;

const polyflow_control *polyflow_control_of(const polyflow_stepper *stepper);

/* Fills in `accurate` and `next_step` from the error of a scheme of this order. */
void polyflow_judge_error(const polyflow_stepper *stepper, double error, int order,
                          polyflow_attempt *attempt);

/* Of `room->now`. What the law will not tell without a smaller step is infinite. */
polyflow_status polyflow_find_pace(polyflow_stepper *stepper, polyflow_pace *pace);

/* Before a step: asks the law for its relaxation time if the last step left the curve still. */
polyflow_status polyflow_watch_for_rest(polyflow_stepper *stepper);

/* For how many relaxation times an accepted attempt left a shortening flow's curve still, or 0. */
double polyflow_stillness(polyflow_stepper *stepper, const polyflow_attempt *attempt);

/* Whether a run may go straight to its end. Steps cannot just keep growing: rounding in the
 * velocity would carry the curve off. */
bool polyflow_rests(const polyflow_stepper *stepper, double stillness);

#endif
