/* The caller's list of points, on its way to becoming a curve. */
#ifndef POLYFLOW_GEOMETRY_OUTLINE_H
#define POLYFLOW_GEOMETRY_OUTLINE_H

#include "geometry/tree.h"

#include <polyflow/curve.h>

typedef struct {
    const vec2 *points;
    size_t count; /* without the closing points */
    size_t kept;  /* without the other duplicates too */
    box bounds;
    vec2 resolution; /* along each axis, what may be rounding */
} polyflow_outline;

/* Fails unless a curve may have n vertices. */
polyflow_status polyflow_outline_check_count(size_t n);

/* Fails if a curve with these bounds is a point, or past the limits. */
polyflow_status polyflow_outline_check_bounds(box bounds);

/* Checks the numbers and the limits, and counts the distinct points. Keeps `xy`. */
polyflow_status polyflow_outline_survey(const double *xy, size_t n, polyflow_outline *outline);

/* Writes the points that are kept. */
void polyflow_outline_clean(const polyflow_outline *outline, vec2 *x);

/* Whether the n points `x`, taken from the outline, enclose more than rounding could. */
bool polyflow_outline_has_area(const polyflow_outline *outline, const vec2 *x, size_t n);

/* Fails if the kept points `x` enclose nothing, or cross when `flags` do not allow it. */
polyflow_status polyflow_outline_check_shape(const polyflow_outline *outline, const vec2 *x,
                                             unsigned flags, polyflow_tree *tree);

/* A point to store the curve about, which is subtracted from each point without rounding. */
vec2 polyflow_outline_origin(const polyflow_outline *outline);

#endif
