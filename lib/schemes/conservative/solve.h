/* The conservative scheme's workspace, and one try at a root: in one form, from one guess. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_SOLVE_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_SOLVE_H

#include "schemes/common/nonlinear.h"
#include "schemes/conservative/history.h"

#include "schemes/conservative/stress.h"
#include "schemes/conservative/tuned.h"

typedef struct {
    polyflow_setup setup;
    polyflow_conservative scheme;
    polyflow_stress stress;
    polyflow_history history;
    polyflow_nonlinear *nonlinear; /* one of these two */
    polyflow_tuned *tuned;
    double top_speed;    /* of the last polygon that was started from rest in the free form */
    bool halves_pending; /* the last try left two half steps in the history, hidden */
} polyflow_conservative_workspace;

typedef enum {
    GUESS_AT_REST, /* the old polygon with its own curvature */
    GUESS_ROUND,   /* the old polygon with its mean curvature */
    GUESS_FROM_HISTORY,
    GUESS_FROM_HALVES
} polyflow_guess;

/* Leaves the root and its sweep in the history, as the step being tried. */
polyflow_status polyflow_conservative_solve(polyflow_conservative_workspace *work,
                                            const polyflow_request *request, polyflow_form form,
                                            polyflow_guess kind);

/* As in polyflow_method. */
polyflow_status polyflow_conservative_create(const polyflow_setup *setup, void **workspace);
void polyflow_conservative_destroy(void *workspace);
polyflow_status polyflow_conservative_time_scales(void *workspace, const polyflow_request *request,
                                                  polyflow_time_scales *scales);

#endif
