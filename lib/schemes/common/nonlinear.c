#include "schemes/common/nonlinear.h"

#include "core/error.h"

#include "schemes/common/verified_newton.h"
#include "solve/krylov.h"

struct polyflow_nonlinear {
    polyflow_pattern pattern;
    polyflow_solver kind;
    polyflow_linear *linear;
    uint64_t *counters;
    bool verifies;
    double *dz, *guess;

    /* During a solve. */
    const polyflow_system *system;
    polyflow_motion motion;
    polyflow_krylov_goal goal;
    bool factorised;
};

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_nonlinear *solver = owner;
    solver->dz = TAKE(arena, order_of(solver->pattern), double);
    solver->guess = solver->verifies ? TAKE(arena, order_of(solver->pattern), double) : NULL;
}

static polyflow_solver choose_solver(const polyflow_setup *setup, polyflow_pattern pattern) {
    if (setup->solver == POLYFLOW_SOLVER_DENSE || !ring_fits_band(pattern)) {
        return POLYFLOW_SOLVER_DENSE;
    }
    if (setup->solver != POLYFLOW_SOLVER_KRYLOV && setup->flow->local) {
        return POLYFLOW_SOLVER_CYCLIC;
    }
    return setup->flow->stiff_order > 0 ? POLYFLOW_SOLVER_KRYLOV : POLYFLOW_SOLVER_DENSE;
}

static polyflow_status create_linear(polyflow_nonlinear *solver) {
    const polyflow_pattern pattern = solver->pattern;
    if (solver->kind == POLYFLOW_SOLVER_DENSE) {
        return polyflow_dense_create(pattern, &solver->linear);
    }
    if (solver->kind == POLYFLOW_SOLVER_CYCLIC) {
        return polyflow_cyclic_create(pattern, &solver->linear);
    }
    polyflow_linear *preconditioner = NULL;
    TRY(polyflow_preconditioner_create(pattern, &solver->motion, &solver->goal.fidelity,
                                       &preconditioner));
    return polyflow_krylov_create(pattern, preconditioner, &solver->goal, &solver->linear);
}

polyflow_status polyflow_nonlinear_create(const polyflow_setup *setup, polyflow_pattern pattern,
                                          polyflow_nonlinear **out) {
    polyflow_nonlinear prototype = {.pattern = pattern,
                                    .kind = choose_solver(setup, pattern),
                                    .counters = setup->counters,
                                    .verifies = setup->flow->has_user_derivative};
    polyflow_nonlinear *solver =
        polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (solver == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = create_linear(solver);
    if (status != POLYFLOW_OK) {
        free(solver);
        return status;
    }
    *out = solver;
    return POLYFLOW_OK;
}

void polyflow_nonlinear_destroy(polyflow_nonlinear *solver) {
    if (solver != NULL) {
        solver->linear->destroy(solver->linear);
    }
    free(solver);
}

static polyflow_status correction(void *context, const double *z, bool renew, double *dz) {
    polyflow_nonlinear *solver = context;
    const polyflow_system *system = solver->system;
    solver->counters[POLYFLOW_COUNT_NEWTON_ITERATIONS]++;
    TRY(system->residual(system->context, z, dz));
    /* GMRES works on the present Jacobian anyway, and knows when to renew its preconditioner. */
    if (renew && !(solver->factorised && solver->kind == POLYFLOW_SOLVER_KRYLOV)) {
        solver->factorised = true;
        solver->counters[POLYFLOW_COUNT_FACTORISATIONS]++;
        solver->counters[POLYFLOW_COUNT_DENSE_FACTORISATIONS] +=
            solver->kind == POLYFLOW_SOLVER_DENSE;
        TRY(solver->linear->factor(solver->linear, system));
    }
    return solver->linear->solve(solver->linear, system, dz);
}

polyflow_status polyflow_nonlinear_solve(polyflow_nonlinear *solver, const polyflow_system *system,
                                         const polyflow_motion *motion, double accuracy,
                                         double *z) {
    solver->motion = *motion;
    solver->goal.accuracy = accuracy;
    solver->factorised = false;
    solver->system = system;
    const polyflow_newton newton = {.context = solver,
                                    .correction = correction,
                                    .always_renews = solver->kind == POLYFLOW_SOLVER_KRYLOV,
                                    .pattern = solver->pattern,
                                    .measured = system->measured,
                                    .dz = solver->dz};
    return polyflow_solve_verified(&newton, system, motion, accuracy, solver->guess, z);
}
