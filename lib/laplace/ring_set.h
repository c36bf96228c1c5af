#ifndef POLYFLOW_LAPLACE_RING_SET_H
#define POLYFLOW_LAPLACE_RING_SET_H

#include "geometry/vec2.h"

#include <stddef.h>

/* Ring k is x[start[k]..start[k + 1]), and start[0] is 0. The region lies on the left, so holes run
 * clockwise. Edge i ends at vertex i. */
typedef struct {
    const vec2 *x;
    const size_t *start;
    size_t count;
} polyflow_ring_set;

#endif
