/* Measures of a bare ring of vertices. Edge i runs from vertex i - 1 to vertex i. */
#ifndef POLYFLOW_GEOMETRY_POLYGON_H
#define POLYFLOW_GEOMETRY_POLYGON_H

#include "core/ring.h"
#include "geometry/vec2.h"

#include <stdbool.h>

static inline vec2 edge_of(const vec2 *x, size_t n, size_t i) {
    return sub(x[i], x[before(i, n)]);
}

/* The angle by which the polygon turns left at vertex i. */
static inline double turning_angle(const vec2 *x, size_t n, size_t i) {
    return angle_between(edge_of(x, n, i), edge_of(x, n, after(i, n)));
}

/* Both sums are good to a few roundings at any n. */
double polyflow_polygon_length(const vec2 *x, size_t n);
double polyflow_polygon_area(const vec2 *x, size_t n); /* positive if counter-clockwise */

/* Moves every vertex the same small way along its normal, so that the signed area becomes `area`
 * to rounding. False, with the vertices unchanged, if no such move exists. */
bool polyflow_polygon_restore_area(vec2 *x, size_t n, double area);

bool polyflow_encloses(const vec2 *x, size_t n, vec2 point);

/* How much the curvature zigzags from vertex to vertex, relative to its own size. */
double polyflow_roughness(const vec2 *x, size_t n);

#endif
