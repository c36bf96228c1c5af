/* The semi-discrete law, for a host's own ODE solver. */
#include "core/error.h"
#include "core/scalar.h"
#include "geometry/curve.h"
#include "geometry/outline.h"
#include "geometry/polygon.h"
#include "schemes/paper/semidiscrete.h"

#include <polyflow/paper.h>

struct polyflow_ode {
    polyflow_flow *flow;
    size_t count;
    double omega;
    polyflow_semidiscrete law;
    vec2 *x, *rate; /* counter-clockwise */
    vec2 *no_shift;
};

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_ode *ode = owner;
    polyflow_semidiscrete_layout(&ode->law, ode->flow, ode->count, arena);
    ode->x = TAKE(arena, ode->count, vec2);
    ode->rate = TAKE(arena, ode->count, vec2);
    ode->no_shift = TAKE(arena, ode->count, vec2);
}

polyflow_status polyflow_ode_create(const polyflow_flow *flow, size_t n, double omega,
                                    polyflow_ode **out) {
    REQUIRE_POINTER(flow);
    REQUIRE_POINTER(out);
    REQUIRE_FINITE(omega);
    REQUIRE(omega >= 0, POLYFLOW_ERROR_RANGE, "omega is %g; it must not be negative", omega);
    TRY(polyflow_outline_check_count(n));
    polyflow_ode prototype = {.count = n, .omega = omega};
    TRY(polyflow_flow_copy(flow, &prototype.flow));
    const polyflow_status status = polyflow_flow_prepare(prototype.flow, n);
    polyflow_ode *ode = status == POLYFLOW_OK
                            ? polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout)
                            : NULL;
    if (ode == NULL) {
        polyflow_flow_destroy(prototype.flow);
        return status == POLYFLOW_OK ? POLYFLOW_ERROR_MEMORY : status;
    }
    *out = ode;
    return POLYFLOW_OK;
}

void polyflow_ode_destroy(polyflow_ode *ode) {
    if (ode != NULL) {
        polyflow_flow_destroy(ode->flow);
        free(ode);
    }
}

polyflow_status polyflow_ode_rhs(polyflow_ode *ode, double time, const double *xy, double *dxy_dt) {
    REQUIRE_POINTER(ode);
    REQUIRE_POINTER(xy);
    REQUIRE_POINTER(dxy_dt);
    REQUIRE_FINITE(time);
    const size_t n = ode->count;
    const size_t bad = first_not_finite(xy, 2 * n);
    REQUIRE(bad == 2 * n, POLYFLOW_ERROR_NOT_FINITE, "vertex %zu is not finite", bad / 2);
    const vec2 *given = (const vec2 *)xy;
    const double area = polyflow_polygon_area(given, n);
    REQUIRE(fabs(area) > 0, POLYFLOW_ERROR_DEGENERATE, "the vertices enclose no area");

    const polyflow_curve order = {.size = n, .clockwise = area < 0};
    for (size_t i = 0; i < n; i++) {
        ode->x[i] = sub(given[caller_index(&order, i)], given[0]);
    }
    TRY(refuse_spikes(ode->x, n, given[0]));
    ode->law.frame.origin = given[0];
    ode->law.frame.time = time;
    TRY(polyflow_semidiscrete_rate(&ode->law, ode->x, ode->no_shift, ode->omega, ode->rate));
    for (size_t i = 0; i < n; i++) {
        ((vec2 *)dxy_dt)[caller_index(&order, i)] = ode->rate[i];
    }
    return POLYFLOW_OK;
}
