#include "schemes/conservative_step.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "schemes/conservative_history.h"
#include "schemes/conservative_stress.h"
#include "schemes/conservative_tuned.h"
#include "schemes/equations.h"

#include <float.h>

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

/* Without friction the free form's vertices slide by a jump however short the step, and Newton's
 * method may never find it. This is the force, in tensions, that resists the top speed. */
static const double FRICTION = 1e-3;

typedef enum {
    GUESS_AT_REST,
    GUESS_ROUND,
    GUESS_FROM_HISTORY,
    GUESS_FROM_HALVES
} guess;

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_marcher *marcher = owner;
    const polyflow_setup *setup = &marcher->setup;
    polyflow_conservative_layout(&marcher->scheme, setup->flow, setup->count, arena);
    polyflow_history_layout(&marcher->history, setup->count, arena);
    if (!potential_is_curvature(setup->flow)) {
        polyflow_stress_layout(&marcher->stress, setup->count, arena);
        marcher->scheme.stress = &marcher->stress;
    }
}

static polyflow_status create(const polyflow_setup *setup, void **workspace) {
    polyflow_marcher prototype = {.setup = *setup};
    const polyflow_shape shape = polyflow_conservative_shape(setup->flow, setup->count);
    TRY(polyflow_tuned_applies(setup)
            ? polyflow_tuned_create(setup, polyflow_cpu_level(), &prototype.tuned)
            : polyflow_equations_create(setup, shape, &prototype.equations));
    *workspace = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (*workspace == NULL) {
        polyflow_equations_destroy(prototype.equations);
        free(prototype.tuned);
        return POLYFLOW_ERROR_MEMORY;
    }
    return POLYFLOW_OK;
}

static void destroy(void *workspace) {
    polyflow_marcher *marcher = workspace;
    polyflow_equations_destroy(marcher->equations);
    free(marcher->tuned);
    free(marcher);
}

/* A rough polygon's own curvature is far from the one it has after a step. From its mean, Newton's
 * first iterate is a linearly implicit step. */
static void level_curvature(polyflow_conservative *scheme, polyflow_node *z) {
    const polyflow_fields *at = &scheme->frame.at;
    double total = 0;
    double length = 0;
    for (size_t i = 0; i < scheme->n; i++) {
        total += z[i].kappa * at->weight[i];
        length += at->weight[i];
    }
    for (size_t i = 0; i < scheme->n; i++) {
        z[i].kappa = at->potential[i] = total / length;
    }
}

/* Leaves the law's velocity in the frame, and its area multiplier in z. */
static polyflow_status consult_law(polyflow_conservative *scheme, polyflow_node *z) {
    TRY(polyflow_frame_velocity(&scheme->frame, 0));
    ((polyflow_scalars *)(z + scheme->n))->mu = polyflow_frame_balance(&scheme->frame);
    return POLYFLOW_OK;
}

static polyflow_status guess_afresh(polyflow_marcher *marcher, bool round) {
    polyflow_conservative *scheme = &marcher->scheme;
    polyflow_node *z = marcher->history.level[0].z;
    polyflow_conservative_rest(scheme, z);
    if (scheme->form == FORM_FREE) {
        TRY(consult_law(scheme, z));
        marcher->top_speed = 0;
        for (size_t i = 0; i < scheme->n; i++) {
            marcher->top_speed = larger(marcher->top_speed, fabs(scheme->frame.velocity[i]));
        }
    }
    if (round) {
        level_curvature(scheme, z);
    }
    return fixes_area(scheme->frame.flow) ? consult_law(scheme, z) : POLYFLOW_OK;
}

static polyflow_status make_guess(polyflow_marcher *marcher, guess kind) {
    polyflow_conservative *scheme = &marcher->scheme;
    if (kind == GUESS_FROM_HISTORY) {
        polyflow_history_predict(&marcher->history);
    } else if (kind == GUESS_FROM_HALVES) {
        polyflow_history_merge(&marcher->history);
    } else {
        TRY(guess_afresh(marcher, kind == GUESS_ROUND));
    }
    if (scheme->form == FORM_FREE) {
        const double edge = scheme->unit[0];
        const double tension = force_at_scale(&scheme->frame.flow->energy, edge);
        scheme->friction =
            FRICTION * tension / larger(marcher->top_speed * scheme->dt, DBL_EPSILON * edge);
    }
    return POLYFLOW_OK;
}

/* Also rejects a root with an edge under compression: it is a fold, and damping would feed it. */
static polyflow_status record_sweep(polyflow_marcher *marcher) {
    const polyflow_conservative *scheme = &marcher->scheme;
    const polyflow_level *level = &marcher->history.level[0];
    const polyflow_node *z = level->z;
    const size_t n = scheme->n;
    const double stretch = 1 + scalars_of(z, n)->growth / 2; /* m over r^ */
    double least_lambda = INFINITY;
    for (size_t i = 0; i < n; i++) {
        const vec2 chord = sub(scheme->old[after(i, n)], scheme->old[before(i, n)]);
        const vec2 tau = combine(0.5, chord, 0.25, sub(z[after(i, n)].D, z[before(i, n)].D));
        level->sweep[i] = cross(z[i].D, tau) / (stretch * span_of(scheme->r_old, n, i));
        least_lambda = smaller(least_lambda, z[i].lambda);
    }
    REQUIRE(least_lambda > 0 || scheme->stress != NULL, POLYFLOW_ERROR_CONVERGENCE,
            "Newton's method found only a folded curve");
    return POLYFLOW_OK;
}

