/* Reversing the stretch between two edges that cross removes the crossing and shortens the ring,
 * so repeating it ends (the 2-opt move). Where the sides of a channel overlap, the reversals at the
 * two ends of the overlap just exchange the sides there. */
#include "mesh/resample/untangle.h"

#include "geometry/polygon.h"
#include "geometry/predicates.h"

typedef struct {
    vec2 *x;
    size_t n;
    size_t *partner; /* for each edge, an earlier one that it crosses; or itself */
} tangle;

static bool edges_cross(const tangle *ring, size_t i, size_t j) {
    const vec2 *x = ring->x;
    return i != j && polyflow_segments_cross(x[i], x[i + 1], x[j], x[after(j, ring->n)]);
}

static bool note_crossing(size_t i, size_t j, void *context) {
    tangle *ring = context;
    if (edges_cross(ring, i, j)) {
        ring->partner[j] = i;
    }
    return false;
}

static void reverse(vec2 *x, size_t first, size_t last) {
    for (; first < last; first++, last--) {
        const vec2 kept = x[first];
        x[first] = x[last];
        x[last] = kept;
    }
}

/* Inner stretches come first, and leave the edges of the outer ones in place. */
static bool undo_some_crossings(tangle *ring, polyflow_tree *tree) {
    for (size_t j = 0; j < ring->n; j++) {
        ring->partner[j] = j;
    }
    polyflow_tree_build(tree, ring->x, ring->n);
    polyflow_tree_visit_pairs(tree, 0, note_crossing, ring);
    bool changed = false;
    for (size_t j = 0; j < ring->n; j++) {
        if (edges_cross(ring, ring->partner[j], j)) {
            reverse(ring->x, ring->partner[j] + 1, j);
            changed = true;
        }
    }
    return changed;
}

void polyflow_untangle(vec2 *x, size_t n, double orientation, polyflow_tree *tree,
                       size_t *partner) {
    tangle ring = {.x = x, .n = n};
    ring.partner = partner;
    while (undo_some_crossings(&ring, tree)) {
    }
    if (polyflow_polygon_area(x, n) * orientation < 0) {
        reverse(x, 1, n - 1);
    }
}
