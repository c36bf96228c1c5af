#include "flows/common/stream.h"

#include "core/error.h"
#include "core/scalar.h"

polyflow_status polyflow_call_transport(const polyflow_flow *flow, double time, const vec2 *points,
                                        size_t count, vec2 *u) {
    const int outcome = flow->transport(time, &points->x, count, &u->x, flow->transport_user);
    REQUIRE(outcome >= 0, POLYFLOW_ERROR_CALLBACK, "the field callback returned %d at time %g",
            outcome, time);
    REQUIRE(outcome == 0, POLYFLOW_ERROR_CONVERGENCE,
            "the field callback asked for a smaller step at time %g", time);
    const size_t i = first_not_finite(&u->x, 2 * count) / 2;
    REQUIRE(i == count, POLYFLOW_ERROR_VELOCITY,
            "the field callback gave (%g, %g) at the point (%g, %g) at time %g; return a positive "
            "value where the field is undefined",
            u[i].x, u[i].y, points[i].x, points[i].y, time);
    return POLYFLOW_OK;
}

polyflow_status polyflow_add_stream_change(const polyflow_flow *flow, double time,
                                           const polyflow_fields *at, const polyflow_fields *change,
                                           size_t n, const vec2 *u, vec2 *scratch, double *dv) {
    double length = 0;
    double farthest = 0;
    for (size_t i = 0; i < n; i++) {
        dv[i] += dot(u[i], change->normal[i]);
        length += at->weight[i];
        farthest = larger(norm(change->position[i]), farthest);
    }
    if (farthest == 0) {
        return POLYFLOW_OK;
    }
    const double step = difference_distance(length / (2 * PI), at->position[0]) / farthest;
    vec2 *nudged_u = scratch + n;
    for (size_t i = 0; i < n; i++) {
        scratch[i] = combine(1, at->position[i], step, change->position[i]);
    }
    TRY(polyflow_call_transport(flow, time, scratch, n, nudged_u));
    for (size_t i = 0; i < n; i++) {
        dv[i] += dot(sub(nudged_u[i], u[i]), at->normal[i]) / step;
    }
    return POLYFLOW_OK;
}
