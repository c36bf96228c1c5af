/* The right answer to a problem, and how far a polygon is from it. */
#ifndef BENCH_PROBLEMS_REFERENCE_H
#define BENCH_PROBLEMS_REFERENCE_H

#include "problems/problem.h"

#include <stddef.h>

/* Points on the smooth curve, so close that parabolas through them are within 1e-11 of it. */
enum {
    REFERENCE_POINTS = 65536
};

typedef struct {
    vec2 points[REFERENCE_POINTS];
    double length;
    double greatest_curvature;
} reference;

/* The exact final curve, or else the spectral one. Release it with free(). */
reference *create_reference(const problem *task);

/* About the fewest equal edges that can follow the reference to this shape error. */
double vertices_needed(const reference *answer, double error);

typedef struct {
    double hausdorff;            /* edges included */
    double symmetric_difference; /* an area */
} shape_distance;

/* For a polygon that follows the reference once round. Any other is infinitely far away. */
shape_distance distance_to_reference(const reference *answer, const vec2 *x, size_t n);

/* The Hausdorff distance over the size of the reference, which is its length over 2 pi. */
double shape_error(const reference *answer, const vec2 *x, size_t n);

#endif
