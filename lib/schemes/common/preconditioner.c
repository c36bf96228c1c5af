/* An implicit step divides a ripple of wavenumber k by 1 + (k / k0)^order, where the flow's
 * stiffness and dt set k0. The cyclic solver factorises the same scheme for the local law
 * v = -c potential, with c such that it divides by 1 + (k / k0)^2. A filter on the rows that hold
 * the velocity supplies the remaining factor, (k / k0)^(2 - order) above k0.
 *
 * With K = -d^2/ds^2, the filter is a product of factors (1 + K / zero) / (1 + K / pole), each one
 * a cyclic tridiagonal solve. Poles and zeros alternate, which gives any slope in between. */
#include "schemes/common/preconditioner.h"

#include "core/error.h"
#include "core/ring.h"
#include "core/scalar.h"
#include "solve/cyclic_band.h"

enum {
    MAX_POLES = 8
};

static const double POLE_RATIO = 16;

typedef struct {
    polyflow_linear interface;
    polyflow_pattern pattern;
    const polyflow_motion *motion;
    double *fidelity;
    polyflow_linear *cyclic;

    size_t poles;
    double floor;                /* pole / zero: what each factor leaves of the shortest ripples */
    polyflow_cyclic_band ripple; /* K, for amounts at the nodes */
    polyflow_cyclic_factors smoother[MAX_POLES];
    double *smooth;
} preconditioner;

static void layout(void *owner, polyflow_arena *arena) {
    preconditioner *solver = owner;
    const size_t n = solver->pattern.nodes;
    solver->ripple = (polyflow_cyclic_band){n, 1, TAKE(arena, 3 * n, double)};
    for (size_t j = 0; j < MAX_POLES; j++) {
        polyflow_cyclic_factors_layout(&solver->smoother[j], n, 1, arena);
    }
    solver->smooth = TAKE(arena, n, double);
}

static void find_ripple(const polyflow_cyclic_band *ripple, const double *weight) {
    const size_t n = ripple->order;
    for (size_t i = 0; i < n; i++) {
        const double behind = 2 / (weight[before(i, n)] + weight[i]);
        const double ahead = 2 / (weight[i] + weight[after(i, n)]);
        double *row = cyclic_row(ripple, i);
        row[-1] = -behind / weight[before(i, n)];
        row[0] = (behind + ahead) / weight[i];
        row[1] = -ahead / weight[after(i, n)];
    }
}

static void factor_filter(preconditioner *solver, const polyflow_frame *frame, double k0) {
    double shortest = INFINITY;
    for (size_t i = 0; i < solver->pattern.nodes; i++) {
        shortest = smaller(shortest, frame->at.weight[i]);
    }
    find_ripple(&solver->ripple, frame->at.weight);
    const double slope = frame->flow->stiff_order / 2 - 1;
    solver->floor = pow(POLE_RATIO, -slope);
    solver->poles = 0;
    double pole = square(k0) * pow(POLE_RATIO, (1 - slope) / 2);
    while (solver->poles < MAX_POLES && pole < square(PI / shortest)) {
        polyflow_cyclic_factor(&solver->smoother[solver->poles++], &solver->ripple, NULL,
                               -1 / pole);
        pole *= POLE_RATIO;
    }
}

static void set_local_diffusion(const polyflow_motion *motion, double c) {
    for (size_t k = 0; k < motion->frame_count; k++) {
        motion->frames[k].local_diffusion = c;
    }
}

/* The local law keeps no area. On a circle of radius R it divides a change of R by 1 - 1 / (k0
 * R)^2, so after a very long step such an error hardly shows. */
static double fidelity_of(const polyflow_frame *frame, double k0) {
    double length = 0;
    for (size_t i = 0; i < frame->count; i++) {
        length += frame->at.weight[i];
    }
    return smaller(1, square(k0 * length / (2 * PI)));
}

static polyflow_status factor(polyflow_linear *self, const polyflow_system *system) {
    preconditioner *solver = (preconditioner *)self;
    const polyflow_motion *motion = solver->motion;
    const polyflow_flow *flow = motion->frames->flow;
    const double k0 = pow(motion->dt * flow->stiff_coefficient, -1 / flow->stiff_order);
    set_local_diffusion(motion, 1 / (motion->dt * square(k0)));
    const polyflow_status status = solver->cyclic->factor(solver->cyclic, system);
    set_local_diffusion(motion, 0);
    TRY(status);
    *solver->fidelity = fidelity_of(motion->frames, k0);
    factor_filter(solver, motion->frames, k0);
    return POLYFLOW_OK;
}

/* `row` points at one equation of the first node. */
static void filter(const preconditioner *solver, double *row) {
    const size_t n = solver->pattern.nodes;
    const size_t block = solver->pattern.block;
    for (size_t j = 0; j < solver->poles; j++) {
        for (size_t i = 0; i < n; i++) {
            solver->smooth[i] = row[i * block];
        }
        polyflow_cyclic_solve(&solver->smoother[j], solver->smooth);
        for (size_t i = 0; i < n; i++) {
            const double smooth = solver->smooth[i];
            row[i * block] = smooth + solver->floor * (row[i * block] - smooth);
        }
    }
}

static polyflow_status solve(polyflow_linear *self, const polyflow_system *system, double *rhs) {
    const preconditioner *solver = (preconditioner *)self;
    for (size_t k = 0; k < solver->pattern.block; k++) {
        if ((solver->motion->rows >> k & 1U) != 0) {
            filter(solver, rhs + k);
        }
    }
    return solver->cyclic->solve(solver->cyclic, system, rhs);
}

static void destroy(polyflow_linear *self) {
    polyflow_linear *cyclic = ((preconditioner *)self)->cyclic;
    cyclic->destroy(cyclic);
    free(self);
}

polyflow_status polyflow_preconditioner_create(polyflow_pattern pattern,
                                               const polyflow_motion *motion, double *fidelity,
                                               polyflow_linear **out) {
    preconditioner prototype = {
        .interface = {factor, solve, destroy}, .pattern = pattern, .motion = motion};
    prototype.fidelity = fidelity;
    TRY(polyflow_cyclic_create(pattern, &prototype.cyclic));
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (*out == NULL) {
        prototype.cyclic->destroy(prototype.cyclic);
        return POLYFLOW_ERROR_MEMORY;
    }
    return POLYFLOW_OK;
}
