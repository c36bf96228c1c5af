/* The preconditioner acts from the left, and the unknowns are in their units. GMRES then makes the
 * error of the correction small. A small residual would say little: stiff modes dominate it. */
#include "solve/krylov.h"

#include "core/error.h"
#include "core/scalar.h"
#include "solve/gmres.h"
#include "solve/vector.h"

#include <string.h>

enum {
    MAX_ITERATIONS = 80,
    SLOW_ITERATIONS = 6 /* after more, the preconditioner is renewed unasked */
};

/* Newton gains no more than the first from an iteration, and needs at least the second. */
static const double AIM = 1e-3;
static const double LEAST_REDUCTION = 0.25;

static const double SHARE_OF_ACCURACY = 0.1; /* that a correction may be off in any case */

typedef struct {
    polyflow_linear interface;
    polyflow_shape shape;
    polyflow_linear *preconditioner;
    const double *accuracy;
    const polyflow_system *system; /* during a solve */
    polyflow_gmres gmres;
    bool stale;
    double *direction, *terms;
} krylov;

static void layout(void *owner, polyflow_arena *arena) {
    krylov *solver = owner;
    polyflow_gmres_layout(&solver->gmres, order_of(solver->shape), MAX_ITERATIONS, arena);
    solver->direction = TAKE(arena, order_of(solver->shape), double);
    solver->terms = TAKE(arena, solver->shape.nodes * solver->shape.border, double);
}

/* Takes a residual to the rough correction, in multiples of the units. */
static polyflow_status precondition(const krylov *solver, double *f) {
    TRY(solver->preconditioner->solve(solver->preconditioner, solver->system, f));
    const polyflow_shape shape = solver->shape;
    for (size_t k = 0; k < shape.block; k++) {
        const double per_unit = 1 / solver->system->unit[k];
        for (size_t node = 0; node < shape.nodes; node++) {
            f[node * shape.block + k] *= per_unit;
        }
    }
    for (size_t k = 0; k < shape.border; k++) {
        f[shape.nodes * shape.block + k] /= solver->system->unit[shape.block + k];
    }
    return POLYFLOW_OK;
}

static polyflow_status apply(void *context, const double *x, double *y) {
    const krylov *solver = context;
    memcpy(solver->direction, x, order_of(solver->shape) * sizeof *x);
    polyflow_apply_units(solver->system, solver->shape, solver->direction);
    TRY(polyflow_apply_jacobian(solver->system, solver->shape, solver->direction, y,
                                solver->terms));
    return precondition(solver, y);
}

static polyflow_status identity(void *context, const double *x, double *y) {
    memcpy(y, x, order_of(((const krylov *)context)->shape) * sizeof *x);
    return POLYFLOW_OK;
}

static polyflow_status factor(polyflow_linear *self, const polyflow_system *system) {
    krylov *solver = (krylov *)self;
    solver->stale = false;
    return solver->preconditioner->factor(solver->preconditioner, system);
}

/* The last corrections of Newton's method are so small that a rough one will do. */
static double wanted_reduction(const krylov *solver, const double *rough) {
    const polyflow_shape shape = solver->shape;
    double unit = 0;
    for (size_t k = 0; k < shape.block; k++) {
        unit =
            larger(unit, (solver->system->measured >> k & 1U) != 0 ? solver->system->unit[k] : 0);
    }
    const double size =
        unit * sqrt(inner_product(rough, rough, order_of(shape)) / (double)shape.nodes);
    return clamp(SHARE_OF_ACCURACY * *solver->accuracy / size, AIM, LEAST_REDUCTION);
}

static polyflow_status solve(polyflow_linear *self, const polyflow_system *system, double *rhs) {
    krylov *solver = (krylov *)self;
    solver->system = system;
    if (solver->stale) {
        TRY(factor(self, system));
    }
    const polyflow_operator matrix = {solver, apply, identity};
    TRY(precondition(solver, rhs));
    TRY(polyflow_gmres_solve(&solver->gmres, &matrix, rhs, wanted_reduction(solver, rhs),
                             MAX_ITERATIONS, rhs));
    solver->stale = solver->gmres.iterations > SLOW_ITERATIONS;
    REQUIRE(solver->gmres.residual <= LEAST_REDUCTION, POLYFLOW_ERROR_CONVERGENCE,
            "GMRES did not converge, perhaps because the flow's declared stiffness is far off");
    polyflow_apply_units(system, solver->shape, rhs);
    return POLYFLOW_OK;
}

static void destroy(polyflow_linear *self) {
    polyflow_linear *preconditioner = ((krylov *)self)->preconditioner;
    preconditioner->destroy(preconditioner);
    free(self);
}

polyflow_status polyflow_krylov_create(polyflow_shape shape, polyflow_linear *preconditioner,
                                       const double *accuracy, polyflow_linear **out) {
    krylov prototype = {.interface = {factor, solve, destroy},
                        .shape = shape,
                        .preconditioner = preconditioner,
                        .accuracy = accuracy};
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (*out == NULL) {
        preconditioner->destroy(preconditioner);
        return POLYFLOW_ERROR_MEMORY;
    }
    return POLYFLOW_OK;
}
