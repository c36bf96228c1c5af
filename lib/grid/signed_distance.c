/* The grid is halved again and again, and each block keeps only the edges that can be the nearest
 * to one of its cells. The sign comes from counting crossings along the rows. */
#include "core/error.h"
#include "core/memory.h"
#include "core/ring.h"
#include "geometry/box.h"
#include "geometry/region.h"
#include "grid/cells.h"

#include <polyflow/grid.h>

enum {
    FEW_CELLS = 8,
    FEW_EDGES = 2,
    MAX_HALVINGS = 2 * 64
};

typedef struct {
    vec2 from, to;
} edge;

/* The cells from (i, j) on, and how many of the first edges matter to them. */
typedef struct {
    size_t i, j, nx, ny;
    size_t edges;
} block;

static size_t count_edges(const polyflow_region *region) {
    size_t count = 0;
    for (size_t k = 0; k < region->count; k++) {
        count += region->rings[k].curve->size;
    }
    return count;
}

static void list_edges(const polyflow_region *region, edge *edges) {
    for (size_t k = 0; k < region->count; k++) {
        const polyflow_curve *ring = region->rings[k].curve;
        for (size_t i = 0; i < ring->size; i++) {
            *edges++ = (edge){ring->vertices[i], ring->vertices[after(i, ring->size)]};
        }
    }
}

/* In each row that the edge crosses, negates the sign of the first centre to its right. */
static void flip_beside(const polyflow_cells *cells, edge e, double *signs) {
    const vec2 half = {0.5, 0.5};
    const vec2 a = sub(to_grid(cells, e.from), half);
    const vec2 b = sub(to_grid(cells, e.to), half);
    const size_t end = index_within(ceil(larger(a.y, b.y)), cells->ny);
    for (size_t j = index_within(ceil(smaller(a.y, b.y)), cells->ny); j < end; j++) {
        const size_t i = index_within(ceil(x_at_height(a, b, (double)j)), cells->nx);
        if (i < cells->nx) {
            signs[j * cells->nx + i] *= -1;
        }
    }
}

static void write_signs(const polyflow_cells *cells, const edge *edges, size_t count,
                        double *signs) {
    for (size_t k = 0; k < cells->nx * cells->ny; k++) {
        signs[k] = 1;
    }
    for (size_t k = 0; k < count; k++) {
        flip_beside(cells, edges[k], signs);
    }
    for (size_t j = 0; j < cells->ny; j++) {
        for (size_t k = j * cells->nx + 1; k < (j + 1) * cells->nx; k++) {
            signs[k] *= signs[k - 1];
        }
    }
}

/* The shortest vector from any of the edges to p. */
static vec2 from_nearest(const edge *edges, size_t count, vec2 p) {
    vec2 shortest = {INFINITY, 0};
    double least = INFINITY;
    for (size_t k = 0; k < count; k++) {
        const vec2 offset = from_segment(edges[k].from, edges[k].to, p);
        if (dot(offset, offset) < least) {
            least = dot(offset, offset);
            shortest = offset;
        }
    }
    return shortest;
}

/* From the middle of a block to the centre of a corner cell. */
static vec2 half_span(const polyflow_cells *cells, block b) {
    return (vec2){0.5 * (double)(b.nx - 1) * fabs(cells->spacing.x),
                  0.5 * (double)(b.ny - 1) * fabs(cells->spacing.y)};
}

/* Whether an edge can beat the nearest one anywhere within `span` of the point to which both
 * vectors lead. The distance to it is convex, so it stays above its tangent plane. That to the
 * nearest point, d, exceeds its own tangent plane by at most |span|^2 / 2d. */
static bool may_be_nearer(vec2 offset, vec2 nearest, double d, vec2 span, double radius) {
    const double distance = norm(offset);
    if (distance > d + 2 * radius) {
        return false;
    }
    if (d <= 0.25 * radius) {
        return true;
    }
    const vec2 tilt = combine(1 / distance, offset, -1 / d, nearest);
    return distance - d <=
           fabs(tilt.x) * span.x + fabs(tilt.y) * span.y + 0.5 * radius * radius / d;
}

/* Moves the edges that matter to the front, and counts them. The others stay among the block's
 * first edges, where its sibling finds them. */
static size_t cull(const polyflow_cells *cells, edge *edges, block b) {
    const vec2 middle = from_grid(
        cells, (vec2){(double)b.i + 0.5 * (double)b.nx, (double)b.j + 0.5 * (double)b.ny});
    const vec2 span = half_span(cells, b);
    const vec2 nearest = from_nearest(edges, b.edges, middle);
    const double d = norm(nearest);
    const double radius = norm(span);
    size_t kept = 0;
    for (size_t k = 0; k < b.edges; k++) {
        const edge e = edges[k];
        if (may_be_nearer(from_segment(e.from, e.to, middle), nearest, d, span, radius)) {
            edges[k] = edges[kept];
            edges[kept++] = e;
        }
    }
    return kept;
}

static void measure_block(const polyflow_cells *cells, const edge *edges, block b, double *signs) {
    for (size_t j = b.j; j < b.j + b.ny; j++) {
        for (size_t i = b.i; i < b.i + b.nx; i++) {
            const vec2 centre = from_grid(cells, (vec2){(double)i + 0.5, (double)j + 0.5});
            signs[j * cells->nx + i] *= norm(from_nearest(edges, b.edges, centre));
        }
    }
}

static void halve(const polyflow_cells *cells, block b, block halves[2]) {
    const vec2 span = half_span(cells, b);
    halves[0] = halves[1] = b;
    if (span.x > span.y) {
        halves[0].nx = b.nx / 2;
        halves[1].nx -= b.nx / 2;
        halves[1].i += b.nx / 2;
    } else {
        halves[0].ny = b.ny / 2;
        halves[1].ny -= b.ny / 2;
        halves[1].j += b.ny / 2;
    }
}

/* Multiplies each sign by its distance. */
static void measure(const polyflow_cells *cells, edge *edges, size_t count, double *signs) {
    block stack[MAX_HALVINGS + 1];
    size_t depth = 0;
    stack[depth++] = (block){0, 0, cells->nx, cells->ny, count};
    while (depth > 0) {
        block b = stack[--depth];
        b.edges = b.edges > FEW_EDGES ? cull(cells, edges, b) : b.edges;
        if (b.nx * b.ny <= FEW_CELLS || b.edges <= FEW_EDGES) {
            measure_block(cells, edges, b, signs);
        } else {
            halve(cells, b, stack + depth);
            depth += 2;
        }
    }
}

polyflow_status polyflow_region_get_distances(const polyflow_region *region, size_t nx, size_t ny,
                                              const double *frame, double *distances) {
    REQUIRE_POINTER(region);
    REQUIRE_POINTER(distances);
    polyflow_cells cells;
    TRY(polyflow_cells_place(__func__, nx, ny, frame, region->origin, &cells));
    const size_t count = count_edges(region);
    edge *edges = polyflow_allocate(count, sizeof *edges);
    if (edges == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    list_edges(region, edges);
    write_signs(&cells, edges, count, distances);
    measure(&cells, edges, count, distances);
    free(edges);
    return POLYFLOW_OK;
}
