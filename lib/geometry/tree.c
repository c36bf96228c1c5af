#include "geometry/tree.h"

#include "core/memory.h"
#include "core/ring.h"

enum {
    MAX_LEVELS = 32
};

/* The ways in which some edge of a node heads, and in which some edge does not. */
enum {
    EAST = 1U,
    WEST = 2U,
    NORTH = 4U,
    SOUTH = 8U,
    NOT_EAST = 16U,
    NOT_WEST = 32U,
    NOT_NORTH = 64U,
    NOT_SOUTH = 128U,
    NOT_ANY = NOT_EAST + NOT_WEST + NOT_NORTH + NOT_SOUTH
};

typedef struct {
    box bounds;
    unsigned headings;
} node;

/* Level 0 holds the leaves. Node k of a level covers nodes 2k and 2k + 1 of the level below. */
struct polyflow_tree {
    const vec2 *x;
    size_t n, leaf, top;
    size_t start[MAX_LEVELS + 1];
    node nodes[];
};

static size_t leaves_for(size_t n, size_t leaf) {
    return (n + leaf - 1) / leaf;
}

static size_t bytes_for(size_t n, size_t leaf) {
    return sizeof(polyflow_tree) + (2 * leaves_for(n, leaf) + MAX_LEVELS) * sizeof(node);
}

static polyflow_tree *with_leaf(polyflow_tree *tree, size_t leaf) {
    if (tree != NULL) {
        *tree = (polyflow_tree){.leaf = leaf};
    }
    return tree;
}

polyflow_tree *polyflow_tree_create(size_t n, size_t leaf) {
    return with_leaf(polyflow_allocate(1, bytes_for(n, leaf)), leaf);
}

polyflow_tree *polyflow_tree_take(polyflow_pool *pool, size_t n, size_t leaf) {
    return with_leaf(polyflow_pool_take(pool, 1, bytes_for(n, leaf)), leaf);
}

static size_t width_of(const polyflow_tree *tree, size_t level) {
    return tree->start[level + 1] - tree->start[level];
}

static const node *node_at(const polyflow_tree *tree, size_t level, size_t k) {
    return &tree->nodes[tree->start[level] + k];
}

static size_t end_of_leaf(const polyflow_tree *tree, size_t k) {
    const size_t end = (k + 1) * tree->leaf;
    return end < tree->n ? end : tree->n;
}

static size_t end_of_children(const polyflow_tree *tree, size_t level, size_t k) {
    return 2 * k + 1 < width_of(tree, level - 1) ? 2 * k + 2 : 2 * k + 1;
}

static node fit_leaf(const polyflow_tree *tree, size_t k) {
    vec2 from = tree->x[k * tree->leaf];
    box bounds = {from, from};
    box edges = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t i = k * tree->leaf; i < end_of_leaf(tree, k); i++) {
        const vec2 to = tree->x[after(i, tree->n)];
        const vec2 edge = sub(to, from);
        bounds = box_union(bounds, (box){to, to});
        edges = box_union(edges, (box){edge, edge});
        from = to;
    }
    return (node){bounds,
                  (edges.high.x > 0 ? EAST : 0U) + (edges.low.x < 0 ? WEST : 0U) +
                      (edges.high.y > 0 ? NORTH : 0U) + (edges.low.y < 0 ? SOUTH : 0U) +
                      (edges.low.x <= 0 ? NOT_EAST : 0U) + (edges.high.x >= 0 ? NOT_WEST : 0U) +
                      (edges.low.y <= 0 ? NOT_NORTH : 0U) + (edges.high.y >= 0 ? NOT_SOUTH : 0U)};
}

void polyflow_tree_build(polyflow_tree *tree, const vec2 *x, size_t n) {
    tree->x = x;
    tree->n = n;
    size_t used = leaves_for(n, tree->leaf);
    for (size_t k = 0; k < used; k++) {
        tree->nodes[k] = fit_leaf(tree, k);
    }
    tree->start[1] = used;
    size_t level = 0;
    for (; width_of(tree, level) > 1; level++) {
        for (size_t k = 0; 2 * k < width_of(tree, level); k++) {
            const node *a = node_at(tree, level, 2 * k);
            const node *b = node_at(tree, level, end_of_children(tree, level + 1, k) - 1);
            tree->nodes[used++] =
                (node){box_union(a->bounds, b->bounds), a->headings | b->headings};
        }
        tree->start[level + 2] = used;
    }
    tree->top = level;
}

/* Two nodes of one level, a <= b. */
typedef struct {
    size_t level, a, b;
} node_pair;

/* A run of edges cannot meet itself if it never turns back along either axis, or always advances
 * along one. */
static bool is_monotone(unsigned headings) {
    return (headings & (headings >> 1U) & (unsigned)(EAST + NORTH)) == 0 ||
           (headings & (unsigned)NOT_ANY) != NOT_ANY;
}

static bool may_meet(const polyflow_tree *tree, node_pair pair, double margin) {
    const node *a = node_at(tree, pair.level, pair.a);
    const node *b = node_at(tree, pair.level, pair.b);
    if (margin == 0 &&
        (pair.b - pair.a <= 1 || (pair.a == 0 && pair.b + 1 == width_of(tree, pair.level))) &&
        is_monotone(a->headings | b->headings)) {
        return false;
    }
    return boxes_meet(a->bounds, b->bounds, margin);
}

static box edge_box(const polyflow_tree *tree, size_t i) {
    return box_of(tree->x[i], tree->x[after(i, tree->n)]);
}

