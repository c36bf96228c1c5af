#include "mesh/adaptive/zero_width.h"

#include "geometry/contact.h"
#include "geometry/polygon.h"
#include "geometry/predicates.h"

#include <string.h>

enum {
    NARROWINGS = 4
};

static const double SPIKE_ANGLE = 1e-7;
static const double SHARP_ANGLE = 0.5;
static const double GAP_PER_EDGE = 0.1;

size_t polyflow_drop_short_edges(vec2 *x, size_t n, double distance) {
    size_t end = 1;
    for (size_t i = 1; i < n; i++) {
        const bool is_short = norm(sub(x[i], x[end - 1])) < distance ||
                              (i + 1 == n && norm(sub(x[i], x[0])) < distance);
        if (!is_short || end + n - i <= 3) {
            x[end++] = x[i];
        }
    }
    return end;
}

static bool is_sharp(vec2 in, vec2 out) {
    return fabs(cross(in, out)) < -SHARP_ANGLE * dot(in, out);
}

/* Also where an earlier drop has left b on a neighbour. */
static bool turns_back(vec2 a, vec2 b, vec2 c, double width) {
    const vec2 in = sub(b, a);
    const vec2 out = sub(c, b);
    const double twice_area = fabs(cross(in, out));
    return twice_area <= -SPIKE_ANGLE * dot(in, out) ||
           (is_sharp(in, out) && twice_area < width * larger(norm(in), norm(out)));
}

size_t polyflow_drop_spikes(vec2 *x, size_t n, double width) {
    size_t end = 0;
    for (size_t i = 0; i < n; i++) {
        while (end >= 2 && end + n - i > 3 && turns_back(x[end - 2], x[end - 1], x[i], width)) {
            end--;
        }
        x[end++] = x[i];
    }
    size_t first = 0;
    while (end - first > 3) {
        if (turns_back(x[end - 2], x[end - 1], x[first], width)) {
            end--;
        } else if (turns_back(x[end - 1], x[first], x[first + 1], width)) {
            first++;
        } else {
            break;
        }
    }
    memmove(x, x + first, (end - first) * sizeof *x);
    return end - first;
}

size_t polyflow_cut_corners(const vec2 *x, size_t n, double turn, double width, vec2 *y) {
    size_t m = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 in = edge_of(x, n, i);
        const vec2 out = edge_of(x, n, after(i, n));
        if (dot(in, out) >= cos(turn) * norm(in) * norm(out)) {
            y[m++] = x[i];
            continue;
        }
        const double opening = norm(combine(1 / norm(in), in, 1 / norm(out), out));
        /* The edge's other end may be cut too. */
        const double cut = smaller(width / opening, smaller(norm(in), norm(out)) / 3);
        y[m++] = combine(1, x[i], -cut / norm(in), in);
        y[m++] = combine(1, x[i], cut / norm(out), out);
    }
    return m;
}

typedef struct {
    const vec2 *x;
    size_t n;
    double gap;
    vec2 *y;
} opening;

/* Moves vertex i along its bisector, away from edge j. */
static void part_vertex(const opening *ring, size_t i, size_t j) {
    const int side = polyflow_side_of_contact(ring->x, ring->n, i, j);
    if (side != 0) {
        const vec2 in = edge_of(ring->x, ring->n, i);
        const vec2 out = edge_of(ring->x, ring->n, after(i, ring->n));
        const vec2 tangent = combine(1 / norm(in), in, 1 / norm(out), out);
        const double way = smaller(ring->gap / 2, GAP_PER_EDGE * smaller(norm(in), norm(out)));
        ring->y[i] = combine(1, ring->y[i], side * way / norm(tangent), turn_right(tangent));
    }
}

static bool part_edges(size_t i, size_t j, void *ring) {
    part_vertex(ring, i, j);
    part_vertex(ring, j, i);
    return false;
}

bool polyflow_open_contacts(const vec2 *x, size_t n, double gap, polyflow_tree *tree, vec2 *y) {
    size_t edges[2];
    if (polyflow_contact_find(tree, x, n, edges) != POLYFLOW_CONTACT_TOUCH) {
        return false;
    }
    opening ring = {x, n, gap, y};
    for (int narrowed = 0; narrowed < NARROWINGS; narrowed++) {
        memcpy(y, x, n * sizeof *x);
        polyflow_tree_build(tree, x, n);
        polyflow_tree_visit_pairs(tree, 0, part_edges, &ring);
        if (polyflow_contact_find(tree, y, n, edges) == POLYFLOW_CONTACT_NONE) {
            return true;
        }
        ring.gap /= 16;
    }
    return false;
}
