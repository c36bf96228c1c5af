/* The paper's normal is parallel to g_i - g_{i+1}, where g = c t on the midpoint polygon and
 * c = 2 rbar / (r + r^). If c were 1 that would be the bisector N0. In general it leans along the
 * bisector's tangent T0:
 *
 *     N = (N0 + lean T0) / sqrt(1 + lean^2)
 *     lean = (c_i - c_{i+1}) / ((c_i + c_{i+1}) tan(phi / 2))
 *
 * The paper's alpha, beta and F follow from the lean, which has a pole at phi = 0. */
#include "schemes/paper/implicit.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "schemes/paper/tableau.h"

#include <float.h>

/* Below this, tan(phi / 2) is the rounding of phi = 0. */
static const double FLAT = 8 * DBL_EPSILON;

/* A root of the literal equations is nearby if no vertex of it is further from the bisector form's
 * than this share of the step's largest move. */
static const double NEARBY = 0.5;

/* r - L / N = (r^ - L^ / N) / (1 + dt omega), with mu for the change of L / N. */
static void relax(void *scheme, const polyflow_stages *stages, polyflow_stage *stage,
                  double *stretch) {
    const polyflow_implicit *implicit = scheme;
    const size_t n = stage->sites.count;
    for (size_t i = 0; i < n; i++) {
        const vec2 old = edge_of(stages->request.old, n, i);
        const vec2 step = edge_of(stage->move, n, i);
        implicit->old_edge[i] = edge_along(old);
        implicit->new_edge[i] = edge_along(add(old, step));
        const double old_r = implicit->old_edge[i].r;
        const double growth =
            dot(combine(2, old, 1, step), step) / (implicit->new_edge[i].r + old_r);
        stretch[i] = growth + stages->relaxation * (old_r - stages->mean_edge);
    }
}

static void relax_change(void *scheme, const polyflow_stages *stages, polyflow_stage *stage,
                         double *stretch) {
    (void)stages;
    const polyflow_implicit *implicit = scheme;
    const size_t n = stage->sites.count;
    for (size_t i = 0; i < n; i++) {
        stretch[i] = dot(implicit->new_edge[i].t, edge_of(stage->move_change, n, i));
    }
}

/* 1 - c, without the cancellation that the pole would magnify. */
static double deficit_of(polyflow_edge old, polyflow_edge now) {
    const vec2 swing = sub(now.t, old.t);
    const double one_less_c2 = now.r * old.r * dot(swing, swing) / square(now.r + old.r);
    return one_less_c2 / (1 + sqrt(1 - one_less_c2));
}

static double deficit_change_of(polyflow_edge old, polyflow_edge now, double deficit,
                                polyflow_edge change) {
    const vec2 swing = sub(now.t, old.t);
    const double sum = now.r + old.r;
    const double by_length = dot(swing, swing) * change.r * (old.r - now.r) / sum;
    const double by_angle = 2 * now.r * dot(swing, change.t);
    return old.r * (by_length + by_angle) / (square(sum) * 2 * (1 - deficit));
}

typedef struct {
    double c;    /* the mean of the two edges' */
    double lean; /* of the normal */
    double skew; /* (beta - alpha) / (beta + alpha) */
} tilt;

static bool is_flat(polyflow_corner bisector) {
    return fabs(bisector.ahead) <= FLAT;
}

static tilt tilt_at(const polyflow_implicit *implicit, const polyflow_edge_sites *sites, size_t i) {
    const size_t next = after(i, sites->count);
    const double *deficit = implicit->deficit;
    const double c = 1 - (deficit[i] + deficit[next]) / 2;
    if (is_flat(sites->bisector[i])) {
        const double r = sites->edge[i].r;
        const double next_r = sites->edge[next].r;
        return (tilt){c, 0, (next_r - r) / (next_r + r)};
    }
    const double tangent = sites->bisector[i].ahead;
    const double lean = (deficit[next] - deficit[i]) / (2 * c * tangent);
    return (tilt){c, lean, lean / tangent};
}

