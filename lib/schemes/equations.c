#include "schemes/equations.h"

#include "core/error.h"
#include "schemes/stand_in.h"
#include "solve/krylov.h"
#include "solve/newton.h"

struct polyflow_equations {
    polyflow_shape shape;
    polyflow_solver solver;
    polyflow_linear *linear;
    uint64_t *counters;
    double *dz;

    /* During a solve. */
    const polyflow_system *system;
    polyflow_motion motion;
    polyflow_krylov_goal goal;
    bool factorised;
};

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_equations *equations = owner;
    equations->dz = TAKE(arena, order_of(equations->shape), double);
}

static polyflow_solver choose_solver(const polyflow_setup *setup, polyflow_shape shape) {
    if (setup->solver == POLYFLOW_SOLVER_DENSE || !ring_fits_band(shape)) {
        return POLYFLOW_SOLVER_DENSE;
    }
    if (setup->solver != POLYFLOW_SOLVER_KRYLOV && setup->flow->local) {
        return POLYFLOW_SOLVER_CYCLIC;
    }
    return setup->flow->stiff_order > 0 ? POLYFLOW_SOLVER_KRYLOV : POLYFLOW_SOLVER_DENSE;
}

static polyflow_status create_linear(polyflow_equations *equations) {
    const polyflow_shape shape = equations->shape;
    if (equations->solver == POLYFLOW_SOLVER_DENSE) {
        return polyflow_dense_create(shape, &equations->linear);
    }
    if (equations->solver == POLYFLOW_SOLVER_CYCLIC) {
        return polyflow_cyclic_create(shape, &equations->linear);
    }
    polyflow_linear *preconditioner = NULL;
    TRY(polyflow_stand_in_create(shape, &equations->motion, &equations->goal.fidelity,
                                 &preconditioner));
    return polyflow_krylov_create(shape, preconditioner, &equations->goal, &equations->linear);
}

polyflow_status polyflow_equations_create(const polyflow_setup *setup, polyflow_shape shape,
                                          polyflow_equations **out) {
    polyflow_equations prototype = {
        .shape = shape, .solver = choose_solver(setup, shape), .counters = setup->counters};
    polyflow_equations *equations =
        polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (equations == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = create_linear(equations);
    if (status != POLYFLOW_OK) {
        free(equations);
        return status;
    }
    *out = equations;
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
    /* GMRES works on the present Jacobian anyway, and knows when to renew its preconditioner. */
    if (renew && !(equations->factorised && equations->solver == POLYFLOW_SOLVER_KRYLOV)) {
        equations->factorised = true;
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
    equations->motion = *motion;
    equations->goal.accuracy = accuracy;
    equations->factorised = false;
    equations->system = system;
    const polyflow_newton newton = {.context = equations,
                                    .correction = correction,
                                    .always_renews = equations->solver == POLYFLOW_SOLVER_KRYLOV,
                                    .shape = equations->shape,
                                    .measured = system->measured,
                                    .dz = equations->dz};
    return polyflow_newton_solve(&newton, accuracy, z);
}
