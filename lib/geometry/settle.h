/* Turning points that were placed along an outline into a sound polygon. */
#ifndef POLYFLOW_GEOMETRY_SETTLE_H
#define POLYFLOW_GEOMETRY_SETTLE_H

#include "geometry/vec2.h"

#include <polyflow/curve.h>
#include <stdbool.h>

typedef struct {
    double area; /* signed */
    polyflow_spacing spacing;
    bool simple; /* whether the polygon must be */
} polyflow_settle_goal;

/* Moves the points a little, so that the polygon has the area, is simple if it must be, and has the
 * spacing as nearly as those two allow. On failure the points are spoilt. */
polyflow_status polyflow_settle(vec2 *x, size_t n, polyflow_settle_goal goal);

#endif
