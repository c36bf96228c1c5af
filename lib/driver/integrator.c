#include "driver/integrator.h"

#include "core/error.h"
#include "driver/invariants.h"
#include "schemes/conservative/coupled/step.h"
#include "schemes/conservative/normal/step.h"
#include "schemes/conservative/step.h"
#include "schemes/paper/implicit.h"
#include "schemes/paper/runge_kutta.h"
#include "schemes/rays/step.h"
#include "schemes/smooth/step.h"

static const double NEWTON_ACCURACY = 1e-13; /* relative to the curve's size */

static const polyflow_method *const METHODS[METHOD_COUNT] = {
    [POLYFLOW_SCHEME_CONSERVATIVE] = &polyflow_conservative_method,
    [POLYFLOW_SCHEME_IMPLICIT] = &polyflow_implicit_method,
    [POLYFLOW_SCHEME_BISECTOR] = &polyflow_bisector_method,
    [POLYFLOW_SCHEME_MIDPOINT] = &polyflow_midpoint_method,
    [POLYFLOW_SCHEME_GAUSS] = &polyflow_gauss_method,
    [POLYFLOW_SCHEME_RK4] = &polyflow_rk4_method,
    [POLYFLOW_SCHEME_TABLEAU] = &polyflow_tableau_method,
    [METHOD_SMOOTH] = &polyflow_smooth_method,
    [METHOD_NORMAL_FORM] = &polyflow_normal_method,
    [METHOD_COUPLED] = &polyflow_coupled_method,
    [METHOD_RAYS] = &polyflow_ray_method,
};

const polyflow_method *polyflow_integrator_method(const polyflow_integrator *integrator) {
    return METHODS[integrator->method];
}

static void release_workspace(polyflow_integrator *integrator, unsigned method) {
    if (integrator->workspaces[method] != NULL) {
        METHODS[method]->destroy(integrator->workspaces[method]);
    }
    integrator->workspaces[method] = NULL;
    integrator->capacities[method] = 0;
}

void polyflow_integrator_release(polyflow_integrator *integrator) {
    for (unsigned method = 0; method < METHOD_COUNT; method++) {
        release_workspace(integrator, method);
    }
}

static bool fits(const polyflow_integrator *integrator, unsigned method, size_t n) {
    return METHODS[method]->takes_any_count ? n <= integrator->capacities[method]
                                            : n == integrator->capacities[method];
}

static polyflow_status reserve(polyflow_integrator *integrator, unsigned method, size_t n) {
    if (integrator->workspaces[method] != NULL) {
        return POLYFLOW_OK;
    }
    const polyflow_setup setup = {.flow = integrator->flow,
                                  .count = METHODS[method]->takes_any_count ? n + n / 4 + 32 : n,
                                  .solver = integrator->solver,
                                  .tableau = &integrator->tableau,
                                  .counters = integrator->clock->counters};
    void *workspace = NULL;
    TRY(METHODS[method]->create(&setup, &workspace));
    integrator->workspaces[method] = workspace;
    integrator->capacities[method] = setup.count;
    return POLYFLOW_OK;
}

polyflow_status polyflow_integrator_reserve(polyflow_integrator *integrator, unsigned method) {
    return reserve(integrator, method, integrator->prepared);
}

static void release_unfit(polyflow_integrator *integrator, size_t n) {
    for (unsigned method = 0; method < METHOD_COUNT; method++) {
        if (!fits(integrator, method, n)) {
            release_workspace(integrator, method);
        }
    }
}

polyflow_status polyflow_integrator_prepare(polyflow_integrator *integrator, size_t n) {
    if (n != integrator->prepared) {
        TRY(polyflow_flow_prepare(integrator->flow, n));
        integrator->prepared = n;
        release_unfit(integrator, n);
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_integrator_select(polyflow_integrator *integrator, unsigned method,
                                           size_t n) {
    if (METHODS[method]->prepares_law) {
        release_unfit(integrator, n);
    } else {
        TRY(polyflow_integrator_prepare(integrator, n));
    }
    TRY(reserve(integrator, method, n));
    if (method != integrator->method) {
        polyflow_integrator_forget(integrator);
        integrator->method = method;
    }
    return POLYFLOW_OK;
}

polyflow_request polyflow_integrator_request(const polyflow_integrator *integrator,
                                             const polyflow_state *from, double elapsed,
                                             double dt) {
    polyflow_shape_show_fields(integrator->shape);
    return (polyflow_request){.old = from->x,
                              .count = from->n,
                              .origin = integrator->shape->origin,
                              .length = from->length,
                              .time = time_of(integrator->clock) + elapsed,
                              .dt = dt,
                              .accuracy = NEWTON_ACCURACY * size_of(from),
                              .omega = integrator->omega,
                              .threads = integrator->threads};
}

polyflow_status polyflow_integrator_step(polyflow_integrator *integrator, double dt) {
    polyflow_shape *shape = integrator->shape;
    const polyflow_request request = polyflow_integrator_request(integrator, &shape->now, 0, dt);
    shape->next.n = shape->now.n;
    TRY(METHODS[integrator->method]->step(present_workspace(integrator), &request, shape->next.x));
    TRY(polyflow_shape_measure(shape, &shape->next));
    return integrator->method == POLYFLOW_SCHEME_CONSERVATIVE ? polyflow_uphold_laws(shape)
                                                              : POLYFLOW_OK;
}

polyflow_status polyflow_integrator_time_scales(polyflow_integrator *integrator,
                                                polyflow_time_scales *scales) {
    const polyflow_request request =
        polyflow_integrator_request(integrator, &integrator->shape->now, 0, 1);
    *scales = (polyflow_time_scales){INFINITY, INFINITY};
    const polyflow_status status =
        METHODS[integrator->method]->time_scales(present_workspace(integrator), &request, scales);
    return status == POLYFLOW_ERROR_CONVERGENCE ? POLYFLOW_OK : status;
}

void polyflow_integrator_accept(polyflow_integrator *integrator) {
    if (METHODS[integrator->method]->accept != NULL) {
        METHODS[integrator->method]->accept(present_workspace(integrator));
    }
}

void polyflow_integrator_forget(polyflow_integrator *integrator) {
    if (present_workspace(integrator) != NULL && METHODS[integrator->method]->forget != NULL) {
        METHODS[integrator->method]->forget(present_workspace(integrator));
    }
}
