/* The zero contour of a function on a grid, to third order. Lengths are in cells. */
#ifndef BENCH_REGIONS_CONTOUR_H
#define BENCH_REGIONS_CONTOUR_H

#include "regions/boundary.h"

/* A parabola, whose middle lies `bulge` to the right of its chord. */
typedef struct {
    vec2 from, to;
    double bulge;
} contour_arc;

/* Starts as {0}; free `arcs`. The function is negative on the left of each arc. */
typedef struct {
    contour_arc *arcs;
    size_t count, capacity;
} contour;

void add_arc(contour *front, contour_arc arc);

/* Adds the arcs in the cell whose lower left node is phi[node]. It reads the 4 x 4 nodes around. */
void trace_cell(contour *front, const float *phi, size_t columns, size_t node);

/* How far the front must move outward to enclose `area`. */
double offset_to_area(const contour *front, double area);

/* Two edges to an arc, at origin + pitch * x. */
boundary flatten_contour(const contour *front, vec2 origin, double pitch);

#endif
