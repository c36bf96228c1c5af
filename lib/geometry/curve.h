/* The curve as the library sees it. */
#ifndef POLYFLOW_GEOMETRY_CURVE_H
#define POLYFLOW_GEOMETRY_CURVE_H

#include "geometry/vec2.h"

#include <polyflow/curve.h>
#include <stdbool.h>

/* Vertices are stored relative to `origin`, so that a small curve far from (0, 0) keeps its digits.
 * The origin is chosen so that the caller's coordinates come back to the bit. */
struct polyflow_curve {
    size_t size, capacity;
    vec2 *vertices; /* in the caller's order; no two neighbours are equal */
    vec2 origin;
    bool clockwise;
    unsigned flags;
    struct polyflow_tree *tree; /* scratch, so that new vertices are checked without allocating */
    struct polyflow_attached_fields *fields; /* null if there are none */
};

/* The curve's index of vertex i of its counter-clockwise form. Vertex 0 is the same in both. */
static inline size_t caller_index(const polyflow_curve *curve, size_t i) {
    return curve->clockwise && i > 0 ? curve->size - i : i;
}

/* A stored point in the caller's coordinates. Subtracting keeps the sign of a zero. */
static inline vec2 caller_point(const polyflow_curve *curve, vec2 point) {
    return sub(point, sub((vec2){0, 0}, curve->origin));
}

/* A curve whose n vertices, origin and orientation are still to be written. */
polyflow_status polyflow_curve_allocate(size_t n, unsigned flags, polyflow_curve **out);

/* Lets the curve hold n vertices. Those that it has stay. */
polyflow_status polyflow_curve_reserve(polyflow_curve *curve, size_t n);

/* Moves `successor` into `curve`, and releases what that held. */
void polyflow_curve_replace(polyflow_curve *curve, polyflow_curve *successor);

/* The same for a successor with other vertices on the same outline, which inherits the fields. It
 * is released if that fails. */
polyflow_status polyflow_curve_remesh(polyflow_curve *curve, polyflow_curve *successor);

#endif
