/* Which shapes lie inside which. */
#ifndef POLYFLOW_TOPOLOGY_CONTAINMENT_H
#define POLYFLOW_TOPOLOGY_CONTAINMENT_H

#include "topology/list.h"
#include "topology/loops.h"

/* One loop or more, which together wind once round what they enclose, counter-clockwise. */
typedef struct {
    const polyflow_loop *loops;
    size_t count;
} polyflow_figure;

typedef struct {
    size_t depth; /* the number of figures that hold the whole of it, repeats aside */
    size_t outer; /* the smallest of those whose own depth is even, or NO_INDEX */
    bool repeats; /* it is the same as an earlier one */
    bool crosses; /* it lies partly inside another */
    vec2 place;   /* where it repeats or crosses */
} polyflow_containment;

/* Writes an entry for each figure. O(n log n) in the edges at any depth, unless figures cross. */
polyflow_status polyflow_find_containment(const polyflow_figure *figures, size_t count,
                                          polyflow_containment *each);

#endif
