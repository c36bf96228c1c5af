#include "schemes/equations.h"

#include "core/error.h"
#include "solve/linear.h"
#include "solve/newton.h"

struct polyflow_equations {
    polyflow_shape shape;
    polyflow_solver solver;
    polyflow_linear *linear;
    uint64_t *counters;
    double *dz;
    const polyflow_system *system; /* during a solve */
};

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_equations *equations = owner;
    equations->dz = TAKE(arena, order_of(equations->shape), double);
}

static polyflow_solver choose_solver(const polyflow_setup *setup, polyflow_shape shape) {
    if (setup->solver == POLYFLOW_SOLVER_DENSE || !ring_fits_band(shape)) {
        return POLYFLOW_SOLVER_DENSE;
    }
    return setup->flow->local ? POLYFLOW_SOLVER_CYCLIC : POLYFLOW_SOLVER_DENSE;
}

polyflow_status polyflow_equations_create(const polyflow_setup *setup, polyflow_shape shape,
                                          polyflow_equations **out) {
    polyflow_equations prototype = {
        .shape = shape, .solver = choose_solver(setup, shape), .counters = setup->counters};
    TRY(prototype.solver == POLYFLOW_SOLVER_DENSE
            ? polyflow_dense_create(shape, &prototype.linear)
            : polyflow_cyclic_create(shape, &prototype.linear));
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (*out == NULL) {
        prototype.linear->destroy(prototype.linear);
        return POLYFLOW_ERROR_MEMORY;
    }
    return POLYFLOW_OK;
}

void polyflow_equations_destroy(polyflow_equations *equations) {
    if (equations != NULL) {
        equations->linear->destroy(equations->linear);
    }
    free(equations);
}

static polyflow_status correction(void *context, const double *z, bool renew, double *dz) {
    polyflow_equations *equations = context;
    const polyflow_system *system = equations->system;
    equations->counters[POLYFLOW_COUNT_NEWTON_ITERATIONS]++;
    TRY(system->residual(system->context, z, dz));
    if (renew) {
        equations->counters[POLYFLOW_COUNT_FACTORISATIONS]++;
        equations->counters[POLYFLOW_COUNT_DENSE_FACTORISATIONS] +=
            equations->solver == POLYFLOW_SOLVER_DENSE;
        TRY(equations->linear->factor(equations->linear, system));
    }
    return equations->linear->solve(equations->linear, system, dz);
}

polyflow_status polyflow_equations_solve(polyflow_equations *equations,
                                         const polyflow_system *system,
                                         const polyflow_motion *motion, double accuracy,
                                         double *z) {
    (void)motion;
    equations->system = system;
    const polyflow_newton newton = {.context = equations,
                                    .correction = correction,
                                    .shape = equations->shape,
                                    .measured = system->measured,
                                    .dz = equations->dz};
    return polyflow_newton_solve(&newton, accuracy, z);
}
