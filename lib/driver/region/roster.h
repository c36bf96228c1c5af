/* The stepper's own copy of a region, and its exchange with the caller's. */
#ifndef POLYFLOW_DRIVER_REGION_ROSTER_H
#define POLYFLOW_DRIVER_REGION_ROSTER_H

#include "driver/region/shared_area.h"
#include "geometry/region.h"

typedef struct polyflow_roster {
    polyflow_moving_rings rings; /* in the region's order */
    vec2 origin;
    polyflow_shared_area shared;
    double tolerance; /* to which its rings have come to rest */
} polyflow_roster;

/* Makes the stepper's roster that of the region, unless it is already. */
polyflow_status polyflow_roster_load(polyflow_region_parts *parts, polyflow_worker *worker,
                                     const polyflow_region *region);

/* Makes the outcome's rings the roster's and the region's. The pool that holds the outcome passes
 * to the stepper. A failure changes nothing. */
polyflow_status polyflow_roster_commit(polyflow_region_parts *parts, const polyflow_worker *worker,
                                       polyflow_pool *pool, polyflow_outcome *outcome,
                                       polyflow_region *region);

#endif
