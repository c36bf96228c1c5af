/* The sign comes from counting crossings along the rows, and the distance from a tree. */
#include "core/error.h"
#include "core/memory.h"
#include "core/ring.h"
#include "grid/cells.h"
#include "grid/nearest.h"

#include <polyflow/grid.h>

/* In each row that the edge crosses, negates the first centre to its right. */
static void flip_beside(const polyflow_cells *cells, vec2 from, vec2 to, double *flips) {
    const vec2 half = {0.5, 0.5};
    const vec2 a = sub(to_grid(cells, from), half);
    const vec2 b = sub(to_grid(cells, to), half);
    const size_t end = index_within(ceil(larger(a.y, b.y)), cells->ny);
    for (size_t j = index_within(ceil(smaller(a.y, b.y)), cells->ny); j < end; j++) {
        const size_t i = index_within(ceil(x_at_height(a, b, (double)j)), cells->nx);
        if (i < cells->nx) {
            flips[j * cells->nx + i] *= -1;
        }
    }
}

/* -1 where the sign differs from that of the cell before, and 1 elsewhere. */
static void write_flips(const polyflow_cells *cells, const polyflow_region *region, double *flips) {
    for (size_t k = 0; k < cells->nx * cells->ny; k++) {
        flips[k] = 1;
    }
    for (size_t k = 0; k < region->count; k++) {
        const polyflow_curve *ring = region->rings[k].curve;
        for (size_t i = 0; i < ring->size; i++) {
            flip_beside(cells, ring->vertices[i], ring->vertices[after(i, ring->size)], flips);
        }
    }
}

/* Turns the flips of row j into signed distances. */
static void measure_row(const polyflow_cells *cells, polyflow_edge_tree *tree, size_t j,
                        double *row) {
    double sign = 1;
    for (size_t i = 0; i < cells->nx; i++) {
        const vec2 centre = from_grid(cells, (vec2){(double)i + 0.5, (double)j + 0.5});
        sign *= row[i];
        row[i] = sign * polyflow_edge_tree_distance(tree, centre);
    }
}

polyflow_status polyflow_region_get_distances(const polyflow_region *region, size_t nx, size_t ny,
                                              const double *frame, double *distances) {
    REQUIRE_POINTER(region);
    REQUIRE_POINTER(distances);
    polyflow_cells cells;
    TRY(polyflow_cells_place(__func__, nx, ny, frame, region->origin, &cells));
    polyflow_edge_tree *tree = polyflow_edge_tree_create(region);
    if (tree == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    write_flips(&cells, region, distances);
    for (size_t j = 0; j < ny; j++) {
        measure_row(&cells, tree, j, distances + j * nx);
    }
    free(tree);
    return POLYFLOW_OK;
}
