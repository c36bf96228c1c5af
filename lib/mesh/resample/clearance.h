/* Keeping the sides of a narrow neck or channel apart. */
#ifndef POLYFLOW_MESH_RESAMPLE_CLEARANCE_H
#define POLYFLOW_MESH_RESAMPLE_CLEARANCE_H

#include "geometry/tree.h"

/* The gap wanted between a vertex and an edge that is not its own is a tenth of the edges there,
 * but at most `gap`. */
typedef struct {
    vec2 *x;
    size_t n;
    double gap;
    polyflow_tree *tree;
} polyflow_clearance;

/* The narrowest gap as a fraction of the wanted one, at most 1; 0 unless the ring is simple. */
double polyflow_clearance_least(polyflow_clearance ring);

/* Moves a simple ring by as much of `move` as leaves it simple, and widens the gaps that are too
 * narrow. `move` is overwritten. */
void polyflow_clearance_move(polyflow_clearance ring, vec2 *move);

#endif