static bool visit_leaves(const polyflow_tree *tree, node_pair pair, double margin,
                         polyflow_pair_fn visit, void *context) {
    const size_t end = end_of_leaf(tree, pair.b);
    for (size_t i = pair.a * tree->leaf; i < end_of_leaf(tree, pair.a); i++) {
        const box bounds = edge_box(tree, i);
        if (!boxes_meet(bounds, node_at(tree, 0, pair.b)->bounds, margin)) {
            continue;
        }
        for (size_t j = pair.a == pair.b ? i + 1 : pair.b * tree->leaf; j < end; j++) {
            if (boxes_meet(bounds, edge_box(tree, j), margin) && visit(i, j, context)) {
                return true;
            }
        }
    }
    return false;
}

void polyflow_tree_visit_pairs(const polyflow_tree *tree, double margin, polyflow_pair_fn visit,
                               void *context) {
    node_pair stack[4 * MAX_LEVELS];
    size_t count = 0;
    stack[count++] = (node_pair){tree->top, 0, 0};
    while (count > 0) {
        const node_pair pair = stack[--count];
        if (pair.level == 0) {
            if (visit_leaves(tree, pair, margin, visit, context)) {
                return;
            }
            continue;
        }
        for (size_t a = end_of_children(tree, pair.level, pair.a); a-- > 2 * pair.a;) {
            for (size_t b = end_of_children(tree, pair.level, pair.b); b-- > 2 * pair.b;) {
                stack[count] = (node_pair){pair.level - 1, a, b};
                count += a <= b && may_meet(tree, stack[count], margin) ? 1 : 0;
            }
        }
    }
}

void polyflow_tree_edge(const polyflow_tree *tree, size_t i, vec2 ends[2]) {
    ends[0] = tree->x[i];
    ends[1] = tree->x[after(i, tree->n)];
}

/* A node of each of two trees. */
typedef struct {
    size_t level[2], k[2];
} facing_nodes;

static bool visit_facing_leaves(const polyflow_tree *a, const polyflow_tree *b, const size_t k[2],
                                double margin, polyflow_pair_fn visit, void *context) {
    for (size_t i = k[0] * a->leaf; i < end_of_leaf(a, k[0]); i++) {
        const box bounds = edge_box(a, i);
        if (!boxes_meet(bounds, node_at(b, 0, k[1])->bounds, margin)) {
            continue;
        }
        for (size_t j = k[1] * b->leaf; j < end_of_leaf(b, k[1]); j++) {
            if (boxes_meet(bounds, edge_box(b, j), margin) && visit(i, j, context)) {
                return true;
            }
        }
    }
    return false;
}

bool polyflow_tree_visit_between(const polyflow_tree *a, const polyflow_tree *b, double margin,
                                 polyflow_pair_fn visit, void *context) {
    facing_nodes stack[2 * MAX_LEVELS + 1];
    size_t count = 0;
    stack[count++] = (facing_nodes){{a->top, b->top}, {0, 0}};
    while (count > 0) {
        const facing_nodes pair = stack[--count];
        const box in_a = node_at(a, pair.level[0], pair.k[0])->bounds;
        const box in_b = node_at(b, pair.level[1], pair.k[1])->bounds;
        if (!boxes_meet(in_a, in_b, margin)) {
            continue;
        }
        if (pair.level[0] + pair.level[1] == 0) {
            if (visit_facing_leaves(a, b, pair.k, margin, visit, context)) {
                return true;
            }
            continue;
        }
        const bool open_a =
            pair.level[1] == 0 || (pair.level[0] > 0 && box_extent(in_a) > box_extent(in_b));
        const size_t side = open_a ? 0 : 1;
        const size_t end = end_of_children(open_a ? a : b, pair.level[side], pair.k[side]);
        for (size_t k = end; k-- > 2 * pair.k[side]; count++) {
            stack[count] = pair;
            stack[count].level[side]--;
            stack[count].k[side] = k;
        }
    }
    return false;
}

/* A node, and the distance from a point to its box. */
typedef struct {
    size_t level, k;
    double distance;
} candidate;

static candidate candidate_at(const polyflow_tree *tree, size_t level, size_t k, vec2 p) {
    return (candidate){level, k, norm(from_box(node_at(tree, level, k)->bounds, p))};
}

static polyflow_nearest search_leaf(const polyflow_tree *tree, size_t k, vec2 p,
                                    polyflow_nearest best) {
    for (size_t i = k * tree->leaf; i < end_of_leaf(tree, k); i++) {
        const double distance = norm(from_segment(tree->x[i], tree->x[after(i, tree->n)], p));
        if (distance < best.distance) {
            best = (polyflow_nearest){i, distance};
        }
    }
    return best;
}

polyflow_nearest polyflow_tree_nearest(const polyflow_tree *tree, vec2 p, polyflow_nearest known,
                                       double near_enough) {
    candidate stack[2 * MAX_LEVELS];
    size_t count = 0;
    stack[count++] = (candidate){tree->top, 0, 0};
    while (count > 0 && known.distance > near_enough) {
        const candidate next = stack[--count];
        if (next.distance >= known.distance) {
            continue;
        }
        if (next.level == 0) {
            known = search_leaf(tree, next.k, p, known);
            continue;
        }
        const size_t last = end_of_children(tree, next.level, next.k) - 1;
        const candidate a = candidate_at(tree, next.level - 1, 2 * next.k, p);
        const candidate b = candidate_at(tree, next.level - 1, last, p);
        if (a.k != b.k) {
            stack[count++] = a.distance < b.distance ? b : a;
        }
        stack[count++] = a.distance < b.distance ? a : b;
    }
    return known;
}
