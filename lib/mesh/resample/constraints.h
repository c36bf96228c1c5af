/* Gives points that were placed along an outline its area, their spacing, and no crossing. */
#ifndef POLYFLOW_MESH_RESAMPLE_CONSTRAINTS_H
#define POLYFLOW_MESH_RESAMPLE_CONSTRAINTS_H

#include "geometry/vec2.h"

#include <polyflow/curve.h>
#include <stdbool.h>

typedef struct {
    double area; /* signed */
    polyflow_spacing spacing;
    bool simple; /* whether the polygon must be */
} polyflow_mesh_constraints;

/* Moves the points a little, so that the polygon has the area, is simple if it must be, and has the
 * spacing as nearly as those two allow. On failure the points are spoilt. */
polyflow_status polyflow_impose_constraints(vec2 *x, size_t n, polyflow_mesh_constraints goal);

#endif
