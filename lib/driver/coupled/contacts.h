/* Where coupled rings meet along a path, and what becomes of them. */
#ifndef POLYFLOW_DRIVER_COUPLED_CONTACTS_H
#define POLYFLOW_DRIVER_COUPLED_CONTACTS_H

#include "driver/coupled/path.h"

/* Whether any ring meets itself or another. If `meets` is not null, it is told which do. */
polyflow_status polyflow_find_meetings(polyflow_moving_rings rings, bool *meets, bool *any);

/* What the flow's domain says of the rings. */
polyflow_status polyflow_admit_rings(const polyflow_path *path, polyflow_moving_rings rings);

typedef enum {
    PATH_CLEAR,
    PATH_CROSSES, /* the point is just past the first contact */
    PATH_BARRED   /* it is just before one at which the run must stop, or else at the start */
} polyflow_passage;

/* Visits the end of the path, or its first contact to within the error allowed. */
polyflow_status polyflow_follow_path(const polyflow_path *path, polyflow_waypoint *point,
                                     polyflow_passage *passage);

/* Writes the rings of a point at `time`, reconnected, and the events on the way there. The outcome
 * lies in the point's pool, and shares the start's. */
polyflow_status polyflow_settle_rings(const polyflow_path *path, polyflow_waypoint *point,
                                      double time, polyflow_outcome *outcome);

#endif
