#include "schemes/common/stiffness.h"

#include "core/error.h"
#include "core/filter.h"
#include "core/ring.h"
#include "core/scalar.h"
#include "flows/common/carried.h"
#include "flows/common/constraints.h"
#include "solve/colouring.h"
#include "solve/vector.h"

#include <string.h>

enum {
    MAX_ITERATIONS = 60,
    MOST_MASSES = 3,
    WIDEST_BAND = 2 * (16 + 2) + 1,
    ASSUMED_STENCIL = 2 /* for the preconditioner of a law that declares nothing */
};

static const double COMPACT_CENTRE = 10; /* the mass matrix has the rows (1, 10, 1) / 12 */

static const double MOST_REDUCTION = 1e-7; /* that finite differences allow */
static const double LEAST_REDUCTION = 1e-3;

static bool declares_stiffness(const polyflow_flow *flow) {
    return !flow->local && flow->stiff_order > 0;
}

static size_t stencil_of(const polyflow_flow *flow) {
    return flow->local ? flow->stencil : ASSUMED_STENCIL;
}

size_t polyflow_stiffness_reach(const polyflow_flow *flow) {
    return stencil_of(flow) + (flow->energy.rigidity > 0 ? 2 : 1);
}

void polyflow_stiffness_layout(polyflow_stiffness *stiffness, polyflow_frame *frame, bool iterates,
                               polyflow_arena *arena) {
    const size_t n = frame->count;
    const size_t reach = polyflow_stiffness_reach(frame->flow);
    stiffness->frame = frame;
    stiffness->q = TAKE(arena, n, double);
    stiffness->surface = TAKE(arena, n, double);
    stiffness->laplacian.entries = TAKE(arena, 3 * n, double);
    stiffness->jacobian.entries = TAKE(arena, (2 * reach + 1) * n, double);
    stiffness->scratch[0].entries = TAKE(arena, (2 * reach - 1) * n + 2, double);
    stiffness->scratch[1].entries = TAKE(arena, (2 * reach - 1) * n + 2, double);
    polyflow_cyclic_factors_layout(&stiffness->factors, n, reach, arena);
    if (iterates && !frame->flow->local) {
        polyflow_gmres_layout(&stiffness->gmres, n, MAX_ITERATIONS, arena);
        stiffness->bend = TAKE(arena, n, double);
    }
}

static void find_laplacian(polyflow_stiffness *stiffness) {
    const polyflow_fields *at = &stiffness->frame->at;
    const size_t n = stiffness->frame->count;
    stiffness->laplacian.order = n;
    stiffness->laplacian.reach = 1;
    for (size_t i = 0; i < n; i++) {
        const double behind = at->spacing[i];
        const double ahead = at->spacing[after(i, n)];
        const double factor = 2 / (behind * ahead * (behind + ahead));
        double *row = stiffness->laplacian.entries + 3 * i;
        row[0] = -factor * ahead;
        row[2] = -factor * behind;
        row[1] = -row[0] - row[2];
        stiffness->q[i] = at->weight[i] * factor * behind * ahead;
    }
}

static void find_surface_stiffness(polyflow_stiffness *stiffness) {
    const polyflow_frame *frame = stiffness->frame;
    const polyflow_energy *energy = &frame->flow->energy;
    for (size_t i = 0; i < frame->count; i++) {
        const polyflow_jet gamma = polyflow_angular_at(&energy->gamma, frame->at.normal[i]);
        stiffness->surface[i] =
            energy->tension * (gamma.value + gamma.d2) + larger(0, frame->tension);
    }
}

/* Of the frame's change, only the curvature and the potential are written here. The other arrays
 * stay zero. */
static void clear_change(const polyflow_frame *frame) {
    memset(frame->change.curvature, 0, frame->count * sizeof(double));
    memset(frame->change.potential, 0, frame->count * sizeof(double));
}

