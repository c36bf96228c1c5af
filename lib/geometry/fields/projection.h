/* The nearest places on a few rings, for points that follow one another along them. */
#ifndef POLYFLOW_GEOMETRY_FIELDS_PROJECTION_H
#define POLYFLOW_GEOMETRY_FIELDS_PROJECTION_H

#include "geometry/fields/carrier.h"
#include "geometry/tree.h"

/* A share of the way along the edge that starts at a vertex. */
typedef struct {
    size_t ring, vertex;
    double share;
} polyflow_foot;

typedef struct {
    const polyflow_carrier *rings;
    size_t count;
    polyflow_tree **trees;
    box *bounds;
} polyflow_projection;

/* The rings are borrowed. */
polyflow_status polyflow_projection_take(polyflow_pool *pool, const polyflow_carrier *rings,
                                         size_t count, polyflow_projection *projection);

/* Unless it is null, `last` is the foot of the point before. A place just after it is preferred to
 * a slightly nearer one elsewhere, which would be the other side of a thin part. */
polyflow_foot polyflow_project_point(const polyflow_projection *projection, vec2 point,
                                     const polyflow_foot *last);

#endif
