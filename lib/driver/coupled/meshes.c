#include "driver/coupled/meshes.h"

#include "core/error.h"
#include "driver/coupled/contacts.h"
#include "mesh/adaptive/zero_width.h"

polyflow_status polyflow_meshes_begin(polyflow_meshes *meshes, polyflow_moving_rings rings,
                                      polyflow_pool *pool) {
    *meshes = (polyflow_meshes){
        .before = {polyflow_pool_copy(pool, rings.each, rings.count, sizeof *rings.each),
                   rings.count},
        .coarsened = polyflow_pool_take(pool, rings.count, sizeof(bool))};
    TRY_MEMORY(meshes->before.each != NULL && meshes->coarsened != NULL);
    return POLYFLOW_OK;
}

static bool restrain(const polyflow_meshes *meshes, const bool *which) {
    bool any = false;
    for (size_t k = 0; k < meshes->before.count; k++) {
        polyflow_adaptive_mesh *mesh = &meshes->before.each[k].history.mesh;
        if (which[k]) {
            mesh->restraint = meshes->after.each[k].history.mesh.restraint;
            polyflow_restrain(mesh);
            any = true;
        }
    }
    return any;
}

bool polyflow_restrain_meshes(const polyflow_meshes *meshes) {
    return restrain(meshes, meshes->coarsened);
}

static polyflow_status change_ring(polyflow_worker *worker, polyflow_pool *pool,
                                   polyflow_moving_ring *ring, bool *changed) {
    /* No sound change could collapse such an edge, but a new start drops it. */
    if (ring->own.shortest < NO_LENGTH * allowed_for(worker, ring)) {
        polyflow_adaptive_mesh_restart(&ring->history.mesh);
    }
    TRY(polyflow_worker_remesh(worker, pool, ring, changed));
    ring->own.touches = false;
    worker->stepper->clock.counters[POLYFLOW_COUNT_REMESHES] += *changed;
    return POLYFLOW_OK;
}

static polyflow_status try_changes(polyflow_meshes *meshes, polyflow_worker *worker,
                                   polyflow_pool *pool, bool *again) {
    const polyflow_moving_rings before = meshes->before;
    polyflow_moving_ring *rings =
        polyflow_pool_copy(pool, before.each, before.count, sizeof *rings);
    bool *changed = polyflow_pool_take(pool, before.count, sizeof *changed);
    bool *meets = polyflow_pool_take(pool, before.count, sizeof *meets);
    TRY_MEMORY(rings != NULL && changed != NULL && meets != NULL);
    meshes->after = (polyflow_moving_rings){rings, before.count};
    for (size_t k = 0; k < before.count; k++) {
        TRY(change_ring(worker, pool, &rings[k], &changed[k]));
        meshes->coarsened[k] = changed[k] && rings[k].own.energy > before.each[k].own.energy;
    }
    TRY(polyflow_find_meetings(meshes->after, meets, again));
    for (size_t k = 0; k < before.count; k++) {
        meets[k] = meets[k] && changed[k];
    }
    *again = restrain(meshes, meets);
    return POLYFLOW_OK;
}

polyflow_status polyflow_change_meshes(polyflow_meshes *meshes, polyflow_worker *worker,
                                       polyflow_pool *pool) {
    for (bool again = true; again;) {
        polyflow_pool_drain(pool);
        TRY(try_changes(meshes, worker, pool, &again));
    }
    return POLYFLOW_OK;
}
