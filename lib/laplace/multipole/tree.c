#include "laplace/multipole/tree.h"

#include "core/ring.h"
#include "core/scalar.h"

#include <stdbool.h>

enum {
    SPATIAL_DEPTH = 64, /* below it clusters are halved by count, which bounds the depth */
    MAX_PENDING = 4 * (SPATIAL_DEPTH + 32)
};

typedef struct polyflow_placed_arc placed_arc;

static size_t arcs_on_ring(polyflow_sum_kind kind, size_t vertices) {
    const size_t most = kind == SUM_RISE ? SLOTS - 1 : SLOTS;
    return (vertices + most - 1) / most;
}

size_t polyflow_arc_count(polyflow_sum_kind kind, polyflow_ring_set rings) {
    size_t count = 0;
    for (size_t k = 0; k < rings.count; k++) {
        count += arcs_on_ring(kind, rings.start[k + 1] - rings.start[k]);
    }
    return count;
}

void polyflow_arc_tree_layout(polyflow_arc_tree *tree, size_t arc_count, polyflow_arena *arena) {
    tree->arcs = TAKE(arena, arc_count, polyflow_arc);
    tree->order = TAKE(arena, arc_count, placed_arc);
    tree->clusters = TAKE(arena, 2 * arc_count, polyflow_cluster);
}

static void fill_slots(polyflow_arc *arc, polyflow_sum_kind kind, const vec2 *x, size_t n,
                       size_t i) {
    const size_t used = arc->count + (kind == SUM_RISE);
    for (size_t slot = 0; slot < SLOTS; slot++) {
        const vec2 from = x[kind == SUM_CAUCHY ? i : before(i, n)];
        arc->from.x[slot] = from.x;
        arc->from.y[slot] = from.y;
        arc->to.x[slot] = x[i].x;
        arc->to.y[slot] = x[i].y;
        i = slot + 1 < used ? after(i, n) : i;
    }
}

typedef struct {
    vec2 low, high;
} bounds;

static const bounds EMPTY = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static bounds include(bounds box, vec2 at, double margin) {
    return (bounds){{smaller(box.low.x, at.x - margin), smaller(box.low.y, at.y - margin)},
                    {larger(box.high.x, at.x + margin), larger(box.high.y, at.y + margin)}};
}

static placed_arc place(polyflow_arc *arc, size_t index) {
    const vec2 start = arc_edge(arc, 0).from;
    bounds box = include(EMPTY, start, 0);
    for (size_t slot = 0; slot < SLOTS; slot++) {
        box = include(box, arc_edge(arc, slot).to, 0);
    }
    const vec2 centre = midpoint(box.low, box.high);
    double farthest = dot(sub(start, centre), sub(start, centre));
    double shortest = INFINITY;
    for (size_t slot = 0; slot < SLOTS; slot++) {
        const vec2 d = sub(arc_edge(arc, slot).to, centre);
        const vec2 edge = sub(arc_edge(arc, slot).to, arc_edge(arc, slot).from);
        shortest = smaller(shortest, dot(edge, edge));
        farthest = larger(farthest, dot(d, d));
    }
    arc->centre = centre;
    arc->radius = sqrt(farthest);
    arc->shortest = sqrt(shortest);
    return (placed_arc){centre, arc->radius, index};
}

static void cut_arcs(polyflow_arc_tree *tree, polyflow_sum_kind kind, polyflow_ring_set rings) {
    size_t index = 0;
    for (size_t k = 0; k < rings.count; k++) {
        const size_t n = rings.start[k + 1] - rings.start[k];
        size_t done = 0;
        for (size_t left = arcs_on_ring(kind, n); left > 0; left--, index++) {
            polyflow_arc *arc = &tree->arcs[index];
            arc->first = rings.start[k] + done;
            arc->count = (n - done) / left;
            fill_slots(arc, kind, rings.x + rings.start[k], n, done);
            tree->order[index] = place(arc, index);
            done += arc->count;
        }
    }
    tree->arc_count = index;
}

/* Cuts their box across its longer side, and returns how many now come first. */
static uint32_t bisect(placed_arc *arcs, uint32_t count) {
    bounds box = EMPTY;
    for (size_t i = 0; i < count; i++) {
        box = include(box, arcs[i].centre, 0);
    }
    const vec2 size = sub(box.high, box.low);
    const vec2 axis = size.x > size.y ? (vec2){1, 0} : (vec2){0, 1};
    const double middle = dot(axis, midpoint(box.low, box.high));
    uint32_t low = 0;
    for (size_t i = 0; i < count; i++) {
        if (dot(axis, arcs[i].centre) < middle) {
            const placed_arc moved = arcs[i];
            arcs[i] = arcs[low];
            arcs[low++] = moved;
        }
    }
    return low > 0 && low < count ? low : count / 2;
}

static void split(const polyflow_arc_tree *tree, uint32_t c) {
    const polyflow_cluster whole = tree->clusters[c];
    const uint32_t low = whole.depth < SPATIAL_DEPTH ? bisect(tree->order + whole.first, whole.arcs)
                                                     : whole.arcs / 2;
    polyflow_cluster part = {
        .first = whole.first, .arcs = low, .parent = c, .depth = whole.depth + 1};
    tree->clusters[c + 1] = part;
    part.first += low;
    part.arcs = whole.arcs - low;
    tree->clusters[second_child(tree, c)] = part;
}

