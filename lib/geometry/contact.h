/* Whether a bare ring of vertices touches or crosses itself, decided exactly. */
#ifndef POLYFLOW_GEOMETRY_CONTACT_H
#define POLYFLOW_GEOMETRY_CONTACT_H

#include "geometry/vec2.h"

#include <polyflow/curve.h>

typedef struct polyflow_tree polyflow_contact_workspace;

/* A workspace for rings of at most n vertices, of 10 bytes a vertex. Any polyflow_tree serves. */
polyflow_status polyflow_contact_create(size_t n, polyflow_contact_workspace **out);
void polyflow_contact_destroy(polyflow_contact_workspace *workspace);

/* The worst contact of a ring of finite vertices, no two neighbours equal. Unless there is none,
 * `edges` gets the vertices at which the two edges start, the lower first. Does not allocate. */
polyflow_contact polyflow_contact_find(polyflow_contact_workspace *workspace, const vec2 *x,
                                       size_t n, size_t edges[2]);

/* Where vertex i lies on the edge that starts at vertex j, in a ring that only touches itself: 1 if
 * that edge's strand keeps to the left of the vertex's own, and -1 if to its right. Otherwise 0. */
int polyflow_side_of_contact(const vec2 *x, size_t n, size_t i, size_t j);

#endif
