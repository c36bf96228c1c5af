/* A region's boundary as loose edges, which is all that a level set can give. */
#ifndef BENCH_REGIONS_BOUNDARY_H
#define BENCH_REGIONS_BOUNDARY_H

#include "geometry/vec2.h"

#include <polyflow/polyflow.h>
#include <stdbool.h>

typedef struct {
    vec2 from, to;
} boundary_edge;

/* Starts as {0}; free `edges`. The region lies on the left of each edge. */
typedef struct {
    boundary_edge *edges;
    size_t count, capacity;
} boundary;

typedef struct {
    vec2 low, high;
} extent;

/* Where the line y = origin + row * pitch meets an edge. */
typedef struct {
    size_t row;
    double x;
} row_crossing;

void add_edge(boundary *shape, vec2 from, vec2 to);
boundary boundary_of(const polyflow_region *region);
extent extent_of(const boundary *shape);
double area_within(const boundary *shape);
double length_along(const boundary *shape);

/* Sorted by row and then x, so each pair bounds a stretch inside. `origin` lies below the shape. */
row_crossing *cross_with_rows(const boundary *shape, double origin, double pitch, size_t *count);

/* The area that lies in one of the two and not in the other. */
double symmetric_difference(const boundary *a, const boundary *b);

/* The mean distance from the answer, over the radius of a disc of its area. */
double region_error(const boundary *shape, const boundary *answer);

#endif
