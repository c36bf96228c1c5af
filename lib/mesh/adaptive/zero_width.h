/* Parts of an outline that have no width, and so no normal or no inside. */
#ifndef POLYFLOW_MESH_ADAPTIVE_ZERO_WIDTH_H
#define POLYFLOW_MESH_ADAPTIVE_ZERO_WIDTH_H

#include "geometry/tree.h"

static const double NO_LENGTH = 1e-3; /* in errors allowed: an edge that is not worth keeping */

/* Drops each vertex that lies within `distance` of the one before. Returns the number left. */
size_t polyflow_drop_short_edges(vec2 *x, size_t n, double distance);

/* Drops the tips of spikes that are narrower than `width` all along, or that return along
 * themselves. Returns the number of vertices left. */
size_t polyflow_drop_spikes(vec2 *x, size_t n, double width);

/* Writes the ring with each corner that turns by more than `turn` cut off where it is `width` wide,
 * and returns the number of vertices, which is at most 2 n. */
size_t polyflow_cut_corners(const vec2 *x, size_t n, double turn, double width, vec2 *y);

/* Writes to `y` the ring with a gap of up to `gap` wherever it touches itself. It must have no
 * spikes. False if it does not touch itself, or if that does not make it simple. */
bool polyflow_open_contacts(const vec2 *x, size_t n, double gap, polyflow_tree *tree, vec2 *y);

#endif