static polyflow_status find_root(polyflow_marcher *marcher, double accuracy, double enough,
                                 polyflow_node *z) {
    polyflow_conservative *scheme = &marcher->scheme;
    if (marcher->tuned != NULL) {
        return polyflow_tuned_solve(marcher->tuned, scheme, accuracy, enough, z);
    }
    const polyflow_system system = polyflow_conservative_system(scheme);
    const polyflow_motion motion = {.frames = &scheme->frame,
                                    .frame_count = 1,
                                    .rows = 1U << MOTION_ROW,
                                    .dt = theta_of(scheme->form) * scheme->dt};
    return polyflow_equations_solve(marcher->equations, &system, &motion, accuracy, (double *)z);
}

static polyflow_status solve(polyflow_marcher *marcher, const polyflow_request *request,
                             polyflow_form form, guess kind) {
    polyflow_level *level = &marcher->history.level[0];
    level->dt = request->dt;
    level->form = form;
    polyflow_conservative_begin(&marcher->scheme, request, form);
    TRY(make_guess(marcher, kind));
    const bool predicted = kind == GUESS_FROM_HISTORY || kind == GUESS_FROM_HALVES;
    TRY(find_root(marcher, request->accuracy, predicted ? request->enough : 0, level->z));
    return record_sweep(marcher);
}

bool polyflow_marcher_was_refused(const polyflow_marcher *marcher) {
    return marcher->scheme.frame.wants_smaller_step;
}

static bool may_try_otherwise(const polyflow_marcher *marcher, polyflow_status status) {
    return status == POLYFLOW_ERROR_CONVERGENCE && !polyflow_marcher_was_refused(marcher);
}

static polyflow_status solve_afresh(polyflow_marcher *marcher, const polyflow_request *request,
                                    polyflow_form form) {
    const bool rough = form != FORM_CENTRED;
    const polyflow_status status =
        solve(marcher, request, form, rough ? GUESS_ROUND : GUESS_AT_REST);
    return may_try_otherwise(marcher, status)
               ? solve(marcher, request, form, rough ? GUESS_AT_REST : GUESS_ROUND)
               : status;
}

static polyflow_status solve_onward(polyflow_marcher *marcher, const polyflow_request *request,
                                    polyflow_form form) {
    if (marcher->history.known > 0) {
        const polyflow_status status = solve(marcher, request, form, GUESS_FROM_HISTORY);
        if (!may_try_otherwise(marcher, status)) {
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

/* The free form's laws do not extend to bending, nor can it hold a length. */
static polyflow_form last_form(const polyflow_marcher *marcher) {
    const polyflow_flow *flow = marcher->setup.flow;
    return flow->energy.rigidity > 0 || fixes_length(flow) ? FORM_DAMPED : FORM_FREE;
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
    while (form < last_form(marcher) && may_try_otherwise(marcher, status)) {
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

static int order(const void *workspace) {
    (void)workspace;
    return 2;
}

static polyflow_status find_pace(void *workspace, const polyflow_request *request,
                                 polyflow_pace *pace) {
    polyflow_marcher *marcher = workspace;
    polyflow_conservative *scheme = &marcher->scheme;
    polyflow_node *z = marcher->history.level[0].z;
    polyflow_conservative_begin(scheme, request, FORM_CENTRED);
    scheme->frame.time = request->time;
    polyflow_conservative_rest(scheme, z);
    TRY(consult_law(scheme, z));
    return polyflow_frame_pace(&scheme->frame, request->length, pace);
}

const polyflow_method polyflow_conservative_method = {.create = create,
                                                      .destroy = destroy,
                                                      .step = step,
                                                      .order = order,
                                                      .pace = find_pace,
                                                      .accept = accept,
                                                      .forget = forget};

bool polyflow_marcher_has_history(const polyflow_marcher *marcher) {
    return marcher->history.known >= 2;
}

bool polyflow_marcher_rings(const polyflow_marcher *marcher, double noise) {
    return polyflow_history_rings(&marcher->history, noise);
}

polyflow_status polyflow_marcher_continue(polyflow_marcher *marcher,
                                          const polyflow_request *request, vec2 *x,
                                          polyflow_estimate *estimate) {
    const double *w = marcher->scheme.r_old;
    marcher->halves_pending = false;
    TRY(solve(marcher, request, FORM_CENTRED, GUESS_FROM_HISTORY));
    move(marcher, x);
    *estimate = (polyflow_estimate){polyflow_history_error(&marcher->history, w),
                                    polyflow_history_travel(&marcher->history, w), FORM_CENTRED};
    return POLYFLOW_OK;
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
    const polyflow_status status = solve(marcher, request, form, GUESS_FROM_HALVES);
    TRY(may_try_otherwise(marcher, status) ? solve_afresh(marcher, request, form) : status);
    const double *w = marcher->scheme.r_old;
    const double richardson = form == FORM_CENTRED ? 3 : 1;
    *estimate = (polyflow_estimate){polyflow_history_mismatch(&marcher->history, w) / richardson,
                                    polyflow_history_travel(&marcher->history, w), form};
    return POLYFLOW_OK;
}

polyflow_status polyflow_marcher_restart(polyflow_marcher *marcher, const polyflow_request *request,
                                         polyflow_form form, vec2 *x, polyflow_estimate *estimate) {
    polyflow_status status = POLYFLOW_OK;
    do {
        forget(marcher);
        status = take_halves(marcher, request, form, x, estimate);
    } while (form++ < last_form(marcher) && may_try_otherwise(marcher, status));
    forget(marcher);
    marcher->halves_pending = true;
    return status;
}
