#include "driver/region/reconnect.h"

#include "core/error.h"
#include "geometry/fields/remap.h"
#include "geometry/polygon.h"
#include "geometry/proximity.h"
#include "mesh/adaptive/zero_width.h"
#include "topology/mend.h"
#include "topology/swallowtails.h"
#include "topology/winding.h"

#include <string.h>

enum {
    MOST_ROUNDS = 8
};

static const double NO_LENGTH = 1e-3; /* in errors allowed */

static const uint64_t NEWBORN = 0; /* in place of an id */

static polyflow_moving_ring *largest_of(polyflow_moving_rings rings) {
    polyflow_moving_ring *largest = rings.each;
    for (size_t k = 1; k < rings.count; k++) {
        largest = fabs(rings.each[k].own.area) > fabs(largest->own.area) ? &rings.each[k] : largest;
    }
    return largest;
}

static bool is_uncut(const polyflow_placed_ring *ring, polyflow_loop loop) {
    return ring->n == loop.n && memcmp((const void *)ring->x, loop.x, loop.n * sizeof(vec2)) == 0;
}

/* Blunts the cusps that a cut leaves, and drops it if it is a sliver beside a larger ring. */
static polyflow_status add_cut_loop(polyflow_pool *pool, polyflow_loop loop, double error,
                                    double largest_area, polyflow_moving_rings *rings) {
    vec2 *x = polyflow_pool_copy(pool, loop.x, loop.n, sizeof *x);
    TRY_MEMORY(x != NULL);
    const double area = polyflow_polygon_area(x, loop.n);
    const double width = polyflow_loop_width(loop);
    if (!polyflow_loop_has_area(loop) || (width < SLIVER * error && fabs(area) < largest_area)) {
        return POLYFLOW_OK;
    }
    const double blunt = smaller(error, width / SLIVER);
    const size_t n =
        polyflow_drop_spikes(x, polyflow_drop_short_edges(x, loop.n, NO_LENGTH * blunt), blunt);
    polyflow_moving_ring ring;
    TRY(polyflow_ring_begin(pool, x, n, &ring));
    return polyflow_add_ring(pool, rings, &ring);
}

static polyflow_status adopt_loops(polyflow_pool *pool, const polyflow_loops *loops, double error,
                                   polyflow_moving_rings *rings, bool *changed) {
    polyflow_moving_rings adopted = {0};
    double largest_area = 0;
    for (size_t k = 0; k < loops->count; k++) {
        largest_area =
            larger(largest_area, fabs(polyflow_polygon_area(loops->each[k].x, loops->each[k].n)));
    }
    *changed = loops->count != rings->count;
    for (size_t k = 0; k < loops->count; k++) {
        const polyflow_moving_ring *source = &rings->each[loops->source[k]];
        const bool uncut = is_uncut(&source->placed, loops->each[k]);
        *changed = *changed || !uncut;
        TRY(uncut ? polyflow_add_ring(pool, &adopted, source)
                  : add_cut_loop(pool, loops->each[k], error, largest_area, &adopted));
    }
    *rings = adopted;
    return POLYFLOW_OK;
}

static polyflow_status cut(polyflow_pool *pool, int least, double error,
                           polyflow_moving_rings *rings, bool *changed) {
    if (rings->count == 0) {
        return POLYFLOW_OK;
    }
    polyflow_loop *loops = polyflow_pool_take(pool, rings->count, sizeof *loops);
    TRY_MEMORY(loops != NULL);
    for (size_t k = 0; k < rings->count; k++) {
        loops[k] = (polyflow_loop){rings->each[k].placed.x, rings->each[k].placed.n};
    }
    polyflow_loops *boundary = NULL;
    TRY(polyflow_winding_boundary(loops, rings->count, least, &boundary));
    const polyflow_status status = adopt_loops(pool, boundary, error, rings, changed);
    free(boundary);
    return status;
}

