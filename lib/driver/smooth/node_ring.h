/* The nodes that stand in for the moving shape while it is smooth: how they are found, kept in
 * order, and turned back into a polygon. */
#ifndef POLYFLOW_DRIVER_SMOOTH_NODE_RING_H
#define POLYFLOW_DRIVER_SMOOTH_NODE_RING_H

#include "driver/resolution.h"
#include "driver/shape.h"
#include "mesh/nodes/placement.h"

typedef struct {
    polyflow_shape shape; /* its vertices are the nodes */
    polyflow_node_mesh *mesh;
    double finest;    /* the tolerance below which a fixed count could not show the difference */
    double own_count; /* when the curve alone last decided it */
    double fewest;    /* nodes, for the sake of the law */
} polyflow_node_ring;

void polyflow_node_ring_release(polyflow_node_ring *ring);

/* Readies the ring to stand for `polygon`, with m nodes that it had before. */
polyflow_status polyflow_node_ring_resume(polyflow_node_ring *ring, const polyflow_shape *polygon,
                                          const vec2 *nodes, size_t m);

/* The next three give POLYFLOW_ERROR_CONVERGENCE where the curve is not smooth enough: where it
 * takes more nodes than the polygon has vertices. */

/* Finds the nodes of the polygon's `now`. */
polyflow_status polyflow_node_ring_fit(polyflow_node_ring *ring, polyflow_shape *polygon,
                                       polyflow_resolution goal);

/* Spreads the nodes anew if their number or their places no longer suit the curve. */
polyflow_status polyflow_node_ring_respace(polyflow_node_ring *ring, const polyflow_shape *polygon,
                                           polyflow_resolution goal, bool *changed);

/* Writes the vertices of the polygon's `next`. */
polyflow_status polyflow_node_ring_write(polyflow_node_ring *ring, polyflow_shape *polygon,
                                         polyflow_resolution goal);

/* Whether the curve through the nodes of `next` may meet what the run must stop at. */
bool polyflow_node_ring_nears_contact(polyflow_node_ring *ring);

#endif
