/* How a run chooses its steps: the controller's state, and what its rules share. */
#ifndef POLYFLOW_DRIVER_CONTROL_CONTROLLER_H
#define POLYFLOW_DRIVER_CONTROL_CONTROLLER_H

#include "driver/integrator.h"
#include "driver/resolution.h"

typedef enum {
    REGIME_DIFFUSIVE, /* the law smooths the curve faster than it moves it past an edge */
    REGIME_ADVECTIVE, /* it does not, so the vertices follow its characteristics */
    REGIME_RAYS       /* it does not smooth it at all */
} polyflow_regime;

/* What a run has learnt of the present curve. It starts from zero when the host edits the curve. */
typedef struct {
    bool wants_damping;
    bool still;               /* the last step hardly moved the curve */
    bool drifts;              /* as in its estimate */
    double stillness;         /* for how many relaxation times it has stood still */
    double still_travel;      /* in that time */
    double relaxation;        /* the law's time scale, or infinite while that is of no use */
    double relaxation_length; /* of the curve for which it was found */
    double speed;       /* of the last step: root mean square, along the normal; 0 if not known */
    double suited_step; /* that would have just been accurate, at the last step */
    int failures;       /* since the run last made headway */
    double headway;
    double omega; /* at which the paper's schemes are held; 0 until it is chosen */

    polyflow_regime regime;
    int survey_wait;    /* steps until the regime is chosen anew */
    int convexity_wait; /* surveys until the next of this */
    bool has_ears;      /* the law is not convex, as flows/common/survey.h has it */
    bool folds;         /* the law spreads, and does not smooth even an edge */
    bool surveyed,
        tangled; /* it crossed itself when it was first surveyed, so no cut could tell a fold */
    bool needs_multiplier; /* rays did not keep the fixed area by themselves */
    bool defeats_newton;   /* the law seems to have jumps */
} polyflow_progress;

typedef struct {
    polyflow_integrator *integrator;
    polyflow_shape *shape;
    polyflow_clock *clock;

    /* The caller's options. */
    polyflow_controller kind;
    double tolerance;
    double max_step; /* infinite if there is none */
    polyflow_resolution resolution;

    double next_step;
    bool next_step_given; /* by the caller, since the last step */
    polyflow_progress progress;
    uint64_t
        jumps_met; /* tries at a step in which the law had one; an edit of the curve keeps it */
} polyflow_control;

typedef struct {
    double dt;
    bool cut_short; /* by the end time or the largest step, not by the controller */

    /* The rule's findings. */
    bool accurate;
    double next_step;   /* to try next, whether this one was accurate or not */
    double suited_step; /* 0 if not known */
    double travel;      /* how far the curve moved along its normal, if known */
    bool rough;         /* only the scheme's fallback would do */
    bool overshoots;    /* a contact within it need not be located */
    bool cut;           /* it lost a swallowtail, so its vertices are not the old ones */
    unsigned spreading; /* as on the clock */
} polyflow_attempt;

typedef struct {
    /* Proposes the first step, when `remaining` is left to run. */
    polyflow_status (*first_step)(polyflow_control *control, double remaining, double *dt);

    /* Steps the shape from `now` to `next`, and judges the result. The search answers
     * POLYFLOW_ERROR_CONVERGENCE with a smaller step. */
    polyflow_status (*attempt)(polyflow_control *control, polyflow_attempt *attempt);

    /* May be null. Comes before the tries at a step. */
    polyflow_status (*prepare)(polyflow_control *control);

    /* May be null. The attempt was accepted, and is about to be committed. */
    void (*accepted)(polyflow_control *control, const polyflow_attempt *attempt);
} polyflow_step_rule;

void polyflow_control_restart(polyflow_control *control, polyflow_curve_change change);

static inline bool controls_error(const polyflow_control *control) {
    return control->kind == POLYFLOW_CONTROL_ERROR;
}

static inline bool has_many_jumps(const polyflow_control *control) {
    return control->jumps_met > 32;
}

/* At a jump a step errs by a share of its whole travel, so the steps of a law with many would be as
 * short as the tolerance. It gets the accuracy of first order instead. */
static inline double working_tolerance(const polyflow_control *control) {
    const double first_order = has_many_jumps(control) ? sqrt(control->tolerance) / 16 : 0;
    return larger(control->tolerance, first_order);
}

/* The error allowed in a step, as a distance. */
static inline double allowed_error(const polyflow_control *control) {
    return working_tolerance(control) * size_of(&control->shape->now) /
           (1 + control->shape->thinness);
}

/* Fills in `accurate` and `next_step` from the error of a scheme of this order. */
void polyflow_judge_error(const polyflow_control *control, double error, int order,
                          polyflow_attempt *attempt);

/* The same for an error in units of that allowed. */
void polyflow_judge_ratio(double ratio, int order, polyflow_attempt *attempt);

/* Before a step: asks the law for its relaxation time if the last step left the curve still. */
polyflow_status polyflow_watch_for_rest(polyflow_control *control);

/* After it: notes whether it left a shortening flow's curve still, to rounding. */
void polyflow_note_stillness(polyflow_control *control, const polyflow_attempt *attempt);

/* Whether a run may go straight to its end. Steps cannot just keep growing: rounding in the
 * velocity would carry the curve off. */
bool polyflow_rests(const polyflow_control *control);

#endif
