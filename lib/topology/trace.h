/* From the edges of a boundary to its loops. */
#ifndef POLYFLOW_TOPOLOGY_TRACE_H
#define POLYFLOW_TOPOLOGY_TRACE_H

#include "topology/noding/arrangement.h"

/* The winding numbers from `low` to `high`, which lie outside a set. */
typedef struct {
    int low, high;
} polyflow_outside;

/* The boundary of the set, as polyflow_winding_boundary() describes it. */
polyflow_status polyflow_trace_boundary(const polyflow_arrangement *arrangement,
                                        polyflow_outside outside, polyflow_loops **out);

#endif
