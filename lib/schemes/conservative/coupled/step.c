/* As normal/step.c: two Euler steps of dt / 2, extrapolated with one of dt. */
#include "schemes/conservative/coupled/step.h"

#include "core/error.h"
#include "flows/common/implicit_law.h"
#include "geometry/box.h"
#include "laplace/threads.h"
#include "schemes/conservative/coupled/euler.h"
#include "schemes/conservative/coupled/rigid.h"
#include "schemes/conservative/normal/drift.h"
#include "schemes/conservative/normal/extrapolation.h"

#include <string.h>

/* A drop that dissolves loses the cube of its radius at a steady rate. So it has this share of the
 * time left that its area would last at the present rate. */
static const double LIFE = 2.0 / 3;

static const double SMALL = 0.2; /* of the longest ring: one that may count as rigid */

struct polyflow_coupled_workspace {
    const polyflow_flow *flow;
    const size_t *start; /* only while it is laid out */
    size_t count;
    uint64_t *counters;
    polyflow_coupled_euler euler;
    double *surplus;
    vec2 *whole;
};

typedef polyflow_coupled_workspace workspace;

/* What the work on each ring needs. */
typedef struct {
    const workspace *work;
    const polyflow_coupled_request *request;
    bool halfway; /* the rings are placed there */
    bool whole;   /* the last solve was for the whole step, not for a half */
} task;

static void for_each_ring(polyflow_turn_fn turn, task job) {
    for_each_index(job.request->count, job.request->threads, turn, &job);
}

static void layout(void *owner, polyflow_arena *arena) {
    workspace *work = owner;
    polyflow_coupled_euler_layout(&work->euler, work->flow, work->start, work->count, arena);
    work->surplus = TAKE(arena, work->start[work->count], double);
    work->whole = TAKE(arena, work->start[work->count], vec2);
}

polyflow_status polyflow_coupled_create(const polyflow_flow *flow, const size_t *start,
                                        size_t count, uint64_t *counters, workspace **out) {
    workspace prototype = {.flow = flow, .start = start, .count = count};
    prototype.counters = counters;
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    return *out != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}

/* A ring that trades its area is gone before it gets that stiff, and one that only shortens by
 * itself has nothing to drift with. */
bool polyflow_rings_drift(const polyflow_flow *flow, size_t count) {
    return flow->implicit != NULL && !flow->implicit->trades_area &&
           (count > 1 || !declares(flow, POLYFLOW_SHORTENS));
}

static void place(const void *context, size_t k) {
    const task *job = context;
    const polyflow_coupled_ring *ring = &job->request->rings[k];
    polyflow_coupled_euler_place(&job->work->euler, k, job->halfway ? ring->x : ring->old, ring->n,
                                 ring->shift);
}

static polyflow_status linearise(workspace *work, const polyflow_coupled_request *request,
                                 bool halfway) {
    polyflow_coupled_euler *euler = &work->euler;
    double length = 0;
    euler->frame.origin = request->origin;
    euler->frame.time = request->time + (halfway ? request->dt / 2 : 0);
    euler->tolerance = request->tolerance;
    euler->threads = request->threads;
    euler->warm = halfway;
    euler->drifts = !request->damps_drift && polyflow_rings_drift(work->flow, request->count);
    for (size_t k = 0; k < request->count; k++) {
        euler->start[k + 1] = euler->start[k] + request->rings[k].n;
        length += request->rings[k].length;
    }
    euler->frame.count = euler->start[request->count];
    for_each_ring(place, (task){work, request, .halfway = halfway});
    TRY(polyflow_coupled_euler_linearise(euler, request->dt / 2));
    return work->flow->implicit == NULL
               ? polyflow_frame_check_area(&euler->frame, length, request->dt)
               : POLYFLOW_OK;
}

static polyflow_status solve(workspace *work, const polyflow_coupled_request *request, double h) {
    polyflow_coupled_euler *euler = &work->euler;
    for (size_t k = 0; k < request->count; k++) {
        const polyflow_coupled_ring *ring = &request->rings[k];
        euler->gain[k] = ring->dissolves ? -ring->area / request->dt : NAN;
        if (ring->dissolves ||
            euler->forms[k].rigid) { /* its own bends would only stir the others */
            memset(euler->frame.at.potential + euler->start[k], 0, ring->n * sizeof(double));
        }
    }
    work->counters[POLYFLOW_COUNT_FACTORISATIONS]++;
    return polyflow_coupled_euler_solve(euler, h);
}

