/* The conservative scheme's workspace, and one try at a root: in one form, from one guess. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_SOLVE_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_SOLVE_H

#include "schemes/conservative_history.h"
#include "schemes/conservative_step.h"
#include "schemes/conservative_stress.h"
#include "schemes/conservative_tuned.h"
#include "schemes/equations.h"

struct polyflow_marcher {
    polyflow_setup setup;
    polyflow_conservative scheme;
    polyflow_stress stress;
    polyflow_history history;
    polyflow_equations *equations; /* one of these two */
    polyflow_tuned *tuned;
    double top_speed;    /* of the last polygon that was started from rest in the free form */
    bool halves_pending; /* the last try left two half steps in the history, hidden */
};

typedef enum {
    GUESS_AT_REST, /* the old polygon with its own curvature */
    GUESS_ROUND,   /* the old polygon with its mean curvature */
    GUESS_FROM_HISTORY,
    GUESS_FROM_HALVES
} polyflow_guess;

/* Leaves the root and its sweep in the history, as the step being tried. */
polyflow_status polyflow_marcher_solve(polyflow_marcher *marcher, const polyflow_request *request,
                                       polyflow_form form, polyflow_guess kind);

/* As in polyflow_method. */
polyflow_status polyflow_marcher_create(const polyflow_setup *setup, void **workspace);
void polyflow_marcher_destroy(void *workspace);
polyflow_status polyflow_marcher_pace(void *workspace, const polyflow_request *request,
                                      polyflow_pace *pace);

#endif
