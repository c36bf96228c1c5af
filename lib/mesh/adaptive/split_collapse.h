/* Local changes of a polygon's mesh. Each keeps the area where it is made. */
#ifndef POLYFLOW_MESH_ADAPTIVE_SPLIT_COLLAPSE_H
#define POLYFLOW_MESH_ADAPTIVE_SPLIT_COLLAPSE_H

#include "mesh/adaptive/size_field.h"

#include <stdbool.h>

typedef enum {
    EDGE_KEPT,
    EDGE_SPLIT,
    EDGE_COLLAPSED
} polyflow_edge_fate;

/* Edges are split above the one excess, and collapsed below the other. */
typedef struct {
    double split, collapse;
    size_t fewest; /* vertices */
} polyflow_edge_limits;

typedef struct {
    size_t splits, collapses;
} polyflow_mesh_changes;

/* Writes a polyflow_edge_fate for each edge. */
polyflow_mesh_changes polyflow_plan_edges(polyflow_size_field field, size_t n,
                                          polyflow_edge_limits limits, unsigned char *fate);

/* Writes the new vertices to `y`. They follow the curve that `field` describes; if its curvature is
 * null, edges are taken to be straight. `debt` is scratch, as long as y. */
void polyflow_split_and_collapse(const vec2 *x, size_t n, polyflow_size_field field,
                                 const unsigned char *fate, double *debt, vec2 *y);

#endif
