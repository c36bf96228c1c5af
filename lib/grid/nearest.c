/* Short runs of edges are sorted into a tree by halving boxes. Each node is bounded by a capsule as
 * well as a box. That hugs a smooth arc to second order, so a point far from a fine curve does not
 * have to visit the many edges that are almost the nearest. */
#include "grid/nearest.h"

#include "core/memory.h"
#include "core/ring.h"
#include "geometry/box.h"

enum {
    RUN_EDGES = 6,
    BY_PLACE = 60, /* levels; deeper ones are halved by count, which bounds the depth */
    MAX_DEPTH = BY_PLACE + 64
};

/* Consecutive edges of a ring. */
typedef struct {
    const polyflow_curve *ring;
    size_t first, end;
    vec2 place;
} run;

/* All that is within `radius` of a segment. */
typedef struct {
    vec2 ends[2];
    double radius;
} capsule;

typedef struct {
    box bounds;
    capsule hull;
    size_t first, count; /* of its runs; a leaf has one */
    size_t child, depth; /* the second child follows the first */
} node;

struct polyflow_edge_tree {
    size_t count; /* of runs */
    run *runs;
    node *nodes;
    size_t last_nearest;
};

static void lay_out(void *owner, polyflow_arena *arena) {
    polyflow_edge_tree *tree = owner;
    tree->runs = TAKE(arena, tree->count, run);
    tree->nodes = TAKE(arena, 2 * tree->count, node);
}

static double squared(vec2 a) {
    return dot(a, a);
}

static vec2 end_of_edge(const run *r, size_t i) {
    return r->ring->vertices[after(i, r->ring->size)];
}

/* Only counts them if `runs` is null. */
static size_t list_runs(const polyflow_region *region, run *runs) {
    size_t count = 0;
    for (size_t k = 0; k < region->count; k++) {
        const polyflow_curve *ring = region->rings[k].curve;
        for (size_t i = 0; i < ring->size; i += RUN_EDGES, count++) {
            const size_t end = i + RUN_EDGES < ring->size ? i + RUN_EDGES : ring->size;
            if (runs != NULL) {
                runs[count] = (run){ring, i, end, ring->vertices[(i + end) / 2]};
            }
        }
    }
    return count;
}

/* Moves the runs in the lower half of the longer side to the front, and counts them. */
static size_t partition(run *runs, size_t count) {
    box places = {runs[0].place, runs[0].place};
    for (size_t k = 1; k < count; k++) {
        places = box_union(places, (box){runs[k].place, runs[k].place});
    }
    const vec2 middle = midpoint(places.low, places.high);
    const bool wide = places.high.x - places.low.x > places.high.y - places.low.y;
    size_t lower = 0;
    for (size_t k = 0; k < count; k++) {
        const run r = runs[k];
        if (wide ? r.place.x < middle.x : r.place.y < middle.y) {
            runs[k] = runs[lower];
            runs[lower++] = r;
        }
    }
    return lower;
}

/* Returns the number of nodes. Children come after their parents. */
static size_t branch(polyflow_edge_tree *tree) {
    if (tree->count == 0) {
        return 0;
    }
    size_t used = 0;
    tree->nodes[used++] = (node){.count = tree->count};
    for (size_t k = 0; k < used; k++) {
        node *parent = &tree->nodes[k];
        if (parent->count == 1) {
            continue;
        }
        const size_t first = parent->first;
        const size_t depth = parent->depth + 1;
        size_t lower = depth < BY_PLACE ? partition(tree->runs + first, parent->count) : 0;
        lower = lower > 0 ? lower : parent->count / 2;
        parent->child = used;
        tree->nodes[used++] = (node){.first = first, .count = lower, .depth = depth};
        tree->nodes[used++] =
            (node){.first = first + lower, .count = parent->count - lower, .depth = depth};
    }
    return used;
}

static void widen(capsule *hull, vec2 centre, double radius) {
    hull->radius =
        larger(hull->radius, norm(from_segment(hull->ends[0], hull->ends[1], centre)) + radius);
}

