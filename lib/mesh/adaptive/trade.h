/* Splits and collapses in pairs, for a fixed number of vertices that are material points. */
#ifndef POLYFLOW_MESH_ADAPTIVE_TRADE_H
#define POLYFLOW_MESH_ADAPTIVE_TRADE_H

#include "mesh/adaptive/size_field.h"

/* Writes a polyflow_edge_fate for each edge of the polygon that a step made from `old`, and returns
 * the number of pairs. An edge that is about to vanish is always collapsed; if it is `eager`, so is
 * one whose vertex is more needed elsewhere. */
size_t polyflow_plan_trades(const vec2 *old, size_t n, polyflow_size_field field, double growth,
                            bool eager, unsigned char *fate);

#endif
