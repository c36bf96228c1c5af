/* Rings between their steps, and what became of a set of them. All of it lies in pools, and
 * vertices once written are shared, so a trial costs nothing to take back. */
#ifndef POLYFLOW_DRIVER_REGION_RINGS_H
#define POLYFLOW_DRIVER_REGION_RINGS_H

#include "driver/adaptive_mesh.h"
#include "driver/control/controller.h"
#include "geometry/tree.h"

#include <polyflow/region_run.h>

/* What the stepper that moved a ring must know to go on with it. */
typedef struct {
    bool known; /* or else only the full area and the jumps count, which outlast a cut */
    bool at_rest;
    uint64_t jumps_met;
    double kept_area, kept_length, full_area, full_length;
    polyflow_progress progress;
    polyflow_adaptive_mesh mesh;
    vec2 *nodes; /* of the high-order scheme */
    size_t node_count;
    int smooth_wait, smooth_setbacks;
    double smooth_not_until;
} polyflow_ring_history;

/* A ring's vertices about the region's origin. */
typedef struct {
    vec2 *x;
    size_t n;
    box bounds;
    polyflow_tree *tree; /* once one is needed */
} polyflow_placed_ring;

typedef struct {
    uint64_t id;
    size_t rank; /* the place in the region of the ring that it comes from */

    /* A ring moves about an origin of its own, or a small one would lose its digits. */
    vec2 shift;
    polyflow_state own;

    polyflow_placed_ring placed;

    double next_step;
    polyflow_ring_history history;
} polyflow_moving_ring;

typedef struct {
    polyflow_moving_ring *each;
    size_t count;
} polyflow_moving_rings;

/* Where a ring was at some time. */
typedef struct {
    double time;
    polyflow_placed_ring ring;
    bool follows; /* it came here from the footprint before */
} polyflow_footprint;

typedef struct {
    polyflow_moving_rings rings;
    polyflow_footprint *trail;
    size_t trail_count;
    polyflow_event *events;
    size_t event_count;

    double travel; /* of the ring that went farthest */
    bool overshot; /* a ring met itself at some time within a long step */
} polyflow_outcome;

/* A ring without a past, on a copy of the vertices. Its id and rank are still to be set. */
polyflow_status polyflow_ring_begin(polyflow_pool *pool, const vec2 *x, size_t n,
                                    polyflow_moving_ring *ring);

/* Points the state at copies of its arrays. */
polyflow_status polyflow_copy_state(polyflow_pool *pool, polyflow_state *state);

/* Writes `placed` anew from `own`. */
polyflow_status polyflow_ring_place(polyflow_pool *pool, polyflow_moving_ring *ring);

/* Null for want of memory. */
const polyflow_tree *polyflow_ring_tree(polyflow_pool *pool, polyflow_placed_ring *ring);

/* These share what a ring or an event points to. */
polyflow_status polyflow_add_ring(polyflow_pool *pool, polyflow_moving_rings *rings,
                                  const polyflow_moving_ring *ring);
polyflow_status polyflow_add_rings(polyflow_pool *pool, polyflow_moving_rings *rings,
                                   polyflow_moving_rings more);
polyflow_status polyflow_add_event(polyflow_pool *pool, polyflow_outcome *outcome,
                                   const polyflow_event *event);

polyflow_status polyflow_add_footprint(polyflow_pool *pool, polyflow_outcome *outcome,
                                       polyflow_footprint footprint);

/* Adds the outcome of other rings over the same time. */
polyflow_status polyflow_join_outcomes(polyflow_pool *pool, polyflow_outcome *outcome,
                                       const polyflow_outcome *other);

/* Follows an outcome with that of its rings over a later time. */
polyflow_status polyflow_chain_outcomes(polyflow_pool *pool, polyflow_outcome *outcome,
                                        const polyflow_outcome *later);

/* Moves all that an outcome points to into `pool`. */
polyflow_status polyflow_move_outcome(polyflow_pool *pool, polyflow_outcome *outcome);

/* The sums of the rings' areas, lengths, energies and vertices. */
polyflow_state polyflow_total_of(polyflow_moving_rings rings);

/* There must be a ring. */
const polyflow_moving_ring *polyflow_longest_ring(polyflow_moving_rings rings);

/* About the region's origin. */
static inline polyflow_carrier placed_carrier(const polyflow_moving_ring *ring) {
    polyflow_carrier carrier = carrier_of(&ring->own);
    carrier.x = ring->placed.x;
    return carrier;
}

static inline bool is_hole(const polyflow_moving_ring *ring) {
    return ring->own.area < 0;
}

#endif
