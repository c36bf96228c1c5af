/* GMRES runs on the residual that the preconditioner is asked for. The unknowns are linear in that
 * request, and are made from it once more at the end. */
#include "laplace/rings/potential.h"

#include "core/error.h"
#include "core/scalar.h"
#include "laplace/rings/equations.h"
#include "solve/gmres.h"
#include "solve/vector.h"

enum {
    MAX_ITERATIONS = 1000,
    SHORTEST_CYCLE = 24, /* iterations between restarts, for two equations a vertex */
    LONGEST_CYCLE = 200,
    SPARE_NUMBERS = 1 << 20 /* that a small problem may spend on longer cycles */
};

static const double MOST_DRIFT = 0.1;

typedef struct {
    size_t capacity, ring_capacity;
    polyflow_ring_equations equations;
    polyflow_gmres gmres;
    double *request, *residual, *spare;
    double cold;   /* the norm of the residual without a request, when it was last found */
    double drift;  /* the sum of those of the warm starts since */
    size_t solved; /* the vertices for which `request` is a solution */
} workspace;

struct polyflow_potential {
    polyflow_side side;
    polyflow_sums *sums;
    workspace *work;
    bool has_rings;
    size_t iterations;
};

polyflow_status polyflow_potential_create(polyflow_side side, polyflow_potential **out) {
    polyflow_potential *potential = polyflow_allocate(1, sizeof *potential);
    TRY_MEMORY(potential != NULL);
    potential->side = side;
    const polyflow_status status = polyflow_sums_create(side == SIDE_BOTH ? SUM_MEAN : SUM_RISE,
                                                        polyflow_cpu_level(), &potential->sums);
    if (status != POLYFLOW_OK) {
        free(potential);
        return status;
    }
    *out = potential;
    return POLYFLOW_OK;
}

void polyflow_potential_destroy(polyflow_potential *potential) {
    if (potential != NULL) {
        polyflow_sums_destroy(potential->sums);
        free(potential->work);
    }
    free(potential);
}

static size_t cycle_for(polyflow_side side, size_t count) {
    const size_t cycle = (2 * SHORTEST_CYCLE + SPARE_NUMBERS / count) / equations_per_vertex(side);
    return cycle < LONGEST_CYCLE ? cycle : LONGEST_CYCLE;
}

static void lay_out(void *owner, polyflow_arena *arena) {
    workspace *work = owner;
    const polyflow_side side = work->equations.side;
    const size_t order = equations_per_vertex(side) * work->capacity;
    polyflow_ring_equations_layout(&work->equations, work->capacity, work->ring_capacity, arena);
    work->request = TAKE(arena, order, double);
    work->residual = TAKE(arena, order, double);
    work->spare = TAKE(arena, order, double);
    polyflow_gmres_layout(&work->gmres, order, cycle_for(side, work->capacity), arena);
}

static polyflow_status reserve(polyflow_potential *potential, size_t count, size_t ring_count) {
    const workspace *old = potential->work;
    if (old != NULL && count <= old->capacity && ring_count <= old->ring_capacity) {
        return POLYFLOW_OK;
    }
    workspace prototype = {.capacity = count + (old != NULL ? count / 8 : 0),
                           .ring_capacity = ring_count + ring_count / 8 + 4,
                           .equations = {.side = potential->side, .sums = potential->sums}};
    workspace *work = polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out);
    TRY_MEMORY(work != NULL);
    free(potential->work);
    potential->work = work;
    return POLYFLOW_OK;
}

polyflow_status polyflow_potential_set_rings(polyflow_potential *potential, polyflow_ring_set rings,
                                             double accuracy, int threads) {
    potential->has_rings = false;
    REQUIRE(rings.count > 0 && rings.start[0] == 0, POLYFLOW_ERROR_RANGE,
            "a potential needs rings, and the first must start at vertex 0");
    for (size_t k = 0; k < rings.count; k++) {
        REQUIRE(rings.start[k + 1] >= rings.start[k] + 3, POLYFLOW_ERROR_DEGENERATE,
                "ring %zu has fewer than 3 vertices", k);
    }
    const size_t count = rings.start[rings.count];
    TRY(reserve(potential, count, rings.count));
    workspace *work = potential->work;
    work->equations.threads = threads;
    work->gmres.order = equations_per_vertex(potential->side) * count;
    TRY(polyflow_ring_equations_set_rings(&work->equations, rings, accuracy));
    potential->has_rings = true;
    return POLYFLOW_OK;
}

static polyflow_status apply(void *context, const double *request, double *residual) {
    workspace *work = context;
    polyflow_ring_equations_propose(&work->equations, request, false);
    polyflow_ring_equations_residual(&work->equations, NULL, residual);
    return POLYFLOW_OK;
}

/* Writes the whole problem's residual for a request, which may be null, and returns its norm. */
static double evaluate(workspace *work, const double *value, const double *request,
                       double *residual) {
    polyflow_ring_equations_propose(&work->equations, request, true);
    polyflow_ring_equations_residual(&work->equations, value, residual);
    return sqrt(inner_product(residual, residual, work->gmres.order));
}

