/* Placing points along a closed polyline. A place is named by its parameter. */
#ifndef POLYFLOW_MESH_EQUIDISTRIBUTE_H
#define POLYFLOW_MESH_EQUIDISTRIBUTE_H

#include "geometry/vec2.h"

#include <stddef.h>

typedef struct {
    const vec2 *x;
    size_t size;
    const double *knots; /* size + 1 rising parameters: vertex i is at knots[i], and 0 again last */
} polyflow_polyline;

/* Writes n + 1 rising parameters, from the first knot to the last, whose points are joined by equal
 * chords. Where sharp corners leave no chord that closes the ring, they are nearly equal. */
void polyflow_divide_by_chords(polyflow_polyline polyline, size_t n, double *u);

/* Finds places on a ring of n edges, in rising order. Edge i ends at vertex i and holds share[i] of
 * a total of 1, and a place is counted in n-ths of that total. */
typedef struct {
    const double *share;
    size_t n;
    size_t edge;       /* starts at 1 */
    double edge_start; /* starts at the place of vertex 0 */
} polyflow_share_walk;

/* Moves on to the edge that holds `place`, and returns the fraction of it that lies before. */
double polyflow_walk_to(polyflow_share_walk *walk, double place);

/* Writes size + 1 parameters that part the polyline into equal shares. */
void polyflow_divide_by_shares(polyflow_polyline polyline, const double *share, double *u);

#endif
