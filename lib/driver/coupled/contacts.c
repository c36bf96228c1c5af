#include "driver/coupled/contacts.h"

#include "core/error.h"
#include "driver/region/encounters.h"
#include "driver/region/reconnect.h"
#include "flows/common/implicit_law.h"

#include <string.h>

/* A family for each ring, whose tree is built on a copy. */
static polyflow_family *families_of(polyflow_pool *pool, polyflow_moving_rings rings) {
    polyflow_family *families = polyflow_pool_take(pool, rings.count, sizeof *families);
    polyflow_moving_ring *each = polyflow_pool_copy(pool, rings.each, rings.count, sizeof *each);
    for (size_t k = 0; families != NULL && each != NULL && k < rings.count; k++) {
        families[k].after.rings = (polyflow_moving_rings){&each[k], is_gone(&each[k]) ? 0 : 1};
    }
    return each != NULL ? families : NULL;
}

static polyflow_status find_meetings(polyflow_pool *pool, polyflow_moving_rings rings, bool *meets,
                                     bool *any) {
    polyflow_family *families = families_of(pool, rings);
    TRY_MEMORY(families != NULL);
    TRY(polyflow_find_encounters(pool, families, rings.count, any));
    for (size_t k = 0; k < rings.count; k++) {
        const size_t leader = families[k].leader;
        const bool met = leader != k || (rings.each[k].own.touches && !is_gone(&rings.each[k]));
        *any = *any || met;
        if (meets != NULL) {
            meets[k] = met;
            meets[leader] = meets[leader] || met;
        }
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_find_meetings(polyflow_moving_rings rings, bool *meets, bool *any) {
    polyflow_pool pool = {0};
    const polyflow_status status = find_meetings(&pool, rings, meets, any);
    polyflow_pool_drain(&pool);
    return status;
}

static polyflow_status admit_at_once(const polyflow_path *path, polyflow_pool *pool,
                                     polyflow_moving_rings rings) {
    vec2 *x = polyflow_pool_take(pool, polyflow_total_of(rings).n, sizeof *x);
    size_t *start = polyflow_pool_take(pool, rings.count + 1, sizeof *start);
    TRY_MEMORY(x != NULL && start != NULL);
    size_t count = 0;
    for (const polyflow_moving_ring *ring = rings.each; ring < rings.each + rings.count; ring++) {
        if (!is_gone(ring)) {
            memcpy(x + start[count], ring->placed.x, ring->own.n * sizeof *x);
            start[count + 1] = start[count] + ring->own.n;
            count++;
        }
    }
    const vec2 origin = path->worker->origin;
    const polyflow_sites sites = {.count = start[count],
                                  .polygon = &x->x,
                                  .origin = {origin.x, origin.y},
                                  .ring_count = count,
                                  .ring_start = start};
    return count > 0 ? path->flow->implicit->admits(&sites, path->flow->user) : POLYFLOW_OK;
}

polyflow_status polyflow_admit_rings(const polyflow_path *path, polyflow_moving_rings rings) {
    if (has_own_domain(path->flow)) {
        polyflow_pool pool = {0};
        const polyflow_status status = admit_at_once(path, &pool, rings);
        polyflow_pool_drain(&pool);
        return status;
    }
    for (const polyflow_moving_ring *ring = rings.each; ring < rings.each + rings.count; ring++) {
        TRY(is_gone(ring) ? POLYFLOW_OK
                          : polyflow_flow_admits(path->flow, ring->placed.x, ring->own.n,
                                                 path->worker->origin));
    }
    return POLYFLOW_OK;
}

/* `reach` is the farthest of those of the rings that are in contact. */
static polyflow_status inspect(const polyflow_path *path, double share, polyflow_waypoint *point,
                               polyflow_passage *passage, double *reach) {
    TRY(polyflow_path_visit(path, share, point));
    bool *meets = polyflow_pool_take(&point->pool, point->rings.count, sizeof *meets);
    bool met = false;
    TRY_MEMORY(meets != NULL);
    TRY(polyflow_find_meetings(point->rings, meets, &met));
    const polyflow_status domain = polyflow_admit_rings(path, point->rings);
    TRY_MEMORY(domain != POLYFLOW_ERROR_MEMORY);
    const bool outside = domain != POLYFLOW_OK;
    *passage = outside || (met && path->worker->stops_at_contact) ? PATH_BARRED
               : met                                              ? PATH_CROSSES
                                                                  : PATH_CLEAR;
    for (size_t k = 0; k < point->rings.count; k++) {
        *reach = meets[k] || outside ? larger(*reach, polyflow_path_reach(path, k)) : *reach;
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_follow_path(const polyflow_path *path, polyflow_waypoint *point,
                                     polyflow_passage *passage) {
    double clear = 0;
    double met = 1;
    double reach = 0;
    TRY(inspect(path, 1, point, passage, &reach));
    if (*passage == PATH_CLEAR) {
        return POLYFLOW_OK;
    }
    while ((met - clear) * reach > 1) {
        polyflow_passage halfway = PATH_CLEAR;
        TRY(inspect(path, (clear + met) / 2, point, &halfway, &reach));
        *(halfway == PATH_CLEAR ? &clear : &met) = point->share;
        *passage = halfway == PATH_CLEAR ? *passage : halfway;
    }
    return polyflow_path_visit(path, *passage == PATH_BARRED ? clear : met, point);
}

/* A ring that has swept over another has met it too. */
static polyflow_status find_families(const polyflow_path *path, polyflow_waypoint *point,
                                     polyflow_family **out) {
    polyflow_pool *pool = &point->pool;
    polyflow_family *families = *out = polyflow_pool_take(pool, path->from.count, sizeof *families);
    TRY_MEMORY(families != NULL);
    for (size_t k = 0; k < path->from.count; k++) {
        const polyflow_moving_ring *ring = &point->rings.each[k];
        polyflow_outcome *after = &families[k].after;
        if (!is_gone(ring)) {
            TRY(polyflow_add_ring(pool, &families[k].before, &path->from.each[k]));
            TRY(polyflow_add_ring(pool, &after->rings, ring));
            TRY(polyflow_add_footprint(pool, after,
                                       (polyflow_footprint){0, path->from.each[k].placed, false}));
            TRY(polyflow_add_footprint(pool, after, (polyflow_footprint){1, ring->placed, true}));
        }
    }
    bool met = false;
    return polyflow_find_encounters(pool, families, path->from.count, &met);
}

static polyflow_status let_vanish(const polyflow_path *path, polyflow_waypoint *point, double time,
                                  polyflow_outcome *outcome) {
    for (size_t k = 0; k < path->from.count; k++) {
        if (is_gone(&point->rings.each[k])) {
            polyflow_moving_ring ring = path->from.each[k];
            polyflow_outcome alone = {.rings = {&ring, 1}};
            TRY(polyflow_let_vanish(path->worker, &point->pool, time, &alone));
            TRY(polyflow_join_outcomes(&point->pool, outcome, &alone));
        }
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_settle_rings(const polyflow_path *path, polyflow_waypoint *point,
                                      double time, polyflow_outcome *outcome) {
    polyflow_family *families = NULL;
    size_t count = path->from.count;
    *outcome = (polyflow_outcome){0};
    TRY(let_vanish(path, point, time, outcome));
    TRY(find_families(path, point, &families));
    TRY(polyflow_regroup(&point->pool, families, &count));
    for (polyflow_family *family = families; family < families + count; family++) {
        const polyflow_moving_rings rings = family->after.rings;
        if (rings.count > 1 || (rings.count == 1 && rings.each->own.touches)) {
            const polyflow_status status = polyflow_reconnect(path->worker, &point->pool,
                                                              family->before, time, &family->after);
            REQUIRE(status != POLYFLOW_STOP_CONTACT, POLYFLOW_ERROR_CONVERGENCE,
                    "one ring has passed another whole");
            TRY(status);
        }
        family->after.trail_count = 0;
        TRY(polyflow_join_outcomes(&point->pool, outcome, &family->after));
    }
    return POLYFLOW_OK;
}