/* The derivative of q v by L u, or else by the potential alone. */
static polyflow_status probe(polyflow_stiffness *stiffness, bool by_bend,
                             polyflow_cyclic_band *band) {
    polyflow_frame *frame = stiffness->frame;
    const size_t n = band->order = frame->count;
    const size_t reach = band->reach = stencil_of(frame->flow);
    const colouring colours = colouring_of(n, reach);
    for (size_t colour = 0; colour < colours_in(colours); colour++) {
        clear_change(frame);
        for (size_t run = 0; run < runs_with(colours, colour); run++) {
            const size_t j = node_of(colours, run, colour);
            frame->change.curvature[j] = by_bend ? 1 / stiffness->q[j] : 0;
            frame->change.potential[j] =
                by_bend ? stiffness->surface[j] * frame->change.curvature[j] : 1;
        }
        TRY(polyflow_frame_derivative(frame, 0));
        /* Such a law is dear, and one that ignores a fifth of the sites most likely ignores all. */
        if (!frame->flow->local && colour == 0 &&
            polyflow_frame_rms(frame, frame->velocity_change) == 0) {
            memset(band->entries, 0, n * (2 * reach + 1) * sizeof(double));
            break;
        }
        for (size_t run = 0; run < runs_with(colours, colour); run++) {
            const size_t j = node_of(colours, run, colour);
            size_t i = j >= reach ? j - reach : j + n - reach;
            for (ptrdiff_t k = (ptrdiff_t)reach; k >= -(ptrdiff_t)reach; k--, i = after(i, n)) {
                cyclic_row(band, i)[k] = stiffness->q[i] * frame->velocity_change[i];
            }
        }
    }
    return POLYFLOW_OK;
}

/* wider = factor wider + own band */
static void add_band(polyflow_cyclic_band *wider, double factor, double own,
                     const polyflow_cyclic_band *band) {
    set_multiple(wider->entries, factor, wider->entries, wider->order * (2 * wider->reach + 1));
    for (size_t i = 0; i < band->order; i++) {
        add_multiple(cyclic_row(wider, i) - band->reach, own, cyclic_row(band, i) - band->reach,
                     2 * band->reach + 1);
    }
}

/* A blend of k^2 and k^4 that touches the declared power of k where a step of h halves a ripple. */
static void imitate_declared(polyflow_stiffness *stiffness, double h) {
    const polyflow_flow *flow = stiffness->frame->flow;
    const double squared_length = pow(h * flow->stiff_coefficient, 2 / flow->stiff_order);
    const double share = flow->stiff_order / 2 - 1;
    polyflow_cyclic_band_multiply(&stiffness->laplacian, &stiffness->laplacian,
                                  &stiffness->jacobian);
    add_band(&stiffness->jacobian, -share * square(squared_length) / h,
             -(1 - share) * squared_length / h, &stiffness->laplacian);
}

polyflow_status polyflow_stiffness_update(polyflow_stiffness *stiffness, double h) {
    const polyflow_flow *flow = stiffness->frame->flow;
    polyflow_cyclic_band *response = &stiffness->scratch[0];
    polyflow_cyclic_band *bending = &stiffness->scratch[1];
    find_laplacian(stiffness);
    find_surface_stiffness(stiffness);
    if (declares_stiffness(flow)) {
        imitate_declared(stiffness, h);
        return POLYFLOW_OK;
    }
    if (flow->energy.rigidity > 0) {
        TRY(probe(stiffness, false, response));
        polyflow_cyclic_band_multiply(response, &stiffness->laplacian, bending);
    }
    TRY(probe(stiffness, true, response));
    if (flow->energy.rigidity > 0) {
        add_band(bending, flow->energy.rigidity, 1, response);
        response = bending;
    }
    polyflow_cyclic_band_multiply(response, &stiffness->laplacian, &stiffness->jacobian);
    return POLYFLOW_OK;
}

void polyflow_stiffness_factor(polyflow_stiffness *stiffness, double h, double accuracy) {
    stiffness->h = h;
    stiffness->accuracy = accuracy;

    polyflow_cyclic_factor(&stiffness->factors, &stiffness->jacobian, NULL, h);
}

