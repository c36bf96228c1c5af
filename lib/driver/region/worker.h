/* A stepper that moves the rings of a region, one at a time. Nothing that it keeps from one ring
 * may change the next, since threads take the rings in any order. */
#ifndef POLYFLOW_DRIVER_REGION_WORKER_H
#define POLYFLOW_DRIVER_REGION_WORKER_H

#include "driver/region/rings.h"
#include "driver/stepper.h"

/* A host's own move of all the vertices. */
typedef struct {
    const vec2 *uv;
    const size_t *first; /* for each ring, by its rank */
    double dt;
} polyflow_displacement;

typedef struct {
    polyflow_stepper *stepper;
    polyflow_curve *curve; /* which it writes to */
    vec2 origin;           /* the region's */
    uint64_t last_id;
    bool stops_at_contact; /* by the caller's option, or for the flow's sake */
    bool times_events;     /* someone hears of them */
    double clear_until;    /* after a positive status: up to when the rings could move */

    /* Null, or what moves the rings in place of the flow. */
    const polyflow_displacement *displacement;

    struct polyflow_crew *crew; /* that it may share its work with, or null */
} polyflow_worker;

/* Gives the worker the options of the caller's stepper. Its own is made in `kept` if that is
 * null. Its curve is the caller's to destroy. */
polyflow_status polyflow_worker_begin(polyflow_stepper *caller, polyflow_stepper **kept,
                                      const polyflow_region *region, polyflow_worker *worker);

/* Whether a pressure takes the place of each ring's fixed area. It must have one to begin with. */
void polyflow_worker_share_area(polyflow_worker *worker, bool shared, double pressure);

/* Moves `ring` on from t0 towards t1 by one leg: at most `steps`, and a small part of its size.
 * Unless the status is negative, the ring is where the worker's clock stands, which also has its
 * travel. If it `touches` itself, it has stopped there. */
polyflow_status polyflow_worker_move(polyflow_worker *worker, polyflow_pool *pool, double t0,
                                     double t1, uint64_t steps, polyflow_moving_ring *ring);

/* Only changes the mesh of `ring`, as before a step. `changed` leaves out a first subdivision. */
polyflow_status polyflow_worker_remesh(polyflow_worker *worker, polyflow_pool *pool,
                                       polyflow_moving_ring *ring, bool *changed);

/* Moves `ring` by the worker's displacement. POLYFLOW_STOP_VANISHED leaves it as it was. */
polyflow_status polyflow_worker_displace(polyflow_worker *worker, polyflow_pool *pool, double time,
                                         polyflow_moving_ring *ring);

/* Writes the measures of `own`, and whether it touches itself. */
polyflow_status polyflow_worker_measure(polyflow_worker *worker, polyflow_moving_ring *ring);

/* The error that a ring is allowed, as a distance. */
static inline double allowed_for(const polyflow_worker *worker, const polyflow_moving_ring *ring) {
    return worker->stepper->control.tolerance * size_of(&ring->own);
}

#endif
