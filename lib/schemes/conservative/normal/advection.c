#include "schemes/conservative/normal/advection.h"

#include "core/error.h"
#include "core/scalar.h"
#include "flows/common/survey.h"

enum {
    NORMALS_BETWEEN =
        12 /* that a law which is not convex is asked about; one is enough otherwise */
};

/* A cusp closes at the speed of its sides times this at most, and is blunted if it is sharper. */
static const double STEEPEST = 50;
static const double FLATTEST = 1e-5;

void polyflow_advection_layout(polyflow_advection *advection, const polyflow_flow *flow,
                               size_t capacity, polyflow_arena *arena) {
    if (may_be_advective(flow) || may_jump(flow) || flow->transport != NULL) {
        polyflow_probe_layout(&advection->probe, flow, capacity, arena);
        advection->isotropic = TAKE(arena, capacity, double);
        advection->slope = TAKE(arena, capacity, double);
        advection->corner = TAKE(arena, capacity, vec2);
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

/* The vertex keeps pace sideways with the crossing of its two edges. */
static polyflow_status cross_edges(polyflow_advection *advection, const polyflow_frame *frame) {
    polyflow_probe *probe = &advection->probe;
    for (size_t i = 0; i < frame->count; i++) {
        const double slope = frame->at.curvature[i] * span_at(frame, i) / 2;
        advection->slope[i] = copysign(clamp(fabs(slope), FLATTEST, STEEPEST), slope);
    }
    TRY(polyflow_probe_fan(probe, advection->slope, -1, probe->answer[0]));
    TRY(polyflow_probe_fan(probe, advection->slope, 1, probe->answer[1]));
    for (size_t i = 0; i < frame->count; i++) {
        const double in = probe->answer[0][i];
        const double out = probe->answer[1][i];
        advection->corner[i] = scale(sqrt(1 + square(advection->slope[i])) / 2,
                                     (vec2){in + out, (out - in) / advection->slope[i]});
    }
    return POLYFLOW_OK;
}

/* By Hopf's formula, a convex corner becomes what lies behind all the lines through it, as each
 * moves at its own speed; and a concave one, what lies behind any. */
static polyflow_status bound_corners(polyflow_advection *advection, double share) {
    double *v = advection->probe.answer[0];
    TRY(polyflow_probe_fan(&advection->probe, advection->slope, share, v));
    for (size_t i = 0; i < advection->probe.frame.count; i++) {
        vec2 *corner = &advection->corner[i];
        const double tilt = share * advection->slope[i];
        const double bound = v[i] * sqrt(1 + square(tilt)) - corner->y * tilt;
        corner->x = advection->slope[i] > 0 ? smaller(corner->x, bound) : larger(corner->x, bound);
    }
    return POLYFLOW_OK;
}

/* The normals shift with the time, so that a narrow range of them is not missed for long. */
static polyflow_status resolve_corners(polyflow_advection *advection, const polyflow_frame *frame,
                                       bool convex) {
    uint64_t bits = 0;
    memcpy(&bits, &frame->time, sizeof bits);
    const double shift =
        ldexp((double)((bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15) >> 11), -53);
    TRY(cross_edges(advection, frame));
    for (int k = 0; !convex && k < NORMALS_BETWEEN; k++) {
        TRY(bound_corners(advection, 2 * (k + shift) / NORMALS_BETWEEN - 1));
    }
    return bound_corners(advection, 0);
}

/* The speed along its bisector that the isotropic part gives a vertex. */
static double resolve_vertex(const polyflow_advection *advection,
                             const polyflow_normal_motion *motion, size_t i) {
    const vec2 normal = motion->frame.at.normal[i];
    const double speed = advection->isotropic[i];
    if (!is_pointwise(motion->frame.flow)) {
        return speed * motion->frame.at.curvature[i] > 0
                   ? speed
                   : speed / larger(motion->cosine[i], 1 / STEEPEST);
    }
    const double carried = dot(advection->velocity[i], normal);
    const vec2 corner = advection->corner[i];
    advection->velocity[i] = combine(carried, normal, corner.y, turn_left(normal));
    return corner.x - carried;
}

/* The normal form moves a vertex at q v / c, where q is the weight over the span. */
static void take_out(const polyflow_advection *advection, polyflow_normal_motion *motion,
                     bool splits) {
    polyflow_frame *frame = &motion->frame;
    for (size_t i = 0; i < frame->count; i++) {
        frame->velocity[i] -= dot(advection->velocity[i], frame->at.normal[i]);
        if (splits) {
            frame->velocity[i] += resolve_vertex(advection, motion, i) * motion->cosine[i] *
                                      span_at(frame, i) / frame->at.weight[i] -
                                  advection->isotropic[i];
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

/* The part of a transport that a ring of fixed length can follow as it is. */
static void fit_rigid_motion(const polyflow_frame *frame, vec2 *velocity) {
    const polyflow_fields *at = &frame->at;
    vec2 moment = {0, 0};
    vec2 momentum = {0, 0};
    double length = 0;
    for (size_t i = 0; i < frame->count; i++) {
        moment = combine(1, moment, at->weight[i], at->polygon[i]);
        momentum = combine(1, momentum, at->weight[i], frame->stream[i]);
        length += at->weight[i];
    }
    double spin = 0;
    double inertia = 0;
    for (size_t i = 0; i < frame->count; i++) {
        const vec2 arm = velocity[i] = combine(1, at->polygon[i], -1 / length, moment);
        spin += at->weight[i] * cross(arm, frame->stream[i]);
        inertia += at->weight[i] * dot(arm, arm);
    }
    for (size_t i = 0; i < frame->count; i++) {
        velocity[i] = combine(1 / length, momentum, spin / inertia, turn_left(velocity[i]));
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
    advection->acts = request->advective || frame->stream != NULL;
    if (request->advective) {
        polyflow_probe_set_curvature(
            probe, polyflow_mild_curvature(probe->point, frame->count, request->length));
        TRY(polyflow_probe_split(probe, advection->isotropic, advection->velocity));
        TRY(is_pointwise(frame->flow) ? resolve_corners(advection, frame, request->convex)
                                      : POLYFLOW_OK);
    } else if (advection->acts && fixes_length(frame->flow)) {
        fit_rigid_motion(frame, advection->velocity);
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
