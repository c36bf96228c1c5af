/* Slides a ring's vertices to new places along it, without allocating, for use between steps. */
#ifndef POLYFLOW_MESH_REDISTRIBUTE_H
#define POLYFLOW_MESH_REDISTRIBUTE_H

#include "geometry/vec2.h"

#include <stddef.h>

/* `share[i]` is the part of the vertices that belongs on edge i, and the shares add up to 1. The
 * new vertices `y` lie on arcs where `x` is smooth and on its edges elsewhere, and slide by nothing
 * on average. Returns the root mean square distance from the old vertices to the new outline. */
double polyflow_redistribute(const vec2 *x, size_t n, const double *share, vec2 *y);

/* Moves each vertex in turn, parallel to the chord of its neighbours, until its two edges are
 * equal. That keeps the area and shortens the ring, but spreads slowly, so it is for coarse rings.
 */
void polyflow_even_out(vec2 *x, size_t n);

#endif
