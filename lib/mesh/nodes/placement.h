/* Where points go along a curve of nodes. A place is a node's index with a fraction. */
#ifndef POLYFLOW_MESH_NODES_PLACEMENT_H
#define POLYFLOW_MESH_NODES_PLACEMENT_H

#include "geometry/nodes.h"

#include <stdbool.h>

typedef struct {
    size_t capacity;
    polyflow_nodes nodes;
    double *density; /* points for each index, up to a factor; with the wrapped entry n */
    double *place;   /* of each new node */
    double *scratch; /* with the wrapped entries -1 and n */
    double length;
    polyflow_differences
        arc;        /* each node's length from node 0, less its even share: that is periodic */
    double *target; /* the same for each new node, in full */
} polyflow_node_mesh;

/* To free(); or null as for polyflow_allocate. */
polyflow_node_mesh *polyflow_node_mesh_create(size_t capacity);

/* Gives a larger mesh the nodes, arc and density of another. */
void polyflow_node_mesh_copy(polyflow_node_mesh *to, const polyflow_node_mesh *from);

/* Writes the density that suits the nodes themselves, and returns its largest value over its least:
 * 1 if they are well placed. */
double polyflow_node_density(polyflow_node_mesh *mesh);

/* How many nodes would bring their roughness to what the distance `error` allows. */
double polyflow_nodes_wanted(const polyflow_nodes *nodes, double error);

/* Turns m rising shares of the density's total, from 0 to 1, into places. */
void polyflow_find_places(const polyflow_node_mesh *mesh, size_t m, double *place);

/* Makes `arc` from the n lengths in `target`. */
void polyflow_node_mesh_set_arc(polyflow_node_mesh *mesh, size_t n, double length);

/* Writes the targets of m new nodes, from the density and the arc. They are smooth to high order,
 * or they would show as roughness. */
void polyflow_find_targets(polyflow_node_mesh *mesh, size_t m);

/* Writes m new nodes on the curve of the present ones, spaced by the density. */
void polyflow_respace_nodes(polyflow_node_mesh *mesh, size_t m, vec2 *x);

/* The length from node 0 to node j, for j up to n. */
static inline double arc_at(const polyflow_node_mesh *mesh, size_t j) {
    return mesh->arc.level[0][j].x + mesh->length / (double)mesh->arc.n * (double)j;
}

/* Nearly the fraction of the index at this `share` of the length from node j to the next. `inverse`
 * is 1 over that length. */
static inline double fraction_at(const polyflow_node_mesh *mesh, size_t j, double share,
                                 double inverse) {
    const vec2 *second = mesh->arc.level[1] + j;
    return share + (second[0].x + second[1].x) * inverse / 4 * share * (1 - share);
}

static inline vec2 interpolate_at(const polyflow_differences *table, double place) {
    const size_t j = (size_t)(ptrdiff_t)place;
    return interpolate(table, j, place - (double)(ptrdiff_t)j);
}

#endif
