/* The one operation behind splits, merges and repair. */
#ifndef POLYFLOW_TOPOLOGY_WINDING_H
#define POLYFLOW_TOPOLOGY_WINDING_H

#include "topology/loops.h"

#include <polyflow/status.h>

/* The boundary of the set round which the loops wind at least `least` times, with that set on its
 * left. No two neighbours in a loop may be equal; anything else is allowed. Each loop of the result
 * is simple, and two of them touch at single points at most. A loop that meets nothing, and bounds
 * the set, comes back to the bit. */
polyflow_status polyflow_winding_boundary(const polyflow_loop *loops, size_t count, int least,
                                          polyflow_loops **out);

#endif
