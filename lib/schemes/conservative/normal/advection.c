#include "schemes/conservative/normal/advection.h"

#include "core/error.h"
#include "core/scalar.h"
#include "flows/common/survey.h"

/* A cusp closes at the speed of its sides over this at most, and is blunted if it is sharper. */
static const double LEAST_COSINE = 0.02;

void polyflow_advection_layout(polyflow_advection *advection, const polyflow_flow *flow,
                               size_t capacity, polyflow_arena *arena) {
    if (may_be_advective(flow) || may_jump(flow) || flow->transport != NULL) {
        polyflow_probe_layout(&advection->probe, flow, capacity, arena);
        advection->isotropic = TAKE(arena, capacity, double);
        advection->velocity = TAKE(arena, capacity, vec2);
        advection->held = TAKE(arena, capacity, bool);
    }
}

static void copy_sites(polyflow_probe *probe, const polyflow_frame *frame) {
    const size_t n = probe->frame.count = frame->count;
    probe->frame.time = frame->time;
    probe->frame.origin = frame->origin;
    probe->multiplier = frame->area_multiplier;
    memcpy(probe->point, frame->at.polygon, n * sizeof(vec2));
    memcpy(probe->normal, frame->at.normal, n * sizeof(vec2));
    memcpy(probe->frame.at.curvature, frame->at.curvature, n * sizeof(double));
    memcpy(probe->frame.at.potential, frame->at.potential, n * sizeof(double));
    memcpy(probe->frame.at.weight, frame->at.weight, n * sizeof(double));
    memcpy(probe->frame.at.spacing, frame->at.spacing, n * sizeof(double));
}

/* The normal form moves both edges by q v, where q is the weight over the span. */
static void take_out(const polyflow_advection *advection, polyflow_normal_motion *motion,
                     bool splits) {
    polyflow_frame *frame = &motion->frame;
    for (size_t i = 0; i < frame->count; i++) {
        frame->velocity[i] -= dot(advection->velocity[i], frame->at.normal[i]);
        if (splits) {
            const double speed = advection->isotropic[i];
            const double c = motion->cosine[i];
            const double edges =
                speed * frame->at.curvature[i] > 0 ? c : smaller(1, c / LEAST_COSINE);
            frame->velocity[i] += speed * (edges * span_at(frame, i) / frame->at.weight[i] - 1);
        }
    }
}

static void hold(const polyflow_advection *advection, polyflow_frame *frame,
                 polyflow_cyclic_band *jacobian) {
    for (size_t i = 0; i < frame->count; i++) {
        if (advection->held[i]) {
            frame->velocity[i] = 0;
            advection->velocity[i] = (vec2){0, 0};
            memset(cyclic_row(jacobian, i) - jacobian->reach, 0,
                   (2 * jacobian->reach + 1) * sizeof(double));
        }
    }
}

polyflow_status polyflow_advection_find(polyflow_advection *advection,
                                        polyflow_normal_motion *motion,
                                        const polyflow_request *request,
                                        polyflow_cyclic_band *jacobian) {
    polyflow_frame *frame = &motion->frame;
    polyflow_probe *probe = &advection->probe;
    const bool jumps = may_jump(frame->flow);
    if (jumps || request->advective) {
        copy_sites(probe, frame);
    }
    TRY(jumps ? polyflow_probe_jumps(probe, frame->velocity, request->allowed, advection->held)
              : POLYFLOW_OK);
    advection->acts = request->advective || (frame->stream != NULL && !fixes_length(frame->flow));
    if (request->advective) {
        polyflow_probe_set_curvature(
            probe, polyflow_mild_curvature(probe->point, frame->count, request->length));
        TRY(polyflow_probe_split(probe, advection->isotropic, advection->velocity));
    } else if (advection->acts) {
        memcpy(advection->velocity, frame->stream, frame->count * sizeof(vec2));
    }
    if (advection->acts) {
        take_out(advection, motion, request->advective);
    }
    if (jumps && frame->flow->local) {
        hold(advection, frame, jacobian);
    }
    return POLYFLOW_OK;
}

void polyflow_advect(const polyflow_advection *advection, double h, vec2 *x, size_t n) {
    for (size_t i = 0; advection->acts && i < n; i++) {
        x[i] = combine(1, x[i], h, advection->velocity[i]);
    }
}
