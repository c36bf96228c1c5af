#include "driver/integrator.h"

#include "core/error.h"
#include "driver/invariants.h"
#include "schemes/conservative/step.h"
#include "schemes/paper/implicit.h"
#include "schemes/paper/runge_kutta.h"

static const double NEWTON_ACCURACY = 1e-13; /* relative to the curve's size */

static const polyflow_method *const METHODS[SCHEMES] = {
    [POLYFLOW_SCHEME_CONSERVATIVE] = &polyflow_conservative_method,
    [POLYFLOW_SCHEME_IMPLICIT] = &polyflow_implicit_method,
    [POLYFLOW_SCHEME_BISECTOR] = &polyflow_bisector_method,
    [POLYFLOW_SCHEME_MIDPOINT] = &polyflow_midpoint_method,
    [POLYFLOW_SCHEME_GAUSS] = &polyflow_gauss_method,
    [POLYFLOW_SCHEME_RK4] = &polyflow_rk4_method,
    [POLYFLOW_SCHEME_TABLEAU] = &polyflow_tableau_method,
};

const polyflow_method *polyflow_integrator_method(const polyflow_integrator *integrator) {
    return METHODS[integrator->scheme];
}

void polyflow_integrator_release(polyflow_integrator *integrator) {
    for (size_t scheme = 0; scheme < SCHEMES; scheme++) {
        if (integrator->workspaces[scheme] != NULL) {
            METHODS[scheme]->destroy(integrator->workspaces[scheme]);
            integrator->workspaces[scheme] = NULL;
        }
    }
}

polyflow_status polyflow_integrator_select(polyflow_integrator *integrator, polyflow_scheme scheme,
                                           size_t n) {
    if (n != integrator->count) {
        TRY(polyflow_flow_prepare(integrator->flow, n));
        polyflow_integrator_release(integrator);
        integrator->count = n;
    }
    if (integrator->workspaces[scheme] == NULL) {
        const polyflow_setup setup = {.flow = integrator->flow,
                                      .count = n,
                                      .solver = integrator->solver,
                                      .tableau = &integrator->tableau,
                                      .counters = integrator->clock->counters};
        void *workspace = NULL;
        TRY(METHODS[scheme]->create(&setup, &workspace));
        integrator->workspaces[scheme] = workspace;
    }
    if (scheme != integrator->scheme) {
        polyflow_integrator_forget(integrator);
        integrator->scheme = scheme;
        integrator->shape->kept_area = integrator->shape->now.area;
    }
    return POLYFLOW_OK;
}

polyflow_request polyflow_integrator_request(const polyflow_integrator *integrator,
                                             const polyflow_state *from, double elapsed,
                                             double dt) {
    return (polyflow_request){.old = from->x,
                              .origin = integrator->shape->origin,
                              .length = from->length,
                              .time = time_of(integrator->clock) + elapsed,
                              .dt = dt,
                              .accuracy = NEWTON_ACCURACY * size_of(from),
                              .omega = integrator->omega};
}

polyflow_status polyflow_integrator_step(polyflow_integrator *integrator, double dt) {
    polyflow_shape *shape = integrator->shape;
    const polyflow_request request = polyflow_integrator_request(integrator, &shape->now, 0, dt);
    TRY(METHODS[integrator->scheme]->step(present_workspace(integrator), &request, shape->next.x));
    TRY(polyflow_shape_measure(shape, &shape->next));
    return integrator->scheme == POLYFLOW_SCHEME_CONSERVATIVE ? polyflow_uphold_laws(shape)
                                                              : POLYFLOW_OK;
}

polyflow_status polyflow_integrator_time_scales(polyflow_integrator *integrator,
                                                polyflow_time_scales *scales) {
    const polyflow_request request =
        polyflow_integrator_request(integrator, &integrator->shape->now, 0, 1);
    *scales = (polyflow_time_scales){INFINITY, INFINITY};
    const polyflow_status status =
        METHODS[integrator->scheme]->time_scales(present_workspace(integrator), &request, scales);
    return status == POLYFLOW_ERROR_CONVERGENCE ? POLYFLOW_OK : status;
}

void polyflow_integrator_accept(polyflow_integrator *integrator) {
    if (METHODS[integrator->scheme]->accept != NULL) {
        METHODS[integrator->scheme]->accept(present_workspace(integrator));
    }
}

void polyflow_integrator_forget(polyflow_integrator *integrator) {
    if (present_workspace(integrator) != NULL && METHODS[integrator->scheme]->forget != NULL) {
        METHODS[integrator->scheme]->forget(present_workspace(integrator));
    }
}
