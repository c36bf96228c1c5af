/** @file
 * Moving a region in time: runs, their own options, and events.
 *
 * A run takes the stepper's flow, clock, tolerance and limits, as one of a curve does. A local
 * flow is called ring by ring, with normals that point out of the region, so a round hole has
 * negative curvature. The mesh is always ::POLYFLOW_MESH_ADAPTIVE, and the scheme is
 * ::POLYFLOW_SCHEME_AUTO unless another was set. The tolerance is relative to each ring's own size.
 *
 * Under Hele-Shaw or Mullins-Sekerka flow, or a law with ::POLYFLOW_COUPLES_RINGS, all rings take
 * one common step of the conservative scheme. A small ring's error in a step is then relative to
 * the mean size.
 */
#ifndef POLYFLOW_REGION_RUN_H
#define POLYFLOW_REGION_RUN_H

#include <polyflow/region.h>
#include <polyflow/stepper.h>

/** Whose area a flow with ::POLYFLOW_FIX_AREA keeps. */
typedef enum polyflow_area_rule {
    /** The default: the whole region's, so that large parts feed on small ones. */
    POLYFLOW_AREA_SHARED = 0,
    POLYFLOW_AREA_BY_RING = 1 /**< Each ring's own, as smoothing a map wants. */
} polyflow_area_rule;

/** What happened to the rings. */
typedef enum polyflow_event_kind {
    /** One ring became several: a neck pinched off, or a bay closed to a hole. */
    POLYFLOW_EVENT_SPLIT = 0,
    /** Several rings met: parts joined, or a hole opened to the outside or to another hole. */
    POLYFLOW_EVENT_MERGE = 1,
    POLYFLOW_EVENT_VANISH = 2 /**< A part or a hole shrank to nothing. */
} polyflow_event_kind;

/** An event. Only the library makes one, and later versions may add members at the end. */
typedef struct polyflow_event {
    polyflow_event_kind kind; /**< What happened. */
    double time;              /**< When. */
    double place[2];          /**< Where. */
    size_t parent_count;      /**< The number of rings that ended. */
    const uint64_t *parents;  /**< Their ids. */
    size_t child_count;       /**< The number of rings that began. */
    const uint64_t *children; /**< Their ids. */
    int parts_gained;         /**< The change in the number of parts. */
    int holes_gained;         /**< The change in the number of holes. */
} polyflow_event;

/** Hears of each event, in order of time, once the step that holds it is accepted. `region` stands
 * at the end of that step. Returns 0 to go on, or anything else to end the run there with
 * ::POLYFLOW_STOP_OBSERVER; the step's other events are still reported. It must not change or step
 * the region or the stepper. */
typedef int (*polyflow_event_fn)(const polyflow_event *event, const polyflow_region *region,
                                 void *user);

/** Sees the region after each accepted step, as ::polyflow_observer_fn sees a curve. */
typedef int (*polyflow_region_observer_fn)(const polyflow_stepper *stepper,
                                           const polyflow_region *region, void *user);

/** Runs as polyflow_advance() does, through splits, merges and rings that vanish. The region is
 * valid after every step.
 * @return ::POLYFLOW_STOP_VANISHED once no ring is left; ::POLYFLOW_STOP_CONTACT just before a
 * split or a merge, if that was asked for or the flow has a bending energy;
 * ::POLYFLOW_ERROR_UNSUPPORTED for a flow that is neither local nor couples rings, the paper's
 * schemes or its step rule. */
POLYFLOW_API polyflow_status polyflow_region_advance(polyflow_stepper *stepper,
                                                     polyflow_region *region, double t_end);

/** Takes one accepted step of polyflow_region_advance(). Small rings take several of their own
 * within it. */
POLYFLOW_API polyflow_status polyflow_region_advance_once(polyflow_stepper *stepper,
                                                          polyflow_region *region, double t_end);

/** Whose area is kept in runs of a region. A flow that keeps its area by itself, as surface
 * diffusion does, or that has a fixed length, always keeps it ring by ring. */
POLYFLOW_API polyflow_status polyflow_stepper_set_area_rule(polyflow_stepper *stepper,
                                                            polyflow_area_rule rule);

/** Sets the event callback; null removes it. `user` must stay valid while it is set. */
POLYFLOW_API polyflow_status polyflow_stepper_set_event_callback(polyflow_stepper *stepper,
                                                                 polyflow_event_fn callback,
                                                                 void *user);

/** Sets the observer of runs of a region; null removes it. */
POLYFLOW_API polyflow_status polyflow_stepper_set_region_observer(
    polyflow_stepper *stepper, polyflow_region_observer_fn observer, void *user);

#endif
