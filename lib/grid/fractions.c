/* The covered fraction of a cell is the integral of the winding number over it. Each piece of an
 * edge changes that for all that lies to its right in its row, so the changes are written down
 * first and then summed along the rows. All is in grid coordinates. */
#include "core/error.h"
#include "core/memory.h"
#include "core/ring.h"
#include "geometry/region.h"
#include "grid/cells.h"

#include <polyflow/grid.h>

/* Consecutive rows of the grid. */
typedef struct {
    size_t nx;
    double *change; /* from the fraction of the cell before */
    bool *cut;      /* an edge enters the cell */
} coverage;

static coverage row_of(coverage grid, size_t j) {
    return (coverage){grid.nx, grid.change + j * grid.nx, grid.cut + j * grid.nx};
}

/* A piece within cell i that falls by `drop`, with its middle at x. */
static void add_piece(coverage row, size_t i, double x, double drop) {
    const double to_its_left = x - (double)i;
    row.change[i] += drop * (1 - to_its_left);
    if (i + 1 < row.nx) {
        row.change[i + 1] += drop * to_its_left;
    }
    row.cut[i] = row.cut[i] || to_its_left > 0;
}

/* A stretch within one row. What lies before the first cell counts as on its left side. */
static void add_stretch(coverage row, double left, double right, double drop) {
    if (left >= (double)row.nx) {
        return;
    }
    if (right <= 0 || left == right) {
        add_piece(row, index_within(floor(left), row.nx), larger(left, 0), drop);
        return;
    }
    const double width = right - left;
    if (left < 0) {
        add_piece(row, 0, 0, drop * (-left / width));
    }
    const size_t end = index_within(ceil(right), row.nx);
    for (size_t i = index_within(floor(left), row.nx); i < end; i++) {
        const double from = larger(left, (double)i);
        const double to = smaller(right, (double)(i + 1));
        add_piece(row, i, 0.5 * (from + to), drop * ((to - from) / width));
    }
}

static void add_edge(coverage grid, const polyflow_cells *cells, vec2 a, vec2 b) {
    const double sense = (b.y < a.y) != is_mirrored(cells) ? 1 : -1;
    const vec2 low = a.y < b.y ? a : b;
    const vec2 high = a.y < b.y ? b : a;
    const size_t end = index_within(ceil(high.y), cells->ny);
    for (size_t j = index_within(floor(low.y), cells->ny); j < end; j++) {
        const double bottom = (double)j;
        const double top = bottom + 1;
        const vec2 from = low.y >= bottom ? low : (vec2){x_at_height(a, b, bottom), bottom};
        const vec2 to = high.y <= top ? high : (vec2){x_at_height(a, b, top), top};
        add_stretch(row_of(grid, j), smaller(from.x, to.x), larger(from.x, to.x),
                    sense * (to.y - from.y));
    }
}

/* A cell that is not cut is full or empty, and rounding to that keeps the sum from drifting. */
static void sum_row(coverage row) {
    double fraction = 0;
    for (size_t i = 0; i < row.nx; i++) {
        fraction += row.change[i];
        fraction = row.cut[i] ? fraction : fraction > 0.5;
        row.change[i] = clamp(fraction, 0, 1);
    }
}

polyflow_status polyflow_region_get_fractions(const polyflow_region *region, size_t nx, size_t ny,
                                              const double *frame, double *fractions) {
    REQUIRE_POINTER(region);
    REQUIRE_POINTER(fractions);
    polyflow_cells cells;
    TRY(polyflow_cells_place(__func__, nx, ny, frame, region->origin, &cells));
    const coverage grid = {nx, fractions, polyflow_allocate(nx * ny, sizeof(bool))};
    if (grid.cut == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    memset(fractions, 0, nx * ny * sizeof *fractions);
    for (size_t k = 0; k < region->count; k++) {
        const polyflow_curve *ring = region->rings[k].curve;
        for (size_t i = 0; i < ring->size; i++) {
            add_edge(grid, &cells, to_grid(&cells, ring->vertices[i]),
                     to_grid(&cells, ring->vertices[after(i, ring->size)]));
        }
    }
    for (size_t j = 0; j < ny; j++) {
        sum_row(row_of(grid, j));
    }
    free(grid.cut);
    return POLYFLOW_OK;
}
