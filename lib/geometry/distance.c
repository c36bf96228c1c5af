/* The Hausdorff distance, by branch and bound. The distance to one edge of the target is convex
 * along a segment, so a segment whose ends are both near the same edge is near it throughout. Other
 * segments are split until they are. */
#include "core/error.h"
#include "core/memory.h"
#include "geometry/curve.h"
#include "geometry/polygon.h"
#include "geometry/tree.h"

#include <float.h>

static const double TOLERANCE = 4e-10;

enum {
    SEEDS = 256,
    MAX_SPLITS = 128 /* deep; halving reaches rounding long before */
};

typedef struct {
    const vec2 *x; /* the target */
    size_t n;
    const polyflow_tree *tree;
    double rounding;
    double farthest; /* of the points seen so far */
} distance_search;

/* A point, and an edge of the target that lies no farther from it than the farthest so far. */
typedef struct {
    vec2 point;
    size_t edge;
} probe;

static double distance_to(const distance_search *search, size_t edge, vec2 p) {
    return norm(from_segment(search->x[edge], search->x[after(edge, search->n)], p));
}

static double with_slack(const distance_search *search, double slack) {
    return search->farthest + slack * (TOLERANCE * search->farthest + search->rounding);
}

/* Walks along the target for as long as that leads nearer, which mostly spares the tree. */
static polyflow_nearest descend(const distance_search *search, vec2 p, size_t edge, double enough) {
    polyflow_nearest best = {edge, distance_to(search, edge, p)};
    for (int forward = 1; forward >= 0; forward--) {
        while (best.distance > enough) {
            const size_t next =
                forward ? after(best.edge, search->n) : before(best.edge, search->n);
            const double distance = distance_to(search, next, p);
            if (distance >= best.distance) {
                break;
            }
            best = (polyflow_nearest){next, distance};
        }
    }
    return best;
}

static probe probe_at(distance_search *search, vec2 p, size_t hint) {
    const double enough = with_slack(search, 1);
    const polyflow_nearest nearest =
        polyflow_tree_nearest(search->tree, p, descend(search, p, hint, enough), enough);
    if (nearest.distance > enough) {
        search->farthest = nearest.distance;
    }
    return (probe){p, nearest.edge};
}

static bool is_bounded(const distance_search *search, probe a, probe b) {
    const double enough = with_slack(search, 2);
    return distance_to(search, b.edge, a.point) <= enough ||
           distance_to(search, a.edge, b.point) <= enough;
}

/* Two neighbouring edges are equally far on their bisector, so one split there settles both. */
static vec2 split_point(const distance_search *search, probe a, probe b) {
    const size_t n = search->n;
    if (b.edge == after(a.edge, n) || a.edge == after(b.edge, n)) {
        const size_t corner = b.edge == after(a.edge, n) ? b.edge : a.edge;
        const vec2 in = edge_of(search->x, n, corner);
        const vec2 out = edge_of(search->x, n, after(corner, n));
        const vec2 tangent = combine(norm(out), in, norm(in), out);
        const vec2 segment = sub(b.point, a.point);
        const double t = dot(sub(search->x[corner], a.point), tangent) / dot(segment, tangent);
        if (t > 1e-3 && t < 1 - 1e-3) {
            return combine(1, a.point, t, segment);
        }
    }
    return midpoint(a.point, b.point);
}

static void search_segment(distance_search *search, probe from, probe to) {
    probe ends[MAX_SPLITS];
    size_t count = 0;
    ends[count++] = to;
    while (count > 0) {
        const probe end = ends[count - 1];
        if (count == MAX_SPLITS || is_bounded(search, from, end)) {
            from = end;
            count--;
        } else {
            ends[count++] = probe_at(search, split_point(search, from, end), from.edge);
        }
    }
}

/* The larger of `known` and the farthest that `curve` lies from `target`. */
static double farthest_from(const polyflow_curve *curve, const polyflow_curve *target,
                            polyflow_tree *tree, double known) {
    const vec2 *x = curve->vertices;
    const size_t n = curve->size;
    const vec2 shift = sub(curve->origin, target->origin);
    const double magnitude = box_magnitude(box_around(x, n)) + norm(shift);
    polyflow_tree_build(tree, target->vertices, target->size);
    distance_search search = {target->vertices, target->size, tree, DBL_EPSILON * magnitude, known};
    /* A good first guess lets most points pass without a search for their very nearest edge. */
    probe from = {x[0], 0};
    for (size_t seed = SEEDS; seed-- > 0;) {
        from = probe_at(&search, add(x[n / SEEDS * seed], shift), from.edge);
    }
    for (size_t i = 0; i < n; i++) {
        const probe to = probe_at(&search, add(x[after(i, n)], shift), from.edge);
        search_segment(&search, from, to);
        from = to;
    }
    return search.farthest;
}

polyflow_status polyflow_curve_distance(const polyflow_curve *a, const polyflow_curve *b,
                                        double *distance) {
    REQUIRE_POINTER(a);
    REQUIRE_POINTER(b);
    REQUIRE_POINTER(distance);
    polyflow_tree *tree = polyflow_tree_create(a->size > b->size ? a->size : b->size, TREE_FAST);
    if (tree == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    *distance = farthest_from(b, a, tree, farthest_from(a, b, tree, 0));
    free(tree);
    return POLYFLOW_OK;
}
