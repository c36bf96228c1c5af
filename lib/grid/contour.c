/* Marching squares, by walking round each ring with the inside on the left. The nodes are the
 * samples, and two more layers that both lie on the border of the grid: the first repeats the
 * nearest sample, and the second is outside. So every ring closes. */
#include "core/error.h"
#include "core/memory.h"
#include "geometry/predicates.h"
#include "grid/cells.h"
#include "topology/store.h"
#include "topology/winding.h"

#include <polyflow/grid.h>

/* Of a cell. Without it, a value that misses the level by rounding leaves edges of that length. */
static const double SNAP = 1e-9;

typedef struct {
    polyflow_cells cells;
    const double *values; /* or else */
    const unsigned char *mask;
    double sign, level; /* inside, sign * value > level */
} field;

/* Sample (i, j) is node (i, j). Also a step from one node to the next. */
typedef struct {
    ptrdiff_t i, j;
} node;

/* The boundary passes between these two neighbours. */
typedef struct {
    node in, out;
} crossing;

/* While `x` is null, the rings and their vertices are only counted. */
typedef struct {
    polyflow_loop *loops;
    vec2 *x;
    size_t count, vertices;
    bool *passed; /* for each cell: a ring has passed between it and its neighbour at i + 1 */
} tracing;

static size_t nearest_index(ptrdiff_t i, size_t n) {
    return i < 0 ? 0 : (size_t)i - ((size_t)i == n);
}

static double value_at(const field *f, node p) {
    const size_t nx = f->cells.nx;
    const size_t ny = f->cells.ny;
    if (p.i < -1 || p.j < -1 || p.i > (ptrdiff_t)nx || p.j > (ptrdiff_t)ny) {
        return NAN;
    }
    const size_t k = nearest_index(p.j, ny) * nx + nearest_index(p.i, nx);
    return f->values != NULL ? f->sign * f->values[k] : f->mask[k] != 0;
}

static bool is_inside(const field *f, node p) {
    return value_at(f, p) > f->level;
}

/* How far the inside reaches from one node to the other, from 0 to 1. */
static double reach(const field *f, node in, node out) {
    const double high = value_at(f, in);
    const double low = value_at(f, out);
    if (!isfinite(high) || !isfinite(low)) {
        return 0.5;
    }
    const double s = isfinite(high - low) ? 1 : 0.5;
    return (s * high - s * f->level) / (s * high - s * low);
}

/* The saddle of the bilinear interpolant is inside just if more than half of the square's perimeter
 * is. The sum is the same to the bit for both of the strands that ask. */
static bool joins(const field *f, crossing a, crossing b) {
    const double along = reach(f, a.in, a.out) + reach(f, b.in, b.out);
    const double across = reach(f, a.in, b.out) + reach(f, b.in, a.out);
    return along + across >= 2;
}

static crossing next_crossing(const field *f, crossing c) {
    const node ahead = {c.in.j - c.out.j, c.out.i - c.in.i};
    const node left = {c.in.i + ahead.i, c.in.j + ahead.j};
    const node right = {c.out.i + ahead.i, c.out.j + ahead.j};
    const bool left_inside = is_inside(f, left);
    if (is_inside(f, right) && (left_inside || joins(f, c, (crossing){right, left}))) {
        return (crossing){right, c.out};
    }
    return left_inside ? (crossing){left, right} : (crossing){c.in, left};
}

static vec2 position_of(const polyflow_cells *cells, node p) {
    return (vec2){clamp((double)p.i + 0.5, 0, (double)cells->nx),
                  clamp((double)p.j + 0.5, 0, (double)cells->ny)};
}

static vec2 vertex_at(const field *f, crossing c) {
    const vec2 in = position_of(&f->cells, c.in);
    const vec2 out = position_of(&f->cells, c.out);
    double t = reach(f, c.in, c.out);
    t = t < SNAP || t > 1 - SNAP ? round(t) : t;
    return from_grid(&f->cells, combine(1, in, t, sub(out, in)));
}

static void reverse(vec2 *x, size_t n) {
    for (size_t i = 0; i < n / 2; i++) {
        const vec2 first = x[i];
        x[i] = x[n - 1 - i];
        x[n - 1 - i] = first;
    }
}