/* The longest ring that was cut takes it, or else the longest. */
static polyflow_status restore_area(polyflow_pool *pool, polyflow_moving_rings rings, double area) {
    REQUIRE(rings.count > 0, POLYFLOW_ERROR_CONVERGENCE, "a reconnection lost the area");
    polyflow_moving_ring *ring = rings.each;
    for (polyflow_moving_ring *other = ring; other < rings.each + rings.count; other++) {
        const int newer = (other->id == NEWBORN) - (ring->id == NEWBORN);
        ring = newer > 0 || (newer == 0 && other->own.length > ring->own.length) ? other : ring;
    }
    ring->own.area += area - polyflow_total_of(rings).area;
    ring->own.x = polyflow_pool_copy(pool, ring->own.x, ring->own.n, sizeof(vec2));
    TRY_MEMORY(ring->own.x != NULL);
    REQUIRE(polyflow_polygon_restore_area(ring->own.x, ring->own.n, ring->own.area),
            POLYFLOW_ERROR_CONVERGENCE, "a reconnection lost the area");
    ring->history = (polyflow_ring_history){0};
    return polyflow_ring_place(pool, ring);
}

static bool holds_id(polyflow_moving_rings rings, uint64_t id) {
    bool holds = false;
    for (size_t k = 0; k < rings.count; k++) {
        holds = holds || rings.each[k].id == id;
    }
    return holds;
}

/* Where two of the rings meet, or one meets itself; or else the middle of the last. */
static polyflow_status find_place(polyflow_pool *pool, polyflow_moving_rings rings, vec2 *place) {
    for (size_t k = 0; k < rings.count; k++) {
        polyflow_placed_ring *ring = &rings.each[k].placed;
        size_t edges[2];
        TRY_MEMORY(polyflow_ring_tree(pool, ring) != NULL);
        for (size_t other = 0; other < k; other++) {
            if (polyflow_rings_meet(ring->tree, rings.each[other].placed.tree, place)) {
                return POLYFLOW_OK;
            }
        }
        if (rings.each[k].own.touches &&
            polyflow_contact_find(ring->tree, ring->x, ring->n, edges) != POLYFLOW_CONTACT_NONE) {
            *place = combine(0.5, ring->x[edges[0]], 0.5, ring->x[after(edges[0], ring->n)]);
            return POLYFLOW_OK;
        }
        *place = combine(0.5, ring->bounds.low, 0.5, ring->bounds.high);
    }
    return POLYFLOW_OK;
}

static const uint64_t *list_ids(polyflow_pool *pool, polyflow_moving_rings rings, int sign,
                                polyflow_event *event) {
    uint64_t *ids = polyflow_pool_take(pool, rings.count, sizeof *ids);
    for (size_t k = 0; ids != NULL && k < rings.count; k++) {
        ids[k] = rings.each[k].id;
        *(is_hole(&rings.each[k]) ? &event->holes_gained : &event->parts_gained) += sign;
    }
    return ids;
}

static polyflow_status add_event(const polyflow_worker *worker, polyflow_pool *pool, double time,
                                 polyflow_moving_rings parents, polyflow_moving_rings children,
                                 polyflow_outcome *outcome) {
    vec2 place = {0, 0};
    TRY(find_place(pool, parents, &place));
    const polyflow_event_kind lasting =
        parents.count > 1 ? POLYFLOW_EVENT_MERGE : POLYFLOW_EVENT_SPLIT;
    polyflow_event event = {.kind = children.count > 0 ? lasting : POLYFLOW_EVENT_VANISH,
                            .time = time,
                            .place = {worker->origin.x + place.x, worker->origin.y + place.y},
                            .parent_count = parents.count,
                            .child_count = children.count};
    event.parents = list_ids(pool, parents, -1, &event);
    event.children = list_ids(pool, children, 1, &event);
    TRY_MEMORY(event.parents != NULL && event.children != NULL);
    return polyflow_add_event(pool, outcome, &event);
}

static polyflow_carrier *carriers_of(polyflow_pool *pool, polyflow_moving_rings rings) {
    polyflow_carrier *carriers = polyflow_pool_take(pool, rings.count, sizeof *carriers);
    for (size_t k = 0; carriers != NULL && k < rings.count; k++) {
        carriers[k] = placed_carrier(&rings.each[k]);
    }
    return carriers;
}

