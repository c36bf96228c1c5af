#include "driver/region/rings.h"

#include "core/error.h"
#include "geometry/polygon.h"

polyflow_status polyflow_ring_begin(polyflow_pool *pool, const vec2 *x, size_t n,
                                    polyflow_moving_ring *ring) {
    const box bounds = box_around(x, n);
    *ring = (polyflow_moving_ring){
        .shift = combine(0.5, bounds.low, 0.5, bounds.high),
        .own = {.x = polyflow_pool_take(pool, n, sizeof *x), .n = n},
        .placed = {polyflow_pool_copy(pool, x, n, sizeof *x), n, bounds, NULL}};
    TRY_MEMORY(ring->own.x != NULL && ring->placed.x != NULL);
    for (size_t i = 0; i < n; i++) {
        ring->own.x[i] = sub(x[i], ring->shift);
    }
    ring->own.area = polyflow_polygon_area(ring->own.x, n);
    ring->own.length = polyflow_polygon_length(ring->own.x, n);
    return POLYFLOW_OK;
}

polyflow_status polyflow_ring_place(polyflow_pool *pool, polyflow_moving_ring *ring) {
    const size_t n = ring->own.n;
    vec2 *x = polyflow_pool_take(pool, n, sizeof *x);
    TRY_MEMORY(x != NULL);
    for (size_t i = 0; i < n; i++) {
        x[i] = add(ring->own.x[i], ring->shift);
    }
    ring->placed = (polyflow_placed_ring){x, n, box_around(x, n), NULL};
    return POLYFLOW_OK;
}

const polyflow_tree *polyflow_ring_tree(polyflow_pool *pool, polyflow_placed_ring *ring) {
    if (ring->tree == NULL) {
        ring->tree = polyflow_tree_take(pool, ring->n, TREE_FAST);
        if (ring->tree != NULL) {
            polyflow_tree_build(ring->tree, ring->x, ring->n);
        }
    }
    return ring->tree;
}

polyflow_status polyflow_add_ring(polyflow_pool *pool, polyflow_moving_rings *rings,
                                  const polyflow_moving_ring *ring) {
    polyflow_moving_ring *each =
        polyflow_pool_extend(pool, rings->each, rings->count, sizeof *each);
    TRY_MEMORY(each != NULL);
    each[rings->count++] = *ring;
    rings->each = each;
    return POLYFLOW_OK;
}