static bool is_within(vec2 a, vec2 b, double distance) {
    return dot(sub(a, b), sub(a, b)) < square(distance);
}

static void enclose(const polyflow_arc_tree *tree, size_t c) {
    polyflow_cluster *cluster = &tree->clusters[c];
    const placed_arc *arcs = tree->order + cluster->first;
    if (cluster->arcs == 1) {
        cluster->centre = arcs->centre;
        cluster->radius = arcs->radius;
        return;
    }
    bounds box = EMPTY;
    for (size_t i = 0; i < cluster->arcs; i++) {
        box = include(box, arcs[i].centre, arcs[i].radius);
    }
    /* Shifting a series divides by the distance between the centres. */
    const double least = 1e-3 * (box.high.x - box.low.x + box.high.y - box.low.y);
    vec2 centre = midpoint(box.low, box.high);
    while (is_within(centre, cluster[1].centre, least) ||
           is_within(centre, tree->clusters[second_child(tree, c)].centre, least)) {
        centre.x = nextafter(centre.x + least, INFINITY);
    }
    cluster->centre = centre;
    for (size_t i = 0; i < cluster->arcs; i++) {
        cluster->radius =
            larger(cluster->radius, norm(sub(arcs[i].centre, centre)) + arcs[i].radius);
    }
}

void polyflow_arc_tree_build(polyflow_arc_tree *tree, polyflow_sum_kind kind,
                             polyflow_ring_set rings) {
    cut_arcs(tree, kind, rings);
    tree->clusters[0] = (polyflow_cluster){.arcs = (uint32_t)tree->arc_count};
    for (uint32_t c = 0; c < cluster_count(tree); c++) {
        if (tree->clusters[c].arcs > 1) {
            split(tree, c);
        }
    }
    for (size_t c = cluster_count(tree); c-- > 0;) {
        enclose(tree, c);
    }
}

static bool are_far(const polyflow_cluster *a, const polyflow_cluster *b, double rate) {
    const double reach = larger(a->radius, b->radius) / rate + smaller(a->radius, b->radius);
    return rate > 0 && !is_within(a->centre, b->centre, reach);
}

/* Counting runs one place ahead of listing, which leaves each start where it belongs. */
static void note(const polyflow_cluster_lists *lists, size_t target, size_t source) {
    if (lists->source == NULL) {
        lists->start[target + 2]++;
    } else {
        lists->source[lists->start[target + 1]++] = (uint32_t)source;
    }
}

typedef struct {
    size_t a, b;
} pair;

static void visit_pairs(const polyflow_arc_tree *tree, double rate,
                        const polyflow_cluster_lists *far, const polyflow_cluster_lists *near) {
    pair pending[MAX_PENDING];
    pending[0] = (pair){0, 0};
    for (size_t count = 1; count > 0;) {
        const pair next = pending[--count];
        const polyflow_cluster *a = &tree->clusters[next.a];
        const polyflow_cluster *b = &tree->clusters[next.b];
        const bool apart = are_far(a, b, rate);
        if (apart || (a->arcs == 1 && b->arcs == 1)) {
            note(apart ? far : near, next.a, next.b);
            if (a != b) {
                note(apart ? far : near, next.b, next.a);
            }
        } else if (a == b) {
            const size_t second = second_child(tree, next.a);
            pending[count++] = (pair){second, second};
            pending[count++] = (pair){next.a + 1, second};
            pending[count++] = (pair){next.a + 1, next.a + 1};
        } else {
            const bool open_a = b->arcs == 1 || (a->arcs > 1 && a->radius > b->radius);
            const pair sorted = open_a ? next : (pair){next.b, next.a};
            pending[count++] = (pair){second_child(tree, sorted.a), sorted.b};
            pending[count++] = (pair){sorted.a + 1, sorted.b};
        }
    }
}

size_t polyflow_arc_tree_count_pairs(const polyflow_arc_tree *tree, double rate,
                                     polyflow_cluster_lists *far, polyflow_cluster_lists *near) {
    const size_t count = cluster_count(tree);
    memset(far->start, 0, (count + 2) * sizeof(size_t));
    memset(near->start, 0, (count + 2) * sizeof(size_t));
    far->source = near->source = NULL;
    visit_pairs(tree, rate, far, near);
    for (size_t c = 2; c < count + 2; c++) {
        far->start[c] += far->start[c - 1];
        near->start[c] += near->start[c - 1];
    }
    return far->start[count + 1] + near->start[count + 1];
}

void polyflow_arc_tree_list_pairs(const polyflow_arc_tree *tree, double rate, uint32_t *sources,
                                  polyflow_cluster_lists *far, polyflow_cluster_lists *near) {
    far->source = sources;
    near->source = sources + far->start[cluster_count(tree) + 1];
    visit_pairs(tree, rate, far, near);
}