static tilt tilt_change_at(const polyflow_implicit *implicit, const polyflow_edge_sites *sites,
                           tilt at, size_t i) {
    const size_t next = after(i, sites->count);
    const double *deficit = implicit->deficit_change;
    const double c = -(deficit[i] + deficit[next]) / 2;
    if (is_flat(sites->bisector[i])) {
        const double r = sites->edge_change[i].r;
        const double next_r = sites->edge_change[next].r;
        const double sum = 2 * dual_length(sites->edge, sites->count, i);
        return (tilt){c, 0, (next_r - r - at.skew * (next_r + r)) / sum};
    }
    const double tangent = sites->bisector[i].ahead;
    const double opening = sites->corner_change[i].ahead / tangent;
    const double lean =
        (deficit[next] - deficit[i]) / (2 * at.c * tangent) - at.lean * (c / at.c + opening);
    return (tilt){c, lean, lean / tangent - at.skew * opening};
}

/* `behind` and `ahead` are -F alpha and -F beta. */
static polyflow_corner tilted(polyflow_corner bisector, tilt at) {
    const double cosine = 1 / sqrt(1 + square(at.lean));
    const double alpha = cosine * bisector.alpha;
    return (polyflow_corner){
        combine(cosine, bisector.normal, cosine * at.lean, turn_left(bisector.normal)),
        alpha * (1 - at.skew),
        alpha * (1 + at.skew),
        at.c * (bisector.ahead - at.lean),
        at.c * (bisector.ahead + at.lean),
    };
}

static polyflow_corner tilted_change(polyflow_corner bisector, polyflow_corner bisector_change,
                                     polyflow_corner corner, tilt at, tilt change) {
    const double lean_turn = change.lean / (1 + square(at.lean));
    const double turn = cross(bisector.normal, bisector_change.normal) + lean_turn;
    const double growth = bisector_change.alpha / bisector.alpha - at.lean * lean_turn;
    const double transfer = (corner.alpha + corner.beta) / 2 * change.skew;
    return (polyflow_corner){
        scale(turn, turn_left(corner.normal)),
        corner.alpha * growth - transfer,
        corner.beta * growth + transfer,
        corner.behind * change.c / at.c + at.c * (bisector_change.ahead - change.lean),
        corner.ahead * change.c / at.c + at.c * (bisector_change.ahead + change.lean),
    };
}

static void relax_and_tilt(void *scheme, const polyflow_stages *stages, polyflow_stage *stage,
                           double *stretch) {
    const polyflow_implicit *implicit = scheme;
    const polyflow_edge_sites *sites = &stage->sites;
    relax(scheme, stages, stage, stretch);
    for (size_t i = 0; i < sites->count; i++) {
        implicit->deficit[i] = deficit_of(implicit->old_edge[i], implicit->new_edge[i]);
    }
    for (size_t i = 0; i < sites->count; i++) {
        implicit->corner[i] = tilted(sites->bisector[i], tilt_at(implicit, sites, i));
    }
    stage->sites.corner = implicit->corner;
}

static void relax_and_tilt_change(void *scheme, const polyflow_stages *stages,
                                  polyflow_stage *stage, double *stretch) {
    const polyflow_implicit *implicit = scheme;
    const polyflow_edge_sites *sites = &stage->sites;
    const size_t n = sites->count;
    relax_change(scheme, stages, stage, stretch);
    for (size_t i = 0; i < n; i++) {
        const polyflow_edge now = implicit->new_edge[i];
        implicit->deficit_change[i] =
            deficit_change_of(implicit->old_edge[i], now, implicit->deficit[i],
                              edge_along_change(now, edge_of(stage->move_change, n, i)));
    }
    for (size_t i = 0; i < n; i++) {
        const tilt at = tilt_at(implicit, sites, i);
        sites->corner_change[i] =
            tilted_change(sites->bisector[i], sites->corner_change[i], sites->corner[i], at,
                          tilt_change_at(implicit, sites, at, i));
    }
}

/* The paper's. */
static double relaxation(const void *workspace) {
    const polyflow_implicit *implicit = workspace;
    return 10 * (double)implicit->stages->pattern.nodes;
}

