#include "schemes/conservative/coupled/rigid.h"

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "schemes/conservative/normal/motion.h"

static const double RELAXATIONS = 30;
static const double ROUND = 8; /* in tolerances */

static vec2 centroid_of(const vec2 *x, size_t n, double area) {
    vec2 moment = {0, 0};
    for (size_t i = 1; i + 1 < n; i++) {
        const vec2 a = sub(x[i], x[0]);
        const vec2 b = sub(x[i + 1], x[0]);
        moment = combine(1, moment, cross(a, b), add(a, b));
    }
    return combine(1, x[0], 1 / (6 * area), moment);
}

bool polyflow_stays_round(const polyflow_flow *flow, const vec2 *x, size_t n, double dt,
                          double tolerance) {
    const double area = polyflow_polygon_area(x, n);
    const double radius = sqrt(fabs(area) / PI);
    const vec2 centre = centroid_of(x, n, area);
    bool round = dt * flow->stiff_coefficient > RELAXATIONS * pow(radius, flow->stiff_order);
    for (size_t i = 0; round && i < n; i++) {
        round = fabs(norm(sub(x[i], centre)) - radius) <= ROUND * tolerance * radius;
    }
    return round;
}

void polyflow_move_rigidly(const polyflow_frame *frame, const double *u, vec2 *x) {
    const vec2 *old = frame->at.polygon;
    const double area = polyflow_polygon_area(old, frame->count);
    const vec2 centre = centroid_of(old, frame->count, area);
    vec2 shift = {0, 0};
    for (size_t i = 0; i < frame->count; i++) {
        shift = combine(1, shift, span_at(frame, i) * u[i] / area, sub(old[i], centre));
    }
    for (size_t i = 0; i < frame->count; i++) {
        x[i] = add(old[i], shift);
    }
}
