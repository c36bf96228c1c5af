/* A worker for each thread, and families of rings shared out among them. */
#ifndef POLYFLOW_DRIVER_REGION_CREW_H
#define POLYFLOW_DRIVER_REGION_CREW_H

#include "driver/region/encounters.h"
#include "driver/region/worker.h"

/* Gives the leader as many helpers as the caller's threads allow. Dismiss them even if it fails. */
polyflow_status polyflow_crew_hire(polyflow_stepper *caller, const polyflow_region *region,
                                   polyflow_worker *leader);
void polyflow_crew_dismiss(polyflow_worker *leader);

/* Writes a family's `after`, and touches no other family. */
typedef polyflow_status (*polyflow_family_fn)(polyflow_worker *worker, polyflow_pool *pool,
                                              double t0, double t1, polyflow_family *family);

/* Moves each family that is not cleared. Ids, counters, the status and its message are as if the
 * leader had moved them in turn, and had stopped at the first that failed. */
polyflow_status polyflow_crew_move(polyflow_worker *leader, polyflow_pool *pool,
                                   polyflow_family_fn move, double t0, double t1,
                                   polyflow_family *families, size_t count);

#endif
