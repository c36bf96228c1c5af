/* Two families have not met if, at each time, the ground that they sweep is apart. In one leg, a
 * ring sweeps what lies between two of its footprints. */
#include "driver/region/encounters.h"

#include "core/error.h"
#include "geometry/polygon.h"
#include "geometry/proximity.h"

typedef struct {
    polyflow_pool *pool;
    polyflow_family *families;
    polyflow_status status;
    bool met;
} search;

static box ground_of(const polyflow_family *family) {
    const polyflow_outcome *after = &family->after;
    box bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t k = 0; k < after->rings.count; k++) {
        bounds = box_union(bounds, after->rings.each[k].placed.bounds);
    }
    for (size_t k = 0; k < after->trail_count; k++) {
        bounds = box_union(bounds, after->trail[k].ring.bounds);
    }
    return bounds;
}

static bool meet(search *state, polyflow_placed_ring *a, polyflow_placed_ring *b) {
    if (!boxes_meet(a->bounds, b->bounds, 0)) {
        return false;
    }
    if (polyflow_ring_tree(state->pool, a) == NULL || polyflow_ring_tree(state->pool, b) == NULL) {
        state->status = POLYFLOW_ERROR_MEMORY;
        return true;
    }
    vec2 place;
    return polyflow_rings_meet(a->tree, b->tree, &place);
}

static bool encloses(const polyflow_placed_ring *ring, vec2 point) {
    return box_holds(ring->bounds, point) && polyflow_encloses(ring->x, ring->n, point);
}

/* A leg is two footprints in a row. */
static bool sweeps_over(const polyflow_footprint *leg, const polyflow_footprint *other) {
    return encloses(&leg[0].ring, other->ring.x[0]) != encloses(&leg[1].ring, other->ring.x[0]);
}

static bool legs_meet(search *state, polyflow_footprint *a, polyflow_footprint *b) {
    return a[1].follows && b[1].follows && a[0].time < b[1].time && b[0].time < a[1].time &&
           (meet(state, &a[1].ring, &b[1].ring) || meet(state, &a[0].ring, &b[1].ring) ||
            meet(state, &a[1].ring, &b[0].ring) || sweeps_over(a, &b[0]) || sweeps_over(a, &b[1]) ||
            sweeps_over(b, &a[0]) || sweeps_over(b, &a[1]));
}

static bool may_have_met(search *state, const polyflow_outcome *a, const polyflow_outcome *b) {
    bool met = false;
    for (size_t i = 0; i < a->rings.count; i++) {
        for (size_t j = 0; j < b->rings.count; j++) {
            met = met || meet(state, &a->rings.each[i].placed, &b->rings.each[j].placed);
        }
    }
    for (size_t i = 0; i + 1 < a->trail_count; i++) {
        for (size_t j = 0; j + 1 < b->trail_count; j++) {
            met = met || legs_meet(state, &a->trail[i], &b->trail[j]);
        }
    }
    return met;
}

static size_t leader_of(polyflow_family *families, size_t k) {
    while (families[k].leader != k) {
        k = families[k].leader = families[families[k].leader].leader;
    }
    return k;
}

static bool link_if_met(size_t i, size_t j, void *context) {
    search *state = context;
    polyflow_family *families = state->families;
    const size_t a = leader_of(families, i);
    const size_t b = leader_of(families, j);
    if (a != b && !(families[i].cleared && families[j].cleared) &&
        may_have_met(state, &families[i].after, &families[j].after)) {
        families[a > b ? a : b].leader = a < b ? a : b;
        state->met = true;
    }
    return state->status != POLYFLOW_OK;
}

polyflow_status polyflow_find_encounters(polyflow_pool *pool, polyflow_family *families,
                                         size_t count, bool *met) {
    search state = {pool, families, POLYFLOW_OK, false};
    box *grounds = polyflow_pool_take(pool, count, sizeof *grounds);
    TRY_MEMORY(grounds != NULL);
    for (size_t k = 0; k < count; k++) {
        families[k].leader = k;
        grounds[k] = ground_of(&families[k]);
    }
    TRY(polyflow_visit_box_pairs(grounds, count, link_if_met, &state));
    for (size_t k = 0; k < count; k++) {
        families[k].leader = leader_of(families, k);
    }
    *met = state.met;
    return state.status;
}

polyflow_status polyflow_regroup(polyflow_pool *pool, polyflow_family *families, size_t *count) {
    for (size_t k = 0; k < *count; k++) {
        polyflow_family *leader = &families[families[k].leader];
        families[k].cleared = !families[k].after.overshot;
        if (leader != &families[k]) {
            leader->cleared = false;
            TRY(polyflow_add_rings(pool, &leader->before, families[k].before));
            TRY(polyflow_join_outcomes(pool, &leader->after, &families[k].after));
        }
    }
    size_t leaders = 0;
    for (size_t k = 0; k < *count; k++) {
        if (families[k].leader == k) {
            families[leaders++] = families[k];
        }
    }
    *count = leaders;
    return POLYFLOW_OK;
}
