/* Where a front has run through itself, only its foremost part is left. */
#ifndef POLYFLOW_TOPOLOGY_SWALLOWTAILS_H
#define POLYFLOW_TOPOLOGY_SWALLOWTAILS_H

#include "core/pool.h"
#include "geometry/fields/carrier.h"
#include "topology/loops.h"

/* In errors allowed. Edges stand about one off their curve, so where two curves meet at a small
 * angle they cross more than once, and leave slivers that the flow did not make. */
static const double SLIVER = 4;

/* Twice its area over its length. */
double polyflow_loop_width(polyflow_loop loop);

/* Counts the rings that are left of this one, but for slivers. If there is just one, it takes this
 * one's place, with its fields and bulges, and lies in the pool. */
polyflow_status polyflow_cut_swallowtails(polyflow_pool *pool, const polyflow_field_labels *labels,
                                          bool is_hole, double error, polyflow_carrier *ring,
                                          size_t *count);

#endif
