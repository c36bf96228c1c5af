#include "geometry/fields/projection.h"

#include "core/error.h"

enum {
    PATIENCE = 3 /* edges that come no nearer */
};

static const double FAR_NEARER = 0.25;
static const double ON_EDGE = 1e-9; /* of its length */

polyflow_status polyflow_projection_take(polyflow_pool *pool, const polyflow_carrier *rings,
                                         size_t count, polyflow_projection *projection) {
    *projection = (polyflow_projection){rings, count,
                                        polyflow_pool_take(pool, count, sizeof(polyflow_tree *)),
                                        polyflow_pool_take(pool, count, sizeof(box))};
    TRY_MEMORY(projection->trees != NULL && projection->bounds != NULL);
    for (size_t k = 0; k < count; k++) {
        projection->trees[k] = polyflow_tree_take(pool, rings[k].n, TREE_FAST);
        TRY_MEMORY(projection->trees[k] != NULL);
        polyflow_tree_build(projection->trees[k], rings[k].x, rings[k].n);
        projection->bounds[k] = box_around(rings[k].x, rings[k].n);
    }
    return POLYFLOW_OK;
}

/* Zero for a point that lies on the edge to rounding. */
static double distance_to(polyflow_carrier ring, size_t vertex, vec2 point) {
    const vec2 a = ring.x[vertex];
    const vec2 b = ring.x[after(vertex, ring.n)];
    const vec2 gap = from_segment(a, b, point);
    return dot(gap, gap) > square(ON_EDGE) * dot(sub(b, a), sub(b, a)) ? norm(gap) : 0;
}

static polyflow_nearest walk_on(polyflow_carrier ring, size_t vertex, vec2 point) {
    polyflow_nearest best = {vertex, distance_to(ring, vertex, point)};
    for (int idle = 0; idle < PATIENCE && best.distance > 0; idle++) {
        vertex = after(vertex, ring.n);
        const double distance = distance_to(ring, vertex, point);
        if (distance < best.distance) {
            best = (polyflow_nearest){vertex, distance};
            idle = -1;
        }
    }
    return best;
}

static double share_along(polyflow_carrier ring, size_t vertex, vec2 point) {
    const vec2 edge = edge_of(ring.x, ring.n, after(vertex, ring.n));
    const double along = dot(sub(point, ring.x[vertex]), edge);
    return along > 0 ? smaller(along / dot(edge, edge), 1) : 0;
}

polyflow_foot polyflow_project_point(const polyflow_projection *projection, vec2 point,
                                     const polyflow_foot *last) {
    polyflow_foot foot = {0, 0, 0};
    double to_beat = INFINITY;
    if (last != NULL) {
        const polyflow_nearest ahead = walk_on(projection->rings[last->ring], last->vertex, point);
        foot = (polyflow_foot){last->ring, ahead.edge, 0};
        to_beat = FAR_NEARER * ahead.distance;
    }
    for (size_t k = 0; to_beat > 0 && k < projection->count; k++) {
        if (norm(from_box(projection->bounds[k], point)) >= to_beat) {
            continue;
        }
        const polyflow_nearest nearest =
            polyflow_tree_nearest(projection->trees[k], point, (polyflow_nearest){0, to_beat}, 0);
        if (nearest.distance < to_beat) {
            foot = (polyflow_foot){k, nearest.edge, 0};
            to_beat = nearest.distance;
        }
    }
    foot.share = share_along(projection->rings[foot.ring], foot.vertex, point);
    return foot;
}
