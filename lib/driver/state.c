/* Measuring a state, and deciding whether it may follow the present one. */
#include "core/error.h"
#include "driver/stepper.h"
#include "geometry/polygon.h"

#include <float.h>

/* What rounding can add to an energy that did not rise, relative to it. */
static const double LENGTH_ROUNDING = 8 * DBL_EPSILON;
static const double ENERGY_ROUNDING = 128 * DBL_EPSILON;

/* Beyond any curve that can be created, and well short of overflow in a step. */
static const double LONGEST_CURVE = 1e60;

static const double AREA_ROUNDING = 4 * DBL_EPSILON;
static const double MOST_LOST =
    1e-6; /* the mean offset that Newton may leave, relative to the size */

static double energy_in(const polyflow_stepper *stepper, const polyflow_state *state) {
    const polyflow_energy *energy = &stepper->flow->energy;
    return is_plain_length(energy) ? state->length
                                   : polyflow_energy_of(energy, state->x, stepper->room->n);
}

void polyflow_measure(const polyflow_stepper *stepper, polyflow_state *state) {
    const size_t n = stepper->room->n;
    double shortest = INFINITY;
    double longest = 0;
    double sharpest = INFINITY;
    vec2 e = edge_of(state->x, n, n - 1);
    for (size_t i = 0; i < n; i++) {
        const vec2 e_before = e;
        e = edge_of(state->x, n, i);
        sharpest = smaller(dot(e_before, e), sharpest);
        shortest = smaller(dot(e, e), shortest);
        longest = larger(dot(e, e), longest);
    }
    state->sharp = sharpest < 0;
    state->shortest = sqrt(shortest);
    state->longest = sqrt(longest);
    state->length = polyflow_polygon_length(state->x, n);
    state->area = polyflow_polygon_area(state->x, n);
    state->energy = energy_in(stepper, state);
}

polyflow_status polyflow_measure_step(const polyflow_stepper *stepper, polyflow_state *state) {
    polyflow_measure(stepper, state);
    REQUIRE(state->length <= LONGEST_CURVE && isfinite(state->area), POLYFLOW_ERROR_CONVERGENCE,
            "the curve blew up");
    REQUIRE(state->shortest > 0, POLYFLOW_ERROR_CONVERGENCE, "an edge collapsed");
    REQUIRE(state->area > 0 || stepper->may_cross, POLYFLOW_ERROR_CONVERGENCE,
            "the curve turned inside out");
    return POLYFLOW_OK;
}

bool polyflow_descends(const polyflow_stepper *stepper, const polyflow_state *state) {
    const polyflow_energy *energy = &stepper->flow->energy;
    const polyflow_state *now = &stepper->room->now;
    if (is_plain_length(energy) && !fixes_length(stepper->flow)) {
        return state->length <= now->length * (1 + LENGTH_ROUNDING);
    }
    /* A spontaneous curvature can cancel the energy, but not its rounding. */
    const double cancelled = energy->rigidity * square(energy->spontaneous) * now->length;
    return state->energy <= now->energy + ENERGY_ROUNDING * (now->energy + cancelled);
}

/* Scales about the mean vertex, which keeps the shape and the edges' proportions. */
static void rescale(const polyflow_stepper *stepper, polyflow_state *state, double area) {
    const size_t n = stepper->room->n;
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
    state->energy = energy_in(stepper, state);
}

static polyflow_status restore_area(polyflow_stepper *stepper) {
    polyflow_state *next = &stepper->room->next;
    const double defect = fabs(next->area - stepper->kept_area);
    REQUIRE(defect <= MOST_LOST * next->length * size_of(next), POLYFLOW_ERROR_CONVERGENCE,
            "Newton's method lost the area");
    /* The areas of a figure of eight can cancel, and scaling does not mend that. */
    const double area = fabs(stepper->kept_area);
    if (defect > AREA_ROUNDING * area && defect < area / 100) {
        rescale(stepper, next, stepper->kept_area);
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_uphold_laws(polyflow_stepper *stepper) {
    const polyflow_room *room = stepper->room;
    if (keeps_area(stepper->flow)) {
        TRY(restore_area(stepper));
    }
    REQUIRE(!declares(stepper->flow, POLYFLOW_SHORTENS) || polyflow_descends(stepper, &room->next),
            POLYFLOW_ERROR_CONVERGENCE,
            "the flow declares POLYFLOW_SHORTENS, but its energy rose by %.2g of itself",
            room->next.energy / room->now.energy - 1);
    return POLYFLOW_OK;
}

static polyflow_status check_contact(const polyflow_stepper *stepper, const polyflow_state *state,
                                     bool with_itself) {
    const polyflow_room *room = stepper->room;
    size_t edges[2];
    if (with_itself &&
        polyflow_contact_find(room->contact, state->x, room->n, edges) != POLYFLOW_CONTACT_NONE) {
        return POLYFLOW_STOP_CONTACT;
    }
    return polyflow_flow_admits(stepper->flow, state->x, room->n, stepper->origin);
}

bool polyflow_makes_contact(const polyflow_stepper *stepper, const polyflow_state *state) {
    return check_contact(stepper, state, stops_at_contact(stepper)) != POLYFLOW_OK;
}

polyflow_status polyflow_check_start(const polyflow_stepper *stepper) {
    return check_contact(stepper, &stepper->room->now,
                         stops_at_contact(stepper) && !stepper->progress.checked_simple);
}

static bool crosses(const polyflow_room *room, const polyflow_state *state) {
    size_t edges[2];
    return polyflow_contact_find(room->contact, state->x, room->n, edges) == POLYFLOW_CONTACT_CROSS;
}

bool polyflow_tangles(const polyflow_stepper *stepper, const polyflow_state *from,
                      const polyflow_state *to) {
    return (from->sharp || to->sharp) && crosses(stepper->room, to) &&
           !crosses(stepper->room, from);
}
