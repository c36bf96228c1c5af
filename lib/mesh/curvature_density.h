/* Where a curve wants its vertices when they follow its curvature. */
#ifndef POLYFLOW_MESH_CURVATURE_DENSITY_H
#define POLYFLOW_MESH_CURVATURE_DENSITY_H

#include "geometry/vec2.h"

#include <stddef.h>

/* Writes the share of the n vertices that belongs on each edge; edge i ends at vertex i. The shares
 * are positive and add up to 1, so the ring is well spaced when each is 1 / n. They do not depend
 * on position, size or orientation. `scratch` holds n doubles. */
void polyflow_density_shares(const vec2 *x, size_t n, double *scratch, double *share);

#endif
