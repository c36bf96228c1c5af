#include "geometry/proximity.h"

#include "core/memory.h"
#include "geometry/predicates.h"

enum {
    LEAF = 8,
    MAX_DEPTH = 64
};

typedef struct {
    box bounds;
    size_t number;
} entry;

/* Node k has the children 2k and 2k + 1, which halve its entries. The root is node 1. */
struct polyflow_box_index {
    size_t count;
    entry *entries;
    box *nodes;
};

typedef struct {
    size_t node, start, end;
} branch;

static void lay_out(void *owner, polyflow_arena *arena) {
    polyflow_box_index *index = owner;
    index->entries = TAKE(arena, index->count, entry);
    index->nodes = TAKE(arena, 4 * (index->count / LEAF + 1), box);
}

static vec2 centre_of(const entry *e) {
    return midpoint(e->bounds.low, e->bounds.high);
}

static double key_of(const entry *e, bool along_x) {
    return along_x ? centre_of(e).x : centre_of(e).y;
}

/* Hoare's selection: no entry before `middle` is further along than any from there on. The pivots
 * are scattered, since boxes often come in an order that defeats a fixed choice. */
static void split_at(entry *entries, ptrdiff_t low, ptrdiff_t high, ptrdiff_t middle,
                     bool along_x) {
    for (uint64_t scatter = 1; low < high;) {
        scatter = scatter * 6364136223846793005U + 1;
        const ptrdiff_t chosen = low + (ptrdiff_t)((scatter >> 33U) % (uint64_t)(high - low + 1));
        const double pivot = key_of(&entries[chosen], along_x);
        ptrdiff_t i = low;
        ptrdiff_t j = high;
        while (i <= j) {
            while (key_of(&entries[i], along_x) < pivot) {
                i++;
            }
            while (pivot < key_of(&entries[j], along_x)) {
                j--;
            }
            if (i <= j) {
                const entry held = entries[i];
                entries[i++] = entries[j];
                entries[j--] = held;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

static void fit_branch(polyflow_box_index *index, branch b) {
    const entry *entries = index->entries;
    box bounds = entries[b.start].bounds;
    box centres = {centre_of(&entries[b.start]), centre_of(&entries[b.start])};
    for (size_t i = b.start + 1; i < b.end; i++) {
        bounds = box_union(bounds, entries[i].bounds);
        centres = box_union(centres, (box){centre_of(&entries[i]), centre_of(&entries[i])});
    }
    index->nodes[b.node] = bounds;
    if (b.end - b.start > LEAF) {
        const vec2 spread = sub(centres.high, centres.low);
        split_at(index->entries, (ptrdiff_t)b.start, (ptrdiff_t)b.end - 1,
                 (ptrdiff_t)(b.start + b.end) / 2, spread.x > spread.y);
    }
}

/* Writes the children of a branch, and returns how many it has. */
static size_t children_of(branch b, branch children[2]) {
    const size_t middle = (b.start + b.end) / 2;
    children[0] = (branch){2 * b.node + 1, middle, b.end};
    children[1] = (branch){2 * b.node, b.start, middle};
    return b.end - b.start > LEAF ? 2 : 0;
}

polyflow_box_index *polyflow_box_index_create(const box *boxes, size_t count) {
    polyflow_box_index prototype = {.count = count};
    polyflow_box_index *index = polyflow_allocate_with_arrays(&prototype, sizeof *index, lay_out);
    if (index == NULL) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        index->entries[i] = (entry){boxes[i], i};
    }
    branch stack[MAX_DEPTH] = {{1, 0, count}};
    for (size_t depth = count > 0 ? 1 : 0; depth > 0;) {
        const branch next = stack[--depth];
        fit_branch(index, next);
        depth += children_of(next, stack + depth);
    }
    return index;
}

/* A box, or only its diagonal from a to b. */
typedef struct {
    box bounds;
    bool is_segment;
    vec2 a, b;
} probe;

static bool probe_meets(const probe *p, box bounds) {
    if (!boxes_meet(p->bounds, bounds, 0)) {
        return false;
    }
    const bool rises = p->b.y > p->a.y;
    const vec2 leftmost = {rises ? bounds.low.x : bounds.high.x, bounds.high.y};
    const vec2 rightmost = {rises ? bounds.high.x : bounds.low.x, bounds.low.y};
    return !p->is_segment || (polyflow_side_of_line(p->a, p->b, leftmost) >= 0 &&
                              polyflow_side_of_line(p->a, p->b, rightmost) <= 0);
}

static bool search_index(const polyflow_box_index *index, const probe *p, size_t i,
                         polyflow_pair_fn visit, void *context) {
    branch stack[MAX_DEPTH];
    stack[0] = (branch){1, 0, index->count};
    for (size_t depth = 1; depth > 0;) {
        const branch next = stack[--depth];
        if (!probe_meets(p, index->nodes[next.node])) {
            continue;
        }
        const size_t children = children_of(next, stack + depth);
        depth += children;
        for (size_t k = next.start; children == 0 && k < next.end; k++) {
            const entry *e = &index->entries[k];
            if (probe_meets(p, e->bounds) && visit(i, e->number, context)) {
                return true;
            }
        }
    }
    return false;
}

bool polyflow_box_index_visit(const polyflow_box_index *index, box bounds, size_t i,
                              polyflow_pair_fn visit, void *context) {
    return search_index(index, &(probe){.bounds = bounds}, i, visit, context);
}

bool polyflow_box_index_visit_along(const polyflow_box_index *index, vec2 a, vec2 b, size_t i,
                                    polyflow_pair_fn visit, void *context) {
    return search_index(index, &(probe){box_of(a, b), true, a, b}, i, visit, context);
}

typedef struct {
    polyflow_pair_fn visit;
    void *context;
} visitor;

static bool visit_if_ordered(size_t i, size_t j, void *context) {
    const visitor *caller = context;
    return i < j && caller->visit(i, j, caller->context);
}

polyflow_status polyflow_visit_box_pairs(const box *boxes, size_t count, polyflow_pair_fn visit,
                                         void *context) {
    polyflow_box_index *index = polyflow_box_index_create(boxes, count);
    if (index == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    visitor caller = {visit, context};
    bool ended = false;
    for (size_t k = 0; k < count && !ended; k++) {
        const entry *e = &index->entries[k];
        ended = polyflow_box_index_visit(index, e->bounds, e->number, visit_if_ordered, &caller);
    }
    free(index);
    return POLYFLOW_OK;
}

typedef struct {
    const polyflow_tree *a, *b;
    double margin;
    vec2 place;
} ring_search;

/* Each vertex starts an edge, so the ends need no test. */
static bool edges_meet(size_t i, size_t j, void *context) {
    ring_search *search = context;
    vec2 p[2];
    vec2 q[2];
    polyflow_tree_edge(search->a, i, p);
    polyflow_tree_edge(search->b, j, q);
    if (polyflow_segments_cross(p[0], p[1], q[0], q[1])) {
        search->place = polyflow_crossing_point(p[0], p[1], q[0], q[1]);
        return true;
    }
    search->place = on_segment(p[0], p[1], q[0]) ? q[0] : p[0];
    return on_segment(p[0], p[1], q[0]) || on_segment(q[0], q[1], p[0]);
}

static bool edges_within(size_t i, size_t j, void *context) {
    const ring_search *search = context;
    vec2 p[2];
    vec2 q[2];
    polyflow_tree_edge(search->a, i, p);
    polyflow_tree_edge(search->b, j, q);
    return norm(from_segment(p[0], p[1], q[0])) <= search->margin ||
           norm(from_segment(q[0], q[1], p[0])) <= search->margin || edges_meet(i, j, context);
}

bool polyflow_rings_within(const polyflow_tree *a, const polyflow_tree *b, double margin) {
    ring_search search = {a, b, margin, {0, 0}};
    return polyflow_tree_visit_between(a, b, margin, edges_within, &search);
}

bool polyflow_rings_meet(const polyflow_tree *a, const polyflow_tree *b, vec2 *place) {
    ring_search search = {a, b, 0, {0, 0}};
    const bool meet = polyflow_tree_visit_between(a, b, 0, edges_meet, &search);
    if (meet && place != NULL) {
        *place = search.place;
    }
    return meet;
}
