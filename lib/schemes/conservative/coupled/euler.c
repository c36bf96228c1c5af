#include "schemes/conservative/coupled/euler.h"

#include "core/error.h"
#include "core/scalar.h"
#include "flows/common/constraints.h"
#include "flows/common/implicit_law.h"
#include "laplace/threads.h"
#include "schemes/conservative/coupled/response.h"
#include "schemes/conservative/normal/drift.h"

#include <string.h>

enum {
    MAX_ITERATIONS = 60
};

static const double SOLVER_SHARE = 0.1;    /* of the tolerance */
static const double MOST_REDUCTION = 1e-7; /* that finite differences allow */
static const double LEAST_REDUCTION = 1e-3;

void polyflow_coupled_euler_layout(polyflow_coupled_euler *euler, const polyflow_flow *flow,
                                   const size_t *start, size_t count, polyflow_arena *arena) {
    const size_t sites = start[count];
    euler->count = count;
    euler->start = TAKE(arena, count + 1, size_t);
    euler->forms = TAKE(arena, count, polyflow_ring_form);
    euler->response = TAKE(arena, count, polyflow_cyclic_band);
    euler->gain = TAKE(arena, count, double);
    euler->u = TAKE(arena, sites, double);
    euler->flux = TAKE(arena, sites, double);
    polyflow_frame_layout(&euler->frame, flow, sites, false, arena);
    euler->frame.differences = flow->has_user_derivative;
    euler->frame.skips_law = flow->implicit != NULL;
    euler->frame.ring_count = count;
    euler->frame.ring_start = euler->start;
    if (flow->implicit == NULL) {
        polyflow_gmres_layout(&euler->gmres, sites, MAX_ITERATIONS, arena);
        euler->drag = TAKE(arena, sites, double);
    }
    for (size_t k = 0; k < count; k++) {
        const size_t n = start[k + 1] - start[k];
        polyflow_ring_form measured = {0};
        polyflow_ring_form *form = euler->forms != NULL ? &euler->forms[k] : &measured;
        polyflow_normal_motion_layout(&form->motion, flow, n, arena);
        polyflow_stiffness_layout(&form->stiffness, &form->motion.frame, false, arena);
        double *entries = TAKE(arena, (2 * RESPONSE_REACH + 1) * n, double);
        if (euler->response != NULL) {
            euler->response[k].entries = entries;
        }
    }
}

void polyflow_coupled_euler_place(const polyflow_coupled_euler *euler, size_t k, const vec2 *x,
                                  size_t n, vec2 shift) {
    polyflow_normal_motion *motion = &euler->forms[k].motion;
    polyflow_normal_motion_place(motion, x, n);
    const polyflow_fields *own = &motion->frame.at;
    const polyflow_fields all = polyflow_fields_from(&euler->frame.at, euler->start[k]);
    for (size_t i = 0; i < n; i++) {
        all.polygon[i] = add(x[i], shift);
        all.normal[i] = own->normal[i];
        all.curvature[i] = own->curvature[i];
        all.potential[i] = own->potential[i];
        all.weight[i] = own->weight[i];
        all.spacing[i] = own->spacing[i];
    }
    if (euler->drifts) {
        polyflow_cancel_net_force(&all, n);
    }
}

/* For a law that declares no stiffness: that of the local one which damps a zigzag as much. */
static polyflow_status find_diffusion(polyflow_frame *frame, double *diffusion) {
    for (size_t i = 0; i < frame->count; i++) {
        frame->change.curvature[i] = frame->change.potential[i] = i % 2 == 0 ? 1 : -1;
    }
    TRY(polyflow_frame_derivative(frame, 0));
    *diffusion = larger(polyflow_frame_rms(frame, frame->velocity_change), 1e-300);
    return POLYFLOW_OK;
}

