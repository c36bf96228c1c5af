#include "schemes/conservative/tuned.h"

#include "core/error.h"
#include "schemes/common/verified_newton.h"
#include "schemes/conservative/kernels/kernel.h"

#include <string.h>

enum {
    READS_GEOMETRY = POLYFLOW_READS_POSITION | POLYFLOW_READS_NORMAL | POLYFLOW_READS_WEIGHT
};

struct polyflow_tuned {
    polyflow_setup setup;
    const polyflow_kernel *kernel;
    polyflow_segments ring;
    polyflow_partials dv;
    double *scratch, *dz, *guess;

    /* During a solve. */
    polyflow_conservative *scheme;
    double enough;
};

bool polyflow_tuned_applies(const polyflow_setup *setup) {
    const polyflow_flow *flow = setup->flow;
    return is_pointwise(flow) && potential_is_curvature(flow) && !flow->has_mobility &&
           (setup->solver == POLYFLOW_SOLVER_AUTO || setup->solver == POLYFLOW_SOLVER_CYCLIC) &&
           setup->count >= FEWEST_SEGMENTED_NODES;
}

static double *take_if_read(const polyflow_setup *setup, unsigned input, polyflow_arena *arena) {
    return reads(setup->flow, input) ? TAKE(arena, setup->count, double) : NULL;
}

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_tuned *tuned = owner;
    const polyflow_setup *setup = &tuned->setup;
    polyflow_segments_layout(&tuned->ring, setup->count, arena);
    tuned->dv.x = take_if_read(setup, POLYFLOW_READS_POSITION, arena);
    tuned->dv.y = take_if_read(setup, POLYFLOW_READS_POSITION, arena);
    tuned->dv.angle = take_if_read(setup, POLYFLOW_READS_NORMAL, arena);
    tuned->dv.weight = take_if_read(setup, POLYFLOW_READS_WEIGHT, arena);
    tuned->scratch = TAKE(arena, RUNG_SIZE * head_of(&tuned->ring, 1), double);
    const size_t order = setup->count * NODE_SIZE + SCALARS_SIZE;
    tuned->dz = TAKE(arena, order, double);
    tuned->guess = setup->flow->has_user_derivative ? TAKE(arena, order, double) : NULL;
}

static const polyflow_kernel *kernel_for(polyflow_cpu cpu) {
#ifdef POLYFLOW_X86_KERNELS
    if (cpu != CPU_PORTABLE) {
        return cpu == CPU_AVX512 ? &polyflow_kernel_avx512 : &polyflow_kernel_avx2;
    }
#endif
    (void)cpu;
    return &polyflow_kernel_portable;
}

polyflow_status polyflow_tuned_create(const polyflow_setup *setup, polyflow_cpu cpu,
                                      polyflow_tuned **out) {
    polyflow_tuned prototype = {.setup = *setup, .kernel = kernel_for(cpu)};
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    return *out != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}

/* One change of every site at once: the sites of a pointwise law do not see each other. */
typedef struct {
    vec2 shift;
    double rotation, weight, kappa;
} probe;

/* Leaves the answer in the frame's `velocity_change`, and in `partial` if there is one. */
static polyflow_status differentiate(polyflow_frame *frame, probe by, double *partial) {
    const polyflow_fields *change = &frame->change;
    for (size_t i = 0; reads(frame->flow, READS_GEOMETRY) && i < frame->count; i++) {
        change->polygon[i] = by.shift;
        change->normal[i] = scale(by.rotation, turn_left(frame->at.normal[i]));
        change->weight[i] = by.weight;
    }
    for (size_t i = 0; i < frame->count; i++) {
        change->potential[i] = by.kappa;
    }
    TRY(polyflow_frame_derivative(frame, 0));
    if (partial != NULL) {
        memcpy(partial, frame->velocity_change, frame->count * sizeof *partial);
    }
    return POLYFLOW_OK;
}