/* Both starts return the norm of their residual. */
static double start_cold(workspace *work, const double *value) {
    memset(work->request, 0, work->gmres.order * sizeof(double));
    work->drift = 0;
    return work->cold = evaluate(work, value, NULL, work->residual);
}

/* A problem that the last solution nearly fits has nearly the same cold start, which saves a sum.
 */
static double start_warm(workspace *work, const double *value) {
    const double size = evaluate(work, value, work->request, work->residual);
    work->drift += size;
    if (work->drift < MOST_DRIFT * work->cold) {
        return size;
    }
    work->drift = 0;
    work->cold = evaluate(work, value, NULL, work->spare);
    if (size < work->cold) {
        return size;
    }
    memset(work->request, 0, work->gmres.order * sizeof(double));
    memcpy(work->residual, work->spare, work->gmres.order * sizeof(double));
    return work->cold;
}

/* What flows into a bounded part must leave it. */
static polyflow_status require_balanced(const double *gain, size_t count) {
    double net = 0;
    double gross = 0;
    for (size_t k = 0; k < count; k++) {
        net += gain[k];
        gross += fabs(gain[k]);
    }
    REQUIRE(fabs(net) <= 1e-6 * gross, POLYFLOW_ERROR_RANGE,
            "the gains of an inner problem sum to %g; they must sum to 0", net);
    return POLYFLOW_OK;
}

static polyflow_status require_posed(const polyflow_potential *potential,
                                     const polyflow_potential_problem *problem) {
    REQUIRE(potential->has_rings, POLYFLOW_ERROR_RANGE, "the potential has no rings to solve on");
    const polyflow_ring_mesh *mesh = &potential->work->equations.mesh;
    for (size_t k = 0; k < mesh->ring_count; k++) {
        REQUIRE(problem->gain == NULL || potential->side == SIDE_BOTH || !isnan(problem->gain[k]),
                POLYFLOW_ERROR_UNSUPPORTED, "ring %zu needs a gain, as the problem is one-sided",
                k);
        const polyflow_cyclic_band *band = problem->response != NULL ? problem->response + k : NULL;
        REQUIRE(band == NULL || (band->order == mesh_ring(mesh, k).count && band->reach >= 1 &&
                                 band->reach <= 2 && band->order > 2 * band->reach),
                POLYFLOW_ERROR_RANGE, "the response of ring %zu does not fit it", k);
    }
    return potential->side == SIDE_INSIDE && problem->gain != NULL
               ? require_balanced(problem->gain, mesh->ring_count)
               : POLYFLOW_OK;
}

/* Improves the request, whose residual has the norm `size`, until that is `target` at most. */
static polyflow_status iterate(polyflow_potential *potential, const double *value, double size,
                               double target) {
    workspace *work = potential->work;
    const polyflow_operator matrix = {work, apply, NULL};
    while (!(size <= target)) {
        TRY(polyflow_gmres_solve(&work->gmres, &matrix, work->residual, target / size,
                                 MAX_ITERATIONS - potential->iterations, work->residual));
        potential->iterations += work->gmres.iterations;
        add_multiple(work->request, -1, work->residual, work->gmres.order);
        if (work->gmres.residual <= target / size) {
            break;
        }
        const double earlier = size;
        size = evaluate(work, value, work->request, work->residual);
        REQUIRE(size <= target || (size < 0.95 * earlier && potential->iterations < MAX_ITERATIONS),
                POLYFLOW_ERROR_CONVERGENCE,
                "after %zu iterations the potential's residual is still %.2g times too large; the "
                "rings may overlap",
                potential->iterations, size / target);
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_potential_solve(polyflow_potential *potential,
                                         const polyflow_potential_problem *problem, double *flux) {
    TRY(require_posed(potential, problem));
    workspace *work = potential->work;
    const size_t count = work->equations.mesh.count;
    const bool warm = problem->warm && work->solved == count;
    work->solved = potential->iterations = 0;
    polyflow_ring_equations_pose(&work->equations, problem);

    const double size = warm ? start_warm(work, problem->value) : start_cold(work, problem->value);
    REQUIRE(isfinite(size), POLYFLOW_ERROR_CONVERGENCE,
            "the potential's equations are not finite; two edges may coincide");
    TRY(iterate(potential, problem->value, size, problem->reduction * work->cold));

    polyflow_ring_equations_propose(&work->equations, work->cold > 0 ? work->request : NULL, true);
    polyflow_ring_equations_flux(&work->equations, flux);
    work->solved = count;
    return POLYFLOW_OK;
}

size_t polyflow_potential_iterations(const polyflow_potential *potential) {
    return potential->iterations;
}

const double *polyflow_potential_outflow(const polyflow_potential *potential) {
    return potential->work->equations.unknowns.outflow;
}
