/* The line through a ring's vertices, straight or a spline, as a function of u in [0, 1]. */
#ifndef POLYFLOW_GEOMETRY_PATH_H
#define POLYFLOW_GEOMETRY_PATH_H

#include "geometry/chain.h"

typedef struct {
    polyflow_chain chain; /* u goes as the length along the ring */
    vec2 *bend;           /* second derivatives at the knots; null for straight edges */
    size_t segment;       /* where the last point lay */
} polyflow_path;

/* Keeps `x`. `knots` holds n + 1 values, and `bend` is null or holds n zeros. */
polyflow_path polyflow_path_through(const vec2 *x, size_t n, double *knots, vec2 *bend);

/* Quickest for u in rising order. */
vec2 polyflow_path_point(polyflow_path *path, double u);

#endif
