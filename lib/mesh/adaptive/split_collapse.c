#include "mesh/adaptive/split_collapse.h"

#include "core/scalar.h"
#include "geometry/polygon.h"

#include <string.h>

/* The area of a collapse is reckoned with its two neighbouring edges, so they must stay. */
static bool may_collapse(polyflow_size_field field, size_t n, polyflow_edge_limits limits,
                         const unsigned char *fate, size_t i) {
    const size_t previous = before(i, n);
    const size_t next = after(i, n);
    const double half = field.length[i] / 2;
    return fate[before(previous, n)] != EDGE_COLLAPSED && fate[previous] != EDGE_COLLAPSED &&
           fate[next] != EDGE_COLLAPSED && fate[after(next, n)] != EDGE_COLLAPSED &&
           (field.excess[i] < limits.collapse / 2 ||
            (field.excess[previous] * (1 + half / field.length[previous]) < limits.split &&
             field.excess[next] * (1 + half / field.length[next]) < limits.split));
}

polyflow_mesh_changes polyflow_plan_edges(polyflow_size_field field, size_t n,
                                          polyflow_edge_limits limits, unsigned char *fate) {
    polyflow_mesh_changes changes = {0, 0};
    memset(fate, EDGE_KEPT, n);
    /* The shortest edges choose first. */
    for (int halvings = 2; halvings >= 0; halvings--) {
        const double limit = ldexp(limits.collapse, -halvings);
        for (size_t i = 0; i < n; i++) {
            if (field.excess[i] < limit && fate[i] == EDGE_KEPT &&
                n - changes.collapses > limits.fewest && may_collapse(field, n, limits, fate, i)) {
                fate[i] = EDGE_COLLAPSED;
                changes.collapses++;
            }
        }
    }
    for (size_t i = 0; i < n; i++) {
        if (field.excess[i] > limits.split && fate[before(i, n)] != EDGE_COLLAPSED &&
            fate[after(i, n)] != EDGE_COLLAPSED) {
            fate[i] = EDGE_SPLIT;
            changes.splits++;
        }
    }
    return changes;
}

/* The harmonic mean over edge i, which is zero beside a corner and at an inflection. */
static double curvature_along(polyflow_size_field field, size_t n, size_t i) {
    if (field.curvature == NULL) {
        return 0;
    }
    const double start = field.curvature[before(i, n)];
    const double end = field.curvature[i];
    return start * end > 0 ? 2 * start * end / (start + end) : 0;
}

/* A polygon stands kappa r^2 / 12 outside the curve of the same area, and its edges' middles kappa
 * r^2 / 24 inside. So this is where a vertex between two half edges belongs. */
static vec2 new_vertex(const vec2 *x, size_t n, polyflow_size_field field, size_t i) {
    const double bulge = curvature_along(field, n, i) * field.length[i] / 16;
    return combine(1, midpoint(x[before(i, n)], x[i]), bulge, turn_right(edge_of(x, n, i)));
}

static vec2 merged_vertex(const vec2 *x, size_t n, polyflow_size_field field, size_t i) {
    const vec2 middle = new_vertex(x, n, field, i);
    if (!field.keeps_corners || field.curvature == NULL) {
        return middle;
    }
    const double start = square(field.curvature[before(i, n)]);
    const double end = square(field.curvature[i]);
    return start + end > 0
               ? combine(1, middle, (end - start) / (2 * (start + end)), edge_of(x, n, i))
               : middle;
}

/* That polygon a, p, b gains over the straight way from a to b. */
static double area_beyond(vec2 a, vec2 p, vec2 b) {
    return cross(sub(p, a), sub(b, a)) / 2;
}

static vec2 area_gradient(const vec2 *y, size_t m, size_t j) {
    return scale(0.5, turn_right(sub(y[after(j, m)], y[before(j, m)])));
}

/* Takes the area back by the least move of vertex j's neighbours, and of itself unless it is new.
 * The area is linear in any one vertex, so each share is exact. */
static void repay(vec2 *y, size_t m, size_t j, double debt, bool moves_itself) {
    const size_t payers[] = {before(j, m), after(j, m), j};
    const size_t count = moves_itself ? 3 : 2;
    double share[3];
    double total = 0;
    for (size_t k = 0; k < count; k++) {
        const vec2 a = area_gradient(y, m, payers[k]);
        total += share[k] = dot(a, a);
    }
    for (size_t k = 0; k < count; k++) {
        const vec2 a = area_gradient(y, m, payers[k]);
        if (dot(a, a) > 0) {
            y[payers[k]] = combine(1, y[payers[k]], -debt * share[k] / (total * dot(a, a)), a);
        }
    }
}

/* Vertex i is followed by the new vertex of the next edge, and gives way to that of a collapse. */
static size_t place_vertices(const vec2 *x, size_t n, polyflow_size_field field,
                             const unsigned char *fate, double *debt, vec2 *y) {
    size_t m = 0;
    for (size_t i = 0; i < n; i++) {
        const size_t next = after(i, n);
        if (fate[i] == EDGE_COLLAPSED) {
            const vec2 start = x[before(before(i, n), n)];
            y[m] = merged_vertex(x, n, field, i);
            debt[m] = area_beyond(start, y[m], x[next]) -
                      area_beyond(start, x[before(i, n)], x[i]) - area_beyond(start, x[i], x[next]);
            m++;
        } else if (fate[next] != EDGE_COLLAPSED) {
            y[m] = x[i];
            debt[m++] = 0;
        }
        if (fate[next] == EDGE_SPLIT) {
            y[m] = new_vertex(x, n, field, next);
            debt[m] = field.curvature != NULL ? area_beyond(x[i], y[m], x[next]) : 0;
            m++;
        }
    }
    return m;
}

void polyflow_split_and_collapse(const vec2 *x, size_t n, polyflow_size_field field,
                                 const unsigned char *fate, double *debt, vec2 *y) {
    const size_t m = place_vertices(x, n, field, fate, debt, y);
    for (size_t i = 0, j = 0; i < n; i++) {
        const polyflow_edge_fate ahead = fate[after(i, n)];
        if (fate[i] == EDGE_COLLAPSED && debt[j] != 0) {
            repay(y, m, j, debt[j], true);
        }
        j += ahead != EDGE_COLLAPSED;
        if (ahead == EDGE_SPLIT && debt[j] != 0) {
            repay(y, m, j, debt[j], false);
        }
        j += ahead == EDGE_SPLIT;
    }
}
