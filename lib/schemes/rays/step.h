/* Steps along rays, for a pointwise law without curvature. A ray leaves each end and each middle of
 * a ring of arcs, and they arrive as another such ring, which may have swallowtails. */
#ifndef POLYFLOW_SCHEMES_RAYS_STEP_H
#define POLYFLOW_SCHEMES_RAYS_STEP_H

#include "mesh/arcs/arcs.h"
#include "schemes/common/scheme.h"
#include "schemes/rays/equations.h"

/* It only makes and releases the workspace. */
extern const polyflow_method polyflow_ray_method;

typedef struct {
    polyflow_setup setup;
    polyflow_probe probe;
    vec2 *advection; /* scratch for a survey */
    bool *held;
    polyflow_pool pool; /* all that one step makes */
} polyflow_ray_workspace;

typedef struct {
    double error;     /* of the rays' places */
    double misfit;    /* between the arcs and the front */
    double travel;    /* of the ray that went farthest */
    double advance;   /* the mean one along the normal, from the area that was gained */
    bool has_corners; /* some opened or folded */
    bool reverses;    /* on the whole the rays went inwards */
} polyflow_ray_findings;

/* Replaces the ring by the one that its rays make. `fixed_count` holds the law to as many sites as
 * the request has vertices. */
polyflow_status polyflow_trace_rays(polyflow_ray_workspace *work, const polyflow_request *request,
                                    const polyflow_arc_mesh *mesh, bool fixed_count,
                                    polyflow_carrier *ring, polyflow_ray_findings *findings);

#endif