/* Keeps the n vertices just written as a ring, less those that repeat. */
static void close_ring(const field *f, tracing *t, size_t n) {
    vec2 *x = t->x + t->vertices;
    size_t kept = 1;
    for (size_t i = 1; i < n; i++) {
        if (!same_point(x[i], x[kept - 1])) {
            x[kept++] = x[i];
        }
    }
    kept -= same_point(x[kept - 1], x[0]);
    if (is_mirrored(&f->cells)) {
        reverse(x, kept);
    }
    if (kept >= 3) {
        t->loops[t->count++] = (polyflow_loop){x, kept};
    }
}

/* The mark of a crossing that leaves a row of samples towards higher i; null for any other. Every
 * ring has such a crossing. */
static bool *mark_of(const polyflow_cells *cells, const tracing *t, crossing c) {
    if (c.out.i <= c.in.i || c.in.j < 0 || c.in.j >= (ptrdiff_t)cells->ny) {
        return NULL;
    }
    return &t->passed[(size_t)c.in.j * cells->nx + nearest_index(c.in.i, cells->nx)];
}

static void trace_ring(const field *f, tracing *t, crossing start) {
    const bool *first = mark_of(&f->cells, t, start);
    size_t n = 0;
    for (crossing c = start; n == 0 || mark_of(&f->cells, t, c) != first; c = next_crossing(f, c)) {
        bool *mark = mark_of(&f->cells, t, c);
        if (mark != NULL) {
            *mark = true;
        }
        if (t->x != NULL) {
            t->x[t->vertices + n] = vertex_at(f, c);
        }
        n++;
    }
    if (t->x != NULL) {
        close_ring(f, t, n);
    } else {
        t->count++;
    }
    t->vertices += n;
}

static void trace_rings(const field *f, tracing *t) {
    memset(t->passed, 0, f->cells.nx * f->cells.ny * sizeof *t->passed);
    t->count = t->vertices = 0;
    for (ptrdiff_t j = 0; j < (ptrdiff_t)f->cells.ny; j++) {
        bool was_inside = false;
        for (ptrdiff_t i = 0; i <= (ptrdiff_t)f->cells.nx + 1; i++) {
            const crossing c = {{i - 1, j}, {i, j}};
            const bool inside = is_inside(f, c.out);
            if (was_inside && !inside && !*mark_of(&f->cells, t, c)) {
                trace_ring(f, t, c);
            }
            was_inside = inside;
        }
    }
}

/* Where rings pass through samples they may touch or retrace each other, which the winding number
 * sorts out. */
static polyflow_status enclose(const tracing *t, polyflow_region **out) {
    polyflow_loops *boundary = NULL;
    TRY(polyflow_winding_boundary(t->loops, t->count, 1, &boundary));
    const polyflow_status status = polyflow_region_store(boundary->each, boundary->count, out);
    free(boundary);
    return status;
}

static polyflow_status contour(const field *f, polyflow_region **out) {
    tracing t = {.passed = polyflow_allocate(f->cells.nx * f->cells.ny, sizeof(bool))};
    if (t.passed == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    trace_rings(f, &t);
    t.loops = polyflow_allocate(t.count, sizeof *t.loops);
    t.x = polyflow_allocate(t.vertices, sizeof *t.x);
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    if (t.loops != NULL && t.x != NULL) {
        trace_rings(f, &t);
        status = enclose(&t, out);
    }
    free(t.passed);
    free(t.loops);
    free(t.x);
    return status;
}

polyflow_status polyflow_region_from_grid(const double *values, size_t nx, size_t ny,
                                          const double *frame, double level, polyflow_inside inside,
                                          polyflow_region **out) {
    REQUIRE_POINTER(values);
    REQUIRE_POINTER(out);
    REQUIRE_FINITE(level);
    REQUIRE(inside == POLYFLOW_INSIDE_ABOVE || inside == POLYFLOW_INSIDE_BELOW,
            POLYFLOW_ERROR_RANGE, "%s: inside is %d, which is no polyflow_inside", __func__,
            (int)inside);
    const double sign = inside == POLYFLOW_INSIDE_ABOVE ? 1 : -1;
    field f = {.values = values, .sign = sign, .level = sign * level};
    TRY(polyflow_cells_place(__func__, nx, ny, frame, (vec2){0, 0}, &f.cells));
    return contour(&f, out);
}

polyflow_status polyflow_region_from_mask(const unsigned char *mask, size_t nx, size_t ny,
                                          const double *frame, polyflow_region **out) {
    REQUIRE_POINTER(mask);
    REQUIRE_POINTER(out);
    field f = {.mask = mask, .level = 0.5};
    TRY(polyflow_cells_place(__func__, nx, ny, frame, (vec2){0, 0}, &f.cells));
    return contour(&f, out);
}
