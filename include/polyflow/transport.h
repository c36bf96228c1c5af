/** @file
 * Moving with a host's own velocities: a field that can be asked anywhere, or one vector a vertex.
 */
#ifndef POLYFLOW_TRANSPORT_H
#define POLYFLOW_TRANSPORT_H

#include <polyflow/region.h>
#include <polyflow/stepper.h>

/** Writes the velocity (u, v) at each of `count` points, which lie on or near the curve. Returns as
 * ::polyflow_velocity_fn does. */
typedef int (*polyflow_field_fn)(double time, const double *xy, size_t count, double *uv,
                                 void *user);

/** A flow in which every point moves with `field`, so corners stay corners. The points that the
 * field gets go once round one ring, in order, and may be more than its vertices. With
 * ::POLYFLOW_FIX_AREA each ring keeps its own area exactly. `user` must outlive the flow and its
 * steppers. */
POLYFLOW_API polyflow_status polyflow_flow_create_transport(polyflow_field_fn field, void *user,
                                                            polyflow_flow **out);

/** Adds `field` to a flow, in place of any that it had; null removes it. The length may then rise,
 * and only ::POLYFLOW_FIX_AREA keeps the area. */
POLYFLOW_API polyflow_status polyflow_flow_set_transport(polyflow_flow *flow,
                                                         polyflow_field_fn field, void *user);

/** For a host that cannot be called back: moves vertex i by `dt` times `uv[2 i]`, `uv[2 i + 1]`.
 * `count` must be the number of vertices. Then the stepper's mesh, if it is adaptive, is mended,
 * and the area is restored if its flow has ::POLYFLOW_FIX_AREA. The flow's law is not called, and
 * the clock stands still: follow with polyflow_advance() for the flow's own part.
 * @return ::POLYFLOW_ERROR_DEGENERATE if no curve would be left; ::POLYFLOW_STOP_CONTACT and
 * ::POLYFLOW_STOP_VERTEX_LIMIT as a run gives them, with the curve unchanged. */
POLYFLOW_API polyflow_status polyflow_displace(polyflow_stepper *stepper, polyflow_curve *curve,
                                               const double *uv, size_t count, double dt);

/** The same for the vertices of all rings, one ring after the other. Folds are cut off, rings split
 * and merge, and the events are reported at the stepper's time. A ring that shrinks through a point
 * on its straight way vanishes; so does one that is turned by over 150 degrees in one call.
 * @return ::POLYFLOW_STOP_VANISHED once no ring is left. */
POLYFLOW_API polyflow_status polyflow_region_displace(polyflow_stepper *stepper,
                                                      polyflow_region *region, const double *uv,
                                                      size_t count, double dt);

#endif
