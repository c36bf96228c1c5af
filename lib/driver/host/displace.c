#include "driver/host/displace.h"

#include "core/error.h"
#include "driver/contact.h"
#include "driver/host/fields.h"
#include "driver/invariants.h"
#include "geometry/polygon.h"

enum {
    MOST_PASSES = 8
};

static const double ALL_BUT_GONE = 0.05; /* of the area */

polyflow_status polyflow_check_displacement(const double *uv, size_t count, size_t vertices,
                                            double dt) {
    REQUIRE(uv != NULL, POLYFLOW_ERROR_NULL, "cannot displace: uv is null");
    REQUIRE(isfinite(dt), POLYFLOW_ERROR_NOT_FINITE, "cannot displace: dt is %g; it must be finite",
            dt);
    REQUIRE(count == vertices, POLYFLOW_ERROR_RANGE,
            "cannot displace: there are %zu velocities for %zu vertices; an adaptive mesh changes "
            "their number in every call",
            count, vertices);
    const size_t bad = first_not_finite(uv, 2 * count) / 2;
    REQUIRE(bad == count, POLYFLOW_ERROR_NOT_FINITE,
            "cannot displace: the velocity of vertex %zu is (%g, %g); it must be finite", bad,
            uv[2 * bad], uv[2 * bad + 1]);
    return POLYFLOW_OK;
}

/* Whether the ring shrinks through a point on its straight way. It comes out of that upside down,
 * so its edges point back, and its area has all but gone in between. */
static bool passes_through_point(const vec2 *from, const vec2 *to, size_t n) {
    double alignment = 0;
    double twice_mixed = 0;
    for (size_t i = 0; i < n; i++) {
        alignment += dot(edge_of(from, n, i), edge_of(to, n, i));
        twice_mixed += cross(sub(from[i], from[0]), sub(to[after(i, n)], to[before(i, n)])) / 2;
    }
    /* The area is a quadratic in the share of the way, with these Bezier points. */
    const double first = polyflow_polygon_area(from, n);
    const double middle = twice_mixed / (2 * first);
    const double last = polyflow_polygon_area(to, n) / first;
    const double least = middle < smaller(1, last)
                             ? (last - square(middle)) / (1 - 2 * middle + last)
                             : smaller(1, last);
    return alignment <= 0 && least < ALL_BUT_GONE;
}

static bool shift_vertices(polyflow_shape *shape, const vec2 *uv, bool clockwise, double dt) {
    const polyflow_state *now = &shape->now;
    const polyflow_curve order = {.size = now->n, .clockwise = clockwise};
    for (size_t i = 0; i < now->n; i++) {
        shape->next.x[i] = combine(1, now->x[i], dt, uv[caller_index(&order, i)]);
    }
    const bool survives = !passes_through_point(now->x, shape->next.x, now->n);
    memcpy(now->x, shape->next.x, now->n * sizeof(vec2));
    return survives;
}

/* A fold is for the caller to judge afterwards. */
static polyflow_status mend_mesh(polyflow_stepper *stepper) {
    polyflow_shape *shape = &stepper->shape;
    const double tolerance = stepper->control.tolerance;
    const bool stops = shape->stop_at_contact;
    if (shape->now.shortest == 0) {
        polyflow_adaptive_mesh_restart(&stepper->adaptive);
    }
    shape->stop_at_contact = false;
    polyflow_status status = polyflow_subdivide(&stepper->adaptive, shape, tolerance);
    bool changed = true;
    for (int pass = 0; status == POLYFLOW_OK && changed && pass < MOST_PASSES; pass++) {
        stepper->adaptive.wait = 0;
        status = polyflow_adapt(&stepper->adaptive, shape, tolerance, &changed);
    }
    shape->stop_at_contact = stops;
    return status;
}

/* An offset moves a thin shape far less than a scaling does, but a large one would fold corners. */
static bool restore_area(polyflow_state *state, double area, double allowed) {
    if (fabs(state->area - area) > allowed * state->length && state->area * area > 0) {
        polyflow_dilate(state, sqrt(area / state->area) - 1);
    }
    return polyflow_polygon_restore_area(state->x, state->n, area);
}

polyflow_status polyflow_displace_shape(polyflow_stepper *stepper, const vec2 *uv, bool clockwise,
                                        double dt) {
    polyflow_shape *shape = &stepper->shape;
    polyflow_state *now = &shape->now;
    const double area = shape->kept_area;
    const bool survives = shift_vertices(shape, uv, clockwise, dt);
    (void)polyflow_shape_measure(shape, now);
    REQUIRE(now->length < 1e50, POLYFLOW_ERROR_LIMIT,
            "cannot displace: the curve would be longer than 1e50");
    if (!survives || (now->area * area <= 0 && !shape->may_cross)) {
        return POLYFLOW_STOP_VANISHED;
    }
    now->curved = shape->known_simple = false;
    polyflow_shape_keep_measures(shape);
    polyflow_integrator_forget(&stepper->integrator);
    polyflow_control_restart(&stepper->control, CURVE_EDITED);
    polyflow_handover_restart(&stepper->handover);
    shape->keeps_corners = true;
    TRY(adapts(stepper) ? mend_mesh(stepper) : POLYFLOW_OK);
    REQUIRE(now->shortest > 0, POLYFLOW_ERROR_DEGENERATE,
            "cannot displace: two vertices would meet; use the adaptive mesh");
    if (fixes_area(shape->flow)) {
        REQUIRE(restore_area(now, area, allowed_error(&stepper->control)),
                POLYFLOW_ERROR_DEGENERATE, "cannot displace: no offset gives the fixed area back");
        shape->kept_area = area;
    }
    return polyflow_shape_measure(shape, now);
}

static polyflow_status displace_loaded(polyflow_stepper *stepper, polyflow_curve *curve,
                                       const double *uv, double dt) {
    polyflow_shape *shape = &stepper->shape;
    const polyflow_status status =
        polyflow_displace_shape(stepper, (const vec2 *)uv, curve->clockwise, dt);
    REQUIRE(status != POLYFLOW_STOP_VANISHED, POLYFLOW_ERROR_DEGENERATE,
            "cannot displace: the curve would turn inside out; take a smaller dt, or a region");
    TRY(status);
    TRY(polyflow_check_start(shape));
    TRY(polyflow_curve_reserve(curve, shape->now.n));
    polyflow_mesh_policy_restart(&stepper->mesh, shape, CURVE_EDITED);
    swap_states(&shape->now, &shape->next);
    polyflow_shape_commit(shape, curve);
    return POLYFLOW_OK;
}

polyflow_status polyflow_displace(polyflow_stepper *stepper, polyflow_curve *curve,
                                  const double *uv, size_t count, double dt) {
    REQUIRE_POINTER(stepper);
    REQUIRE_POINTER(curve);
    TRY(polyflow_check_displacement(uv, count, curve->size, dt));
    TRY(polyflow_stepper_load(stepper, curve, METHOD_NORMAL_FORM));
    TRY(polyflow_load_fields(&stepper->shape, curve));
    return displace_loaded(stepper, curve, uv, dt);
}
