/* The O(N) solver. A few tangents give the whole Jacobian, one for each colour and unknown. */
#include "core/error.h"
#include "core/memory.h"
#include "solve/bordered_band.h"
#include "solve/colouring.h"
#include "solve/linear.h"

#include <string.h>

typedef struct {
    polyflow_linear interface;
    polyflow_pattern pattern;
    polyflow_bordered_band matrix;
    double *direction, *response, *terms;
} cyclic;

static void layout(void *owner, polyflow_arena *arena) {
    cyclic *solver = owner;
    polyflow_bordered_band_layout(&solver->matrix, solver->pattern, arena);
    solver->direction = TAKE(arena, order_of(solver->pattern), double);
    solver->response = TAKE(arena, order_of(solver->pattern), double);
    solver->terms = TAKE(arena, solver->pattern.nodes * solver->pattern.border, double);
}

static void store_column(cyclic *solver, size_t source, size_t unknown) {
    const polyflow_pattern pattern = solver->pattern;
    const size_t column = source * pattern.block + unknown;
    size_t node =
        source >= pattern.reach ? source - pattern.reach : source + pattern.nodes - pattern.reach;
    for (size_t seen = 0; seen <= 2 * pattern.reach; seen++) {
        for (size_t row = node * pattern.block; row < (node + 1) * pattern.block; row++) {
            *bordered_entry(&solver->matrix, row, column) = solver->response[row];
        }
        for (size_t k = 0; k < pattern.border; k++) {
            *bordered_entry(&solver->matrix, pattern.nodes * pattern.block + k, column) +=
                solver->terms[node * pattern.border + k];
        }
        node = node + 1 < pattern.nodes ? node + 1 : 0;
    }
}

static polyflow_status probe_colour(cyclic *solver, const polyflow_system *system, size_t colour,
                                    size_t unknown) {
    const polyflow_pattern pattern = solver->pattern;
    const colouring colours = colouring_of(pattern.nodes, pattern.reach);
    const size_t runs = runs_with(colours, colour);

    memset(solver->direction, 0, order_of(pattern) * sizeof(double));
    for (size_t run = 0; run < runs; run++) {
        solver->direction[node_of(colours, run, colour) * pattern.block + unknown] =
            system->unit[unknown];
    }
    TRY(system->tangent(system->context, solver->direction, solver->response, solver->terms));
    for (size_t run = 0; run < runs; run++) {
        store_column(solver, node_of(colours, run, colour), unknown);
    }
    return POLYFLOW_OK;
}

static polyflow_status probe_border(cyclic *solver, const polyflow_system *system, size_t column) {
    const size_t order = order_of(solver->pattern);
    memset(solver->direction, 0, order * sizeof(double));
    solver->direction[column] = unit_of(system, solver->pattern, column);
    TRY(polyflow_apply_jacobian(system, solver->pattern, solver->direction, solver->response,
                                solver->terms));
    for (size_t row = 0; row < order; row++) {
        *bordered_entry(&solver->matrix, row, column) = solver->response[row];
    }
    return POLYFLOW_OK;
}

static polyflow_status factor(polyflow_linear *self, const polyflow_system *system) {
    cyclic *solver = (cyclic *)self;
    const polyflow_pattern pattern = solver->pattern;
    polyflow_bordered_band_clear(&solver->matrix);
    for (size_t colour = 0; colour < colours_in(colouring_of(pattern.nodes, pattern.reach));
         colour++) {
        for (size_t unknown = 0; unknown < pattern.block; unknown++) {
            TRY(probe_colour(solver, system, colour, unknown));
        }
    }
    for (size_t column = pattern.nodes * pattern.block; column < order_of(pattern); column++) {
        TRY(probe_border(solver, system, column));
    }
    REQUIRE(polyflow_bordered_band_factor(&solver->matrix), POLYFLOW_ERROR_CONVERGENCE,
            "Newton's matrix is singular");
    return POLYFLOW_OK;
}

static polyflow_status solve(polyflow_linear *self, const polyflow_system *system, double *rhs) {
    const cyclic *solver = (cyclic *)self;
    polyflow_bordered_band_solve(&solver->matrix, rhs);
    polyflow_apply_units(system, solver->pattern, rhs);
    return POLYFLOW_OK;
}

static void destroy(polyflow_linear *self) {
    free(self);
}

polyflow_status polyflow_cyclic_create(polyflow_pattern pattern, polyflow_linear **out) {
    cyclic prototype = {.interface = {factor, solve, destroy}, .pattern = pattern};
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    return *out != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}
