/* Events: rings that have just crossed become the boundary of what they cover. */
#ifndef POLYFLOW_DRIVER_REGION_RECONNECT_H
#define POLYFLOW_DRIVER_REGION_RECONNECT_H

#include "driver/region/worker.h"

/* Replaces the outcome's rings, which were `valid` a moment before `time`, and adds the event if
 * there is one. A ring that only loses a fold keeps its id. POLYFLOW_STOP_CONTACT if anything would
 * change, and the caller wants to stop there. */
polyflow_status polyflow_reconnect(polyflow_worker *worker, polyflow_pool *pool,
                                   polyflow_moving_rings valid, double time,
                                   polyflow_outcome *outcome);

/* Takes the outcome's only ring away, and adds that event. */
polyflow_status polyflow_let_vanish(const polyflow_worker *worker, polyflow_pool *pool, double time,
                                    polyflow_outcome *outcome);

#endif
