#include "schemes/paper/runge_kutta.h"

#include "core/error.h"
#include "geometry/polygon.h"
#include "schemes/paper/semidiscrete.h"
#include "schemes/paper/tableau.h"

typedef struct {
    polyflow_tableau tableau;
    const polyflow_flow *flow;
    size_t count;

    polyflow_stages *stages; /* for an implicit tableau */

    /* For an explicit one. */
    polyflow_semidiscrete law;
    vec2 *rate[MAX_STAGES], *shift;
} runge_kutta;

/* dt (dr/dt + omega r), less a constant, is the same on every edge. */
static void relax(void *scheme, const polyflow_stages *stages, polyflow_stage *stage,
                  double *stretch) {
    (void)scheme;
    const size_t n = stage->sites.count;
    const polyflow_edge *edge = stage->sites.edge;
    for (size_t i = 0; i < n; i++) {
        stretch[i] = dot(edge[i].t, edge_of(stage->move, n, i)) +
                     stages->relaxation * (edge[i].r - stages->mean_edge);
    }
}

static void relax_change(void *scheme, const polyflow_stages *stages, polyflow_stage *stage,
                         double *stretch) {
    (void)scheme;
    const size_t n = stage->sites.count;
    const polyflow_edge *change = stage->sites.edge_change;
    for (size_t i = 0; i < n; i++) {
        stretch[i] = dot(stage->sites.edge[i].t, edge_of(stage->move_change, n, i)) +
                     dot(change[i].t, edge_of(stage->move, n, i)) +
                     stages->relaxation * change[i].r;
    }
}

const polyflow_stage_rule polyflow_semidiscrete_rule = {NULL, relax, relax_change};

/* shift = dt sum_k weights_k rate_k, over the first `known` stages. */
static void gather(const runge_kutta *method, const double *weights, size_t known, double dt) {
    for (size_t i = 0; i < method->count; i++) {
        vec2 sum = {0, 0};
        for (size_t k = 0; k < known; k++) {
            sum = combine(1, sum, dt * weights[k], method->rate[k][i]);
        }
        method->shift[i] = sum;
    }
}

static polyflow_status step_explicitly(runge_kutta *method, const polyflow_request *request,
                                       double omega, vec2 *x) {
    const polyflow_tableau *tableau = &method->tableau;
    method->law.frame.origin = request->origin;
    for (size_t j = 0; j < tableau->stages; j++) {
        gather(method, tableau->a[j], j, request->dt);
        method->law.frame.time = request->time + tableau->c[j] * request->dt;
        TRY(polyflow_semidiscrete_rate(&method->law, request->old, method->shift, omega,
                                       method->rate[j]));
    }
    gather(method, tableau->b, tableau->stages, request->dt);
    for (size_t i = 0; i < method->count; i++) {
        x[i] = add(request->old[i], method->shift[i]);
    }
    return POLYFLOW_OK;
}

/* The paper's 10 N is unstable for an explicit method, and the midpoint rule hardly damps it. */
static double relaxation(const void *workspace) {
    (void)workspace;
    return 1;
}

static polyflow_status step(void *workspace, const polyflow_request *request, vec2 *x) {
    runge_kutta *method = workspace;
    TRY(refuse_spikes(request->old, method->count, request->origin));
    const double omega = request->omega < 0 ? relaxation(method) / request->dt : request->omega;
    if (method->stages == NULL) {
        return step_explicitly(method, request, omega, x);
    }
    TRY(polyflow_stages_solve(method->stages, request, omega * request->dt));
    polyflow_stages_finish(method->stages, x);
    return POLYFLOW_OK;
}

static void layout(void *owner, polyflow_arena *arena) {
    runge_kutta *method = owner;
    if (method->stages == NULL) {
        polyflow_semidiscrete_layout(&method->law, method->flow, method->count, arena);
        for (size_t j = 0; j < method->tableau.stages; j++) {
            method->rate[j] = TAKE(arena, method->count, vec2);
        }
        method->shift = TAKE(arena, method->count, vec2);
    }
}

static polyflow_status create(const polyflow_setup *setup, const polyflow_tableau *tableau,
                              void **workspace) {
    runge_kutta prototype = {.tableau = *tableau, .flow = setup->flow, .count = setup->count};
    if (!polyflow_tableau_is_explicit(tableau)) {
        TRY(polyflow_stages_create(setup, tableau, &prototype.stages));
        prototype.stages->rule = polyflow_semidiscrete_rule;
    }
    runge_kutta *method = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (method == NULL) {
        polyflow_stages_destroy(prototype.stages);
        return POLYFLOW_ERROR_MEMORY;
    }
    *workspace = method;
    return POLYFLOW_OK;
}

static polyflow_status create_midpoint(const polyflow_setup *setup, void **workspace) {
    return create(setup, &polyflow_midpoint_tableau, workspace);
}

static polyflow_status create_gauss(const polyflow_setup *setup, void **workspace) {
    return create(setup, &polyflow_gauss_tableau, workspace);
}

static polyflow_status create_rk4(const polyflow_setup *setup, void **workspace) {
    return create(setup, &polyflow_rk4_tableau, workspace);
}

static polyflow_status create_own(const polyflow_setup *setup, void **workspace) {
    REQUIRE(setup->tableau->stages > 0, POLYFLOW_ERROR_UNSUPPORTED,
            "the stepper has no tableau; call polyflow_stepper_set_tableau");
    return create(setup, setup->tableau, workspace);
}

static void destroy(void *workspace) {
    runge_kutta *method = workspace;
    if (method != NULL) {
        polyflow_stages_destroy(method->stages);
        free(method);
    }
}

static polyflow_status find_time_scales(void *workspace, const polyflow_request *request,
                                        polyflow_time_scales *scales) {
    runge_kutta *method = workspace;
    return method->stages != NULL ? polyflow_stages_time_scales(method->stages, request, scales)
                                  : polyflow_edge_sites_time_scales(&method->law.sites, request,
                                                                    method->shift, scales);
}

static int order(const void *workspace) {
    const runge_kutta *method = workspace;
    return method->tableau.order;
}

#define METHOD(creator)                                                                            \
    {                                                                                              \
        .create = (creator), .destroy = destroy, .step = step, .order = order,                     \
        .relaxation = relaxation, .time_scales = find_time_scales                                  \
    }

const polyflow_method polyflow_midpoint_method = METHOD(create_midpoint);
const polyflow_method polyflow_gauss_method = METHOD(create_gauss);
const polyflow_method polyflow_rk4_method = METHOD(create_rk4);
const polyflow_method polyflow_tableau_method = METHOD(create_own);
