/* Through a step each node keeps to its first normal n^, and moves along it by d:
 *
 *   X = X^ + d n^      d' = v / (n . n^)
 *
 * Linearly implicit Euler steps (I - h J) dd = h d' are extrapolated. J is the law's stiff part
 * with three-point differences, which are too soft for short waves. The compact scheme's mass
 * matrix B = 1 + delta^2 / 12 makes up for that, once for each second derivative:
 *
 *   (B^p - h J) y = h d'      dd = B^p y */
#include "schemes/smooth/step.h"

#include "core/error.h"
#include "core/scalar.h"
#include "schemes/common/estimate.h"
#include "schemes/common/stiffness.h"
#include "schemes/smooth/extrapolation.h"
#include "schemes/smooth/sites.h"
#include "solve/vector.h"

#include <string.h>

static const double SHARE_OF_ROUGHNESS = 0.3;
static const double ROUGHENING = 1.5; /* that a step may bring for free */
static const double PROBE = 1e-5;     /* of the mean spacing */

/* An explicit step is stable while it turns the fastest wave by less than 2.8 radians. The
 * controller holds that down as it does a strain. */
static const double STRAIN_PER_RADIAN = 0.25;

/* The same for a step's travel, or it could leap over a feature of the law. */
static const double STRAIN_PER_SPACING = 0.5;

static const double MOST_DISPERSION = 0.1;
static const double MOST_SHIFT_DAMPING = 0.25;
static const double LAW_SHARE = 3;        /* errors allowed, over a whole run */
static const double MOST_OVERSTATED = 30; /* a declared stiffness, over the one that is measured */

typedef struct {
    polyflow_setup setup;
    polyflow_smooth_sites sites;
    polyflow_stiffness stiffness;
    polyflow_extrapolation table;
    vec2 *first_normal;
    double *first_rate, *rate;
    const polyflow_request *request; /* during a step */
    bool stiff;
} workspace;

static void layout(void *owner, polyflow_arena *arena) {
    workspace *work = owner;
    const size_t capacity = work->setup.count;
    polyflow_smooth_sites_layout(&work->sites, work->setup.flow, capacity, arena);
    polyflow_stiffness_layout(&work->stiffness, &work->sites.frame, false, arena);
    polyflow_extrapolation_layout(&work->table, capacity, MOST_COLUMNS, arena);
    work->first_normal = TAKE(arena, capacity, vec2);
    work->first_rate = TAKE(arena, capacity, double);
    work->rate = TAKE(arena, capacity, double);
}

static polyflow_status create(const polyflow_setup *setup, void **out) {
    workspace prototype = {.setup = *setup};
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    return *out != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}

static polyflow_status begin(workspace *work, const polyflow_request *request) {
    work->request = request;
    work->sites.frame.origin = request->origin;
    work->sites.frame.time = request->time;
    polyflow_nodes_set(&work->sites.nodes, request->old, request->count);
    return polyflow_smooth_velocity(&work->sites);
}

/* X = X^ + d n^ */
static void move_nodes(workspace *work, const double *d) {
    const size_t n = work->request->count;
    vec2 *x = work->sites.nodes.x.level[0];
    for (size_t j = 0; j < n; j++) {
        x[j] = combine(1, work->request->old[j], d[j], work->first_normal[j]);
    }
    polyflow_nodes_describe(&work->sites.nodes, n);
}

/* rate = h v / (n . n^) */
static polyflow_status find_rate(workspace *work, double elapsed, double h, const double *d) {
    const polyflow_frame *frame = &work->sites.frame;
    work->sites.frame.time = work->request->time + elapsed;
    move_nodes(work, d);
    TRY(polyflow_smooth_velocity(&work->sites));
    for (size_t j = 0; j < frame->count; j++) {
        work->rate[j] = h * frame->velocity[j] / dot(frame->at.normal[j], work->first_normal[j]);
    }
    return POLYFLOW_OK;
}

static polyflow_status take_substeps(void *context, double h, size_t substeps, double *d) {
    workspace *work = context;
    const size_t n = work->request->count;
    if (work->stiff) {
        work->setup.counters[POLYFLOW_COUNT_FACTORISATIONS]++;
        polyflow_stiffness_factor_compact(&work->stiffness, h);
    }
    memset(d, 0, n * sizeof *d);
    set_multiple(work->rate, h, work->first_rate, n);
    for (size_t taken = 0; taken < substeps; taken++) {
        if (taken > 0) {
            TRY(find_rate(work, (double)taken * h, h, d));
        }
        if (work->stiff) {
            polyflow_stiffness_solve_compact(&work->stiffness, work->rate);
        }
        add_multiple(d, 1, work->rate, n);
    }
    return POLYFLOW_OK;
}

/* The rate at which the law changes a wave of four nodes, about the fastest that the differences
 * see. */
