/* Between a polygon and the smooth curve that it stands for. The two have the same area, so the
 * vertices lie kappa h^2 / 12 outside the curve. */
#ifndef POLYFLOW_MESH_NODES_POLYGONS_H
#define POLYFLOW_MESH_NODES_POLYGONS_H

#include "mesh/nodes/placement.h"

typedef struct {
    const vec2 *x;
    size_t n;
    double *arc; /* the length from vertex 0 to each vertex, and round to itself */
} polyflow_measured_polygon;

typedef struct {
    double turn; /* the largest, in radians; a corner counts as more than 1 */
    double gap;  /* the farthest that an edge lies from its arc */
} polyflow_coarseness;

/* Writes `arc` too. */
polyflow_coarseness polyflow_survey_polygon(polyflow_measured_polygon polygon);

/* Gives the mesh m nodes on the polygon's curve: evenly spaced, or else at the mesh's targets. */
void polyflow_sample_polygon(polyflow_node_mesh *mesh, polyflow_measured_polygon polygon, size_t m,
                             bool evenly);

/* Whether the nodes last sampled put every vertex where it is, to within the distance `error`. */
bool polyflow_nodes_follow(const polyflow_node_mesh *mesh, polyflow_measured_polygon polygon,
                           double error);

/* Writes the polygon whose n vertices lie beside these places. */
void polyflow_write_polygon(const polyflow_nodes *nodes, const double *place, size_t n, vec2 *x);

#endif
