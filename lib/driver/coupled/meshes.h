/* The changes of mesh that come before a common step. */
#ifndef POLYFLOW_DRIVER_COUPLED_MESHES_H
#define POLYFLOW_DRIVER_COUPLED_MESHES_H

#include "driver/region/worker.h"

typedef struct {
    polyflow_moving_rings before; /* the roster's, but for the restraint of their meshes */
    polyflow_moving_rings after;
    bool *coarsened; /* the change has cost that ring energy */
} polyflow_meshes;

polyflow_status polyflow_meshes_begin(polyflow_meshes *meshes, polyflow_moving_rings rings,
                                      polyflow_pool *pool);

/* Writes `after` into another pool, which it drains first. No change brings a ring into contact. */
polyflow_status polyflow_change_meshes(polyflow_meshes *meshes, polyflow_worker *worker,
                                       polyflow_pool *pool);

/* The step did not make up for the changes, so the next ones will be smaller. False if they cost
 * nothing. */
bool polyflow_restrain_meshes(const polyflow_meshes *meshes);

#endif