static polyflow_status take_out_stream_and_drifts(polyflow_coupled_euler *euler) {
    polyflow_frame *frame = &euler->frame;
    for (size_t site = 0; frame->stream != NULL && site < frame->count; site++) {
        frame->velocity[site] -= dot(frame->stream[site], frame->at.normal[site]);
    }
    if (!declares(frame->flow, POLYFLOW_SHORTENS)) {
        TRY(polyflow_prepare_drift(frame, euler->drag));
        for (size_t k = 0; k < euler->count; k++) {
            euler->forms[k].drift =
                polyflow_take_out_drift(frame, euler->drag, euler->start[k], euler->start[k + 1]);
        }
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_coupled_euler_linearise(polyflow_coupled_euler *euler, double h) {
    polyflow_frame *frame = &euler->frame;
    double diffusion = 0;
    euler->same_sites = false;
    REQUIRE(first_not_finite(frame->at.potential, frame->count) == frame->count,
            POLYFLOW_ERROR_CONVERGENCE, "a trial ring at time %g is degenerate", frame->time);
    if (frame->flow->implicit == NULL || frame->stream != NULL) {
        TRY(polyflow_constrained_velocity(frame, NULL, NULL));
        TRY(frame->flow->stiff_order == 0 ? find_diffusion(frame, &diffusion) : POLYFLOW_OK);
    }
    for (size_t k = 0; k < euler->count; k++) {
        polyflow_frame *own = &euler->forms[k].motion.frame;
        own->local_diffusion = diffusion;
        if (own->mobility != NULL) {
            memcpy(own->mobility, frame->mobility + euler->start[k], own->count * sizeof(double));
        }
        TRY(polyflow_stiffness_update(&euler->forms[k].stiffness, h));
    }
    return frame->flow->implicit == NULL ? take_out_stream_and_drifts(euler) : POLYFLOW_OK;
}

static void move_by_flux(const void *context, size_t k) {
    const polyflow_coupled_euler *euler = context;
    const polyflow_frame *own = &euler->forms[k].motion.frame;
    for (size_t i = 0, site = euler->start[k]; i < own->count; i++, site++) {
        euler->u[site] = euler->h * euler->flux[site] / span_at(own, i);
    }
}

static polyflow_status solve_at_once(polyflow_coupled_euler *euler) {
    const polyflow_flow *flow = euler->frame.flow;
    const polyflow_sites sites = polyflow_frame_sites(&euler->frame);
    const polyflow_implicit_problem problem = {.response = euler->response,
                                               .gain = euler->gain,
                                               .accuracy = SOLVER_SHARE * euler->tolerance,
                                               .threads = euler->threads,
                                               .same_sites = euler->same_sites,
                                               .warm = euler->warm};
    TRY(flow->implicit->solve(&sites, &problem, euler->flux, flow->user));
    euler->same_sites = euler->warm = true;
    for_each_index(euler->count, euler->threads, move_by_flux, euler);
    return POLYFLOW_OK;
}

/* y = (I - h J) u */
static polyflow_status apply(void *context, const double *u, double *y) {
    polyflow_coupled_euler *euler = context;
    polyflow_frame *frame = &euler->frame;
    for (size_t k = 0; k < euler->count; k++) {
        const polyflow_stiffness *stiffness = &euler->forms[k].stiffness;
        const polyflow_fields change = polyflow_fields_from(&frame->change, euler->start[k]);
        polyflow_cyclic_band_apply(&stiffness->laplacian, u + euler->start[k], change.curvature);
        for (size_t i = 0; i < stiffness->frame->count; i++) {
            change.curvature[i] /= stiffness->q[i];
        }
        polyflow_cyclic_band_apply(&euler->response[k], u + euler->start[k], change.potential);
    }
    TRY(polyflow_frame_derivative(frame, 0));
    for (size_t k = 0; k < euler->count; k++) {
        const double *q = euler->forms[k].stiffness.q;
        for (size_t site = euler->start[k]; site < euler->start[k + 1]; site++) {
            y[site] = u[site] - euler->h * *q++ * frame->velocity_change[site];
        }
    }
    return POLYFLOW_OK;
}

static polyflow_status precondition(void *context, const double *x, double *y) {
    const polyflow_coupled_euler *euler = context;
    memcpy(y, x, euler->frame.count * sizeof *x);
    for (size_t k = 0; k < euler->count; k++) {
        polyflow_cyclic_solve(&euler->forms[k].stiffness.factors, y + euler->start[k]);
    }
    return POLYFLOW_OK;
}

static polyflow_status solve_by_iteration(polyflow_coupled_euler *euler) {
    const polyflow_frame *frame = &euler->frame;
    for (size_t site = 0; site < frame->count; site++) {
        euler->flux[site] = frame->at.weight[site] * frame->velocity[site];
    }
    for_each_index(euler->count, euler->threads, move_by_flux, euler);
    const double reduction =
        clamp(SOLVER_SHARE * euler->tolerance, MOST_REDUCTION, LEAST_REDUCTION);
    const polyflow_operator matrix = {euler, apply, precondition};
    euler->gmres.order = frame->count;
    TRY(polyflow_gmres_solve(&euler->gmres, &matrix, euler->u, reduction, MAX_ITERATIONS,
                             euler->u));
    REQUIRE(euler->gmres.residual <= reduction, POLYFLOW_ERROR_CONVERGENCE,
            "GMRES did not converge; declare the flow's true stiffness");
    return POLYFLOW_OK;
}

static void prepare_ring(const void *context, size_t k) {
    const polyflow_coupled_euler *euler = context;
    polyflow_ring_form *form = &euler->forms[k];
    polyflow_stiffness_factor(&form->stiffness, euler->h, 0);
    polyflow_find_response(&form->stiffness, euler->drifts, &euler->response[k]);
    if (form->rigid) {
        const polyflow_cyclic_band *band = &euler->response[k];
        memset(band->entries, 0, band->order * (2 * band->reach + 1) * sizeof(double));
    }
    if (euler->frame.flow->implicit != NULL) {
        polyflow_respond_to_flux(&form->motion.frame, euler->h, &euler->response[k]);
    }
}

polyflow_status polyflow_coupled_euler_solve(polyflow_coupled_euler *euler, double h) {
    euler->h = h;
    for_each_index(euler->count, euler->threads, prepare_ring, euler);
    return euler->frame.flow->implicit != NULL ? solve_at_once(euler) : solve_by_iteration(euler);
}
