/* A tree over all the edges of a region, which finds the nearest in about O(log edges). */
#ifndef POLYFLOW_GRID_NEAREST_H
#define POLYFLOW_GRID_NEAREST_H

#include "geometry/region.h"

typedef struct polyflow_edge_tree polyflow_edge_tree;

/* To free(); or null as for polyflow_allocate. It borrows the region's vertices. */
polyflow_edge_tree *polyflow_edge_tree_create(const polyflow_region *region);

/* Infinity if there are no edges. The search starts where the last one ended, so it is fastest
 * when p is near the point before. */
double polyflow_edge_tree_distance(polyflow_edge_tree *tree, vec2 p);

#endif
