#include "schemes/conservative_solve.h"

#include "core/error.h"
#include "core/scalar.h"

#include <float.h>

/* Without friction the free form's vertices slide by a jump however short the step, and Newton's
 * method may never find it. This is the force, in tensions, that resists the top speed. */
static const double FRICTION = 1e-3;

static const double AREA_NOISE = 1e-10; /* in a step, relative to the length squared */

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

polyflow_status polyflow_marcher_create(const polyflow_setup *setup, void **workspace) {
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

void polyflow_marcher_destroy(void *workspace) {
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

static polyflow_status make_guess(polyflow_marcher *marcher, polyflow_guess kind) {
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

polyflow_status polyflow_marcher_solve(polyflow_marcher *marcher, const polyflow_request *request,
                                       polyflow_form form, polyflow_guess kind) {
    polyflow_level *level = &marcher->history.level[0];
    level->dt = request->dt;
    level->form = form;
    polyflow_conservative_begin(&marcher->scheme, request, form);
    TRY(make_guess(marcher, kind));
    const bool predicted = kind == GUESS_FROM_HISTORY || kind == GUESS_FROM_HALVES;
    TRY(find_root(marcher, request->accuracy, predicted ? request->enough : 0, level->z));
    TRY(polyflow_frame_check_area(&marcher->scheme.frame,
                                  AREA_NOISE * square(request->length) / request->dt));
    return record_sweep(marcher);
}

polyflow_status polyflow_marcher_pace(void *workspace, const polyflow_request *request,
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
