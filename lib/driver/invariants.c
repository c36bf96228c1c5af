#include "driver/invariants.h"

#include "core/error.h"
#include "geometry/polygon.h"

#include <float.h>

/* What rounding can add to an energy that did not rise, relative to it. */
static const double LENGTH_ROUNDING = 8 * DBL_EPSILON;
static const double ENERGY_ROUNDING = 128 * DBL_EPSILON;

enum {
    MAX_SECANT_STEPS = 12
};

/* In errors allowed: how far a projection may move a curve, and how far by scaling. */
static const double MOST_OFFSET = 100;
static const double MOST_SCALING = 0.1;

static const double MOST_GROWTH = 0.1; /* near the circle, scaling hardly helps the length */

static const double AREA_ROUNDING = 4 * DBL_EPSILON;
static const double MOST_LOST =
    1e-6; /* the mean offset that Newton may leave, relative to the size */

bool polyflow_descends(const polyflow_flow *flow, const polyflow_state *from,
                       const polyflow_state *to) {
    const polyflow_energy *energy = &flow->energy;
    if (!declares(flow, POLYFLOW_SHORTENS)) {
        return true;
    }
    const double work = flow->pressure * (to->area - from->area) +
                        LENGTH_ROUNDING * fabs(flow->pressure * from->area);
    if (potential_is_curvature(flow)) {
        return to->length <= from->length * (1 + LENGTH_ROUNDING) + work;
    }
    /* A spontaneous curvature can cancel the energy, but not its rounding. */
    const double cancelled = energy->rigidity * square(energy->spontaneous) * from->length;
    return to->energy <= from->energy + ENERGY_ROUNDING * (from->energy + cancelled) + work;
}

void polyflow_dilate(polyflow_state *state, double growth) {
    vec2 centre = {0, 0};
    for (size_t i = 0; i < state->n; i++) {
        centre = add(centre, state->x[i]);
    }
    centre = scale(1 / (double)state->n, centre);
    for (size_t i = 0; i < state->n; i++) {
        state->x[i] = add(state->x[i], scale(growth, sub(state->x[i], centre)));
    }
}

/* The areas of a figure of eight can cancel, and scaling does not mend that. */
static void scale_to_area(const polyflow_shape *shape, polyflow_state *state, double most_lost) {
    const double defect = fabs(state->area - shape->kept_area);
    const double area = fabs(shape->kept_area);
    if (keeps_area(shape->flow) && defect > AREA_ROUNDING * area && defect < most_lost * area) {
        const double growth = expm1(log1p((shape->kept_area - state->area) / state->area) / 2);
        polyflow_dilate(state, growth);
        state->area = shape->kept_area;
        state->length += growth * state->length;
        state->energy = energy_in(shape, state);
    }
}

polyflow_status polyflow_restart_laws(polyflow_shape *shape) {
    TRY(polyflow_shape_measure(shape, &shape->now));
    scale_to_area(shape, &shape->now, 1);
    shape->kept_length = shape->now.length;
    return POLYFLOW_OK;
}

polyflow_status polyflow_require_descent(const polyflow_shape *shape) {
    REQUIRE(polyflow_descends(shape->flow, &shape->now, &shape->next), POLYFLOW_ERROR_CONVERGENCE,
            "the flow declares POLYFLOW_SHORTENS, but its energy rose by %.2g of itself",
            shape->next.energy / shape->now.energy - 1);
    return POLYFLOW_OK;
}

polyflow_status polyflow_uphold_laws(polyflow_shape *shape) {
    polyflow_state *next = &shape->next;
    REQUIRE(!keeps_area(shape->flow) ||
                fabs(next->area - shape->kept_area) <= MOST_LOST * next->length * size_of(next),
            POLYFLOW_ERROR_CONVERGENCE, "Newton's method lost the area");
    scale_to_area(shape, next, 0.01);
    return polyflow_require_descent(shape);
}

static polyflow_status offset_to_area(const polyflow_shape *shape, polyflow_state *state) {
    const double defect = polyflow_polygon_area(state->x, state->n) - shape->kept_area;
    REQUIRE(fabs(defect) <= AREA_ROUNDING * fabs(shape->kept_area) ||
                polyflow_polygon_restore_area(state->x, state->n, shape->kept_area),
            POLYFLOW_ERROR_CONVERGENCE, "the step lost the area");
    return POLYFLOW_OK;
}

/* The secant method on a scaling, each followed by the offset that gives the area back. */
static polyflow_status restore_length(const polyflow_shape *shape, polyflow_state *state) {
    const double length = shape->kept_length;
    double slope =
        keeps_area(shape->flow) ? length - 4 * PI * fabs(shape->kept_area) / length : length;
    double defect = polyflow_polygon_length(state->x, state->n) - length;
    for (int step = 0; fabs(defect) > LENGTH_ROUNDING * length; step++) {
        const double growth = -defect / slope;
        REQUIRE(step < MAX_SECANT_STEPS && fabs(growth) < MOST_GROWTH, POLYFLOW_ERROR_CONVERGENCE,
                "the step lost the fixed length");
        polyflow_dilate(state, growth);
        TRY(keeps_area(shape->flow) ? offset_to_area(shape, state) : POLYFLOW_OK);
        const double last = defect;
        defect = polyflow_polygon_length(state->x, state->n) - length;
        slope = (defect - last) / growth;
    }
    return POLYFLOW_OK;
}

/* Scaling is quicker, but it moves a shape L^2 / (4 pi A) times as far as an offset does. */
polyflow_status polyflow_project(const polyflow_shape *shape, polyflow_state *state,
                                 double allowed) {
    TRY(polyflow_shape_measure(shape, state));
    const double defect = keeps_area(shape->flow) ? fabs(state->area - shape->kept_area) : 0;
    REQUIRE(defect <= MOST_OFFSET * allowed * state->length, POLYFLOW_ERROR_CONVERGENCE,
            "the step lost the area");
    if (!fixes_length(shape->flow) &&
        defect * size_of(state) <= MOST_SCALING * allowed * fabs(state->area)) {
        scale_to_area(shape, state, 1);
        return POLYFLOW_OK;
    }
    TRY(keeps_area(shape->flow) ? offset_to_area(shape, state) : POLYFLOW_OK);
    TRY(fixes_length(shape->flow) ? restore_length(shape, state) : POLYFLOW_OK);
    return polyflow_shape_measure(shape, state);
}
