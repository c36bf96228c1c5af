/* The whole Jacobian, a column at a time, factorised by LAPACK. */
#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
#include "solve/lapack.h"
#include "solve/linear.h"

#include <string.h>

enum {
    MAX_ORDER = 20000 /* 3.2 GB */
};

typedef struct {
    polyflow_linear interface;
    polyflow_pattern pattern;
    double *matrix, *row_scale, *direction, *terms;
    int *pivots;
} dense;

static void layout(void *owner, polyflow_arena *arena) {
    dense *solver = owner;
    const size_t order = order_of(solver->pattern);
    solver->matrix = TAKE(arena, order * order, double);
    solver->row_scale = TAKE(arena, order, double);
    solver->direction = TAKE(arena, order, double);
    solver->terms = TAKE(arena, solver->pattern.nodes * solver->pattern.border, double);
    solver->pivots = TAKE(arena, order, int);
}

static void scale_rows(const dense *solver, double *column) {
    const size_t order = order_of(solver->pattern);
    for (size_t i = 0; i < order; i++) {
        column[i] *= solver->row_scale[i];
    }
}

static void equilibrate(dense *solver) {
    const size_t order = order_of(solver->pattern);
    double *largest = solver->row_scale;
    memset(largest, 0, order * sizeof *largest);
    for (size_t j = 0; j < order; j++) {
        for (size_t i = 0; i < order; i++) {
            largest[i] = larger(largest[i], fabs(solver->matrix[j * order + i]));
        }
    }
    for (size_t i = 0; i < order; i++) {
        solver->row_scale[i] = 1 / largest[i];
    }
    for (size_t j = 0; j < order; j++) {
        scale_rows(solver, solver->matrix + j * order);
    }
}

static polyflow_status factor(polyflow_linear *self, const polyflow_system *system) {
    dense *solver = (dense *)self;
    const size_t order = order_of(solver->pattern);
    for (size_t j = 0; j < order; j++) {
        solver->direction[j] = unit_of(system, solver->pattern, j);
        const polyflow_status status = polyflow_apply_jacobian(
            system, solver->pattern, solver->direction, solver->matrix + j * order, solver->terms);
        solver->direction[j] = 0;
        TRY(status);
    }
    equilibrate(solver);
    REQUIRE(polyflow_lu_factor(order, solver->matrix, solver->pivots), POLYFLOW_ERROR_CONVERGENCE,
            "Newton's matrix is singular");
    return POLYFLOW_OK;
}

static polyflow_status solve(polyflow_linear *self, const polyflow_system *system, double *rhs) {
    const dense *solver = (dense *)self;
    scale_rows(solver, rhs);
    polyflow_lu_solve(order_of(solver->pattern), solver->matrix, solver->pivots, rhs);
    polyflow_apply_units(system, solver->pattern, rhs);
    return POLYFLOW_OK;
}

static void destroy(polyflow_linear *self) {
    free(self);
}

polyflow_status polyflow_dense_create(polyflow_pattern pattern, polyflow_linear **out) {
    const size_t order = order_of(pattern);
    REQUIRE(order <= MAX_ORDER, POLYFLOW_ERROR_LIMIT,
            "a dense solve for %zu vertices would need %.1f GB of memory, and its limit is %zu "
            "vertices with this scheme; resample to fewer, or declare the flow's stencil "
            "(polyflow_flow_set_stencil) and leave the solver automatic, to get the O(N) one",
            pattern.nodes, 8e-9 * square((double)order),
            (MAX_ORDER - pattern.border) / pattern.block);
    dense prototype = {.interface = {factor, solve, destroy}, .pattern = pattern};
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    return *out != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}
