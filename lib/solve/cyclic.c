/* The O(N) solver. Nodes more than two reaches apart share no equation, so one tangent gives a
 * column for each of them at once, and a few tangents give the whole Jacobian. */
#include "core/error.h"
#include "core/memory.h"
#include "solve/arrow.h"
#include "solve/linear.h"

#include <string.h>

typedef struct {
    polyflow_linear interface;
    polyflow_shape shape;
    polyflow_arrow matrix;
    double *direction, *response, *terms;
} cyclic;

static void layout(void *owner, polyflow_arena *arena) {
    cyclic *solver = owner;
    polyflow_arrow_layout(&solver->matrix, solver->shape, arena);
    solver->direction = TAKE(arena, order_of(solver->shape), double);
    solver->response = TAKE(arena, order_of(solver->shape), double);
    solver->terms = TAKE(arena, solver->shape.nodes * solver->shape.border, double);
}

/* The ring is cut into runs of at least 2 reach + 1 nodes; a node's colour is its place in its run.
 * The first runs take one node more each, as far as the remainder goes. */
typedef struct {
    size_t runs, length, longer;
} colouring;

static colouring colouring_of(polyflow_shape shape) {
    const size_t runs = shape.nodes / (2 * shape.reach + 1);
    return (colouring){runs, shape.nodes / runs, shape.nodes % runs};
}

static size_t runs_with(colouring colours, size_t colour) {
    return colour < colours.length ? colours.runs : colours.longer;
}

static size_t node_of(colouring colours, size_t run, size_t colour) {
    return run * colours.length + (run < colours.longer ? run : colours.longer) + colour;
}

static void store_column(cyclic *solver, size_t source, size_t unknown) {
    const polyflow_shape shape = solver->shape;
    const size_t column = source * shape.block + unknown;
    size_t node = source >= shape.reach ? source - shape.reach : source + shape.nodes - shape.reach;
    for (size_t seen = 0; seen <= 2 * shape.reach; seen++) {
        for (size_t row = node * shape.block; row < (node + 1) * shape.block; row++) {
            *arrow_entry(&solver->matrix, row, column) = solver->response[row];
        }
        for (size_t k = 0; k < shape.border; k++) {
            *arrow_entry(&solver->matrix, shape.nodes * shape.block + k, column) +=
                solver->terms[node * shape.border + k];
        }
        node = node + 1 < shape.nodes ? node + 1 : 0;
    }
}

static polyflow_status probe_colour(cyclic *solver, const polyflow_system *system, size_t colour,
                                    size_t unknown) {
    const polyflow_shape shape = solver->shape;
    const colouring colours = colouring_of(shape);
    const size_t runs = runs_with(colours, colour);
    if (runs == 0) {
        return POLYFLOW_OK;
    }
    memset(solver->direction, 0, order_of(shape) * sizeof(double));
    for (size_t run = 0; run < runs; run++) {
        solver->direction[node_of(colours, run, colour) * shape.block + unknown] =
            system->unit[unknown];
    }
    TRY(system->tangent(system->context, solver->direction, solver->response, solver->terms));
    for (size_t run = 0; run < runs; run++) {
        store_column(solver, node_of(colours, run, colour), unknown);
    }
    return POLYFLOW_OK;
}

static polyflow_status probe_border(cyclic *solver, const polyflow_system *system, size_t column) {
    const size_t order = order_of(solver->shape);
    memset(solver->direction, 0, order * sizeof(double));
    solver->direction[column] = unit_of(system, solver->shape, column);
    TRY(polyflow_apply_jacobian(system, solver->shape, solver->direction, solver->response,
                                solver->terms));
    for (size_t row = 0; row < order; row++) {
        *arrow_entry(&solver->matrix, row, column) = solver->response[row];
    }
    return POLYFLOW_OK;
}

static polyflow_status factor(polyflow_linear *self, const polyflow_system *system) {
    cyclic *solver = (cyclic *)self;
    const polyflow_shape shape = solver->shape;
    polyflow_arrow_clear(&solver->matrix);
    for (size_t colour = 0; colour <= colouring_of(shape).length; colour++) {
        for (size_t unknown = 0; unknown < shape.block; unknown++) {
            TRY(probe_colour(solver, system, colour, unknown));
        }
    }
    for (size_t column = shape.nodes * shape.block; column < order_of(shape); column++) {
        TRY(probe_border(solver, system, column));
    }
    REQUIRE(polyflow_arrow_factor(&solver->matrix), POLYFLOW_ERROR_CONVERGENCE,
            "Newton's matrix is singular");
    return POLYFLOW_OK;
}

static polyflow_status solve(polyflow_linear *self, const polyflow_system *system, double *rhs) {
    const cyclic *solver = (cyclic *)self;
    polyflow_arrow_solve(&solver->matrix, rhs);
    polyflow_apply_units(system, solver->shape, rhs);
    return POLYFLOW_OK;
}

static void destroy(polyflow_linear *self) {
    free(self);
}

polyflow_status polyflow_cyclic_create(polyflow_shape shape, polyflow_linear **out) {
    cyclic prototype = {.interface = {factor, solve, destroy}, .shape = shape};
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    return *out != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}
