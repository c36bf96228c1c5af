#include "solve/drifting.h"

#include "core/scalar.h"
#include "solve/lapack.h"
#include "solve/vector.h"

#include <string.h>

enum {
    MAX_ITERATIONS = 16,
    FREE_ITERATIONS = 3,     /* even recent factors need this many */
    ORDER_PER_ITERATION = 48 /* a factorisation costs about order / 48 iterations */
};

static const double TOLERANCE = 1e-11;

void polyflow_drifting_layout(polyflow_drifting *system, size_t order, bool definite,
                              polyflow_arena *arena) {
    system->order = order;
    system->definite = definite;
    system->matrix = TAKE(arena, order * order, double);
    system->factors = TAKE(arena, order * order, double);
    system->solution = TAKE(arena, order, double);
    system->correction = TAKE(arena, order, double);
    system->pivots = TAKE(arena, order, int);
    polyflow_gmres_layout(&system->gmres, order, MAX_ITERATIONS, arena);
}

void polyflow_drifting_estimate(const polyflow_drifting *system, double *rhs) {
    if (system->definite) {
        polyflow_cholesky_solve(system->order, system->factors, rhs);
    } else {
        polyflow_lu_solve(system->order, system->factors, system->pivots, rhs);
    }
}

static polyflow_status multiply(void *context, const double *x, double *y) {
    const polyflow_drifting *system = context;
    (system->definite ? polyflow_multiply_symmetric : polyflow_multiply)(system->order,
                                                                         system->matrix, x, y);
    return POLYFLOW_OK;
}

static polyflow_status precondition(void *context, const double *x, double *y) {
    const polyflow_drifting *system = context;
    memcpy(y, x, system->order * sizeof *x);
    polyflow_drifting_estimate(system, y);
    return POLYFLOW_OK;
}

/* Writes the residual of the last solution, or of zero if that is the better guess. Returns its
 * size relative to the right-hand side. */
static double start_from_guess(polyflow_drifting *system, const double *rhs, double *residual) {
    const size_t n = system->order;
    multiply(system, system->solution, residual);
    for (size_t i = 0; i < n; i++) {
        residual[i] = rhs[i] - residual[i];
    }
    const double miss = sqrt(inner_product(residual, residual, n) / inner_product(rhs, rhs, n));
    if (miss < 1) {
        return miss;
    }
    memset(system->solution, 0, n * sizeof *rhs);
    memcpy(residual, rhs, n * sizeof *rhs);
    return 1;
}

static bool iterate(polyflow_drifting *system, const double *rhs) {
    const polyflow_operator matrix = {system, multiply, precondition};
    polyflow_gmres *gmres = &system->gmres;
    double *correction = system->correction;
    const double reduction = TOLERANCE / start_from_guess(system, rhs, correction);
    const size_t limit = FREE_ITERATIONS + system->order / ORDER_PER_ITERATION;
    polyflow_gmres_solve(gmres, &matrix, correction, reduction, limit, correction);
    add_multiple(system->solution, 1, correction, system->order);
    for (size_t k = FREE_ITERATIONS; k < gmres->iterations && system->credit > 0; k++) {
        system->credit--;
    }
    return gmres->residual <= reduction;
}

static bool renew(polyflow_drifting *system) {
    const size_t n = system->order;
    for (size_t column = 0; column < n; column++) {
        const size_t top = system->definite ? column : 0;
        const size_t first = column * n + top;
        memcpy(system->factors + first, system->matrix + first, (n - top) * sizeof(double));
    }
    const bool regular = system->definite ? polyflow_cholesky_factor(n, system->factors)
                                          : polyflow_lu_factor(n, system->factors, system->pivots);
    system->credit = regular ? n / ORDER_PER_ITERATION : 0;
    return regular;
}

bool polyflow_drifting_solve(polyflow_drifting *system, const double *rhs) {
    system->renewed = system->credit == 0 || !iterate(system, rhs);
    if (system->renewed) {
        if (!renew(system)) {
            return false;
        }
        precondition(system, rhs, system->solution);
    }
    return first_not_finite(system->solution, system->order) == system->order;
}
