/* With v = (force - potential) / drag, the potential has no resultant on a closed curve. So a ring
 * that keeps its shape moves at the velocity W for which
 *
 *   sum of w drag (W . n) n = sum of w force n
 *
 * The potential's ripples are left out of the sum, since they would make a ring at rest creep. */
#include "schemes/conservative/normal/drift.h"

#include "core/error.h"
#include "flows/common/carried.h"

#include <string.h>

/* Errors of the resultant: of the sum, over the square of the number of sites; and of the law's
 * derivative. */
static const double QUADRATURE = 10;
static const double DIFFERENCING = 1e-7;

static polyflow_status find_drag(polyflow_frame *frame, double *drag) {
    const bool asks_law = is_pointwise(frame->flow);
    for (size_t i = 0; i < frame->count; i++) {
        frame->change.curvature[i] = frame->change.potential[i] = 1;
        drag[i] = frame->mobility != NULL && !frame->flow->gives_flux ? 1 / frame->mobility[i] : 1;
    }
    TRY(asks_law ? polyflow_frame_derivative(frame, 0) : POLYFLOW_OK);
    for (size_t i = 0; asks_law && i < frame->count; i++) {
        drag[i] = frame->velocity_change[i] < 0 ? -1 / frame->velocity_change[i] : NAN;
    }
    return POLYFLOW_OK;
}

static double mean_of(const double *values, const double *weight, size_t first, size_t end) {
    double total = 0;
    double length = 0;
    for (size_t i = first; i < end; i++) {
        total += weight[i] * values[i];
        length += weight[i];
    }
    return total / length;
}

polyflow_status polyflow_prepare_drift(polyflow_frame *frame, double *drag) {
    const polyflow_sites sites = polyflow_frame_sites(frame);
    const polyflow_fields *at = &frame->at;
    TRY(find_drag(frame, drag));
    for (const size_t *ring = sites.ring_start; ring < sites.ring_start + sites.ring_count;
         ring++) {
        const double curvature = mean_of(at->curvature, at->weight, ring[0], ring[1]);
        const double potential = mean_of(at->potential, at->weight, ring[0], ring[1]);
        for (size_t i = ring[0]; i < ring[1]; i++) {
            frame->change.curvature[i] = at->curvature[i] - curvature;
            frame->change.potential[i] = at->potential[i] - potential;
        }
    }
    return polyflow_frame_derivative(frame, 0);
}

static double force_at(const polyflow_frame *frame, const double *drag, size_t i) {
    return drag[i] * (frame->velocity[i] - frame->velocity_change[i]);
}

/* It counts as none if it is within its own error, or if some site has no drag. */
static vec2 resultant_of(const polyflow_frame *frame, const double *drag, size_t first,
                         size_t end) {
    const double *weight = frame->at.weight;
    double total = 0;
    double length = 0;
    for (size_t i = first; i < end; i++) {
        total += weight[i] * force_at(frame, drag, i);
        length += weight[i];
    }
    vec2 resultant = {0, 0};
    double error = 0;
    for (size_t i = first; i < end; i++) {
        const double excess = weight[i] * (force_at(frame, drag, i) - total / length);
        resultant = combine(1, resultant, excess, frame->at.normal[i]);
        error += QUADRATURE * fabs(excess) / square((double)(end - first)) +
                 DIFFERENCING * weight[i] * drag[i] * fabs(frame->velocity_change[i]);
    }
    return norm(resultant) > error ? scale(1 - square(error / norm(resultant)), resultant)
                                   : (vec2){0, 0};
}

static vec2 velocity_under(const polyflow_frame *frame, const double *drag, size_t first,
                           size_t end, vec2 resultant) {
    vec2 by_x = {0, 0};
    vec2 by_y = {0, 0};
    for (size_t i = first; i < end; i++) {
        const vec2 normal = frame->at.normal[i];
        by_x = combine(1, by_x, frame->at.weight[i] * drag[i] * normal.x, normal);
        by_y = combine(1, by_y, frame->at.weight[i] * drag[i] * normal.y, normal);
    }
    return scale(1 / cross(by_x, by_y), (vec2){cross(resultant, by_y), cross(by_x, resultant)});
}

/* Under a pointwise law the ripples' own resultant is the error of an uneven mesh, and is dropped.
 */
vec2 polyflow_take_out_drift(const polyflow_frame *frame, const double *drag, size_t first,
                             size_t end) {
    const vec2 resultant = resultant_of(frame, drag, first, end);
    if (norm(resultant) == 0) {
        return resultant;
    }
    vec2 with_ripples = resultant;
    for (size_t i = first; is_pointwise(frame->flow) && i < end; i++) {
        with_ripples =
            combine(1, with_ripples, frame->at.weight[i] * drag[i] * frame->velocity_change[i],
                    frame->at.normal[i]);
    }
    const vec2 taken = velocity_under(frame, drag, first, end, with_ripples);
    for (size_t i = first; i < end; i++) {
        frame->velocity[i] -= dot(taken, frame->at.normal[i]);
    }
    return velocity_under(frame, drag, first, end, resultant);
}

/* Vertices that carry fields must not slide. They take the normals of `x`, whose ripples the
 * implicit step has just removed. */
void polyflow_add_drift(const polyflow_frame *frame, vec2 shift, vec2 *x) {
    const bool slides = !carries_fields(frame->flow->carried);
    const size_t n = frame->count;
    const vec2 first = x[0];
    vec2 behind = x[n - 1];
    for (size_t i = 0; dot(shift, shift) > 0 && i < n; i++) {
        const vec2 in = sub(x[i], behind);
        const vec2 out = sub(i + 1 < n ? x[i + 1] : first, x[i]);
        const vec2 tangent = combine(dot(out, out), in, dot(in, in), out);
        const double slip = slides ? 0 : dot(shift, tangent) / dot(tangent, tangent);
        behind = x[i];
        x[i] = add(x[i], combine(1, shift, -slip, tangent));
    }
}
