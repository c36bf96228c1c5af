#include "schemes/conservative/normal/motion.h"

#include "core/error.h"
#include "core/scalar.h"
#include "flows/common/carried.h"
#include "flows/common/constraints.h"
#include "geometry/polygon.h"

#include <string.h>

void polyflow_normal_motion_layout(polyflow_normal_motion *motion, const polyflow_flow *flow,
                                   size_t capacity, polyflow_arena *arena) {
    polyflow_frame_layout(&motion->frame, flow, capacity, false, arena);
    /* No residual would show a wrong derivative here. */
    motion->frame.differences = flow->has_user_derivative;

    motion->tangent = TAKE(arena, capacity, vec2);

    motion->cosine = TAKE(arena, capacity, double);
    motion->moment = potential_is_curvature(flow) ? NULL : TAKE(arena, capacity, double);
}

static void find_edges(polyflow_normal_motion *motion) {
    const polyflow_fields *at = &motion->frame.at;
    const size_t n = motion->frame.count;
    for (size_t i = 0; i < n; i++) {
        const vec2 e = edge_of(at->polygon, n, i);
        at->spacing[i] = norm(e);
        motion->tangent[i] = scale(1 / at->spacing[i], e);
    }
}

/* (phi / 2) / sin(phi / 2), as a series in 1 - c whose last term makes it right at a spike. */
static double arc_over_chord(double c) {
    const double u = 1 - c;
    return 1 + u * (1.0 / 3 + u * (2.0 / 15 + u * (2.0 / 35 + u * (8.0 / 315 + u * 0.02159))));
}

static void find_sites(polyflow_normal_motion *motion) {
    const polyflow_fields *at = &motion->frame.at;
    const size_t n = motion->frame.count;
    for (size_t i = 0; i < n; i++) {
        const vec2 in = motion->tangent[i];
        const vec2 out = motion->tangent[after(i, n)];
        const double c = norm(add(in, out)) / 2;
        const double span = span_at(&motion->frame, i);
        const double factor = 1 / (span * c);
        motion->cosine[i] = c;
        at->normal[i] = scale(factor * span / 2, turn_right(add(in, out)));
        at->curvature[i] = factor * dot(sub(in, out), at->normal[i]);
        at->weight[i] = span * c * arc_over_chord(c);
    }
}

/* The energy's derivative by edge i. A vertex has the bending energy phi^2 / (2 l). */
static vec2 force_in(const polyflow_normal_motion *motion, size_t i) {
    const polyflow_energy *energy = &motion->frame.flow->energy;
    const vec2 t = motion->tangent[i];
    const polyflow_jet gamma = polyflow_angular_at(&energy->gamma, turn_right(t));
    const double start = motion->moment[before(i, motion->frame.count)];
    const double end = motion->moment[i];
    const double pull = square(energy->spontaneous) / 2 - (square(start) + square(end)) / 4;
    const double shear = (start - end) / motion->frame.at.spacing[i];
    return combine(energy->tension * gamma.value + energy->rigidity * pull, t,
                   energy->tension * gamma.d1 + energy->rigidity * shear, turn_left(t));
}

static void find_potential(polyflow_normal_motion *motion) {
    const polyflow_frame *frame = &motion->frame;
    const size_t n = frame->count;
    for (size_t i = 0; frame->flow->energy.rigidity > 0 && i < n; i++) {
        motion->moment[i] =
            angle_between(motion->tangent[i], motion->tangent[after(i, n)]) / span_at(frame, i);
    }
    vec2 behind = force_in(motion, 0);
    for (size_t i = 0; i < n; i++) {
        const vec2 ahead = force_in(motion, after(i, n));
        frame->at.potential[i] =
            dot(sub(behind, ahead), frame->at.normal[i]) / (span_at(frame, i) * motion->cosine[i]);
        behind = ahead;
    }
}

void polyflow_normal_motion_place(polyflow_normal_motion *motion, const vec2 *x, size_t n) {
    motion->frame.count = n;
    memcpy(motion->frame.at.polygon, x, n * sizeof *x);
    find_edges(motion);
    find_sites(motion);
    if (!potential_is_curvature(motion->frame.flow)) {
        find_potential(motion);
    }
}

polyflow_status polyflow_normal_motion_begin(polyflow_normal_motion *motion, const vec2 *x,
                                             size_t n) {
    polyflow_normal_motion_place(motion, x, n);
    return polyflow_constrained_velocity(&motion->frame, NULL, NULL);
}

void polyflow_normal_motion_drift(const polyflow_normal_motion *motion, double h, double *u) {
    const polyflow_frame *frame = &motion->frame;
    for (size_t i = 0; i < frame->count; i++) {
        u[i] = h * frame->at.weight[i] * frame->velocity[i] / span_at(frame, i);
    }
}

/* Between unequal edges the bisector is not the normal of the curve. That does not harm the shape,
 * but it would stretch the edges wrongly, and a density would show it. It fades at a corner. */
static double tilt_of_normal(const polyflow_normal_motion *motion, size_t i) {
    const polyflow_fields *at = &motion->frame.at;
    const double skew = at->spacing[i] - at->spacing[after(i, motion->frame.count)];
    return square(square(motion->cosine[i])) * at->curvature[i] * skew / 4;
}

/* The area is quadratic in the vertices, so the one swept is the move times a_i halfway. */
void polyflow_normal_motion_move(const polyflow_normal_motion *motion, const double *u, vec2 *x,
                                 double share, double *surplus) {
    const polyflow_frame *frame = &motion->frame;
    const vec2 *normal = frame->at.normal;
    const size_t n = frame->count;
    vec2 *move = motion->tangent;
    for (size_t i = 0; i < n; i++) {
        move[i] = scale(u[i] / motion->cosine[i], normal[i]);
    }
    for (size_t i = 0; i < n; i++) {
        surplus[i] += share * cross(move[i], sub(move[after(i, n)], move[before(i, n)])) / 4;
        x[i] = add(frame->at.polygon[i], move[i]);
    }
    for (size_t i = 0; carries_fields(frame->flow->carried) && i < n; i++) {
        x[i] = combine(1, x[i], u[i] * tilt_of_normal(motion, i), turn_left(normal[i]));
    }
}