static double swept_by(const polyflow_coupled_euler *euler, size_t k) {
    const polyflow_frame *own = &euler->forms[k].motion.frame;
    double swept = 0;
    for (size_t i = 0; i < own->count; i++) {
        swept += span_at(own, i) * euler->u[euler->start[k] + i];
    }
    return swept;
}

/* After a solve for the whole step. */
static bool find_dissolving(const workspace *work, const polyflow_coupled_request *request) {
    bool found = false;
    for (size_t k = 0; work->flow->implicit != NULL && k < request->count; k++) {
        polyflow_coupled_ring *ring = &request->rings[k];
        if (ring->may_dissolve && isnan(work->euler.gain[k]) &&
            -swept_by(&work->euler, k) / ring->area >= LIFE) {
            const vec2 *stream = work->euler.frame.stream;
            found = ring->dissolves = true;
            ring->drift =
                stream != NULL ? scale(request->dt, stream[work->euler.start[k]]) : (vec2){0, 0};
        }
    }
    return found;
}

void polyflow_dissolve(const polyflow_coupled_ring *ring, double share, vec2 *x) {
    const box bounds = box_around(ring->old, ring->n);
    const vec2 centre = midpoint(bounds.low, bounds.high);
    const vec2 later = combine(1, centre, 1 - share, ring->drift);
    for (size_t i = 0; i < ring->n; i++) {
        x[i] = combine(1, later, sqrt(share), sub(ring->old[i], centre));
    }
}

/* Moves the vertices with a transport, and returns the area that this adds. */
static double carry(const polyflow_coupled_euler *euler, size_t k, vec2 *x) {
    const polyflow_frame *own = &euler->forms[k].motion.frame;
    const size_t n = own->count;
    double gain = 0;
    for (size_t i = 0; euler->frame.stream != NULL && i < n; i++) {
        const vec2 move = scale(euler->h, euler->frame.stream[euler->start[k] + i]);
        gain += cross(move, sub(own->at.polygon[after(i, n)], own->at.polygon[before(i, n)])) / 2;
        x[i] = add(x[i], move);
    }
    return gain;
}

/* By the last solve. */
static void move(const void *context, size_t k) {
    const task *job = context;
    const workspace *work = job->work;
    const polyflow_coupled_euler *euler = &work->euler;
    const bool whole = job->whole;
    polyflow_coupled_ring *ring = &job->request->rings[k];
    const size_t start = euler->start[k];
    vec2 *x = whole ? work->whole + start : ring->x;
    double *gain = whole ? &ring->whole_gain : &ring->gain;
    ring->trades = isnan(euler->gain[k]);
    *gain += ring->trades ? swept_by(euler, k) : euler->h * euler->gain[k];
    if (ring->dissolves) {
        polyflow_dissolve(ring, 0.5, ring->x);
    } else if (euler->forms[k].rigid) {
        polyflow_move_rigidly(&euler->forms[k].motion.frame, euler->u + start, x);
        *gain += carry(euler, k, x);
    } else {
        polyflow_normal_motion_move(&euler->forms[k].motion, euler->u + start, x, whole ? -1 : 2,
                                    work->surplus + start);
        polyflow_add_drift(&euler->forms[k].motion.frame, scale(euler->h, euler->forms[k].drift),
                           x);
        *gain += carry(euler, k, x);
    }
}

static void find_rigid(workspace *work, const polyflow_coupled_request *request) {
    double longest = 0;
    for (size_t k = 0; k < request->count; k++) {
        longest = larger(longest, request->rings[k].length);
    }
    for (size_t k = 0; k < request->count; k++) {
        const polyflow_coupled_ring *ring = &request->rings[k];
        work->euler.forms[k].rigid =
            polyflow_rings_drift(work->flow, request->count) && ring->length < SMALL * longest &&
            polyflow_stays_round(work->flow, ring->old, ring->n, request->dt, request->tolerance);
    }
}

polyflow_status polyflow_coupled_first_half(workspace *work,
                                            const polyflow_coupled_request *request) {
    for (size_t k = 0; k < request->count; k++) {
        request->rings[k].dissolves = false;
        request->rings[k].gain = request->rings[k].whole_gain = 0;
    }
    find_rigid(work, request);
    TRY(linearise(work, request, false));
    memset(work->surplus, 0, work->euler.frame.count * sizeof *work->surplus);
    TRY(solve(work, request, request->dt));
    TRY(find_dissolving(work, request) ? solve(work, request, request->dt) : POLYFLOW_OK);
    for_each_ring(move, (task){work, request, .whole = true});
    TRY(solve(work, request, request->dt / 2));
    for_each_ring(move, (task){work, request, .whole = false});
    return POLYFLOW_OK;
}