static polyflow_status consult_law(polyflow_tuned *tuned, polyflow_conservative *scheme,
                                   const polyflow_node *z) {
    polyflow_frame *frame = &scheme->frame;
    if (reads(frame->flow, READS_GEOMETRY)) {
        polyflow_conservative_find_sites(scheme, z);
    } else {
        for (size_t i = 0; i < scheme->n; i++) {
            frame->at.potential[i] = z[i].kappa;
        }
    }
    TRY(polyflow_frame_velocity(frame, scalars_of(z, scheme->n)->mu));
    if (tuned->dv.x != NULL) {
        TRY(differentiate(frame, (probe){.shift = {1, 0}}, tuned->dv.x));
        TRY(differentiate(frame, (probe){.shift = {0, 1}}, tuned->dv.y));
    }
    if (tuned->dv.angle != NULL) {
        TRY(differentiate(frame, (probe){.rotation = 1}, tuned->dv.angle));
    }
    if (tuned->dv.weight != NULL) {
        TRY(differentiate(frame, (probe){.weight = 1}, tuned->dv.weight));
    }
    tuned->dv.kappa = frame->velocity_change;
    return differentiate(frame, (probe){.kappa = 1}, NULL);
}

polyflow_status polyflow_tuned_correction(polyflow_tuned *tuned, polyflow_conservative *scheme,
                                          const polyflow_node *z, polyflow_node *dz) {
    TRY(consult_law(tuned, scheme, z));
    polyflow_segments *ring = &tuned->ring;
    const polyflow_kernel_job job = {scheme, z, tuned->dv, ring, tuned->scratch};
    tuned->kernel->reduce(&job);

    /* A scalar whose equation does not apply is corrected to zero. */
    const unsigned pinned = (scheme->form == FORM_FREE ? 1U << 0 | 1U << 1 : 0) |
                            (fixes_area(scheme->frame.flow) ? 0 : 1U << 2);
    memcpy(ring->border, scalars_of(z, scheme->n), sizeof ring->border);
    const double *u = scheme->unit;
    const double unit_without_kappa[] = {u[0], u[1], u[3], u[4], u[5], u[6]};
    REQUIRE(polyflow_segments_join(ring, pinned, unit_without_kappa), POLYFLOW_ERROR_CONVERGENCE,
            "Newton's matrix is singular");

    tuned->kernel->expand(&job, dz);
    memcpy(dz + scheme->n, ring->border, sizeof ring->border);
    return POLYFLOW_OK;
}

static polyflow_status correction(void *context, const double *z, bool renew, double *dz) {
    (void)renew;
    polyflow_tuned *tuned = context;
    tuned->setup.counters[POLYFLOW_COUNT_NEWTON_ITERATIONS]++;
    tuned->setup.counters[POLYFLOW_COUNT_FACTORISATIONS]++;
    return polyflow_tuned_correction(tuned, tuned->scheme, (const polyflow_node *)z,
                                     (polyflow_node *)dz);
}

/* Turning an edge by de lengthens it by |de|^2 / 2r, which is what linearising left out. */
static bool suffices(void *context, const double *dz) {
    const polyflow_tuned *tuned = context;
    const polyflow_conservative *scheme = tuned->scheme;
    double left_out = 0;
    for (size_t i = 0; i < scheme->n && left_out < tuned->enough; i++) {
        const vec2 de = de_of((const polyflow_node *)dz, scheme->n, i);
        left_out += dot(de, de) / (2 * scheme->r_old[i]);
    }
    return left_out < tuned->enough;
}

polyflow_status polyflow_tuned_solve(polyflow_tuned *tuned, polyflow_conservative *scheme,
                                     double accuracy, double enough, polyflow_node *z) {
    tuned->enough = enough;
    tuned->scheme = scheme;
    const polyflow_newton newton = {
        .context = tuned,
        .correction = correction,
        .suffices = suffices,
        .always_renews = true,
        .pattern = polyflow_conservative_pattern(scheme->frame.flow, scheme->n),
        .measured = MEASURED,
        .dz = tuned->dz};
    const polyflow_system system = polyflow_conservative_system(scheme);
    const polyflow_motion motion = polyflow_conservative_motion(scheme);
    return polyflow_solve_verified(&newton, &system, &motion, accuracy, tuned->guess, (double *)z);
}
