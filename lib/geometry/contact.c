/* Two edges either cross at a point inside both, or meet where a vertex lies on an edge. There two
 * strands of the curve come together, and may run together for a while: they cross if they part on
 * other sides than they met. */
#include "geometry/contact.h"

#include "core/error.h"
#include "core/memory.h"

#include "geometry/polygon.h"
#include "geometry/predicates.h"
#include "geometry/tree.h"

typedef struct {
    const vec2 *x;
    size_t n;
    polyflow_contact worst;
    size_t edges[2];
} contact_search;

/* A place on the curve, with a point on either side of it and the way in which it is followed. */
typedef struct {
    vec2 behind, here;
    size_t ahead;
    bool backward;
} strand;

static strand strand_at(const contact_search *ring, size_t edge, vec2 point, bool backward) {
    const size_t previous = same_point(ring->x[edge], point) ? before(edge, ring->n) : edge;
    const size_t next = after(edge, ring->n);
    return (strand){ring->x[backward ? next : previous], point, backward ? previous : next,
                    backward};
}

static void advance_to(const contact_search *ring, strand *s, vec2 point) {
    s->behind = s->here;
    s->here = point;
    if (same_point(ring->x[s->ahead], point)) {
        s->ahead = s->backward ? before(s->ahead, ring->n) : after(s->ahead, ring->n);
    }
}

static bool turns_back(const contact_search *ring, strand s) {
    return same_ray(s.here, s.behind, ring->x[s.ahead]);
}

/* 1 if the ray towards p leaves the strand on its left, -1 on its right, 0 if it runs along it. */
static int side_of_strand(const contact_search *ring, strand s, vec2 p) {
    const vec2 ahead = ring->x[s.ahead];
    if (same_ray(s.here, s.behind, p) || same_ray(s.here, ahead, p)) {
        return 0;
    }
    const bool left_of_in = polyflow_side_of_line(s.behind, s.here, p) > 0;
    const bool left_of_out = polyflow_side_of_line(s.here, ahead, p) > 0;
    const bool turns_left = polyflow_side_of_line(s.behind, s.here, ahead) > 0;
    return (turns_left ? left_of_in && left_of_out : left_of_in || left_of_out) ? 1 : -1;
}

/* The side of b on which a leaves it, after any way that they go together; 0 if one turns back. */
static int side_of_parting(const contact_search *ring, strand a, strand b) {
    const vec2 *x = ring->x;
    for (size_t step = 0; step < 2 * ring->n && !turns_back(ring, a) && !turns_back(ring, b);
         step++) {
        const int side = side_of_strand(ring, b, x[a.ahead]);
        if (side != 0) {
            return side;
        }
        const vec2 nearer = on_segment(a.here, x[a.ahead], x[b.ahead]) ? x[b.ahead] : x[a.ahead];
        advance_to(ring, &a, nearer);
        advance_to(ring, &b, nearer);
    }
    return 0;
}

/* The strand through `point` on edge j, followed the way that a goes if the two overlap. */
static strand strand_beside(const contact_search *ring, strand a, size_t j) {
    const strand forward = strand_at(ring, j, a.here, false);
    return strand_at(ring, j, a.here, same_ray(a.here, forward.behind, ring->x[a.ahead]));
}

/* Whether the curve, coming along edge i, joins edge j at `point` and leaves on its other side. */
static bool passes_through(const contact_search *ring, size_t i, size_t j, vec2 point) {
    const strand a = strand_at(ring, i, point, false);
    const strand b = strand_beside(ring, a, j);
    const int entry = side_of_strand(ring, b, a.behind);
    return entry != 0 && side_of_parting(ring, a, b) == -entry;
}

/* The end of an edge belongs to the next one. */
static bool lies_on_edge(const contact_search *ring, size_t i, size_t j) {
    const vec2 end = ring->x[after(j, ring->n)];
    return !same_point(ring->x[i], end) && on_segment(ring->x[j], end, ring->x[i]);
}

/* The contact of vertex i with edge j. */
static polyflow_contact vertex_contact(const contact_search *ring, size_t i, size_t j) {
    if (!lies_on_edge(ring, i, j)) {
        return POLYFLOW_CONTACT_NONE;
    }
    return passes_through(ring, i, j, ring->x[i]) || passes_through(ring, j, i, ring->x[i])
               ? POLYFLOW_CONTACT_CROSS
               : POLYFLOW_CONTACT_TOUCH;
}

int polyflow_side_of_contact(const vec2 *x, size_t n, size_t i, size_t j) {
    const contact_search ring = {.x = x, .n = n};
    if (!lies_on_edge(&ring, i, j)) {
        return 0;
    }
    const strand other = strand_at(&ring, j, x[i], false);
    const strand own = strand_beside(&ring, other, i);
    return (own.backward ? -1 : 1) * side_of_parting(&ring, other, own);
}

static void record(contact_search *search, polyflow_contact contact, size_t i, size_t j) {
    if (contact > search->worst) {
        search->worst = contact;
        search->edges[0] = i;
        search->edges[1] = j;
    }
}

static bool examine_pair(size_t i, size_t j, void *context) {
    contact_search *search = context;
    const vec2 *x = search->x;
    if (polyflow_segments_cross(x[i], x[i + 1], x[j], x[after(j, search->n)])) {
        record(search, POLYFLOW_CONTACT_CROSS, i, j);
    }
    record(search, vertex_contact(search, i, j), i, j);
    record(search, vertex_contact(search, j, i), i, j);
    return search->worst == POLYFLOW_CONTACT_CROSS;
}

/* A curve that does not cross turns once round, if each spike may count as a half turn either way.
 * This finds what no pair of strands shows, such as an outline that is listed twice. */
static bool can_turn_once(const vec2 *x, size_t n) {
    double half_turns = 0;
    double spikes = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 previous = x[before(i, n)];
        const vec2 next = x[after(i, n)];
        spikes += same_ray(x[i], previous, next) ? 1 : 0;
        half_turns +=
            polyflow_side_of_line(previous, x[i], next) * fabs(turning_angle(x, n, i)) / PI;
    }
    return fabs(fabs(half_turns) - 2) < spikes + 0.5;
}

polyflow_contact polyflow_contact_find(polyflow_contact_workspace *workspace, const vec2 *x,
                                       size_t n, size_t edges[2]) {
    contact_search search = {x, n, POLYFLOW_CONTACT_NONE, {0, 0}};
    polyflow_tree_build(workspace, x, n);
    polyflow_tree_visit_pairs(workspace, 0, examine_pair, &search);
    if (search.worst == POLYFLOW_CONTACT_NONE) {
        return POLYFLOW_CONTACT_NONE;
    }
    edges[0] = search.edges[0];
    edges[1] = search.edges[1];
    return search.worst == POLYFLOW_CONTACT_TOUCH && can_turn_once(x, n) ? POLYFLOW_CONTACT_TOUCH
                                                                         : POLYFLOW_CONTACT_CROSS;
}

polyflow_status polyflow_contact_create(size_t n, polyflow_contact_workspace **out) {
    *out = polyflow_tree_create(n, TREE_FAST);
    return *out != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}

void polyflow_contact_destroy(polyflow_contact_workspace *workspace) {
    free(workspace);
}
