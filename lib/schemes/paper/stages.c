#include "schemes/paper/stages.h"

#include "core/error.h"
#include "core/scalar.h"
#include "flows/common/constraints.h"
#include "geometry/polygon.h"

#include <string.h>

enum {
    MAX_CONTINUATION_FAILURES = 8,
    MAX_CONTINUATION_SOLVES = 64
};

/* A stage's scalars are mu, then one multiplier for each constraint. Its sums, in the same order,
 * are the mean slide, then each constraint's rate. */
static size_t scalars_of(const polyflow_flow *flow) {
    return 1 + (size_t)fixes_area(flow) + (size_t)fixes_length(flow);
}

static size_t scalars_at(const polyflow_stages *stages, size_t j) {
    return stages->pattern.nodes * stages->pattern.block + j * scalars_of(stages->flow);
}

static polyflow_multipliers get_multipliers(const polyflow_flow *flow, const double *scalars) {
    return (polyflow_multipliers){fixes_area(flow) ? scalars[1] : 0,
                                  fixes_length(flow) ? scalars[scalars_of(flow) - 1] : 0};
}

static void add_scalars(const polyflow_flow *flow, double first, polyflow_multipliers rest,
                        double *scalars) {
    scalars[0] += first;
    if (fixes_area(flow)) {
        scalars[1] += rest.area;
    }
    if (fixes_length(flow)) {
        scalars[scalars_of(flow) - 1] += rest.length;
    }
}

/* sum_k weights_k K_k, at vertex i. */
static vec2 blend(const polyflow_stages *stages, const double *weights, const double *z, size_t i) {
    const size_t s = stages->tableau.stages;
    vec2 sum = {0, 0};
    for (size_t k = 0; k < s; k++) {
        sum = combine(1, sum, weights[k], ((const vec2 *)z)[i * s + k]);
    }
    return sum;
}

/* Writes stage j's K into `move`, and its polygon's distance from the old one into `shift`. */
static void unpack(const polyflow_stages *stages, size_t j, const double *z, vec2 *move) {
    for (size_t i = 0; i < stages->pattern.nodes; i++) {
        move[i] = ((const vec2 *)z)[i * stages->tableau.stages + j];
        stages->shift[i] = blend(stages, stages->tableau.a[j], z, i);
    }
}

static double normal_row(const polyflow_stage *stage, double dt, size_t i) {
    const polyflow_edge_sites *sites = &stage->sites;
    return dot(sites->corner[i].normal, stage->move[i]) -
           dt * corner_velocity(sites->corner, sites->frame->velocity, sites->count, i);
}

static double normal_row_change(const polyflow_stage *stage, double dt, size_t i) {
    const polyflow_edge_sites *sites = &stage->sites;
    const polyflow_frame *frame = sites->frame;
    return dot(sites->corner[i].normal, stage->move_change[i]) +
           dot(sites->corner_change[i].normal, stage->move[i]) -
           dt * (corner_velocity(sites->corner, frame->velocity_change, sites->count, i) +
                 corner_velocity(sites->corner_change, frame->velocity, sites->count, i));
}

/* r* T . K */
static double slide_term(const polyflow_stage *stage, size_t i) {
    const polyflow_edge_sites *sites = &stage->sites;
    return dual_length(sites->edge, sites->count, i) *
           cross(sites->corner[i].normal, stage->move[i]);
}

static double slide_term_change(const polyflow_stage *stage, size_t i) {
    const polyflow_edge_sites *sites = &stage->sites;
    const vec2 normal = sites->corner[i].normal;
    const double slide_change = cross(normal, stage->move_change[i]) +
                                cross(sites->corner_change[i].normal, stage->move[i]);
    return dual_length(sites->edge, sites->count, i) * slide_change +
           dual_length(sites->edge_change, sites->count, i) * cross(normal, stage->move[i]);
}

/* v r and kappa v r. Where the tension is undetermined, its equation makes it zero. */
static polyflow_multipliers constraint_terms(const polyflow_stage *stage, double tension,
                                             size_t i) {
    const polyflow_frame *frame = stage->sites.frame;
    const double flux = frame->velocity[i] * frame->at.weight[i];
    return (polyflow_multipliers){flux,
                                  stage->needs_tension ? frame->at.curvature[i] * flux : tension};
}