static void fit_leaf(node *leaf, const run *r) {
    const vec2 start = r->ring->vertices[r->first];
    leaf->bounds = (box){start, start};
    leaf->hull = (capsule){{start, end_of_edge(r, r->end - 1)}, 0};
    for (size_t i = r->first; i < r->end; i++) {
        const vec2 p = end_of_edge(r, i);
        leaf->bounds = box_union(leaf->bounds, (box){p, p});
        widen(&leaf->hull, p, 0);
    }
}

/* Its segment joins the two ends that lie farthest apart. */
static capsule capsule_around(capsule a, capsule b) {
    const vec2 ends[4] = {a.ends[0], a.ends[1], b.ends[0], b.ends[1]};
    capsule hull = {{ends[0], ends[1]}, 0};
    for (size_t i = 2; i < 4; i++) {
        for (size_t j = 0; j < i; j++) {
            if (squared(sub(ends[i], ends[j])) > squared(sub(hull.ends[0], hull.ends[1]))) {
                hull = (capsule){{ends[i], ends[j]}, 0};
            }
        }
    }
    for (size_t i = 0; i < 4; i++) {
        widen(&hull, ends[i], i < 2 ? a.radius : b.radius);
    }
    return hull;
}

polyflow_edge_tree *polyflow_edge_tree_create(const polyflow_region *region) {
    polyflow_edge_tree prototype = {.count = list_runs(region, NULL)};
    polyflow_edge_tree *tree = polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out);
    if (tree == NULL) {
        return NULL;
    }
    list_runs(region, tree->runs);
    for (size_t k = branch(tree); k-- > 0;) {
        node *n = &tree->nodes[k];
        const node *children = &tree->nodes[n->child];
        if (n->count == 1) {
            fit_leaf(n, &tree->runs[n->first]);
        } else {
            n->bounds = box_union(children[0].bounds, children[1].bounds);
            n->hull = capsule_around(children[0].hull, children[1].hull);
        }
    }
    return tree;
}

static double distance_to_run(const run *r, vec2 p) {
    double least = INFINITY;
    for (size_t i = r->first; i < r->end; i++) {
        least = smaller(least, squared(from_segment(r->ring->vertices[i], end_of_edge(r, i), p)));
    }
    return sqrt(least);
}

/* A node, and no more than the distance to it. */
typedef struct {
    const node *node;
    double bound;
} candidate;

static candidate candidate_at(const node *n, vec2 p, double best) {
    const double to_box = norm(from_box(n->bounds, p));
    if (to_box >= best) {
        return (candidate){n, to_box};
    }
    const double to_axis = norm(from_segment(n->hull.ends[0], n->hull.ends[1], p));
    return (candidate){n, larger(to_box, to_axis - n->hull.radius)};
}

double polyflow_edge_tree_distance(polyflow_edge_tree *tree, vec2 p) {
    if (tree->count == 0) {
        return INFINITY;
    }
    const size_t guess = tree->last_nearest;
    double best = distance_to_run(&tree->runs[guess], p);
    candidate stack[MAX_DEPTH + 1];
    size_t count = 0;
    stack[count++] = (candidate){tree->nodes, 0};
    while (count > 0) {
        const candidate next = stack[--count];
        if (next.bound >= best) {
            continue;
        }
        const node *n = next.node;
        if (n->count > 1) {
            const candidate a = candidate_at(&tree->nodes[n->child], p, best);
            const candidate b = candidate_at(&tree->nodes[n->child + 1], p, best);
            stack[count++] = a.bound < b.bound ? b : a;
            stack[count++] = a.bound < b.bound ? a : b;
        } else if (n->first != guess) {
            const double distance = distance_to_run(&tree->runs[n->first], p);
            tree->last_nearest = distance < best ? n->first : tree->last_nearest;
            best = smaller(best, distance);
        }
    }
    return best;
}
