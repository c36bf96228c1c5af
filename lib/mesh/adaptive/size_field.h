/* The edge length at which a polygon follows its curve to a given distance. */
#ifndef POLYFLOW_MESH_ADAPTIVE_SIZE_FIELD_H
#define POLYFLOW_MESH_ADAPTIVE_SIZE_FIELD_H

#include "geometry/vec2.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double error;        /* the distance allowed between polygon and curve */
    double longest;      /* edge */
    bool resolves_bends; /* however small they are, for a flow under which they grow */
} polyflow_mesh_goal;

/* Arrays with an entry for each vertex, or for the edge that ends there. */
typedef struct {
    double *length;
    double *curvature;  /* signed, and bounded at a spike */
    double *excess;     /* an edge's length over the wanted one */
    bool keeps_corners; /* a collapse leaves the sharper of its two vertices where it is */
} polyflow_size_field;

/* Writes the lengths and the curvatures alone. */
void polyflow_measure_bends(const vec2 *x, size_t n, polyflow_size_field field);

void polyflow_find_size_field(const vec2 *x, size_t n, polyflow_mesh_goal goal,
                              polyflow_size_field field);

#endif
