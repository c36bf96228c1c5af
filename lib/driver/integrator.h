/* The scheme in use, its workspace, and one step of the moving shape by it. */
#ifndef POLYFLOW_DRIVER_INTEGRATOR_H
#define POLYFLOW_DRIVER_INTEGRATOR_H

#include "driver/clock.h"
#include "driver/shape.h"

/* A method is a polyflow_scheme, or one of the forms that follow them here. */
enum {
    SCHEMES = POLYFLOW_SCHEME_AUTO + 1,
    METHOD_SMOOTH = POLYFLOW_SCHEME_AUTO,
    METHOD_NORMAL_FORM = SCHEMES,
    METHOD_COUPLED, /* the normal form, by a flow's implicit law */
    METHOD_RAYS,
    METHOD_COUNT
};

static inline bool is_conservative(unsigned method) {
    return method == POLYFLOW_SCHEME_CONSERVATIVE || method >= METHOD_SMOOTH;
}

typedef struct {
    polyflow_flow *flow;
    polyflow_shape *shape;
    polyflow_clock *clock;

    /* The caller's options. */
    polyflow_solver solver;
    int threads;
    double omega; /* negative for each scheme's own */
    polyflow_tableau tableau;

    unsigned method;                /* of the present call */
    size_t prepared;                /* the vertices for which the law is */
    void *workspaces[METHOD_COUNT]; /* each made when its method is first used at a size */
    size_t capacities[METHOD_COUNT];
} polyflow_integrator;

/* Readies the law for n vertices. */
polyflow_status polyflow_integrator_prepare(polyflow_integrator *integrator, size_t n);

/* Readies the law and `method` for n vertices. */
polyflow_status polyflow_integrator_select(polyflow_integrator *integrator, unsigned method,
                                           size_t n);

/* Makes the workspace of another method too, so that a run can change over without allocating. */
polyflow_status polyflow_integrator_reserve(polyflow_integrator *integrator, unsigned method);

void polyflow_integrator_release(polyflow_integrator *integrator);

const polyflow_method *polyflow_integrator_method(const polyflow_integrator *integrator);

static inline void *present_workspace(const polyflow_integrator *integrator) {
    return integrator->workspaces[integrator->method];
}

/* The step of dt from `from`, which stands `elapsed` after the clock's time. */
polyflow_request polyflow_integrator_request(const polyflow_integrator *integrator,
                                             const polyflow_state *from, double elapsed, double dt);

/* Steps the shape from `now` to `next`, and checks the result. */
polyflow_status polyflow_integrator_step(polyflow_integrator *integrator, double dt);

/* Of `now`. What the law will not tell without a smaller step is infinite. */
polyflow_status polyflow_integrator_time_scales(polyflow_integrator *integrator,
                                                polyflow_time_scales *scales);

/* Tell a scheme with a memory that its last step counts, or that its past ones do not. */
void polyflow_integrator_accept(polyflow_integrator *integrator);
void polyflow_integrator_forget(polyflow_integrator *integrator);

#endif
