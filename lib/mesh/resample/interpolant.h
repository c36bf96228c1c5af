/* The line through a ring's vertices, straight or a spline, as a function of u in [0, 1]. */
#ifndef POLYFLOW_MESH_RESAMPLE_INTERPOLANT_H
#define POLYFLOW_MESH_RESAMPLE_INTERPOLANT_H

#include "mesh/equidistribute.h"

typedef struct {
    polyflow_polyline polyline; /* u goes as the length along the ring */
    vec2 *bend;                 /* second derivatives at the knots; null for straight edges */
    size_t segment;             /* where the last point lay */
} polyflow_interpolant;

/* Keeps `x`. `knots` holds n + 1 values, and `bend` is null or holds n zeros. */
polyflow_interpolant polyflow_interpolant_through(const vec2 *x, size_t n, double *knots,
                                                  vec2 *bend);

/* Quickest for u in rising order. */
vec2 polyflow_interpolant_at(polyflow_interpolant *interpolant, double u);

#endif