double polyflow_stiffness_dispersion(const polyflow_stiffness *stiffness) {
    const polyflow_cyclic_band *band = &stiffness->jacobian;
    vec2 symbol = {0, 0};
    for (size_t i = 0; i < band->order; i++) {
        const double *row = cyclic_row(band, i);
        vec2 phase = {1, 0};
        symbol.x += row[0];
        for (ptrdiff_t k = 1; k <= (ptrdiff_t)band->reach; k++) {
            phase = turn_left(phase);
            symbol =
                add(symbol, (vec2){(row[k] + row[-k]) * phase.x, (row[k] - row[-k]) * phase.y});
        }
    }
    return symbol.y == 0 ? 0 : fabs(symbol.y / symbol.x);
}

bool polyflow_stiffness_is_felt(const polyflow_stiffness *stiffness) {
    const polyflow_cyclic_band *band = &stiffness->jacobian;
    bool felt = false;
    for (size_t i = 0; !felt && i < band->order; i++) {
        felt = *cyclic_row(band, i) != 0;
    }
    return felt;
}

static bool may_drift(const polyflow_flow *flow) {
    return flow->local ? reads(flow, (unsigned)POLYFLOW_READS_POSITION | POLYFLOW_READS_NORMAL) ||
                             (carries_fields(flow->carried) && flow->carried->was_read)
                       : !declares(flow, POLYFLOW_SHORTENS);
}

/* Rayleigh's quotient for the coordinates. On a circle they go as the normal does, and they have no
 * jumps at corners. */
double polyflow_stiffness_shift_damping(const polyflow_stiffness *stiffness) {
    const polyflow_cyclic_band *band = &stiffness->jacobian;
    const polyflow_fields *at = &stiffness->frame->at;
    const size_t n = band->order;
    if (!may_drift(stiffness->frame->flow)) {
        return 0;
    }
    vec2 moment = {0, 0};
    double length = 0;
    for (size_t i = 0; i < n; i++) {
        moment = combine(1, moment, at->weight[i], at->polygon[i]);
        length += at->weight[i];
    }
    double work = 0;
    double inertia = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 arm = combine(1, at->polygon[i], -1 / length, moment);
        const ptrdiff_t reach = (ptrdiff_t)band->reach;
        size_t j = i >= band->reach ? i - band->reach : i + n - band->reach;
        for (ptrdiff_t k = -reach; k <= reach; k++, j = after(j, n)) {
            work -= at->weight[i] * cyclic_row(band, i)[k] *
                    dot(arm, sub(at->polygon[j], at->polygon[i]));
        }
        inertia += at->weight[i] * dot(arm, arm);
    }
    return work / inertia;
}

/* A law that is not local is taken to be of fourth order at most. */
static size_t masses_in(const polyflow_stiffness *stiffness) {
    const size_t most = stiffness->frame->flow->local ? MOST_MASSES : 2;
    return stiffness->jacobian.reach < most ? stiffness->jacobian.reach : most;
}

void polyflow_stiffness_factor_compact(polyflow_stiffness *stiffness, double h) {
    const size_t reach = stiffness->jacobian.reach;
    double mass[WIDEST_BAND] = {0};
    double padded[WIDEST_BAND + 2];
    mass[reach] = 1;
    filter_ring(mass, 2 * reach + 1, COMPACT_CENTRE, 0, masses_in(stiffness), padded);
    polyflow_cyclic_factor(&stiffness->factors, &stiffness->jacobian, mass, h);
}

void polyflow_stiffness_solve_compact(polyflow_stiffness *stiffness, double *rhs) {
    polyflow_cyclic_solve(&stiffness->factors, rhs);
    filter_ring(rhs, stiffness->frame->count, COMPACT_CENTRE, 0, masses_in(stiffness),
                stiffness->scratch[0].entries);
}

