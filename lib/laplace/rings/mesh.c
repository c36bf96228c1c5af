#include "laplace/rings/mesh.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"

void polyflow_ring_mesh_layout(polyflow_ring_mesh *mesh, size_t count, size_t ring_count,
                               polyflow_arena *arena) {
    mesh->start = TAKE(arena, ring_count + 1, size_t);
    mesh->x = TAKE(arena, count, vec2);
    mesh->edge = TAKE(arena, count, double);
    mesh->weight = TAKE(arena, count, double);
    mesh->length = TAKE(arena, ring_count, double);
    mesh->shortest = TAKE(arena, ring_count, double);
}

static void copy_scaled(const vec2 *x, size_t n, vec2 *scaled) {
    vec2 low = x[0];
    vec2 high = x[0];
    for (size_t i = 0; i < n; i++) {
        low = (vec2){smaller(low.x, x[i].x), smaller(low.y, x[i].y)};
        high = (vec2){larger(high.x, x[i].x), larger(high.y, x[i].y)};
    }
    const vec2 centre = midpoint(low, high);
    const double factor = 1 / larger(high.x - low.x, high.y - low.y);
    for (size_t i = 0; i < n; i++) {
        scaled[i] = scale(factor, sub(x[i], centre));
    }
}

static polyflow_status measure(polyflow_ring_mesh *mesh, size_t k) {
    const size_t first = mesh->start[k];
    const size_t n = mesh->start[k + 1] - first;
    double *edge = mesh->edge + first;
    double length = 0;
    double shortest = INFINITY;
    for (size_t i = 0; i < n; i++) {
        edge[i] = norm(edge_of(mesh->x + first, n, i));
        REQUIRE(edge[i] > 0, POLYFLOW_ERROR_DEGENERATE,
                "the edge to vertex %zu of ring %zu has no length, or is not finite", i, k);
        length += edge[i];
        shortest = smaller(shortest, edge[i]);
    }
    for (size_t i = 0; i < n; i++) {
        mesh->weight[first + i] = (edge[i] + edge[after(i, n)]) / 2;
    }
    mesh->length[k] = length;
    mesh->shortest[k] = shortest;
    return POLYFLOW_OK;
}

polyflow_status polyflow_ring_mesh_set(polyflow_ring_mesh *mesh, polyflow_ring_set rings) {
    mesh->ring_count = rings.count;
    mesh->count = rings.start[rings.count];
    memcpy(mesh->start, rings.start, (rings.count + 1) * sizeof *rings.start);
    copy_scaled(rings.x, mesh->count, mesh->x);
    for (size_t k = 0; k < rings.count; k++) {
        TRY(measure(mesh, k));
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_ring_mesh_take_middles(polyflow_ring_mesh *mesh) {
    for (size_t k = 0; k < mesh->ring_count; k++) {
        vec2 *x = mesh->x + mesh->start[k];
        const size_t n = mesh_ring(mesh, k).count;
        const vec2 first = x[0];
        for (size_t i = 0; i < n; i++) {
            x[i] = midpoint(x[i], i + 1 < n ? x[i + 1] : first);
        }
        for (size_t i = 0; i < n; i++) {
            const vec2 chord = edge_of(x, n, i);
            REQUIRE(dot(chord, chord) > 0, POLYFLOW_ERROR_DEGENERATE,
                    "ring %zu folds flat at vertex %zu", k, i);
        }
    }
    return POLYFLOW_OK;
}
