#include "schemes/conservative/solve.h"

#include "core/error.h"
#include "core/scalar.h"

#include <float.h>

/* Without friction the free form's vertices slide by a jump however short the step, and Newton's
 * method may never find it. This is the force, in tensions, that resists the top speed. */
static const double FRICTION = 1e-3;

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_conservative_workspace *work = owner;
    const polyflow_setup *setup = &work->setup;
    polyflow_conservative_layout(&work->scheme, setup->flow, setup->count, arena);
    polyflow_history_layout(&work->history, setup->count, arena);
    if (!potential_is_curvature(setup->flow)) {
        polyflow_stress_layout(&work->stress, setup->count, arena);
        work->scheme.stress = &work->stress;
    }
}

polyflow_status polyflow_conservative_create(const polyflow_setup *setup, void **workspace) {
    polyflow_conservative_workspace prototype = {.setup = *setup};
    const polyflow_pattern pattern = polyflow_conservative_pattern(setup->flow, setup->count);
    TRY(polyflow_tuned_applies(setup)
            ? polyflow_tuned_create(setup, polyflow_cpu_level(), &prototype.tuned)
            : polyflow_nonlinear_create(setup, pattern, &prototype.nonlinear));
    *workspace = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (*workspace == NULL) {
        polyflow_nonlinear_destroy(prototype.nonlinear);
        free(prototype.tuned);
        return POLYFLOW_ERROR_MEMORY;
    }
    return POLYFLOW_OK;
}

void polyflow_conservative_destroy(void *workspace) {
    polyflow_conservative_workspace *work = workspace;
    polyflow_nonlinear_destroy(work->nonlinear);
    free(work->tuned);
    free(work);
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

static polyflow_status guess_afresh(polyflow_conservative_workspace *work, bool round) {
    polyflow_conservative *scheme = &work->scheme;
    polyflow_node *z = work->history.level[0].z;
    polyflow_conservative_rest(scheme, z);
    if (scheme->form == FORM_FREE) {
        TRY(consult_law(scheme, z));
        work->top_speed = 0;
        for (size_t i = 0; i < scheme->n; i++) {
            work->top_speed = larger(work->top_speed, fabs(scheme->frame.velocity[i]));
        }
    }
    if (round) {
        level_curvature(scheme, z);
    }
    return fixes_area(scheme->frame.flow) ? consult_law(scheme, z) : POLYFLOW_OK;
}

static polyflow_status make_guess(polyflow_conservative_workspace *work, polyflow_guess kind) {
    polyflow_conservative *scheme = &work->scheme;
    if (kind == GUESS_FROM_HISTORY) {
        polyflow_history_predict(&work->history);
    } else if (kind == GUESS_FROM_HALVES) {
        polyflow_history_merge(&work->history);
    } else {
        TRY(guess_afresh(work, kind == GUESS_ROUND));
    }
    if (scheme->form == FORM_FREE) {
        const double edge = scheme->unit[0];
        const double tension = force_at_scale(&scheme->frame.flow->energy, edge);
        scheme->friction =
            FRICTION * tension / larger(work->top_speed * scheme->dt, DBL_EPSILON * edge);
    }
    return POLYFLOW_OK;
}

/* Also rejects a root with an edge under compression: it is a fold, and damping would feed it. */
static polyflow_status record_sweep(polyflow_conservative_workspace *work) {
    const polyflow_conservative *scheme = &work->scheme;
    const polyflow_level *level = &work->history.level[0];
    const polyflow_node *z = level->z;
    const size_t n = scheme->n;
    const double stretch = 1 + scalars_of(z, n)->growth / 2; /* m over r^ */
    double least_lambda = INFINITY;
    double alignment = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 chord = sub(scheme->old[after(i, n)], scheme->old[before(i, n)]);
        const vec2 tau = combine(0.5, chord, 0.25, sub(z[after(i, n)].D, z[before(i, n)].D));
        level->sweep[i] = cross(z[i].D, tau) / (stretch * span_of(scheme->r_old, n, i));
        least_lambda = smaller(z[i].lambda, least_lambda);
        alignment += dot(chord, sub(tau, scale(0.25, chord))); /* the old chord by the new */
    }
    REQUIRE(alignment > 0, POLYFLOW_ERROR_CONVERGENCE, "the curve would pass through a point");
    REQUIRE(least_lambda > 0 || scheme->stress != NULL, POLYFLOW_ERROR_CONVERGENCE,
            "Newton's method found only a folded curve");
    return POLYFLOW_OK;
}

static polyflow_status find_root(polyflow_conservative_workspace *work, double accuracy,
                                 double enough, polyflow_node *z) {
    polyflow_conservative *scheme = &work->scheme;
    if (work->tuned != NULL) {
        return polyflow_tuned_solve(work->tuned, scheme, accuracy, enough, z);
    }
    const polyflow_system system = polyflow_conservative_system(scheme);
    const polyflow_motion motion = polyflow_conservative_motion(scheme);
    return polyflow_nonlinear_solve(work->nonlinear, &system, &motion, accuracy, (double *)z);
}

polyflow_status polyflow_conservative_solve(polyflow_conservative_workspace *work,
                                            const polyflow_request *request, polyflow_form form,
                                            polyflow_guess kind) {
    polyflow_level *level = &work->history.level[0];
    level->dt = request->dt;
    level->form = form;
    polyflow_conservative_begin(&work->scheme, request, form);
    TRY(make_guess(work, kind));
    const bool predicted = kind == GUESS_FROM_HISTORY || kind == GUESS_FROM_HALVES;
    TRY(find_root(work, request->accuracy, predicted ? request->enough : 0, level->z));
    TRY(polyflow_frame_check_area(&work->scheme.frame, request->length, request->dt));
    return record_sweep(work);
}

polyflow_status polyflow_conservative_time_scales(void *workspace, const polyflow_request *request,
                                                  polyflow_time_scales *scales) {
    polyflow_conservative_workspace *work = workspace;
    polyflow_conservative *scheme = &work->scheme;
    polyflow_node *z = work->history.level[0].z;
    polyflow_conservative_begin(scheme, request, FORM_CENTRED);
    scheme->frame.time = request->time;
    polyflow_conservative_rest(scheme, z);
    TRY(consult_law(scheme, z));
    return polyflow_frame_time_scales(&scheme->frame, request->length, scales);
}
