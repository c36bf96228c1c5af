/* The stepper is its parts. Only the public calls see it whole. */
#ifndef POLYFLOW_DRIVER_STEPPER_H
#define POLYFLOW_DRIVER_STEPPER_H

#include "core/pool.h"
#include "driver/adaptive_mesh.h"
#include "driver/control/controller.h"
#include "driver/mesh_policy.h"
#include "driver/smooth/handover.h"

#include <polyflow/region_run.h>

/* What only runs of a region use. */
typedef struct {
    polyflow_area_rule area_rule;
    polyflow_event_fn on_event;
    polyflow_region_observer_fn observer;
    void *event_user, *observer_user;

    polyflow_stepper *worker;       /* moves one ring at a time; its own is the next thread's */
    struct polyflow_roster *roster; /* the region that was last handed back, or null */
    polyflow_pool pool;             /* holds the roster */
} polyflow_region_parts;

struct polyflow_stepper {
    polyflow_flow *flow;
    polyflow_clock clock;
    polyflow_shape shape;
    polyflow_integrator integrator;
    polyflow_control control;
    polyflow_mesh_policy mesh;
    polyflow_adaptive_mesh adaptive;
    polyflow_handover handover;
    polyflow_region_parts region;
    polyflow_carried carried; /* what its law sees of the shape's fields */

    /* The options of a call as a whole. */
    polyflow_scheme scheme;
    bool scheme_chosen; /* by the caller */
    uint64_t step_limit;
    int threads;
    polyflow_observer_fn observer;
    void *observer_user;
};

static inline bool adapts(const polyflow_stepper *stepper) {
    return stepper->mesh.kind == POLYFLOW_MESH_ADAPTIVE;
}

static inline polyflow_resolution resolution_of(const polyflow_stepper *stepper) {
    return (polyflow_resolution){
        stepper->mesh.kind, stepper->control.tolerance, stepper->adaptive.max_edge,
        adapts(stepper) ? stepper->adaptive.vertex_limit : POLYFLOW_MAX_VERTICES};
}

/* The scheme that moves polygons. */
static inline polyflow_scheme polygon_scheme(const polyflow_stepper *stepper) {
    return stepper->scheme == POLYFLOW_SCHEME_AUTO ? POLYFLOW_SCHEME_CONSERVATIVE : stepper->scheme;
}

/* Readies every part to move `curve` by `method`. One that chooses its own number of vertices makes
 * its workspace later. */
polyflow_status polyflow_stepper_load(polyflow_stepper *stepper, const polyflow_curve *curve,
                                      unsigned method);

#endif