static polyflow_status find_frequency(workspace *work, double *frequency) {
    const size_t n = work->request->count;
    const double amplitude = PROBE * work->request->length / (double)n;
    double *wave = work->table.column[0];
    for (size_t j = 0; j < n; j++) {
        wave[j] = j % 4 < 2 ? amplitude : -amplitude;
    }
    TRY(find_rate(work, 0, 1, wave));
    for (size_t j = 0; j < n; j++) {
        *frequency = larger(*frequency, fabs(work->rate[j] - work->first_rate[j]) / amplitude);
    }
    return POLYFLOW_OK;
}

/* Explicit steps of order 4 are stable on waves that only travel, and those of order 5 and 6 not.
 */
static size_t columns_for(const workspace *work, const polyflow_request *request) {
    const double tolerance = request->allowed * 2 * PI / request->length;
    return !work->stiff || tolerance > 3e-6 ? 4 : tolerance > 3e-8 ? 5 : 6;
}

static polyflow_estimate estimate_of(const workspace *work, size_t columns,
                                     double first_roughness) {
    const polyflow_nodes *nodes = &work->sites.nodes;
    const double *d = work->table.column[0];
    polyflow_error_sums sums = {0, 0, 0};
    for (size_t j = 0; j < nodes->x.n; j++) {
        add_error(&sums, nodes->speed[j], d[j] - work->table.column[1][j], d[j]);
    }
    polyflow_estimate estimate =
        estimate_from(sums, work->request, nodes->x.level[0], (int)columns - 1);
    /* A step must not outrun the nodes. */
    const double roughening = polyflow_nodes_roughness(nodes) - ROUGHENING * first_roughness;
    estimate.error = larger(estimate.error, SHARE_OF_ROUGHNESS * roughening);
    for (size_t j = 0; reads(work->setup.flow, POLYFLOW_READS_POSITION) && j < nodes->x.n; j++) {
        const double spacings = fabs(d[j]) * (double)nodes->x.n / work->request->length;
        estimate.strain = larger(STRAIN_PER_SPACING * spacings, estimate.strain);
    }
    return estimate;
}

static polyflow_status estimated_step(void *context, const polyflow_request *request, vec2 *x,
                                      polyflow_estimate *estimate) {
    workspace *work = context;
    polyflow_frame *frame = &work->sites.frame;
    const size_t n = request->count;
    TRY(begin(work, request));
    const double first_roughness = polyflow_nodes_roughness(&work->sites.nodes);
    memcpy(work->first_normal, frame->at.normal, n * sizeof(vec2));
    memcpy(work->first_rate, frame->velocity, n * sizeof(double));
    TRY(polyflow_stiffness_update(&work->stiffness, request->dt));
    work->stiff = polyflow_stiffness_is_felt(&work->stiffness);
    double frequency = 0;
    TRY(work->stiff ? POLYFLOW_OK : find_frequency(work, &frequency));
    const size_t columns = columns_for(work, request);
    TRY(polyflow_extrapolate(&work->table, take_substeps, work, n, request->dt, columns));
    move_nodes(work, work->table.column[0]);
    memcpy(x, work->sites.nodes.x.level[0], n * sizeof *x);
    *estimate = estimate_of(work, columns, first_roughness);
    estimate->strain = larger(STRAIN_PER_RADIAN * frequency * request->dt, estimate->strain);
    return polyflow_frame_add_time_error(frame, request->time, request->dt, (int)columns,
                                         &estimate->error);
}

static polyflow_status time_scales(void *context, const polyflow_request *request,
                                   polyflow_time_scales *scales) {
    workspace *work = context;
    TRY(begin(work, request));
    return polyflow_frame_time_scales(&work->sites.frame, request->length, scales);
}

polyflow_status polyflow_smooth_law_count(void *context, const polyflow_request *request,
                                          double surplus, double *count) {
    workspace *work = context;
    const polyflow_flow *flow = work->setup.flow;
    polyflow_time_scales scales;
    double error = 0;
    double order = 0;
    if (flow->local) {
        TRY(begin(work, request));
        TRY(polyflow_stiffness_update(&work->stiffness, request->dt));
        *count = polyflow_stiffness_dispersion(&work->stiffness) > MOST_DISPERSION ? INFINITY : 0;
        return POLYFLOW_OK;
    }
    TRY(time_scales(work, request, &scales));
    TRY(polyflow_smooth_law_error(&work->sites, surplus, &error, &order));
    const double declared =
        flow->stiff_coefficient * pow(4 * PI / request->length, flow->stiff_order);
    const double miss = error > 0 ? error * smaller(scales.transit, scales.relaxation) : 0;
    *count = declared > MOST_OVERSTATED * 4 / scales.relaxation
                 ? INFINITY
                 : (double)request->count * pow(miss / (LAW_SHARE * request->allowed), 1 / order);
    return POLYFLOW_OK;
}

bool polyflow_smooth_step_lags(const void *context, double dt) {
    const workspace *work = context;
    return dt * polyflow_stiffness_shift_damping(&work->stiffness) > MOST_SHIFT_DAMPING;
}

const polyflow_method polyflow_smooth_method = {.create = create,
                                                .destroy = free,
                                                .estimated_step = estimated_step,
                                                .time_scales = time_scales,
                                                .takes_any_count = true,
                                                .moves_nodes = true};