/* y = (I - h J) u, at the sites of the frame's last velocity. */
static polyflow_status apply(void *context, const double *u, double *y) {
    const polyflow_stiffness *stiffness = context;
    polyflow_frame *frame = stiffness->frame;
    polyflow_cyclic_band_apply(&stiffness->laplacian, u, stiffness->bend);
    polyflow_cyclic_band_apply(&stiffness->laplacian, stiffness->bend, y);
    for (size_t i = 0; i < frame->count; i++) {
        frame->change.curvature[i] = stiffness->bend[i] / stiffness->q[i];
        frame->change.potential[i] = stiffness->surface[i] * frame->change.curvature[i] +
                                     frame->flow->energy.rigidity * y[i];
    }
    TRY(polyflow_frame_derivative(frame, 0));
    for (size_t i = 0; i < frame->count; i++) {
        y[i] = u[i] - stiffness->h * stiffness->q[i] * frame->velocity_change[i];
    }
    return POLYFLOW_OK;
}

static polyflow_status precondition(void *context, const double *x, double *y) {
    const polyflow_stiffness *stiffness = context;
    polyflow_cyclic_solve(&stiffness->factors, memcpy(y, x, stiffness->frame->count * sizeof *x));
    return POLYFLOW_OK;
}

polyflow_status polyflow_stiffness_solve(polyflow_stiffness *stiffness, double *rhs) {
    const size_t n = stiffness->frame->count;
    if (stiffness->frame->flow->local || !polyflow_stiffness_is_felt(stiffness)) {
        polyflow_cyclic_solve(&stiffness->factors, rhs);
        return POLYFLOW_OK;
    }
    const double size = sqrt(inner_product(rhs, rhs, n) / (double)n);
    const double reduction =
        size > 0 ? clamp(stiffness->accuracy / size, MOST_REDUCTION, LEAST_REDUCTION) : 1;
    const polyflow_operator matrix = {stiffness, apply, precondition};
    stiffness->gmres.order = n;
    TRY(polyflow_gmres_solve(&stiffness->gmres, &matrix, rhs, reduction, MAX_ITERATIONS, rhs));
    REQUIRE(stiffness->gmres.residual <= reduction, POLYFLOW_ERROR_CONVERGENCE,
            "GMRES did not converge; declare the flow's stencil, or its true stiffness");
    return POLYFLOW_OK;
}

/* The u that a unit of the area's multiplier, or else of the tension, adds to a step. */
static polyflow_status respond(polyflow_stiffness *stiffness, bool to_area, double *u) {
    polyflow_frame *frame = stiffness->frame;
    clear_change(frame);
    for (size_t i = 0; !to_area && i < frame->count; i++) {
        frame->change.potential[i] = frame->at.curvature[i];
    }
    TRY(polyflow_frame_derivative(frame, to_area ? 1 : 0));
    for (size_t i = 0; i < frame->count; i++) {
        u[i] = stiffness->h * stiffness->q[i] * frame->velocity_change[i];
    }
    return polyflow_stiffness_solve(stiffness, u);
}

/* The area and the length that u adds. */
static vec2 gain_from(const polyflow_stiffness *stiffness, const double *u) {
    const polyflow_fields *at = &stiffness->frame->at;
    vec2 gain = {0, 0};
    for (size_t i = 0; i < stiffness->frame->count; i++) {
        gain =
            combine(1, gain, u[i] * at->weight[i] / stiffness->q[i], (vec2){1, at->curvature[i]});
    }
    return gain;
}

polyflow_status polyflow_stiffness_fix_length(polyflow_stiffness *stiffness, double *u) {
    const polyflow_frame *frame = stiffness->frame;
    if (!polyflow_needs_tension(frame)) {
        return POLYFLOW_OK;
    }
    double *by_tension = stiffness->scratch[0].entries;
    double *by_pressure = stiffness->scratch[1].entries;
    TRY(respond(stiffness, false, by_tension));
    TRY(respond(stiffness, true, by_pressure));
    const vec2 gain = gain_from(stiffness, u);
    const vec2 a = fixes_area(frame->flow) ? gain_from(stiffness, by_pressure) : (vec2){1, 0};
    const vec2 b = gain_from(stiffness, by_tension);
    add_multiple(u, cross(b, gain) / cross(a, b), by_pressure, frame->count);
    add_multiple(u, cross(gain, a) / cross(a, b), by_tension, frame->count);
    return POLYFLOW_OK;
}