polyflow_status polyflow_add_rings(polyflow_pool *pool, polyflow_moving_rings *rings,
                                   polyflow_moving_rings more) {
    for (size_t k = 0; k < more.count; k++) {
        TRY(polyflow_add_ring(pool, rings, &more.each[k]));
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_add_event(polyflow_pool *pool, polyflow_outcome *outcome,
                                   const polyflow_event *event) {
    polyflow_event *events =
        polyflow_pool_extend(pool, outcome->events, outcome->event_count, sizeof *events);
    TRY_MEMORY(events != NULL);
    events[outcome->event_count++] = *event;
    outcome->events = events;
    return POLYFLOW_OK;
}

polyflow_status polyflow_add_footprint(polyflow_pool *pool, polyflow_outcome *outcome,
                                       polyflow_footprint footprint) {
    polyflow_footprint *trail =
        polyflow_pool_extend(pool, outcome->trail, outcome->trail_count, sizeof *trail);
    TRY_MEMORY(trail != NULL);
    trail[outcome->trail_count++] = footprint;
    outcome->trail = trail;
    return POLYFLOW_OK;
}

static polyflow_status add_past(polyflow_pool *pool, polyflow_outcome *outcome,
                                const polyflow_outcome *other) {
    outcome->overshot = outcome->overshot || other->overshot;
    for (size_t k = 0; k < other->trail_count; k++) {
        TRY(polyflow_add_footprint(pool, outcome, other->trail[k]));
    }
    for (size_t k = 0; k < other->event_count; k++) {
        TRY(polyflow_add_event(pool, outcome, &other->events[k]));
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_join_outcomes(polyflow_pool *pool, polyflow_outcome *outcome,
                                       const polyflow_outcome *other) {
    outcome->travel = larger(outcome->travel, other->travel);

    TRY(polyflow_add_rings(pool, &outcome->rings, other->rings));
    return add_past(pool, outcome, other);
}

polyflow_status polyflow_chain_outcomes(polyflow_pool *pool, polyflow_outcome *outcome,
                                        const polyflow_outcome *later) {
    outcome->travel += later->travel;

    outcome->rings = later->rings;
    return add_past(pool, outcome, later);
}

static polyflow_status move_placed(polyflow_pool *pool, polyflow_placed_ring *ring) {
    ring->x = polyflow_pool_copy(pool, ring->x, ring->n, sizeof(vec2));
    ring->tree = NULL;
    return ring->x != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}

polyflow_status polyflow_copy_state(polyflow_pool *pool, polyflow_state *state) {
    state->x = polyflow_pool_copy(pool, state->x, state->n, sizeof(vec2));
    state->data = polyflow_pool_copy(pool, state->data, state->fields * state->n, sizeof(double));
    state->bulge =
        polyflow_pool_copy(pool, state->bulge, state->curved ? state->n : 0, sizeof(vec2));
    TRY_MEMORY(state->x != NULL && state->data != NULL && state->bulge != NULL);
    return POLYFLOW_OK;
}

static polyflow_status move_ring(polyflow_pool *pool, polyflow_moving_ring *ring) {
    polyflow_ring_history *history = &ring->history;
    TRY(polyflow_copy_state(pool, &ring->own));
    history->nodes = polyflow_pool_copy(pool, history->nodes, history->node_count, sizeof(vec2));
    TRY_MEMORY(history->nodes != NULL);
    return move_placed(pool, &ring->placed);
}

static polyflow_status move_event(polyflow_pool *pool, polyflow_event *event) {
    event->parents =
        polyflow_pool_copy(pool, event->parents, event->parent_count, sizeof(uint64_t));
    event->children =
        polyflow_pool_copy(pool, event->children, event->child_count, sizeof(uint64_t));
    TRY_MEMORY(event->parents != NULL && event->children != NULL);
    return POLYFLOW_OK;
}

polyflow_status polyflow_move_outcome(polyflow_pool *pool, polyflow_outcome *outcome) {
    polyflow_outcome moved = {0};
    TRY(polyflow_join_outcomes(pool, &moved, outcome));
    for (size_t k = 0; k < moved.rings.count; k++) {
        TRY(move_ring(pool, &moved.rings.each[k]));
    }
    for (size_t k = 0; k < moved.event_count; k++) {
        TRY(move_event(pool, &moved.events[k]));
    }
    for (size_t k = 0; k < moved.trail_count; k++) {
        TRY(move_placed(pool, &moved.trail[k].ring));
    }
    *outcome = moved;
    return POLYFLOW_OK;
}

polyflow_state polyflow_total_of(polyflow_moving_rings rings) {
    compensated area = {0, 0};
    compensated length = {0, 0};
    compensated energy = {0, 0};
    size_t n = 0;
    for (size_t k = 0; k < rings.count; k++) {
        const polyflow_state *own = &rings.each[k].own;
        accumulate(&area, own->area);
        accumulate(&length, own->length);
        accumulate(&energy, own->energy);
        n += own->n;
    }
    return (polyflow_state){
        .n = n, .area = total_of(area), .length = total_of(length), .energy = total_of(energy)};
}

const polyflow_moving_ring *polyflow_longest_ring(polyflow_moving_rings rings) {
    const polyflow_moving_ring *longest = rings.each;
    for (size_t k = 1; k < rings.count; k++) {
        longest = rings.each[k].own.length > longest->own.length ? &rings.each[k] : longest;
    }
    return longest;
}
