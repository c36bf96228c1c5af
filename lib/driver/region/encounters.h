/* Which rings may have met while they were moved apart from each other. */
#ifndef POLYFLOW_DRIVER_REGION_ENCOUNTERS_H
#define POLYFLOW_DRIVER_REGION_ENCOUNTERS_H

#include "driver/region/rings.h"

/* Rings that were moved together, and what became of them. */
typedef struct {
    polyflow_moving_rings before;
    polyflow_outcome after;
    bool cleared;  /* it has met no other family that is */
    size_t leader; /* the first family of those that must be moved with it */
} polyflow_family;

/* Sets each family's leader, and `met` if any is not its own. Trees are taken from the pool. */
polyflow_status polyflow_find_encounters(polyflow_pool *pool, polyflow_family *families,
                                         size_t count, bool *met);

/* Joins each family to its leader, and leaves only the leaders. */
polyflow_status polyflow_regroup(polyflow_pool *pool, polyflow_family *families, size_t *count);

#endif
