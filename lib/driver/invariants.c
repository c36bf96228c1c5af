#include "driver/invariants.h"

#include "core/error.h"
#include "geometry/polygon.h"

#include <float.h>

/* What rounding can add to an energy that did not rise, relative to it. */
static const double LENGTH_ROUNDING = 8 * DBL_EPSILON;
static const double ENERGY_ROUNDING = 128 * DBL_EPSILON;

static const double AREA_ROUNDING = 4 * DBL_EPSILON;
static const double MOST_LOST =
    1e-6; /* the mean offset that Newton may leave, relative to the size */

bool polyflow_descends(const polyflow_shape *shape, const polyflow_state *state) {
    const polyflow_energy *energy = &shape->flow->energy;
    const polyflow_state *now = &shape->now;
    if (is_plain_length(energy) && !fixes_length(shape->flow)) {
        return state->length <= now->length * (1 + LENGTH_ROUNDING);
    }
    /* A spontaneous curvature can cancel the energy, but not its rounding. */
    const double cancelled = energy->rigidity * square(energy->spontaneous) * now->length;
    return state->energy <= now->energy + ENERGY_ROUNDING * (now->energy + cancelled);
}

/* Scales about the mean vertex, which keeps the shape and the edges' proportions. */
static void rescale(const polyflow_shape *shape, polyflow_state *state, double area) {
    const size_t n = state->n;
    const double growth = expm1(log1p((area - state->area) / state->area) / 2);
    vec2 centre = {0, 0};
    for (size_t i = 0; i < n; i++) {
        centre = add(centre, state->x[i]);
    }
    centre = scale(1 / (double)n, centre);
    for (size_t i = 0; i < n; i++) {
        state->x[i] = add(state->x[i], scale(growth, sub(state->x[i], centre)));
    }
    state->area = area;
    state->length += growth * state->length;
    state->energy = energy_in(shape, state);
}

static polyflow_status restore_area(polyflow_shape *shape) {
    polyflow_state *next = &shape->next;
    const double defect = fabs(next->area - shape->kept_area);
    REQUIRE(defect <= MOST_LOST * next->length * size_of(next), POLYFLOW_ERROR_CONVERGENCE,
            "Newton's method lost the area");
    /* The areas of a figure of eight can cancel, and scaling does not mend that. */
    const double area = fabs(shape->kept_area);
    if (defect > AREA_ROUNDING * area && defect < area / 100) {
        rescale(shape, next, shape->kept_area);
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_uphold_laws(polyflow_shape *shape) {
    if (keeps_area(shape->flow)) {
        TRY(restore_area(shape));
    }
    REQUIRE(!declares(shape->flow, POLYFLOW_SHORTENS) || polyflow_descends(shape, &shape->next),
            POLYFLOW_ERROR_CONVERGENCE,
            "the flow declares POLYFLOW_SHORTENS, but its energy rose by %.2g of itself",
            shape->next.energy / shape->now.energy - 1);
    return POLYFLOW_OK;
}
