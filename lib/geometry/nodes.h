/* A smooth closed curve, given by nodes that are evenly spaced in a smooth parameter. */
#ifndef POLYFLOW_GEOMETRY_NODES_H
#define POLYFLOW_GEOMETRY_NODES_H

#include "geometry/differences.h"

typedef struct {
    polyflow_differences x; /* level[0] holds the nodes */
    vec2 *normal, *bend;    /* `bend` is the second derivative by the index */
    double *speed;          /* the length for each index */
    double *curvature;
} polyflow_nodes;

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_nodes_layout(polyflow_nodes *nodes, size_t capacity, polyflow_arena *arena);

/* Finds the rest from the n nodes that the caller has written. */
void polyflow_nodes_describe(polyflow_nodes *nodes, size_t n);

/* Copies them in first. */
void polyflow_nodes_set(polyflow_nodes *nodes, const vec2 *x, size_t n);

/* The amplitude of a zigzag with the same eighth difference along the normal, at the worst node: a
 * measure of what the nodes fail to resolve. NaN if they are not finite. */
double polyflow_nodes_roughness(const polyflow_nodes *nodes);

#endif
