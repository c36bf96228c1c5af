/* Bringing the edges of a ring to their wanted lengths, by as small a move as will do. */
#ifndef POLYFLOW_MESH_RESAMPLE_EDGE_LENGTHS_H
#define POLYFLOW_MESH_RESAMPLE_EDGE_LENGTHS_H

#include "geometry/vec2.h"

#include <polyflow/curve.h>

/* Writes one Gauss-Newton move for each vertex, zero for the first, and returns the worst relative
 * error of an edge before it. A `damping` of d > 0 confines the cure of an edge to about
 * 1 / sqrt(d) neighbours. `scratch` holds 2 n doubles. */
double polyflow_edge_length_correction(const vec2 *x, size_t n, polyflow_spacing spacing,
                                       double damping, double *scratch, vec2 *move);

#endif
