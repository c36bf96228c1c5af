/* A corner has every normal between those of its two arcs, and each has its ray. If those rays
 * part, the corner opens into a fan. If they cross, it is a shock, and the outer two are enough to
 * make the swallowtail that will be cut off. If they go the same way, as in transport, one will do.
 */
#ifndef POLYFLOW_SCHEMES_RAYS_CORNERS_H
#define POLYFLOW_SCHEMES_RAYS_CORNERS_H

#include "geometry/fields/carrier.h"
#include "schemes/rays/equations.h"

typedef struct {
    vec2 normal; /* of its first ray */
    double turn; /* from there to its last */
    size_t arcs; /* between them: 0 for a single ray */
    bool opens;
} polyflow_corner;

/* For each vertex of a ring of arcs, and a step of dt. A vertex that turns by less than `smooth` is
 * no corner. */
polyflow_status polyflow_find_corners(const polyflow_ray_law *law, polyflow_carrier ring,
                                      double smooth, double time, double dt,
                                      polyflow_corner *corners);

static inline vec2 turned(vec2 a, double angle) {
    return angle != 0 ? combine(cos(angle), a, sin(angle), turn_left(a)) : a;
}

#endif
