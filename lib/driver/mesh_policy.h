/* When a run with a fixed number of vertices spreads them anew.
 *
 * Steps that keep the edges' proportions would freeze a very uneven mesh, since a long edge could
 * never shrink. So such a mesh moves in the normal form until it has been spread. */
#ifndef POLYFLOW_DRIVER_MESH_POLICY_H
#define POLYFLOW_DRIVER_MESH_POLICY_H

#include "driver/shape.h"

#include <polyflow/stepper.h>

typedef struct {
    polyflow_mesh kind;    /* the caller's option */
    double travel;         /* root mean square, along the normal, that no remeshing has spent */
    int wait;              /* steps until remeshing is worth another try */
    bool uneven;           /* some edges are far too long */
    bool moves_normally;   /* an uneven mesh does, unless that has failed */
    double first_shortest; /* edge */
    double deformation;    /* how much the edges' proportions may have changed */
} polyflow_mesh_policy;

/* What the policy needs to know of the step to `next`. */
typedef struct {
    double travel, allowed_error;
    bool at_rest; /* such a curve has no detail left to harm */
} polyflow_remesh_occasion;

void polyflow_mesh_policy_restart(polyflow_mesh_policy *policy, const polyflow_shape *shape,
                                  polyflow_curve_change change);

/* Remeshes `next` where that is due and does no harm. Returns whether it did. */
bool polyflow_remesh(polyflow_mesh_policy *policy, polyflow_shape *shape,
                     polyflow_remesh_occasion step);

/* In its place, where the vertices are material points: collapses and splits edges in pairs, and
 * leaves all others alone. After either, the state before is in `spare`. */
bool polyflow_trade_vertices(polyflow_mesh_policy *policy, polyflow_shape *shape);

#endif
