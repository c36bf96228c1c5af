/* Central differences of a periodic sequence of pairs, up to the eighth. They give derivatives by
 * the index to eighth order, and interpolate to tenth. */
#ifndef POLYFLOW_GEOMETRY_DIFFERENCES_H
#define POLYFLOW_GEOMETRY_DIFFERENCES_H

#include "core/memory.h"
#include "geometry/vec2.h"

enum {
    DIFFERENCE_LEVELS = 5
};

/* level[k] is the difference of order 2 k. Each has the wrapped entries -1 and n too. */
typedef struct {
    size_t n;
    vec2 *level[DIFFERENCE_LEVELS];
} polyflow_differences;

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_differences_layout(polyflow_differences *table, size_t capacity,
                                 polyflow_arena *arena);

/* Fills the table from the n values that the caller has written to level[0]. */
void polyflow_differences_fill(polyflow_differences *table, size_t n);

/* Writes the first and the second derivative at each index. */
void polyflow_differentiate(const polyflow_differences *table, vec2 *first, vec2 *second);

/* One end's half of Everett's formula, at the distance t from the other end. */
static inline vec2 everett_half(const polyflow_differences *table, size_t j, double t) {
    vec2 *const *d = table->level;
    const double tt = t * t;
    vec2 sum = combine(1, d[3][j], (tt - 16) * (1.0 / 72), d[4][j]);
    sum = combine(1, d[2][j], (tt - 9) * (1.0 / 42), sum);
    sum = combine(1, d[1][j], (tt - 4) * (1.0 / 20), sum);
    return scale(t, combine(1, d[0][j], (tt - 1) * (1.0 / 6), sum));
}

/* The value at the index j + t, for t from 0 to 1. */
static inline vec2 interpolate(const polyflow_differences *table, size_t j, double t) {
    return add(everett_half(table, j, 1 - t), everett_half(table, j + 1, t));
}

#endif
