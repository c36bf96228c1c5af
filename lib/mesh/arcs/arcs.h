/* A ring whose edges are parabolic arcs, so that a corner can be told from a bend. With the chord e
 * and the bulge m, the arc from a is
 *
 *   P(s) = a + s e + 4 s (1 - s) m,   0 <= s <= 1
 *
 * Each change writes a new ring into the pool, with the fields carried over. */
#ifndef POLYFLOW_MESH_ARCS_ARCS_H
#define POLYFLOW_MESH_ARCS_ARCS_H

#include "core/pool.h"
#include "core/scalar.h"
#include "geometry/fields/carrier.h"

typedef struct {
    polyflow_pool *pool;
    const polyflow_field_labels *labels;
    double error;   /* the distance allowed between a chord and its arc */
    double longest; /* chord */
    double size;    /* of the ring */
    size_t vertex_limit;
} polyflow_arc_mesh;

/* How far arc i lies from its chord. */
static inline double sag_of(polyflow_carrier ring, size_t i) {
    const vec2 chord = edge_of(ring.x, ring.n, i);
    return fabs(cross(chord, ring.bulge[i])) / larger(norm(chord), 1e-150);
}

/* Room for n vertices, and for one bulge more. */
polyflow_status polyflow_arcs_take(const polyflow_arc_mesh *mesh, size_t n, polyflow_carrier *ring);

/* Cuts arc i into `pieces[i]`, and drops those of no length. */
polyflow_status polyflow_split_arcs(const polyflow_arc_mesh *mesh, const size_t *pieces,
                                    polyflow_carrier *ring);

/* Splits the arcs that double back, and if `fully`, all that miss the mesh's error or length.
 * POLYFLOW_STOP_VERTEX_LIMIT if that takes too many vertices. */
polyflow_status polyflow_refine_arcs(const polyflow_arc_mesh *mesh, bool fully,
                                     polyflow_carrier *ring);

/* The one arc that best stands for the two at a vertex. */
typedef struct {
    double length;
    double height; /* of its middle, to the right of its chord */
    double misfit; /* how far it lies from the two */
} polyflow_merger;

polyflow_merger polyflow_merger_at(polyflow_carrier ring, size_t i);

/* Drops the marked vertices, no two of which may be neighbours. */
polyflow_status polyflow_merge_arcs(const polyflow_arc_mesh *mesh, const bool *dropped,
                                    polyflow_carrier *ring);

/* Drops the vertices that neither the ring nor its fields need. */
polyflow_status polyflow_coarsen_arcs(const polyflow_arc_mesh *mesh, polyflow_carrier *ring);

/* Makes the vertices n. If it `trades`, it also moves them to where they are much more needed. */
polyflow_status polyflow_count_arcs(const polyflow_arc_mesh *mesh, size_t n, bool trades,
                                    polyflow_carrier *ring);

#endif
