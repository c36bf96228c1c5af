#include "schemes/conservative_step.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "schemes/conservative_solve.h"

bool polyflow_marcher_may_retry(const polyflow_marcher *marcher, polyflow_status status) {
    return status == POLYFLOW_ERROR_CONVERGENCE && !marcher->scheme.frame.wants_smaller_step;
}

static polyflow_status solve_afresh(polyflow_marcher *marcher, const polyflow_request *request,
                                    polyflow_form form) {
    const bool rough = form != FORM_CENTRED;
    const polyflow_status status =
        polyflow_marcher_solve(marcher, request, form, rough ? GUESS_ROUND : GUESS_AT_REST);
    return polyflow_marcher_may_retry(marcher, status)
               ? polyflow_marcher_solve(marcher, request, form, rough ? GUESS_AT_REST : GUESS_ROUND)
               : status;
}

static polyflow_status solve_onward(polyflow_marcher *marcher, const polyflow_request *request,
                                    polyflow_form form) {
    if (marcher->history.known > 0) {
        const polyflow_status status =
            polyflow_marcher_solve(marcher, request, form, GUESS_FROM_HISTORY);
        if (!polyflow_marcher_may_retry(marcher, status)) {
            return status;
        }
    }
    return solve_afresh(marcher, request, form);
}

/* `x` may be the old polygon itself. */
static void move(const polyflow_marcher *marcher, vec2 *x) {
    const polyflow_node *z = marcher->history.level[0].z;
    for (size_t i = 0; i < marcher->scheme.n; i++) {
        x[i] = add(marcher->scheme.old[i], z[i].D);
    }
}

static polyflow_form last_form(const polyflow_marcher *marcher) {
    return has_free_form(marcher->setup.flow) ? FORM_FREE : FORM_DAMPED;
}

static void accept(void *workspace) {
    polyflow_marcher *marcher = workspace;
    polyflow_history *history = &marcher->history;
    if (marcher->halves_pending) {
        history->known = 2;
    } else {
        polyflow_history_add(history);
    }
    marcher->setup.counters[POLYFLOW_COUNT_FALLBACKS] += marcher->scheme.form != FORM_CENTRED;
    if (marcher->scheme.form == FORM_FREE) {
        history->known = 0; /* its sliding predicts nothing of a step that keeps the proportions */
    }
}

static void forget(void *workspace) {
    ((polyflow_marcher *)workspace)->history.known = 0;
}

static polyflow_status step(void *workspace, const polyflow_request *request, vec2 *x) {
    polyflow_marcher *marcher = workspace;
    marcher->halves_pending = false;
    polyflow_form form = FORM_CENTRED;
    polyflow_status status = solve_onward(marcher, request, form);
    while (form < last_form(marcher) && polyflow_marcher_may_retry(marcher, status)) {
        status = solve_afresh(marcher, request, ++form);
    }
    TRY(status);
    move(marcher, x);
    /* A damped step has a solution even long after the curve should have vanished. */
    REQUIRE(form == FORM_CENTRED || keeps_area(marcher->setup.flow) ||
                polyflow_polygon_area(x, marcher->scheme.n) >=
                    polyflow_polygon_area(request->old, marcher->scheme.n) / 2,
            POLYFLOW_ERROR_CONVERGENCE, "the curve would lose most of its area");
    return POLYFLOW_OK;
}

const polyflow_method polyflow_conservative_method = {.create = polyflow_marcher_create,
                                                      .destroy = polyflow_marcher_destroy,
                                                      .step = step,
                                                      .pace = polyflow_marcher_pace,
                                                      .accept = accept,
                                                      .forget = forget};

bool polyflow_marcher_has_history(const polyflow_marcher *marcher) {
    return marcher->history.known >= 2;
}

bool polyflow_marcher_rings(const polyflow_marcher *marcher, double noise) {
    return polyflow_history_rings(&marcher->history, noise);
}

/* Centred steps ask the law about their middles alone, and would miss what it does after that. */
static polyflow_status add_time_error(polyflow_marcher *marcher, const polyflow_request *request,
                                      polyflow_estimate *estimate) {
    double error = 0;
    if (reads(marcher->setup.flow, POLYFLOW_READS_TIME)) {
        TRY(polyflow_frame_time_error(&marcher->scheme.frame, request->time, request->dt, &error));
    }
    estimate->error = larger(error, estimate->error);
    return POLYFLOW_OK;
}

polyflow_status polyflow_marcher_continue(polyflow_marcher *marcher,
                                          const polyflow_request *request, vec2 *x,
                                          polyflow_estimate *estimate) {
    const double *w = marcher->scheme.r_old;
    marcher->halves_pending = false;
    TRY(polyflow_marcher_solve(marcher, request, FORM_CENTRED, GUESS_FROM_HISTORY));
    move(marcher, x);
    *estimate = (polyflow_estimate){polyflow_history_error(&marcher->history, w),
                                    polyflow_history_travel(&marcher->history, w), FORM_CENTRED};
    return add_time_error(marcher, request, estimate);
}

static polyflow_status take_halves(polyflow_marcher *marcher, const polyflow_request *request,
                                   polyflow_form form, vec2 *x, polyflow_estimate *estimate) {
    polyflow_request half = *request;
    half.dt /= 2;
    for (int taken = 0; taken < 2; taken++) {
        TRY(form == FORM_CENTRED ? solve_onward(marcher, &half, form)
                                 : solve_afresh(marcher, &half, form));
        move(marcher, x);
        polyflow_history_push(&marcher->history);
        half.old = x;
        half.time += half.dt;
    }
    const polyflow_status status =
        polyflow_marcher_solve(marcher, request, form, GUESS_FROM_HALVES);
    TRY(polyflow_marcher_may_retry(marcher, status) ? solve_afresh(marcher, request, form)
                                                    : status);
    const double *w = marcher->scheme.r_old;
    const double richardson = form == FORM_CENTRED ? 3 : 1;
    *estimate = (polyflow_estimate){polyflow_history_mismatch(&marcher->history, w) / richardson,
                                    polyflow_history_travel(&marcher->history, w), form};
    return add_time_error(marcher, request, estimate);
}

polyflow_status polyflow_marcher_restart(polyflow_marcher *marcher, const polyflow_request *request,
                                         polyflow_form form, vec2 *x, polyflow_estimate *estimate) {
    polyflow_status status = POLYFLOW_OK;
    do {
        forget(marcher);
        status = take_halves(marcher, request, form, x, estimate);
    } while (form++ < last_form(marcher) && polyflow_marcher_may_retry(marcher, status));
    forget(marcher);
    marcher->halves_pending = true;
    return status;
}