static polyflow_multipliers constraint_terms_change(const polyflow_stage *stage,
                                                    double tension_change, size_t i) {
    const polyflow_frame *frame = stage->sites.frame;
    const double flux = frame->velocity_change[i] * frame->at.weight[i] +
                        frame->velocity[i] * frame->change.weight[i];
    const double growth = frame->at.curvature[i] * flux +
                          frame->change.curvature[i] * frame->velocity[i] * frame->at.weight[i];
    return (polyflow_multipliers){flux, stage->needs_tension ? growth : tension_change};
}

static polyflow_status residual(void *context, const double *z, double *f) {
    polyflow_stages *stages = context;
    const size_t s = stages->tableau.stages;
    memset(f + scalars_at(stages, 0), 0, stages->pattern.border * sizeof *f);
    for (size_t j = 0; j < s; j++) {
        polyflow_stage *stage = &stages->stage[j];
        const double *scalars = z + scalars_at(stages, j);
        const polyflow_multipliers multipliers = get_multipliers(stages->flow, scalars);
        unpack(stages, j, z, stage->move);
        polyflow_edge_sites_place(&stage->sites, stages->request.old, stages->shift);
        stages->rule.complete(stages->rule.scheme, stages, stage, stages->stretch);
        TRY(polyflow_edge_sites_velocity(&stage->sites, multipliers));
        stage->needs_tension = polyflow_needs_tension(stage->sites.frame);
        for (size_t i = 0; i < stages->pattern.nodes; i++) {
            f[2 * (i * s + j)] = normal_row(stage, stages->request.dt, i);
            f[2 * (i * s + j) + 1] = stages->stretch[i] - scalars[0];
            add_scalars(stages->flow, slide_term(stage, i),
                        constraint_terms(stage, multipliers.length, i), f + scalars_at(stages, j));
        }
    }
    return POLYFLOW_OK;
}

static polyflow_status tangent(void *context, const double *dz, double *df, double *terms) {
    polyflow_stages *stages = context;
    const size_t s = stages->tableau.stages;
    memset(terms, 0, stages->pattern.nodes * stages->pattern.border * sizeof *terms);
    for (size_t j = 0; j < s; j++) {
        polyflow_stage *stage = &stages->stage[j];
        const double *scalars = dz + scalars_at(stages, j);
        const polyflow_multipliers change = get_multipliers(stages->flow, scalars);
        unpack(stages, j, dz, stage->move_change);
        polyflow_edge_sites_place_change(&stage->sites, stages->shift);
        stages->rule.complete_change(stages->rule.scheme, stages, stage, stages->stretch);
        TRY(polyflow_edge_sites_velocity_change(&stage->sites, change));
        for (size_t i = 0; i < stages->pattern.nodes; i++) {
            df[2 * (i * s + j)] = normal_row_change(stage, stages->request.dt, i);
            df[2 * (i * s + j) + 1] = stages->stretch[i] - scalars[0];
            add_scalars(stages->flow, slide_term_change(stage, i),
                        constraint_terms_change(stage, change.length, i),
                        terms + (i * s + j) * scalars_of(stages->flow));
        }
    }
    return POLYFLOW_OK;
}

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_stages *stages = owner;
    const size_t n = stages->pattern.nodes;
    for (size_t j = 0; j < stages->tableau.stages; j++) {
        polyflow_stage *stage = &stages->stage[j];
        polyflow_edge_sites_layout(&stage->sites, &stages->frames[j], stages->flow, n, arena);
        stage->move = TAKE(arena, n, vec2);
        stage->move_change = TAKE(arena, n, vec2);
    }
    stages->shift = TAKE(arena, n, vec2);
    stages->stretch = TAKE(arena, n, double);
    stages->z = TAKE(arena, order_of(stages->pattern), double);
    stages->last_root = TAKE(arena, order_of(stages->pattern), double);
    stages->unit = TAKE(arena, stages->pattern.block + stages->pattern.border, double);
    stages->system = (polyflow_system){stages, residual, tangent, stages->unit,
                                       (1U << stages->pattern.block) - 1};
}

