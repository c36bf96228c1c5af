#include "laplace/rings/equations.h"

#include "core/error.h"
#include "core/ring.h"
#include "core/scalar.h"
#include "laplace/threads.h"
#include "solve/vector.h"

/* What the work on each ring needs. */
typedef struct {
    const polyflow_ring_equations *equations;
    const polyflow_cyclic_band *response;
    const double *given;
    double *residual;
} task;

static void for_each_ring(polyflow_turn_fn turn, task work) {
    for_each_index(work.equations->mesh.ring_count, work.equations->threads, turn, &work);
}

void polyflow_ring_equations_layout(polyflow_ring_equations *equations, size_t count,
                                    size_t ring_count, polyflow_arena *arena) {
    polyflow_ring_mesh_layout(&equations->mesh, count, ring_count, arena);
    polyflow_ring_preconditioner_layout(&equations->preconditioner, count, ring_count, arena);
    if (equations->side == SIDE_BOTH) {
        polyflow_capacitance_layout(&equations->capacitance, ring_count, arena);
    }
    equations->unknowns.flux = TAKE(arena, count, double);
    equations->unknowns.answer = TAKE(arena, count, double);
    equations->unknowns.outflow = TAKE(arena, count, double);
    equations->charge = TAKE(arena, count, vec2);
    equations->field = TAKE(arena, count, vec2);
    equations->shares = TAKE(arena, ring_count, bool);
    equations->gain = TAKE(arena, ring_count, double);
    equations->level = TAKE(arena, ring_count, double);
    equations->net = TAKE(arena, ring_count, double);
}

static void set_shape(const void *context, size_t k) {
    polyflow_ring_model_set_shape(&((const task *)context)->equations->preconditioner, k);
}

polyflow_status polyflow_ring_equations_set_rings(polyflow_ring_equations *equations,
                                                  polyflow_ring_set rings, double accuracy) {
    polyflow_ring_mesh *mesh = &equations->mesh;
    TRY(polyflow_ring_mesh_set(mesh, rings));
    if (equations->side == SIDE_BOTH) {
        TRY(polyflow_ring_mesh_take_middles(mesh));
        polyflow_capacitance_set(&equations->capacitance, mesh, equations->threads);
    }
    equations->preconditioner.mesh = mesh;
    equations->preconditioner.sides = equations->side == SIDE_BOTH ? 2 : 1;
    for_each_ring(set_shape, (task){.equations = equations});
    const polyflow_ring_set scaled = {mesh->x, mesh->start, mesh->ring_count};
    return polyflow_sums_set_rings(equations->sums, scaled, accuracy, equations->threads);
}

/* Shifts the entries of the sharing rings, so that all entries sum to zero. */
static void balance(const polyflow_ring_equations *equations, double *entries) {
    compensated total = {0, 0};
    for (size_t k = 0; k < equations->mesh.ring_count; k++) {
        accumulate(&total, entries[k]);
    }
    for (size_t k = 0; k < equations->mesh.ring_count; k++) {
        entries[k] -= equations->shares[k] ? total_of(total) / (double)equations->sharing : 0;
    }
}

static void set_response(const void *context, size_t k) {
    const task *work = context;
    polyflow_ring_model_set_response(&work->equations->preconditioner, k,
                                     work->response != NULL ? &work->response[k] : NULL);
}

void polyflow_ring_equations_pose(polyflow_ring_equations *equations,
                                  const polyflow_potential_problem *problem) {
    const double usual = equations->side == SIDE_BOTH ? NAN : 0;
    equations->sharing = 0;
    for (size_t k = 0; k < equations->mesh.ring_count; k++) {
        const double gain = problem->gain != NULL ? problem->gain[k] : usual;
        equations->shares[k] = isnan(gain);
        equations->gain[k] = isnan(gain) ? 0 : gain;
        equations->sharing += equations->shares[k];
    }
    balance(equations, equations->gain);
    for_each_ring(set_response, (task){.equations = equations, .response = problem->response});
}