static double mean_miss(const polyflow_fields *halfway, const vec2 *halves, const vec2 *whole,
                        size_t n) {
    double miss = 0;
    double length = 0;
    for (size_t i = 0; i < n; i++) {
        miss += halfway->weight[i] * dot(sub(halves[i], whole[i]), halfway->normal[i]);
        length += halfway->weight[i];
    }
    return miss / length;
}

static void extrapolate(const workspace *work, size_t k, polyflow_coupled_ring *ring) {
    const polyflow_ring_form *form = &work->euler.forms[k];
    const vec2 *whole = work->whole + work->euler.start[k];
    const bool fades = ring->trades && ring->gain * ring->area < 0;
    const double excused =
        fades ? ring->leniency * mean_miss(&form->motion.frame.at, ring->x, whole, ring->n) : 0;
    const polyflow_request own = {.old = ring->old, .count = ring->n, .length = ring->length};
    const polyflow_error_sums sums =
        polyflow_normal_extrapolate(&form->motion, ring->old, whole, excused, ring->x);
    polyflow_normal_return_surplus(&form->motion, &form->stiffness.factors,
                                   work->surplus + work->euler.start[k], ring->x);
    ring->estimate = estimate_from(sums, &own, ring->x, 1);
    if (fades) { /* a ring that shrinks as a whole keeps its mesh in proportion */
        const double loss = 1 - polyflow_polygon_length(ring->x, ring->n) / ring->length;
        ring->estimate.strain -= clamp(loss, 0, ring->estimate.strain) / 2;
    }
}

static void finish(const void *context, size_t k) {
    const task *job = context;
    polyflow_coupled_ring *ring = &job->request->rings[k];
    ring->estimate = (polyflow_estimate){.order = 1};
    ring->gain = ring->dissolves ? -ring->area : 2 * ring->gain - ring->whole_gain;
    if (!ring->dissolves) {
        const vec2 shift = scale(job->request->dt, job->work->euler.forms[k].drift);
        extrapolate(job->work, k, ring);
        ring->estimate.strain = larger(strain_of_drift(shift, ring->length), ring->estimate.strain);
    }
}

polyflow_status polyflow_coupled_second_half(workspace *work,
                                             const polyflow_coupled_request *request) {
    TRY(linearise(work, request, true));
    TRY(solve(work, request, request->dt / 2));
    for_each_ring(move, (task){work, request, .whole = false});
    double in_time = 0;
    TRY(polyflow_frame_add_time_error(&work->euler.frame, request->time, request->dt, 2, &in_time));
    for_each_ring(finish, (task){.work = work, .request = request});
    for (size_t k = 0; k < request->count; k++) {
        polyflow_estimate *estimate = &request->rings[k].estimate;
        estimate->error = larger(in_time, estimate->error);
    }
    return POLYFLOW_OK;
}

static polyflow_status create(const polyflow_setup *setup, void **out) {
    workspace *work = NULL;
    TRY(polyflow_coupled_create(setup->flow, (const size_t[]){0, setup->count}, 1, setup->counters,
                                &work));
    *out = work;
    return POLYFLOW_OK;
}

static polyflow_status estimated_step(void *work, const polyflow_request *request, vec2 *x,
                                      polyflow_estimate *estimate) {
    polyflow_coupled_ring ring = {
        .old = request->old, .n = request->count, .length = request->length, .x = x};
    const polyflow_coupled_request all = {.rings = &ring,
                                          .count = 1,
                                          .origin = request->origin,
                                          .time = request->time,
                                          .dt = request->dt,
                                          .tolerance = 2 * PI * request->allowed / request->length,
                                          .threads = request->threads};
    TRY(polyflow_coupled_first_half(work, &all));
    TRY(polyflow_coupled_second_half(work, &all));
    *estimate = ring.estimate;
    return POLYFLOW_OK;
}

/* From the declared stiffness alone, since a solve is dear. */
static polyflow_status time_scales(void *context, const polyflow_request *request,
                                   polyflow_time_scales *scales) {
    const polyflow_flow *flow = ((const workspace *)context)->flow;
    scales->transit = scales->relaxation =
        pow(request->length / (2 * PI), flow->stiff_order) / flow->stiff_coefficient;
    return POLYFLOW_OK;
}

const polyflow_method polyflow_coupled_method = {.create = create,
                                                 .destroy = free,
                                                 .estimated_step = estimated_step,
                                                 .time_scales = time_scales,
                                                 .takes_any_count = true,
                                                 .prepares_law = true};