polyflow_status polyflow_stages_create(const polyflow_setup *setup, const polyflow_tableau *tableau,
                                       polyflow_stages **out) {
    const polyflow_pattern pattern = {setup->count, 2 * tableau->stages,
                                      tableau->stages * scalars_of(setup->flow),
                                      polyflow_edge_sites_reach(setup->flow)};
    polyflow_stages prototype = {.pattern = pattern, .flow = setup->flow, .tableau = *tableau};
    TRY(polyflow_nonlinear_create(setup, pattern, &prototype.nonlinear));
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (*out == NULL) {
        polyflow_nonlinear_destroy(prototype.nonlinear);
        return POLYFLOW_ERROR_MEMORY;
    }
    return POLYFLOW_OK;
}

void polyflow_stages_destroy(polyflow_stages *stages) {
    if (stages != NULL) {
        polyflow_nonlinear_destroy(stages->nonlinear);
        free(stages);
    }
}

void polyflow_stages_begin(polyflow_stages *stages, const polyflow_request *request,
                           double relaxation) {
    const polyflow_pattern pattern = stages->pattern;
    const double h = request->length / (double)pattern.nodes;
    stages->request = *request;
    stages->mean_edge = h;
    stages->relaxation = relaxation;
    memset(stages->z, 0, order_of(pattern) * sizeof *stages->z);

    const polyflow_multipliers units = {
        h / request->dt, force_at_scale(&stages->flow->energy, request->length / (2 * PI))};
    memset(stages->unit + pattern.block, 0, pattern.border * sizeof *stages->unit);
    for (size_t j = 0; j < stages->tableau.stages; j++) {
        stages->frames[j].origin = request->origin;
        stages->frames[j].time = request->time + stages->tableau.c[j] * request->dt;
        stages->unit[2 * j] = h;
        stages->unit[2 * j + 1] = h;
        add_scalars(stages->flow, h, units,
                    stages->unit + pattern.block + j * scalars_of(stages->flow));
    }
}

polyflow_status polyflow_stages_correct(polyflow_stages *stages) {
    const size_t s = stages->tableau.stages;
    polyflow_motion motion = {.frames = stages->frames, .frame_count = s};
    for (size_t j = 0; j < s; j++) {
        motion.rows |= 1U << (2 * j);
        motion.dt += stages->request.dt * fabs(stages->tableau.a[j][j]) / (double)s;
    }
    return polyflow_nonlinear_solve(stages->nonlinear, &stages->system, &motion,
                                    stages->request.accuracy, stages->z);
}

/* Solves a `share` of the step, guessing from the root for the smaller share `reached`. */
static polyflow_status solve_share(polyflow_stages *stages, const polyflow_request *request,
                                   double relaxation, double reached, double share) {
    polyflow_request part = *request;
    part.dt *= share;
    polyflow_stages_begin(stages, &part, share * relaxation);
    for (size_t k = 0; reached > 0 && k < order_of(stages->pattern); k++) {
        stages->z[k] = stages->last_root[k] * (k < scalars_at(stages, 0) ? share / reached : 1);
    }
    TRY(polyflow_stages_correct(stages));
    memcpy(stages->last_root, stages->z, order_of(stages->pattern) * sizeof *stages->z);
    return POLYFLOW_OK;
}

polyflow_status polyflow_stages_solve(polyflow_stages *stages, const polyflow_request *request,
                                      double relaxation) {
    double reached = 0;
    double stride = 1;
    int spare_failures = request->may_shrink ? 0 : MAX_CONTINUATION_FAILURES;
    for (int solves = 0; solves < MAX_CONTINUATION_SOLVES; solves++) {
        const double share = smaller(1, reached + stride);
        const polyflow_status status = solve_share(stages, request, relaxation, reached, share);
        if (status == POLYFLOW_OK && share < 1) {
            reached = share;
        } else if (status == POLYFLOW_ERROR_CONVERGENCE && spare_failures-- > 0) {
            stride = (share - reached) / 2;
        } else {
            return status;
        }
    }
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE,
                   "no solution was found past %.3g of a step of %g; take a smaller one", reached,
                   request->dt);
}

polyflow_status polyflow_stages_time_scales(polyflow_stages *stages,
                                            const polyflow_request *request,
                                            polyflow_time_scales *scales) {
    return polyflow_edge_sites_time_scales(&stages->stage[0].sites, request, stages->shift, scales);
}

void polyflow_stages_finish(const polyflow_stages *stages, vec2 *x) {
    for (size_t i = 0; i < stages->pattern.nodes; i++) {
        x[i] = add(stages->request.old[i], blend(stages, stages->tableau.b, stages->z, i));
    }
}
