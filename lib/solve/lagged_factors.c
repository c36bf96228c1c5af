#include "solve/lagged_factors.h"

#include "core/scalar.h"
#include "solve/lapack.h"
#include "solve/vector.h"

#include <float.h>
#include <string.h>

enum {
    MAX_ITERATIONS = 16,
    SMALLEST_SINGLE = 300,   /* order; smaller factors stay in the cache anyway */
    SINGLE_ITERATIONS = 5,   /* that new factors in single precision may need */
    FREE_ITERATIONS = 3,     /* even recent factors need this many */
    ORDER_PER_ITERATION = 48 /* a factorisation costs about order / 48 iterations */
};

static const double TOLERANCE = 1e-11;

void polyflow_lagged_layout(polyflow_lagged *system, size_t order, bool definite,
                            polyflow_arena *arena) {
    *system = (polyflow_lagged){.order = order};
    system->definite = definite;
    system->single = !definite && order >= SMALLEST_SINGLE;
    system->matrix = TAKE(arena, order * order, double);
    system->factors = TAKE(arena, order * order, double);
    system->solution = TAKE(arena, order, double);
    system->correction = TAKE(arena, order, double);
    system->rounded = TAKE(arena, order, float);
    if (system->solution != NULL) {
        memset(system->solution, 0, order * sizeof(double));
    }
    system->pivots = TAKE(arena, order, int);
    polyflow_gmres_layout(&system->gmres, order, MAX_ITERATIONS, arena);
}

/* The right-hand side is scaled into the range of a float. */
static void estimate_single(const polyflow_lagged *system, double *rhs) {
    const size_t n = system->order;
    const double size = larger(DBL_MIN, sqrt(inner_product(rhs, rhs, n)));
    for (size_t i = 0; i < n; i++) {
        system->rounded[i] = (float)(rhs[i] / size);
    }
    polyflow_single_lu_solve(n, system->factors, system->pivots, system->rounded);
    for (size_t i = 0; i < n; i++) {
        rhs[i] = size * system->rounded[i];
    }
}

void polyflow_lagged_estimate(const polyflow_lagged *system, double *rhs) {
    if (system->single) {
        estimate_single(system, rhs);
    } else if (system->definite) {
        polyflow_cholesky_solve(system->order, system->factors, rhs);
    } else {
        polyflow_lu_solve(system->order, system->factors, system->pivots, rhs);
    }
}

static polyflow_status multiply(void *context, const double *x, double *y) {
    const polyflow_lagged *system = context;
    (system->definite ? polyflow_multiply_symmetric : polyflow_multiply)(system->order,
                                                                         system->matrix, x, y);
    return POLYFLOW_OK;
}

static polyflow_status precondition(void *context, const double *x, double *y) {
    const polyflow_lagged *system = context;
    memcpy(y, x, system->order * sizeof *x);
    polyflow_lagged_estimate(system, y);
    return POLYFLOW_OK;
}

/* Writes the residual of the last solution, or of zero if that is the better guess. Returns its
 * size relative to the right-hand side. */
static double start_from_guess(polyflow_lagged *system, const double *rhs, double *residual) {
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

static bool iterate(polyflow_lagged *system, const double *rhs, size_t limit) {
    const polyflow_operator matrix = {system, multiply, precondition};
    double *correction = system->correction;
    const double reduction = TOLERANCE / start_from_guess(system, rhs, correction);
    polyflow_gmres_solve(&system->gmres, &matrix, correction, reduction, limit, correction);
    add_multiple(system->solution, 1, correction, system->order);
    return system->gmres.residual <= reduction;
}

static bool solve_on_old_factors(polyflow_lagged *system, const double *rhs) {
    if (system->credit == 0 || !iterate(system, rhs, FREE_ITERATIONS + system->credit)) {
        return false;
    }
    const size_t spent = system->gmres.iterations;
    system->credit -= spent > FREE_ITERATIONS ? spent - FREE_ITERATIONS : 0;
    return true;
}

static bool solve_on_single_factors(polyflow_lagged *system, const double *rhs) {
    const size_t n = system->order;
    float *factors = system->factors;
    for (size_t k = 0; k < n * n; k++) {
        factors[k] = (float)system->matrix[k];
    }
    return polyflow_single_lu_factor(n, factors, system->pivots) &&
           iterate(system, rhs, SINGLE_ITERATIONS);
}

static bool solve_directly(polyflow_lagged *system, const double *rhs) {
    const size_t n = system->order;
    double *factors = system->factors;
    for (size_t column = 0; column < n; column++) {
        const size_t top = system->definite ? column : 0;
        const size_t first = column * n + top;
        memcpy(factors + first, system->matrix + first, (n - top) * sizeof(double));
    }
    if (!(system->definite ? polyflow_cholesky_factor(n, factors)
                           : polyflow_lu_factor(n, factors, system->pivots))) {
        return false;
    }
    precondition(system, rhs, system->solution);
    return first_not_finite(system->solution, n) == n;
}

bool polyflow_lagged_solve(polyflow_lagged *system, const double *rhs) {
    system->renewed = !solve_on_old_factors(system, rhs);
    if (!system->renewed) {
        return true;
    }
    system->single = system->single && solve_on_single_factors(system, rhs);
    const bool solved = system->single || solve_directly(system, rhs);
    system->credit = solved ? system->order / ORDER_PER_ITERATION : 0;
    return solved;
}
