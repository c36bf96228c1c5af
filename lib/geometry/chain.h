/* Placing points along a closed chain of segments. A place is named by its parameter. */
#ifndef POLYFLOW_GEOMETRY_CHAIN_H
#define POLYFLOW_GEOMETRY_CHAIN_H

#include "geometry/vec2.h"

#include <stddef.h>

typedef struct {
    const vec2 *x;
    size_t size;
    const double *knots; /* size + 1 rising parameters: vertex i is at knots[i], and 0 again last */
} polyflow_chain;

/* Writes n + 1 rising parameters, from the first knot to the last, whose points are joined by equal
 * chords. Where sharp corners leave no chord that closes the ring, they are nearly equal. */
void polyflow_chain_divide(polyflow_chain chain, size_t n, double *u);

/* Writes size + 1 parameters that part the chain into equal shares. Edge i ends at vertex i and
 * holds share[i] >= 0 of a total of 1. */
void polyflow_chain_share_out(polyflow_chain chain, const double *share, double *u);

#endif
