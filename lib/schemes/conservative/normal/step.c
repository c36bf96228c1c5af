/* Two linearly implicit Euler steps of dt / 2, extrapolated with one of dt. The result is of second
 * order and damps ripples. The error that is controlled is that of the halves, so the error of a
 * whole run falls in proportion to the tolerance. */
#include "schemes/conservative/normal/step.h"

#include "core/error.h"
#include "core/scalar.h"

#include "schemes/common/stiffness.h"
#include "schemes/conservative/normal/advection.h"
#include "schemes/conservative/normal/drift.h"
#include "schemes/conservative/normal/extrapolation.h"

#include <string.h>

enum {
    FEWEST_VERTICES = 12 /* with fewer, a polygon may flatten in place of rounding */
};

static const double SOLVER_SHARE = 1e-2; /* of the error allowed */
static const double FELT_DAMPING = 2e-3; /* of a shift, in one step */

typedef struct {
    polyflow_setup setup;
    polyflow_normal_motion motion;
    polyflow_stiffness stiffness;
    polyflow_advection advection;
    vec2 drift;
    double *drag, *u, *surplus;
    vec2 *whole;
} workspace;

size_t polyflow_normal_fewest_vertices(const polyflow_flow *flow) {
    const size_t band = 2 * polyflow_stiffness_reach(flow) + 1;
    return band > FEWEST_VERTICES ? band : FEWEST_VERTICES;
}

static void layout(void *owner, polyflow_arena *arena) {
    workspace *work = owner;
    const size_t capacity = work->setup.count;
    polyflow_normal_motion_layout(&work->motion, work->setup.flow, capacity, arena);
    polyflow_stiffness_layout(&work->stiffness, &work->motion.frame, true, arena);
    polyflow_advection_layout(&work->advection, work->setup.flow, capacity, arena);
    work->drag = TAKE(arena, capacity, double);
    work->u = TAKE(arena, capacity, double);
    work->surplus = TAKE(arena, capacity, double);
    work->whole = TAKE(arena, capacity, vec2);
}

static polyflow_status create(const polyflow_setup *setup, void **out) {
    workspace prototype = {.setup = *setup};
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    return *out != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}

static polyflow_status linearise(workspace *work, const polyflow_request *request, const vec2 *x,
                                 double elapsed) {
    work->motion.frame.origin = request->origin;
    work->motion.frame.time = request->time + elapsed;
    TRY(polyflow_normal_motion_begin(&work->motion, x, request->count));
    TRY(polyflow_frame_check_area(&work->motion.frame, request->length, request->dt));
    return polyflow_stiffness_update(&work->stiffness, request->dt / 2);
}

/* A jump of the law may hold the ring in place. */
static polyflow_status find_drift(workspace *work, double dt) {
    polyflow_frame *frame = &work->motion.frame;
    work->drift = (vec2){0, 0};
    if (!work->advection.probe.met_jump &&
        dt * polyflow_stiffness_shift_damping(&work->stiffness) > FELT_DAMPING) {
        TRY(polyflow_prepare_drift(frame, work->drag));
        work->drift = polyflow_take_out_drift(frame, work->drag, 0, frame->count);
    }
    return POLYFLOW_OK;
}

static polyflow_status prepare_euler(workspace *work, const polyflow_request *request,
                                     const vec2 *x, double elapsed) {
    TRY(linearise(work, request, x, elapsed));
    TRY(polyflow_advection_find(&work->advection, &work->motion, request,
                                &work->stiffness.jacobian));
    return find_drift(work, request->dt);
}

/* (I - h J) u = h u', from where the law was last linearised. `share` is its weight in the result.
 */
static polyflow_status euler_step(workspace *work, double h, double accuracy, double share,
                                  vec2 *x) {
    work->setup.counters[POLYFLOW_COUNT_FACTORISATIONS]++;
    polyflow_normal_motion_drift(&work->motion, h, work->u);
    polyflow_stiffness_factor(&work->stiffness, h, accuracy);
    TRY(polyflow_stiffness_solve(&work->stiffness, work->u));
    TRY(polyflow_stiffness_fix_length(&work->stiffness, work->u));
    polyflow_normal_motion_move(&work->motion, work->u, x, share, work->surplus);
    polyflow_advect(&work->advection, h, x, work->motion.frame.count);
    polyflow_add_drift(&work->motion.frame, scale(h, work->drift), x);
    return POLYFLOW_OK;
}

static polyflow_status estimated_step(void *context, const polyflow_request *request, vec2 *x,
                                      polyflow_estimate *estimate) {
    workspace *work = context;
    const double dt = request->dt;
    memset(work->surplus, 0, request->count * sizeof *work->surplus);
    work->advection.probe.met_jump = false;
    TRY(prepare_euler(work, request, request->old, 0));
    TRY(euler_step(work, dt, SOLVER_SHARE * request->allowed, -1, work->whole));
    TRY(euler_step(work, dt / 2, SOLVER_SHARE * request->allowed, 2, x));
    TRY(prepare_euler(work, request, x, dt / 2));
    TRY(euler_step(work, dt / 2, SOLVER_SHARE * request->allowed, 2, x));
    const polyflow_error_sums sums =
        polyflow_normal_extrapolate(&work->motion, request->old, work->whole, 0, x);
    polyflow_normal_return_surplus(&work->motion, &work->stiffness.factors, work->surplus, x);
    *estimate = estimate_from(sums, request, x, 1);
    estimate->met_jump = work->advection.probe.met_jump;
    estimate->drifts = norm(work->drift) > 0;
    estimate->strain =
        larger(strain_of_drift(scale(dt, work->drift), request->length), estimate->strain);
    return polyflow_frame_add_time_error(&work->motion.frame, request->time, dt, 2,
                                         &estimate->error);
}

static polyflow_status time_scales(void *context, const polyflow_request *request,
                                   polyflow_time_scales *scales) {
    workspace *work = context;
    TRY(linearise(work, request, request->old, 0));
    return polyflow_frame_time_scales(&work->motion.frame, request->length, scales);
}

const polyflow_method polyflow_normal_method = {.create = create,
                                                .destroy = free,
                                                .estimated_step = estimated_step,
                                                .time_scales = time_scales,
                                                .takes_any_count = true};
