/* Making a ring simple by changing the order of its vertices. */
#ifndef POLYFLOW_MESH_RESAMPLE_UNTANGLE_H
#define POLYFLOW_MESH_RESAMPLE_UNTANGLE_H

#include "geometry/tree.h"

/* Reconnects the vertices so that no two edges cross at a point inside both. The first vertex
 * stays, and the area gets the sign of `orientation`. `partner` holds n values. */
void polyflow_untangle(vec2 *x, size_t n, double orientation, polyflow_tree *tree, size_t *partner);

#endif
