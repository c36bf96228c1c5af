/* The preconditioner acts from the left, and the unknowns are in their units. GMRES then makes the
 * error of the correction small. A small residual would say little: stiff modes dominate it.
 *
 * It starts from the preconditioner's own solution. That meets every equation which the two share,
 * and so do all later iterates, which keeps curvatures tied to positions. Left free, a smooth error
 * of the curvature looks tiny in its unit, yet stands for a large one of the position. */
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
static const double MOST_REDUCTION = 1e-11; /* that rounding allows */

static const double SHARE_OF_ACCURACY = 0.1; /* that a correction may be off in any case */

typedef struct {
    polyflow_linear interface;
    polyflow_pattern pattern;
    polyflow_linear *preconditioner;
    const polyflow_krylov_goal *goal;
    const polyflow_system *system; /* during a solve */
    polyflow_gmres gmres;
    bool stale;
    double *direction, *terms, *defect;
} krylov;

static void layout(void *owner, polyflow_arena *arena) {
    krylov *solver = owner;
    polyflow_gmres_layout(&solver->gmres, order_of(solver->pattern), MAX_ITERATIONS, arena);
    solver->direction = TAKE(arena, order_of(solver->pattern), double);
    solver->defect = TAKE(arena, order_of(solver->pattern), double);
    solver->terms = TAKE(arena, solver->pattern.nodes * solver->pattern.border, double);
}

/* Takes a residual to the rough correction, in multiples of the units. */
static polyflow_status precondition(const krylov *solver, double *f) {
    TRY(solver->preconditioner->solve(solver->preconditioner, solver->system, f));
    const polyflow_pattern pattern = solver->pattern;
    for (size_t k = 0; k < pattern.block; k++) {
        const double per_unit = 1 / solver->system->unit[k];
        for (size_t node = 0; node < pattern.nodes; node++) {
            f[node * pattern.block + k] *= per_unit;
        }
    }
    for (size_t k = 0; k < pattern.border; k++) {
        f[pattern.nodes * pattern.block + k] /= solver->system->unit[pattern.block + k];
    }
    return POLYFLOW_OK;
}

static polyflow_status apply(void *context, const double *x, double *y) {
    const krylov *solver = context;
    memcpy(solver->direction, x, order_of(solver->pattern) * sizeof *x);
    polyflow_apply_units(solver->system, solver->pattern, solver->direction);
    TRY(polyflow_apply_jacobian(solver->system, solver->pattern, solver->direction, y,
                                solver->terms));
    return precondition(solver, y);
}

static polyflow_status factor(polyflow_linear *self, const polyflow_system *system) {
    krylov *solver = (krylov *)self;
    solver->stale = false;
    return solver->preconditioner->factor(solver->preconditioner, system);
}

static double norm_of(const krylov *solver, const double *x) {
    return sqrt(inner_product(x, x, order_of(solver->pattern)));
}

/* The preconditioned residual to aim for, when the correction is about `size`. The last corrections
 * of Newton's method are so small that a rough one will do. */
static double wanted_residual(const krylov *solver, double size) {
    const polyflow_system *system = solver->system;
    double unit = 0;
    for (size_t k = 0; k < solver->pattern.block; k++) {
        unit = larger(unit, (system->measured >> k & 1U) != 0 ? system->unit[k] : 0);
    }
    const double harmless =
        SHARE_OF_ACCURACY * solver->goal->accuracy / unit * sqrt((double)solver->pattern.nodes);
    return solver->goal->fidelity * clamp(harmless, AIM * size, LEAST_REDUCTION * size);
}

static polyflow_status solve(polyflow_linear *self, const polyflow_system *system, double *rhs) {
    krylov *solver = (krylov *)self;
    const size_t order = order_of(solver->pattern);
    double *defect = solver->defect;
    solver->system = system;
    if (solver->stale) {
        TRY(factor(self, system));
    }
    TRY(precondition(solver, rhs));
    TRY(apply(solver, rhs, defect));
    add_multiple(defect, -1, rhs, order);

    const double start = norm_of(solver, defect);
    const double size = larger(start, norm_of(solver, rhs));
    const double reduction = larger(wanted_residual(solver, size) / start, MOST_REDUCTION);
    const polyflow_operator matrix = {solver, apply, NULL};
    TRY(polyflow_gmres_solve(&solver->gmres, &matrix, defect, reduction, MAX_ITERATIONS, defect));
    solver->stale = solver->gmres.iterations > SLOW_ITERATIONS;
    REQUIRE(solver->gmres.residual * start <= LEAST_REDUCTION * size, POLYFLOW_ERROR_CONVERGENCE,
            "GMRES did not converge, perhaps because the flow's declared stiffness is far off");
    add_multiple(rhs, -1, defect, order);
    polyflow_apply_units(system, solver->pattern, rhs);
    return POLYFLOW_OK;
}

static void destroy(polyflow_linear *self) {
    polyflow_linear *preconditioner = ((krylov *)self)->preconditioner;
    preconditioner->destroy(preconditioner);
    free(self);
}

polyflow_status polyflow_krylov_create(polyflow_pattern pattern, polyflow_linear *preconditioner,
                                       const polyflow_krylov_goal *goal, polyflow_linear **out) {
    krylov prototype = {.interface = {factor, solve, destroy},
                        .pattern = pattern,
                        .preconditioner = preconditioner,
                        .goal = goal};
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (*out == NULL) {
        preconditioner->destroy(preconditioner);
        return POLYFLOW_ERROR_MEMORY;
    }
    return POLYFLOW_OK;
}
