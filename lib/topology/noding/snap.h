/* The way out where rounding a crossing keeps making new ones. */
#ifndef POLYFLOW_TOPOLOGY_NODING_SNAP_H
#define POLYFLOW_TOPOLOGY_NODING_SNAP_H

#include "topology/noding/edges.h"

/* Moves the edges of the involved sources to a grid, whose pitch is 2^coarseness roundings of their
 * largest coordinate, and cuts them so that they do not cross. */
polyflow_status polyflow_snap_round(polyflow_edges *edges, int coarseness);

#endif
