/* The way that coupled rings go in one step. Straight lines between its ends are as accurate as the
 * step is, so it can be ended anywhere without asking the law again. */
#ifndef POLYFLOW_DRIVER_COUPLED_PATH_H
#define POLYFLOW_DRIVER_COUPLED_PATH_H

#include "driver/region/worker.h"
#include "schemes/conservative/coupled/step.h"

typedef struct {
    const polyflow_flow *flow;
    polyflow_worker *worker;
    polyflow_moving_rings from;
    polyflow_coupled_ring *moves; /* one for each of those */
    double mean_size;
} polyflow_path;

/* The rings at some point of a path. */
typedef struct {
    double share; /* of the path */
    polyflow_pool pool;
    polyflow_moving_rings rings; /* one for each at the start; without vertices if it is gone */
} polyflow_waypoint;

/* Readies `moves` for the scheme. */
polyflow_status polyflow_path_begin(polyflow_path *path, polyflow_pool *pool);

/* The worst of the rings' estimates, in errors allowed. */
polyflow_estimate polyflow_path_estimate(const polyflow_path *path);

/* How far the vertices of ring k go at most, in tolerances of its own size. */
double polyflow_path_reach(const polyflow_path *path, size_t k);

/* Replaces `point` by that at `share`. Each ring has the area that the law has given it. */
polyflow_status polyflow_path_visit(const polyflow_path *path, double share,
                                    polyflow_waypoint *point);

static inline bool is_gone(const polyflow_moving_ring *ring) {
    return ring->own.n == 0;
}

#endif
