/* One ring as it comes, checked and mended by itself. */
#ifndef POLYFLOW_TOPOLOGY_MEND_H
#define POLYFLOW_TOPOLOGY_MEND_H

#include "topology/loops.h"

#include <polyflow/status.h>
#include <stdbool.h>

/* The boundary of what the ring encloses, with that on its left; or null, if it encloses nothing
 * and `repair` is set. A message names the ring by its `number`. */
polyflow_status polyflow_mend_ring(polyflow_loop points, size_t number, bool repair,
                                   polyflow_loops **out);

/* Turns the loops round, each about its first vertex. */
void polyflow_reverse_loops(polyflow_loops *loops);

/* Whether a simple loop encloses more than rounding could, as a curve must. */
bool polyflow_loop_has_area(polyflow_loop loop);

#endif
