#include "schemes/conservative/step.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"

bool polyflow_conservative_may_retry(const polyflow_conservative_workspace *work,
                                     polyflow_status status) {
    return status == POLYFLOW_ERROR_CONVERGENCE && !work->scheme.frame.wants_smaller_step;
}

static polyflow_status solve_afresh(polyflow_conservative_workspace *work,
                                    const polyflow_request *request, polyflow_form form) {
    const bool rough = form != FORM_CENTRED;
    const polyflow_status status =
        polyflow_conservative_solve(work, request, form, rough ? GUESS_ROUND : GUESS_AT_REST);
    return polyflow_conservative_may_retry(work, status)
               ? polyflow_conservative_solve(work, request, form,
                                             rough ? GUESS_AT_REST : GUESS_ROUND)
               : status;
}

static polyflow_status solve_onward(polyflow_conservative_workspace *work,
                                    const polyflow_request *request, polyflow_form form) {
    if (work->history.known > 0) {
        const polyflow_status status =
            polyflow_conservative_solve(work, request, form, GUESS_FROM_HISTORY);
        if (!polyflow_conservative_may_retry(work, status)) {
            return status;
        }
    }
    return solve_afresh(work, request, form);
}

/* `x` may be the old polygon itself. */
static void move(const polyflow_conservative_workspace *work, vec2 *x) {
    const polyflow_node *z = work->history.level[0].z;
    for (size_t i = 0; i < work->scheme.n; i++) {
        x[i] = add(work->scheme.old[i], z[i].D);
    }
}

static polyflow_form last_form(const polyflow_conservative_workspace *work) {
    return has_free_form(work->setup.flow) ? FORM_FREE : FORM_DAMPED;
}

static void accept(void *workspace) {
    polyflow_conservative_workspace *work = workspace;
    polyflow_history *history = &work->history;
    if (work->halves_pending) {
        history->known = 2;
    } else {
        polyflow_history_add(history);
    }
    work->setup.counters[POLYFLOW_COUNT_FALLBACKS] += work->scheme.form != FORM_CENTRED;
    if (work->scheme.form == FORM_FREE) {
        history->known = 0; /* its sliding predicts nothing of a step that keeps the proportions */
    }
}

static void forget(void *workspace) {
    ((polyflow_conservative_workspace *)workspace)->history.known = 0;
}

static polyflow_status step(void *workspace, const polyflow_request *request, vec2 *x) {
    polyflow_conservative_workspace *work = workspace;
    work->halves_pending = false;
    polyflow_form form = FORM_CENTRED;
    polyflow_status status = solve_onward(work, request, form);
    while (form < last_form(work) && polyflow_conservative_may_retry(work, status)) {
        status = solve_afresh(work, request, ++form);
    }
    TRY(status);
    move(work, x);
    /* A damped step has a solution even long after the curve should have vanished. */
    REQUIRE(form == FORM_CENTRED || keeps_area(work->setup.flow) ||
                polyflow_polygon_area(x, work->scheme.n) >=
                    polyflow_polygon_area(request->old, work->scheme.n) / 2,
            POLYFLOW_ERROR_CONVERGENCE, "the curve would lose most of its area");
    return POLYFLOW_OK;
}

const polyflow_method polyflow_conservative_method = {.create = polyflow_conservative_create,
                                                      .destroy = polyflow_conservative_destroy,
                                                      .step = step,
                                                      .time_scales =
                                                          polyflow_conservative_time_scales,
                                                      .accept = accept,
                                                      .forget = forget};

bool polyflow_conservative_has_history(const polyflow_conservative_workspace *work) {
    return work->history.known >= 2;
}

bool polyflow_conservative_rings(const polyflow_conservative_workspace *work, double noise) {
    return polyflow_history_rings(&work->history, noise);
}

/* Centred steps ask the law about their middles alone, and would miss what it does after that. */
static polyflow_status add_time_error(polyflow_conservative_workspace *work,
                                      const polyflow_request *request,
                                      polyflow_estimate *estimate) {
    return polyflow_frame_add_time_error(&work->scheme.frame, request->time, request->dt, 2,
                                         &estimate->error);
}

polyflow_status polyflow_conservative_continue(polyflow_conservative_workspace *work,
                                               const polyflow_request *request, vec2 *x,
                                               polyflow_estimate *estimate) {
    const double *w = work->scheme.r_old;
    work->halves_pending = false;
    TRY(polyflow_conservative_solve(work, request, FORM_CENTRED, GUESS_FROM_HISTORY));
    move(work, x);
    *estimate = (polyflow_estimate){.error = polyflow_history_error(&work->history, w),
                                    .travel = polyflow_history_travel(&work->history, w),
                                    .order = 2};
    return add_time_error(work, request, estimate);
}

static polyflow_status take_halves(polyflow_conservative_workspace *work,
                                   const polyflow_request *request, polyflow_form form, vec2 *x,
                                   polyflow_estimate *estimate) {
    polyflow_request half = *request;
    half.dt /= 2;
    for (int taken = 0; taken < 2; taken++) {
        TRY(form == FORM_CENTRED ? solve_onward(work, &half, form)
                                 : solve_afresh(work, &half, form));
        move(work, x);
        polyflow_history_push(&work->history);
        half.old = x;
        half.time += half.dt;
    }
    const polyflow_status status =
        polyflow_conservative_solve(work, request, form, GUESS_FROM_HALVES);
    TRY(polyflow_conservative_may_retry(work, status) ? solve_afresh(work, request, form) : status);
    const double *w = work->scheme.r_old;
    const double richardson = form == FORM_CENTRED ? 3 : 1;
    *estimate =
        (polyflow_estimate){.error = polyflow_history_mismatch(&work->history, w) / richardson,
                            .travel = polyflow_history_travel(&work->history, w),
                            .order = form == FORM_CENTRED ? 2 : 1};
    return add_time_error(work, request, estimate);
}

polyflow_status polyflow_conservative_restart(polyflow_conservative_workspace *work,
                                              const polyflow_request *request, polyflow_form form,
                                              vec2 *x, polyflow_estimate *estimate) {
    polyflow_status status = POLYFLOW_OK;
    do {
        forget(work);
        status = take_halves(work, request, form, x, estimate);
    } while (form++ < last_form(work) && polyflow_conservative_may_retry(work, status));
    forget(work);
    work->halves_pending = true;
    return status;
}
