/* Where the cells of a host's grid lie. In grid coordinates, cell (i, j) is the unit square whose
 * lowest corner is (i, j). */
#ifndef POLYFLOW_GRID_CELLS_H
#define POLYFLOW_GRID_CELLS_H

#include "core/scalar.h"
#include "geometry/vec2.h"

#include <polyflow/status.h>
#include <stdbool.h>

typedef struct {
    size_t nx, ny;
    vec2 corner, spacing;
} polyflow_cells;

/* Checks the arguments of the public function `caller`. The cells are placed relative to `origin`,
 * as the vertices of a region are. */
polyflow_status polyflow_cells_place(const char *caller, size_t nx, size_t ny, const double *frame,
                                     vec2 origin, polyflow_cells *cells);

static inline vec2 to_grid(const polyflow_cells *cells, vec2 p) {
    const vec2 offset = sub(p, cells->corner);
    return (vec2){offset.x / cells->spacing.x, offset.y / cells->spacing.y};
}

static inline vec2 from_grid(const polyflow_cells *cells, vec2 p) {
    return add(cells->corner, (vec2){p.x * cells->spacing.x, p.y * cells->spacing.y});
}

/* Whether a ring runs the other way round in grid coordinates. */
static inline bool is_mirrored(const polyflow_cells *cells) {
    return (cells->spacing.x < 0) != (cells->spacing.y < 0);
}

/* A whole number, kept within 0 to n. */
static inline size_t index_within(double whole, size_t n) {
    return (size_t)clamp(whole, 0, (double)n);
}

/* Where the line through a and b, which differ in y, has the height y. */
static inline double x_at_height(vec2 a, vec2 b, double y) {
    const vec2 nearer = fabs(y - a.y) < fabs(y - b.y) ? a : b;
    return nearer.x + (y - nearer.y) / (b.y - a.y) * (b.x - a.x);
}

#endif
