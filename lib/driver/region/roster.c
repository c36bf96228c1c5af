#include "driver/region/roster.h"

#include "core/error.h"
#include "geometry/fields/attached.h"
#include "topology/assemble.h"

#include <stdlib.h>
#include <string.h>

static bool holds(const polyflow_roster *roster, const polyflow_region *region) {
    bool same = roster != NULL && roster->rings.count == region->count &&
                roster->origin.x == region->origin.x && roster->origin.y == region->origin.y;
    for (size_t k = 0; same && k < region->count; k++) {
        const polyflow_moving_ring *ring = &roster->rings.each[k];
        const polyflow_curve *curve = region->rings[k].curve;
        same =
            ring->id == region->rings[k].id && ring->own.n == curve->size &&
            memcmp((const void *)ring->placed.x, curve->vertices, curve->size * sizeof(vec2)) == 0;
    }
    return same;
}

static polyflow_status enrol(polyflow_pool *pool, polyflow_worker *worker,
                             const polyflow_region *region, polyflow_roster *roster) {
    for (size_t k = 0; k < region->count; k++) {
        const polyflow_curve *curve = region->rings[k].curve;
        polyflow_moving_ring ring;
        TRY(polyflow_ring_begin(pool, curve->vertices, curve->size, &ring));
        TRY(polyflow_worker_measure(worker, &ring));
        ring.id = region->rings[k].id;
        ring.rank = k;
        TRY(polyflow_add_ring(pool, &roster->rings, &ring));
    }
    roster->origin = region->origin;
    roster->shared.area = polyflow_total_of(roster->rings).area;
    return POLYFLOW_OK;
}

/* The host may have set them since the last call. */
static polyflow_status load_fields(polyflow_pool *pool, polyflow_roster *roster,
                                   const polyflow_region *region) {
    for (size_t k = 0; k < region->count; k++) {
        const polyflow_attached_fields *fields = region->rings[k].curve->fields;
        polyflow_state *own = &roster->rings.each[k].own;
        own->fields = polyflow_labels_of(fields)->count;
        if (fields != NULL) {
            own->data =
                polyflow_pool_copy(pool, fields->values, own->fields * own->n, sizeof(double));
            TRY_MEMORY(own->data != NULL);
            polyflow_lump(&fields->labels, placed_carrier(&roster->rings.each[k]));
        }
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_roster_load(polyflow_region_parts *parts, polyflow_worker *worker,
                                     const polyflow_region *region) {
    if (!holds(parts->roster, region)) {
        parts->roster = NULL;
        polyflow_pool_drain(&parts->pool);
        polyflow_roster *roster = polyflow_pool_take(&parts->pool, 1, sizeof *roster);
        TRY_MEMORY(roster != NULL);
        TRY(enrol(&parts->pool, worker, region, roster));
        parts->roster = roster;
    }
    return load_fields(&parts->pool, parts->roster, region);
}

static int by_rank(const void *first, const void *second) {
    const polyflow_moving_ring *a = first;
    const polyflow_moving_ring *b = second;
    return a->rank != b->rank ? (a->rank > b->rank) - (a->rank < b->rank)
                              : (a->id > b->id) - (a->id < b->id);
}

/* Each ring's index stands in for its id. */
static polyflow_status write_rings(polyflow_moving_rings rings, const polyflow_field_labels *labels,
                                   polyflow_region *region) {
    for (size_t k = 0; k < rings.count; k++) {
        const polyflow_moving_ring *ring = &rings.each[k];
        TRY(polyflow_curve_allocate(ring->own.n, 0, &region->rings[k].curve));
        polyflow_curve *curve = region->rings[k].curve;
        memcpy(curve->vertices, ring->placed.x, ring->own.n * sizeof(vec2));
        curve->origin = region->origin;
        curve->clockwise = is_hole(ring);
        region->rings[k].id = k;
        TRY(polyflow_attached_create(labels, curve->size, &curve->fields));
        if (curve->fields != NULL) {
            memcpy(curve->fields->values, ring->own.data,
                   labels->count * curve->size * sizeof(double));
            polyflow_unlump(labels, (polyflow_carrier){curve->vertices, curve->size,
                                                       curve->fields->values, NULL});
        }
    }
    return POLYFLOW_OK;
}

static polyflow_status write_successor(polyflow_pool *pool, polyflow_outcome *outcome,
                                       const polyflow_region *region, polyflow_region *successor) {
    const polyflow_moving_rings rings = outcome->rings;
    if (rings.count == 0) {
        return POLYFLOW_OK;
    }
    qsort(rings.each, rings.count, sizeof *rings.each, by_rank);
    TRY(write_rings(rings, polyflow_labels_of(region->rings->curve->fields), successor));
    for (size_t k = 0; outcome->event_count == 0 && k < rings.count; k++) {
        successor->rings[k].part = region->rings[k].part;
    }
    TRY(outcome->event_count > 0 ? polyflow_region_nest(successor) : POLYFLOW_OK);
    polyflow_moving_ring *ordered = polyflow_pool_take(pool, rings.count, sizeof *ordered);
    TRY_MEMORY(ordered != NULL);
    for (size_t k = 0; k < rings.count; k++) {
        ordered[k] = rings.each[successor->rings[k].id];
        ordered[k].rank = k;
        successor->rings[k].id = ordered[k].id;
    }
    outcome->rings.each = ordered;
    return POLYFLOW_OK;
}

polyflow_status polyflow_roster_commit(polyflow_region_parts *parts, const polyflow_worker *worker,
                                       polyflow_pool *pool, polyflow_outcome *outcome,
                                       polyflow_region *region) {
    polyflow_roster *roster = polyflow_pool_copy(pool, parts->roster, 1, sizeof *roster);
    TRY_MEMORY(roster != NULL);
    polyflow_region *successor = NULL;
    TRY(polyflow_region_allocate(outcome->rings.count, region->origin, &successor));
    const polyflow_status status = write_successor(pool, outcome, region, successor);
    if (status != POLYFLOW_OK) {
        polyflow_region_destroy(successor);
        return status;
    }
    successor->last_id = worker->last_id;
    polyflow_region_replace(region, successor);
    roster->rings = outcome->rings;
    polyflow_pool_drain(&parts->pool);
    parts->pool = *pool;
    parts->roster = roster;
    *pool = (polyflow_pool){0};
    return POLYFLOW_OK;
}
