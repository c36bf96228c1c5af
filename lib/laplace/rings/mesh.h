/* The rings as the solver keeps them: about the origin, and of unit size. */
#ifndef POLYFLOW_LAPLACE_RINGS_MESH_H
#define POLYFLOW_LAPLACE_RINGS_MESH_H

#include "core/memory.h"
#include "laplace/ring_set.h"

#include <polyflow/status.h>

typedef struct {
    size_t count, ring_count;
    size_t *start;
    vec2 *x;
    double *edge;              /* the length of the edge that ends at each vertex */
    double *weight;            /* half of its two edges */
    double *length, *shortest; /* of each ring, and of its shortest edge */
} polyflow_ring_mesh;

/* One ring of it. */
typedef struct {
    size_t first, count;
    const double *edge, *weight;
    double length, shortest;
} polyflow_mesh_ring;

static inline polyflow_mesh_ring mesh_ring(const polyflow_ring_mesh *mesh, size_t k) {
    const size_t first = mesh->start[k];
    return (polyflow_mesh_ring){
        first,           mesh->start[k + 1] - first, mesh->edge + first, mesh->weight + first,
        mesh->length[k], mesh->shortest[k]};
}

void polyflow_ring_mesh_layout(polyflow_ring_mesh *mesh, size_t count, size_t ring_count,
                               polyflow_arena *arena);

polyflow_status polyflow_ring_mesh_set(polyflow_ring_mesh *mesh, polyflow_ring_set rings);

/* Moves each vertex to the middle of the edge after it, so that edge i stands for vertex i. The
 * lengths stay those of the rings themselves. */
polyflow_status polyflow_ring_mesh_take_middles(polyflow_ring_mesh *mesh);

#endif
