/* The initial polygons, which are the same for every method. */
#ifndef BENCH_PROBLEMS_START_H
#define BENCH_PROBLEMS_START_H

#include "problems/problem.h"

#include <polyflow/polyflow.h>

enum {
    SPACING_SAMPLES = 65536
};

/* A shape, and a rule for spreading any number of vertices along it. */
typedef struct {
    shape_fn shape;
    double share[SPACING_SAMPLES + 1]; /* of the vertices that lie before u = index / samples */
} layout;

/* Release it with free(). */
layout *create_layout(shape_fn shape, polyflow_spacing spacing);

/* `n` vertices, each set off the curve by kappa h^2 / 12. Every edge then cuts off as much area as
 * it adds, where an inscribed polygon would start with an error of one sign. Release them with
 * free(). */
vec2 *create_polygon(const layout *plan, size_t n);

#endif