static double mean_on(polyflow_mesh_ring ring, const double *values) {
    return inner_product(ring.weight, values + ring.first, ring.count) / ring.length;
}

/* The net fluxes that roughly give the sharing rings their mean of `wanted`. */
static void exchange(const polyflow_ring_equations *equations, const double *wanted) {
    const size_t count = equations->mesh.ring_count;
    for (size_t k = 0; k < count; k++) {
        equations->level[k] =
            equations->shares[k] ? mean_on(mesh_ring(&equations->mesh, k), wanted) : 0;
    }
    balance(equations, equations->level);
    polyflow_capacitance_apply(&equations->capacitance, equations->level, equations->net);
    for (size_t k = 0; k < count; k++) {
        equations->net[k] = equations->shares[k] ? equations->net[k] : 0;
    }
    balance(equations, equations->net);
}

static void propose_on_ring(const void *context, size_t k) {
    const task *work = context;
    const polyflow_ring_equations *equations = work->equations;
    const polyflow_ring_unknowns unknowns = equations->unknowns;
    if (work->given != NULL) {
        polyflow_ring_model_solve(&equations->preconditioner, k, work->given, unknowns);
    } else {
        const polyflow_mesh_ring ring = mesh_ring(&equations->mesh, k);
        memset(unknowns.flux + ring.first, 0, ring.count * sizeof(double));
        memset(unknowns.answer + ring.first, 0, ring.count * sizeof(double));
        memset(unknowns.outflow + ring.first, 0, ring.count * sizeof(double));
    }
    if (equations->net[k] != 0) {
        polyflow_ring_model_add_gain(&equations->preconditioner, k, equations->net[k], unknowns);
    }
}

void polyflow_ring_equations_propose(polyflow_ring_equations *equations, const double *wanted,
                                     bool gains) {
    memset(equations->net, 0, equations->mesh.ring_count * sizeof(double));
    if (wanted != NULL && equations->sharing > 1) {
        exchange(equations, wanted);
    }
    if (gains) {
        add_multiple(equations->net, 1, equations->gain, equations->mesh.ring_count);
    }
    for_each_ring(propose_on_ring, (task){.equations = equations, .given = wanted});
}

/* 1 if the harmonic side is on the left. */
static double hand_of(const polyflow_ring_equations *equations) {
    return equations->side == SIDE_OUTSIDE ? -1 : 1;
}

static void charge_ring(const void *context, size_t k) {
    const task *work = context;
    const polyflow_ring_equations *equations = work->equations;
    const polyflow_mesh_ring ring = mesh_ring(&equations->mesh, k);
    const polyflow_ring_unknowns unknowns = equations->unknowns;
    const size_t end = ring.first + ring.count;
    if (equations->side == SIDE_BOTH) {
        for (size_t i = ring.first; i < end; i++) {
            equations->charge[i] = (vec2){unknowns.flux[i], 0};
        }
        return;
    }
    const double hand = hand_of(equations);
    for (size_t i = ring.first, last = end - 1; i < end; last = i++) {
        const double given = work->given != NULL ? work->given[i] - work->given[last] : 0;
        const double rise = given + (unknowns.answer[i] - unknowns.answer[last]);
        equations->charge[i] = (vec2){rise, hand * unknowns.outflow[i]};
    }
}

static void shift(double *values, size_t n, double by) {
    for (size_t i = 0; i < n; i++) {
        values[i] += by;
    }
}

/* From rises at the vertices to values of mean zero on the edges. The rises sum to zero but for the
 * error of the sums, which is spread evenly. */
