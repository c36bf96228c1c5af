/* Moving a set of rings over a span of time, through all their events. */
#ifndef POLYFLOW_DRIVER_REGION_EVOLVE_H
#define POLYFLOW_DRIVER_REGION_EVOLVE_H

#include "driver/region/worker.h"

/* Writes an outcome that lies wholly in `pool`. After a positive status there is none, and the
 * worker knows up to when there would be. */
polyflow_status polyflow_evolve(polyflow_worker *worker, polyflow_pool *pool,
                                polyflow_moving_rings rings, double t0, double t1,
                                polyflow_outcome *outcome);

#endif
