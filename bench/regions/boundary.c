#include "regions/boundary.h"

#include "core/ring.h"
#include "core/scalar.h"
#include "support/harness.h"

#include <stdlib.h>

static const double SCANLINES = 10007;

void add_edge(boundary *shape, vec2 from, vec2 to) {
    if (shape->count == shape->capacity) {
        shape->capacity = 2 * shape->capacity + 64;
        shape->edges = resize(shape->edges, shape->capacity, sizeof *shape->edges);
    }
    shape->edges[shape->count++] = (boundary_edge){from, to};
}

boundary boundary_of(const polyflow_region *region) {
    boundary shape = {0};
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        const polyflow_curve *ring = polyflow_region_ring(region, k);
        const size_t n = polyflow_curve_size(ring);
        vec2 *x = allocate(n, sizeof *x);
        check(polyflow_curve_get_vertices(ring, &x->x, n));
        for (size_t i = 0; i < n; i++) {
            add_edge(&shape, x[i], x[after(i, n)]);
        }
        free(x);
    }
    return shape;
}

extent extent_of(const boundary *shape) {
    extent box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t k = 0; k < shape->count; k++) {
        const vec2 p = shape->edges[k].from;
        box.low = (vec2){smaller(box.low.x, p.x), smaller(box.low.y, p.y)};
        box.high = (vec2){larger(box.high.x, p.x), larger(box.high.y, p.y)};
    }
    return box;
}

double area_within(const boundary *shape) {
    double area = 0;
    for (size_t k = 0; k < shape->count; k++) {
        area += cross(shape->edges[k].from, shape->edges[k].to) / 2;
    }
    return area;
}

double length_along(const boundary *shape) {
    double length = 0;
    for (size_t k = 0; k < shape->count; k++) {
        length += norm(sub(shape->edges[k].to, shape->edges[k].from));
    }
    return length;
}

static int compare_crossings(const void *left, const void *right) {
    const row_crossing *a = left;
    const row_crossing *b = right;
    if (a->row != b->row) {
        return a->row < b->row ? -1 : 1;
    }
    return (a->x > b->x) - (a->x < b->x);
}

row_crossing *cross_with_rows(const boundary *shape, double origin, double pitch, size_t *count) {
    size_t capacity = 64;
    row_crossing *found = allocate(capacity, sizeof *found);
    *count = 0;
    for (size_t k = 0; k < shape->count; k++) {
        const boundary_edge edge = shape->edges[k];
        const double from = (edge.from.y - origin) / pitch;
        const double to = (edge.to.y - origin) / pitch;
        for (size_t row = (size_t)ceil(smaller(from, to)); (double)row < larger(from, to); row++) {
            if (*count == capacity) {
                capacity *= 2;
                found = resize(found, capacity, sizeof *found);
            }
            const double share = ((double)row - from) / (to - from);
            found[(*count)++] =
                (row_crossing){row, edge.from.x + share * (edge.to.x - edge.from.x)};
        }
    }
    qsort(found, *count, sizeof *found, compare_crossings);
    return found;
}

/* By the even-odd rule, the two sets of edges together bound the symmetric difference. */
double symmetric_difference(const boundary *a, const boundary *b) {
    boundary both = {0};
    for (size_t k = 0; k < a->count + b->count; k++) {
        const boundary_edge edge = k < a->count ? a->edges[k] : b->edges[k - a->count];
        add_edge(&both, edge.from, edge.to);
    }
    const extent box = extent_of(&both);
    const double pitch = (box.high.y - box.low.y) / SCANLINES;
    size_t count = 0;
    row_crossing *found = cross_with_rows(&both, box.low.y - pitch / 2, pitch, &count);
    double area = 0;
    for (size_t k = 0; k + 1 < count; k += 2) {
        area += pitch * (found[k + 1].x - found[k].x);
    }
    free(found);
    free(both.edges);
    return area;
}

double region_error(const boundary *shape, const boundary *answer) {
    return symmetric_difference(shape, answer) / length_along(answer) /
           sqrt(area_within(answer) / PI);
}
