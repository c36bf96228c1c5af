/* The closed curve on which a Laplace solver works, in units of its own length. That frees the
 * solvers from the caller's unit, and keeps the logarithmic capacity well below 1. */
#ifndef POLYFLOW_LAPLACE_BOUNDARY_H
#define POLYFLOW_LAPLACE_BOUNDARY_H

#include "core/memory.h"
#include "core/ring.h"
#include "geometry/vec2.h"

#include <stdbool.h>

typedef struct {
    size_t count;
    double length; /* in the caller's units */
    vec2 *point, *normal;
    double *weight;

    /* After polyflow_boundary_survey: the curvature of the largest empty disc that touches each
     * point from outside. It may be too low where that disc is many edges wide. */
    double *crowding;
} polyflow_boundary;

/* The same in the caller's units. Its points are the polygon's vertices, or its edges' middles. */
typedef struct {
    size_t count;
    const vec2 *polygon, *normal;
    const double *weight;
    bool on_edges;
    bool smooth; /* the points are nodes, as in geometry/nodes.h */
} polyflow_contour;

static inline vec2 contour_point(polyflow_contour contour, size_t i) {
    const vec2 *x = contour.polygon;
    return contour.on_edges ? midpoint(x[before(i, contour.count)], x[i]) : x[i];
}

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_boundary_layout(polyflow_boundary *boundary, size_t count, polyflow_arena *arena);

void polyflow_boundary_set(polyflow_boundary *boundary, polyflow_contour contour);

/* Fills `crowding`, and returns a roughness that is continuous in the points: 0 where collocation
 * can be trusted, rising to 1 where it cannot. */
double polyflow_boundary_survey(polyflow_boundary *boundary);

#endif
