/* A ring stays simple if no vertex passes through an edge. None does while the vertex and the edge
 * each cover less than half of the gap between them, as in Bertault's PrEd for graph drawings. */
#include "mesh/resample/clearance.h"

#include "geometry/contact.h"
#include "geometry/polygon.h"

static const double GAP_PER_EDGE = 0.1;
static const double MAX_APPROACH = 1.0 / 3; /* of a gap, from either side */
static const double REACH = 0.6;            /* of the mean edge: wider gaps are not looked at */

/* A vertex and an edge that lie near each other. */
typedef struct {
    size_t vertex, start, end;
    vec2 direction; /* from the edge to the vertex */
    double width, wanted;
} gap;

typedef struct gap_search gap_search;

struct gap_search {
    polyflow_clearance ring;
    double reach;
    void (*visit)(gap_search *search, gap near);
    vec2 *move;
    double least;
};

static void visit_gap(gap_search *search, size_t vertex, size_t start) {
    const vec2 *x = search->ring.x;
    const size_t n = search->ring.n;
    const size_t end = after(start, n);
    const vec2 across = from_segment(x[start], x[end], x[vertex]);
    const double width = norm(across);
    if (vertex != end && width > 0 && width < search->reach) {
        const double edges = smaller(norm(edge_of(x, n, end)), norm(edge_of(x, n, vertex)));
        const double wanted = smaller(search->ring.gap, GAP_PER_EDGE * edges);
        search->visit(search, (gap){vertex, start, end, scale(1 / width, across), width, wanted});
    } else if (vertex != end && width == 0) {
        search->least = 0;
    }
}

static bool visit_pair(size_t i, size_t j, void *context) {
    visit_gap(context, i, j);
    visit_gap(context, j, i);
    return false;
}

static void visit_gaps(gap_search *search, void (*visit)(gap_search *, gap)) {
    search->visit = visit;
    polyflow_tree_visit_pairs(search->ring.tree, search->reach, visit_pair, search);
}

static void note_least(gap_search *search, gap near) {
    search->least = smaller(search->least, near.width / near.wanted);
}

double polyflow_clearance_least(polyflow_clearance ring) {
    size_t edges[2];
    if (polyflow_contact_find(ring.tree, ring.x, ring.n, edges) != POLYFLOW_CONTACT_NONE) {
        return 0;
    }
    gap_search search = {.ring = ring, .reach = ring.gap, .least = 1};
    visit_gaps(&search, note_least);
    return search.least;
}

/* Changes the moves so that, after them, the gap is as wide as wanted. */
static void widen(gap_search *search, gap near) {
    const vec2 *x = search->ring.x;
    vec2 *move = search->move;
    const vec2 edge = sub(x[near.end], x[near.start]);
    const double t = clamp(dot(sub(x[near.vertex], x[near.start]), edge) / dot(edge, edge), 0, 1);
    const vec2 parting =
        sub(move[near.vertex], combine(1 - t, move[near.start], t, move[near.end]));
    const double lacking = near.wanted - near.width - dot(parting, near.direction);
    const double push = larger(0, lacking) / (1 + square(t) + square(1 - t));
    move[near.vertex] = combine(1, move[near.vertex], push, near.direction);
    move[near.start] = combine(1, move[near.start], -push * (1 - t), near.direction);
    move[near.end] = combine(1, move[near.end], -push * t, near.direction);
}

/* Only ever shortens the move, so that the bounds it met before still hold. */
static void bound_move(vec2 *move, double amount, double bound) {
    if (amount > bound) {
        *move = scale(bound / amount, *move);
    }
}

static void hold_apart(gap_search *search, gap near) {
    const vec2 *x = search->ring.x;
    vec2 *move = search->move;
    const double approach = MAX_APPROACH * near.width;
    bound_move(&move[near.vertex], -dot(move[near.vertex], near.direction), approach);
    const size_t ends[2] = {near.start, near.end};
    for (size_t k = 0; k < 2; k++) {
        const double set_back = dot(sub(x[near.vertex], x[ends[k]]), near.direction) - near.width;
        bound_move(&move[ends[k]], dot(move[ends[k]], near.direction),
                   approach + larger(0, set_back));
    }
}

void polyflow_clearance_move(polyflow_clearance ring, vec2 *move) {
    const double reach = REACH * polyflow_polygon_length(ring.x, ring.n) / (double)ring.n;
    gap_search search = {.ring = ring, .reach = reach, .move = move};
    polyflow_tree_build(ring.tree, ring.x, ring.n);
    visit_gaps(&search, widen);
    visit_gaps(&search, hold_apart);
    for (size_t i = 0; i < ring.n; i++) {
        bound_move(&move[i], norm(move[i]), MAX_APPROACH * reach);
        ring.x[i] = add(ring.x[i], move[i]);
    }
}