/* For the fields, and for the bulges if a parent has any. */
static polyflow_status make_room(polyflow_pool *pool, polyflow_moving_rings parents,
                                 polyflow_state *child) {
    child->fields = parents.each->own.fields;
    for (size_t k = 0; k < parents.count; k++) {
        child->curved = child->curved || parents.each[k].own.curved;
    }
    child->data = polyflow_pool_take(pool, child->fields * child->n, sizeof(double));
    child->bulge = polyflow_pool_take(pool, child->curved ? child->n : 0, sizeof(vec2));
    TRY_MEMORY(child->data != NULL && child->bulge != NULL);
    return POLYFLOW_OK;
}

static polyflow_status inherit(const polyflow_worker *worker, polyflow_pool *pool,
                               polyflow_moving_rings parents, polyflow_moving_rings children) {
    const polyflow_carrier *old = carriers_of(pool, parents);
    const polyflow_carrier *new = carriers_of(pool, children);
    TRY_MEMORY(old != NULL && new != NULL);
    return polyflow_remap(&worker->stepper->shape.labels, old, parents.count, new, children.count);
}

static polyflow_status name_children(polyflow_worker *worker, polyflow_pool *pool, double time,
                                     polyflow_moving_rings before, polyflow_outcome *outcome) {
    const polyflow_moving_rings rings = outcome->rings;
    polyflow_moving_rings parents = {0};
    polyflow_moving_rings children = {0};
    for (size_t k = 0; k < before.count; k++) {
        TRY(holds_id(rings, before.each[k].id)
                ? POLYFLOW_OK
                : polyflow_add_ring(pool, &parents, &before.each[k]));
    }
    REQUIRE(parents.count > 0, POLYFLOW_ERROR_CONVERGENCE,
            "a reconnection left its rings as they were");
    const bool lives_on = parents.count == 1 && rings.count == before.count;
    for (polyflow_moving_ring *ring = rings.each; ring < rings.each + rings.count; ring++) {
        if (ring->id == NEWBORN) {
            ring->id = lives_on ? parents.each->id : ++worker->last_id;
            ring->rank = polyflow_longest_ring(parents)->rank;
            ring->history.jumps_met = polyflow_longest_ring(parents)->history.jumps_met;
            ring->next_step = lives_on ? parents.each->next_step : 0;
            ring->history.full_area = lives_on ? parents.each->history.full_area : 0;
            TRY(make_room(pool, parents, &ring->own));
            TRY(polyflow_add_ring(pool, &children, ring));
        }
        TRY(polyflow_worker_measure(worker, ring));
    }
    TRY(inherit(worker, pool, parents, children));
    return lives_on ? POLYFLOW_OK : add_event(worker, pool, time, parents, children, outcome);
}

/* Mending the cut can make another crossing, so it goes on until nothing is cut. */
polyflow_status polyflow_reconnect(polyflow_worker *worker, polyflow_pool *pool,
                                   polyflow_moving_rings valid, double time,
                                   polyflow_outcome *outcome) {
    const polyflow_moving_rings before = outcome->rings;
    if (before.count == 0) {
        return POLYFLOW_OK;
    }
    /* Around a hole lies the region, though its outer ring is not among these. By now one ring may
     * have passed another whole. */
    const int least = is_hole(largest_of(valid)) ? 0 : 1;
    const double error = allowed_for(worker, polyflow_longest_ring(before));
    for (int round = 0; round < MOST_ROUNDS; round++) {
        bool changed = false;
        TRY(cut(pool, least, error, &outcome->rings, &changed));
        if (!changed) {
            return round > 0 ? name_children(worker, pool, time, before, outcome) : POLYFLOW_OK;
        }
        if (worker->stops_at_contact) {
            return POLYFLOW_STOP_CONTACT;
        }
        if (keeps_area(worker->stepper->flow)) {
            TRY(restore_area(pool, outcome->rings, polyflow_total_of(before).area));
        }
    }
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE,
                   "the rings that meet at time %.15g cannot be reconnected", time);
}

polyflow_status polyflow_let_vanish(const polyflow_worker *worker, polyflow_pool *pool, double time,
                                    polyflow_outcome *outcome) {
    const polyflow_moving_rings parent = outcome->rings;
    outcome->rings = (polyflow_moving_rings){0};
    return add_event(worker, pool, time, parent, outcome->rings, outcome);
}
