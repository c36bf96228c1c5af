/* A polygon with equal edges and its vertices on a parametric curve. */
#ifndef POLYFLOW_MESH_EQUAL_CHORDS_H
#define POLYFLOW_MESH_EQUAL_CHORDS_H

#include "geometry/vec2.h"

#include <polyflow/curve.h>

/* Writes n vertices, the first at u = 0. Fails if the callback does, or its curve is not closed. */
polyflow_status polyflow_inscribe(polyflow_parametric_fn point, void *user, size_t n, vec2 *x);

#endif
