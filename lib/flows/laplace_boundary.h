/* The closed curve on which a Laplace solver works, in units of its own length. That frees the
 * solvers from the caller's unit, and keeps the logarithmic capacity well below 1. */
#ifndef POLYFLOW_FLOWS_LAPLACE_BOUNDARY_H
#define POLYFLOW_FLOWS_LAPLACE_BOUNDARY_H

#include "core/memory.h"
#include "geometry/vec2.h"

#include <polyflow/flow.h>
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

/* Site i of `sites->polygon`, relative to the origin. */
vec2 polyflow_site_point(const polyflow_sites *sites, size_t i);

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_boundary_layout(polyflow_boundary *boundary, size_t count, polyflow_arena *arena);

void polyflow_boundary_set(polyflow_boundary *boundary, const polyflow_sites *sites);

/* Fills `crowding`, and returns a roughness that is continuous in the points: 0 where collocation
 * can be trusted, rising to 1 where it cannot. */
double polyflow_boundary_survey(polyflow_boundary *boundary);

#endif