static polyflow_status step_bisector(void *workspace, const polyflow_request *request, vec2 *x) {
    polyflow_implicit *implicit = workspace;
    polyflow_stages *stages = implicit->stages;
    const size_t n = stages->pattern.nodes;
    TRY(refuse_spikes(request->old, n, request->origin));
    const double rate = request->omega < 0 ? relaxation(implicit) : request->omega * request->dt;
    stages->rule = implicit->bisector_rule;
    TRY(polyflow_stages_solve(stages, request, 1 - 1 / (1 + rate)));
    polyflow_stages_finish(stages, x);
    return POLYFLOW_OK;
}

/* Whether the root in `stages` belongs with the vertices x, and not to a branch by the pole. */
static bool is_nearby(const polyflow_stages *stages, const vec2 *x) {
    const vec2 *move = (const vec2 *)stages->z;
    double largest = 0;
    double apart = 0;
    for (size_t i = 0; i < stages->pattern.nodes; i++) {
        const vec2 guess = sub(x[i], stages->request.old[i]);
        largest = larger(largest, norm(guess));
        apart = larger(apart, norm(sub(move[i], guess)));
    }
    return apart <= NEARBY * largest + stages->request.accuracy;
}

static polyflow_status step_literal(void *workspace, const polyflow_request *request, vec2 *x) {
    polyflow_implicit *implicit = workspace;
    polyflow_stages *stages = implicit->stages;
    TRY(step_bisector(workspace, request, x));
    stages->rule = implicit->literal_rule;
    const polyflow_status status = polyflow_stages_correct(stages);
    if (status == POLYFLOW_OK && is_nearby(stages, x)) {
        polyflow_stages_finish(stages, x);
    } else if (status == POLYFLOW_OK || status == POLYFLOW_ERROR_CONVERGENCE) {
        implicit->counters[POLYFLOW_COUNT_FALLBACKS]++;
    } else {
        return status;
    }
    return POLYFLOW_OK;
}

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_implicit *implicit = owner;
    const size_t n = implicit->stages->pattern.nodes;
    implicit->bisector_rule = (polyflow_stage_rule){implicit, relax, relax_change};
    implicit->literal_rule = (polyflow_stage_rule){implicit, relax_and_tilt, relax_and_tilt_change};
    implicit->old_edge = TAKE(arena, n, polyflow_edge);
    implicit->new_edge = TAKE(arena, n, polyflow_edge);
    implicit->corner = TAKE(arena, n, polyflow_corner);
    implicit->deficit = TAKE(arena, n, double);
    implicit->deficit_change = TAKE(arena, n, double);
}

static polyflow_status create(const polyflow_setup *setup, void **workspace) {
    polyflow_implicit prototype = {.counters = setup->counters};
    TRY(polyflow_stages_create(setup, &polyflow_midpoint_tableau, &prototype.stages));
    polyflow_implicit *implicit =
        polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (implicit == NULL) {
        polyflow_stages_destroy(prototype.stages);
        return POLYFLOW_ERROR_MEMORY;
    }
    *workspace = implicit;
    return POLYFLOW_OK;
}

static void destroy(void *workspace) {
    polyflow_implicit *implicit = workspace;
    if (implicit != NULL) {
        polyflow_stages_destroy(implicit->stages);
        free(implicit);
    }
}

static polyflow_status find_time_scales(void *workspace, const polyflow_request *request,
                                        polyflow_time_scales *scales) {
    const polyflow_implicit *implicit = workspace;
    return polyflow_stages_time_scales(implicit->stages, request, scales);
}

static int order(const void *workspace) {
    (void)workspace;
    return 2;
}

const polyflow_method polyflow_implicit_method = {.create = create,
                                                  .destroy = destroy,
                                                  .step = step_literal,
                                                  .order = order,
                                                  .relaxation = relaxation,
                                                  .time_scales = find_time_scales};
const polyflow_method polyflow_bisector_method = {.create = create,
                                                  .destroy = destroy,
                                                  .step = step_bisector,
                                                  .order = order,
                                                  .relaxation = relaxation,
                                                  .time_scales = find_time_scales};
