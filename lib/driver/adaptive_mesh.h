/* The mesh of POLYFLOW_MESH_ADAPTIVE: how fine it is, and when it changes.
 *
 * It changes before a step, which then damps the ripples that this leaves. Both laws are asked of
 * the two together. */
#ifndef POLYFLOW_DRIVER_ADAPTIVE_MESH_H
#define POLYFLOW_DRIVER_ADAPTIVE_MESH_H

#include "driver/shape.h"

typedef struct {
    /* The caller's options. */
    size_t vertex_limit;
    double max_edge; /* infinite if there is none */

    /* For which the shape was last subdivided. The tolerance is 0 for a new curve. */
    double fitted_tolerance, fitted_edge;

    int restraint; /* how much less than it would like to it changes, for want of energy to pay */
    int wait;      /* steps until it tries in full again */
} polyflow_adaptive_mesh;

void polyflow_adaptive_mesh_restart(polyflow_adaptive_mesh *mesh);

/* The shape's `now` has been meshed for this tolerance, and needs no subdivision. */
void polyflow_adaptive_mesh_accept(polyflow_adaptive_mesh *mesh, double tolerance);

/* The next two may fail for want of memory, or give POLYFLOW_STOP_VERTEX_LIMIT. */

/* Splits the straight edges of the shape's `now` until they are short enough, unless that was done
 * before. The outline stays the same, but for spikes and contacts that the flow cannot start from.
 */
polyflow_status polyflow_subdivide(polyflow_adaptive_mesh *mesh, polyflow_shape *shape,
                                   double tolerance);

/* Splits and collapses edges of `now`. If it has `changed`, the state before is in `spare`. */
polyflow_status polyflow_adapt(polyflow_adaptive_mesh *mesh, polyflow_shape *shape,
                               double tolerance, bool *changed);

/* The step did not make up for the last change, so the next ones will be smaller. */
void polyflow_restrain(polyflow_adaptive_mesh *mesh);

#endif
