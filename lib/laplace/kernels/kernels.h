/* The loops that the Laplace solvers run over all pairs of points. */
#ifndef POLYFLOW_LAPLACE_KERNELS_KERNELS_H
#define POLYFLOW_LAPLACE_KERNELS_KERNELS_H

#include "core/memory.h"
#include "geometry/vec2.h"

/* Vectors with each coordinate in an array of its own. */
typedef struct {
    double *x, *y;
} polyflow_laplace_points;

static inline polyflow_laplace_points take_points(polyflow_arena *arena, size_t count) {
    double *x = TAKE(arena, count, double);
    return (polyflow_laplace_points){x, TAKE(arena, count, double)};
}

static inline vec2 point_at(polyflow_laplace_points points, size_t i) {
    return (vec2){points.x[i], points.y[i]};
}

static inline void set_point(polyflow_laplace_points points, size_t i, vec2 value) {
    points.x[i] = value.x;
    points.y[i] = value.y;
}

typedef struct {
    size_t count;
    polyflow_laplace_points middle, edge;
} polyflow_laplace_segments;

/* Distances must lie between 1e-30 and 1e30. */
typedef struct {
    /* out[j] = log |points[j] - at| */
    void (*log_distances)(polyflow_laplace_points points, size_t count, vec2 at, double *out);

    /* The gradient by `at` of the sum of charge[j] log |points[j] - at|. */
    vec2 (*gradient)(polyflow_laplace_points points, const double *charge, size_t count, vec2 at);

    /* For each j > i: the mean of the complex log(y - x), over x on segment i and y on segment j,
     * with any branch. It is a series, good to 2e-10 where their middles are at least four times
     * the sum of their lengths apart. */
    void (*far_mean_logs)(const polyflow_laplace_segments *segments, size_t i,
                          polyflow_laplace_points out);
} polyflow_laplace_kernels;

extern const polyflow_laplace_kernels polyflow_laplace_plain;
extern const polyflow_laplace_kernels polyflow_laplace_avx2;
extern const polyflow_laplace_kernels polyflow_laplace_avx512;

#endif