static void integrate(polyflow_mesh_ring ring, const vec2 *rise, double *real, double *imaginary) {
    vec2 gap = {0, 0};
    for (size_t i = 0; i < ring.count; i++) {
        gap = add(gap, rise[i]);
    }
    gap = scale(1 / ring.length, gap);
    vec2 value = {0, 0};
    vec2 total = {0, 0};
    for (size_t i = 0; i < ring.count; i++) {
        real[i] = value.x;
        imaginary[i] = value.y;
        total = add(total, value);
        value = add(value, combine(1, rise[i], -ring.weight[i], gap));
    }
    shift(real, ring.count, -total.x / (double)ring.count);
    shift(imaginary, ring.count, -total.y / (double)ring.count);
}

/* i F / (2 pi) is Cauchy's integral on the left of the ring. On the right it is less by the
 * boundary values, which rise by the mean of the two charges at a vertex. */
static void one_side_residual(const void *context, size_t k) {
    const task *work = context;
    const polyflow_ring_equations *equations = work->equations;
    const polyflow_mesh_ring ring = mesh_ring(&equations->mesh, k);
    const vec2 *charge = equations->charge + ring.first;
    const double *flux = equations->unknowns.flux + ring.first;
    vec2 *rise = equations->field + ring.first;
    const bool inside = equations->side == SIDE_INSIDE;
    for (size_t i = 0; i < ring.count; i++) {
        const vec2 left = scale(1 / (2 * PI), turn_left(rise[i]));
        const vec2 right = sub(left, midpoint(charge[i], charge[after(i, ring.count)]));
        rise[i] = inside ? (vec2){right.x, flux[i] + left.y} : (vec2){-left.x, flux[i] + right.y};
    }
    double *real = work->residual + ring.first;
    integrate(ring, rise, real, real + equations->mesh.count);
}

static void both_sides_residual(const void *context, size_t k) {
    const task *work = context;
    const polyflow_ring_equations *equations = work->equations;
    const polyflow_mesh_ring ring = mesh_ring(&equations->mesh, k);
    double total = 0;
    for (size_t i = ring.first; i < ring.first + ring.count; i++) {
        const double given = work->given != NULL ? work->given[i] - work->given[0] : 0;
        work->residual[i] =
            given + equations->unknowns.answer[i] - equations->field[i].x * (1 / (2 * PI));
        total += work->residual[i];
    }
    equations->level[k] = total / (double)ring.count;
}

static void remove_constants(const polyflow_ring_equations *equations, double *residual) {
    const polyflow_ring_mesh *mesh = &equations->mesh;
    double total = 0;
    double count = 0;
    for (size_t k = 0; k < mesh->ring_count; k++) {
        const double vertices = equations->shares[k] ? (double)mesh_ring(mesh, k).count : 0;
        total += vertices * equations->level[k];
        count += vertices;
    }
    for (size_t k = 0; k < mesh->ring_count; k++) {
        shift(residual + mesh->start[k], mesh_ring(mesh, k).count,
              equations->shares[k] ? -total / count : -equations->level[k]);
    }
}

void polyflow_ring_equations_residual(polyflow_ring_equations *equations, const double *value,
                                      double *residual) {
    const task work = {.equations = equations, .given = value, .residual = residual};
    for_each_ring(charge_ring, work);
    polyflow_sums_apply(equations->sums, equations->charge, equations->field);
    if (equations->side == SIDE_BOTH) {
        for_each_ring(both_sides_residual, work);
        remove_constants(equations, residual);
    } else {
        for_each_ring(one_side_residual, work);
    }
}

void polyflow_ring_equations_flux(const polyflow_ring_equations *equations, double *flux) {
    memcpy(flux, equations->unknowns.flux, equations->mesh.count * sizeof *flux);
    for (size_t k = 0; k < equations->mesh.ring_count; k++) {
        const polyflow_mesh_ring ring = mesh_ring(&equations->mesh, k);
        compensated excess = {-equations->net[k], 0};
        for (size_t i = 0; i < ring.count; i++) {
            accumulate(&excess, flux[ring.first + i]);
        }
        add_multiple(flux + ring.first, -total_of(excess) / ring.length, ring.weight, ring.count);
    }
}
