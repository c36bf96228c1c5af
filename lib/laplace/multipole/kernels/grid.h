/* A block of the near field at one logarithm an entry. With z from a vertex of the source to one of
 * the target, the mean log of two edges is a mixed second difference of z^2 log z on that grid. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_GRID_H
#define POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_GRID_H

#include "laplace/multipole/kernels/columns.h"

enum {
    GRID_ROW = SLOTS + 1, /* the target's vertices, for one of the source's */
    GRID_SIZE = GRID_ROW * GRID_ROW + LANES
};

/* Two edges that do not meet are seen within less than half a turn. */
static const double WIDEST_VIEW = PI - 1e-6;

typedef struct {
    double x[GRID_SIZE], y[GRID_SIZE];
} grid_numbers;

typedef struct {
    grid_numbers z;
    grid_numbers integral;   /* z^2 log z */
    double angle[GRID_SIZE]; /* NaN where z is 0 */
} vertex_grid;

INLINE wide2 load_grid(const grid_numbers *numbers, size_t at) {
    return load2(numbers->x + at, numbers->y + at);
}

/* Returns how many points there are. */
INLINE size_t span_grid(const polyflow_arc *source, const polyflow_arc *target, grid_numbers *z) {
    size_t at = 0;
    for (size_t j = 0; j <= source->count; j++, at += GRID_ROW) {
        const vec2 vertex = j == 0 ? arc_edge(source, 0).from : arc_edge(source, j - 1).to;
        z->x[at] = target->from.x[0] - vertex.x;
        z->y[at] = target->from.y[0] - vertex.y;
        for (size_t s = 0; s < SLOTS; s += LANES) {
            store2(z->x + at + s + 1, z->y + at + s + 1,
                   minus(load_slots(&target->to, s), splat2(vertex)));
        }
    }
    store2(z->x + at, z->y + at, splat2((vec2){1, 0}));
    return at;
}

/* Logs are taken of z / `size`, which keeps them and their rounding small. */
INLINE void integrate_grid(size_t points, double size, vertex_grid *grid) {
    const double unit = 1 / size;
    for (size_t at = 0; at < points; at += LANES) {
        const wide2 z = load_grid(&grid->z, at);
        const wide2 w = {unit * z.x + 1e-100, unit * z.y};
        const wide2 logarithm = {half_log(norm_squared(w)), argument(w)};
        store2(grid->integral.x + at, grid->integral.y + at, product(product(z, z), logarithm));
        store(grid->angle + at, LANES, if_less(splat(0), norm_squared(z), logarithm.y, splat(NAN)));
    }
}

/* The corners of a cell: the target's start and end from the source's start, then from its end. */
static const size_t CORNER[4] = {0, 1, GRID_ROW, GRID_ROW + 1};
static const double CORNER_SIGN[4] = {-1, 1, 1, -1};

INLINE wide_mask is_wide_view(const wide *angle) {
    wide low = splat(INFINITY);
    wide high = splat(-INFINITY);
    for (size_t c = 0; c < 4; c++) {
        low = if_less(angle[c], low, angle[c], low);
        high = if_less(high, angle[c], angle[c], high);
    }
    return high - low > WIDEST_VIEW;
}

/* Where the branch cut runs through a cell, negative angles gain a turn. */
INLINE void lift(const vertex_grid *grid, size_t at, wide_mask cut, wide *angle, wide2 *sum) {
    for (size_t c = 0; c < 4; c++) {
        const wide turn = choose(cut & (angle[c] < 0), splat(2 * PI), splat(0));
        const wide2 z = load_grid(&grid->z, at + CORNER[c]);
        angle[c] += turn;
        *sum = product_plus(product(z, z), (wide2){splat(0), CORNER_SIGN[c] * turn}, *sum);
    }
}

INLINE wide_mask is_number(wide a) {
    return a < INFINITY;
}

/* `factor` is 1 / 2 over the product of the edges. Returns where they cross or touch. */
INLINE wide_mask difference_cells(bool angles, const vertex_grid *grid, size_t at, wide2 factor,
                                  double level, size_t s, mean_logs *means) {
    wide angle[4];
    wide2 sum = splat2((vec2){0, 0});
    for (size_t c = 0; c < 4; c++) {
        angle[c] = load(grid->angle + at + CORNER[c], LANES, 0);
        sum = plus(sum, scaled(CORNER_SIGN[c], load_grid(&grid->integral, at + CORNER[c])));
    }
    wide_mask wide_view = is_wide_view(angle);
    if (any_lane(wide_view)) {
        lift(grid, at, wide_view, angle, &sum);
        wide_view = is_wide_view(angle);
    }
    const wide_mask apart = is_number(angle[0]) | is_number(angle[3]); /* not the source itself */
    const wide2 mean = product(sum, factor);
    store(means->real + s, LANES, mean.x + level);
    if (angles) {
        const wide start = choose(is_number(angle[0]), angle[0], angle[2]);
        const wide end = choose(is_number(angle[1]), angle[1], angle[3]);
        store(means->entering + s, LANES, choose(apart, mean.y - start, splat(-PI / 2)));
        store(means->leaving + s, LANES, choose(apart, mean.y - end, splat(PI / 2)));
    }
    return wide_view & apart;
}

INLINE void invert_edges(const polyflow_arc *arc, polyflow_slots *inverse) {
    for (size_t s = 0; s < SLOTS; s += LANES) {
        store_slots(inverse, s,
                    reciprocal_of(minus(load_slots(&arc->to, s), load_slots(&arc->from, s))));
    }
}

/* False if edges cross, or are so short that the differences would lose too many digits. */
INLINE bool fill_grid(bool angles, const polyflow_sum_plan *plan, const polyflow_arc *source,
                      const polyflow_arc *target, char *block) {
    const double size = norm(sub(source->centre, target->centre)) + source->radius + target->radius;
    if (1e-15 * square(size) > plan->accuracy * source->shortest * target->shortest) {
        return false;
    }
    _Alignas(wide) vertex_grid grid;
    integrate_grid(span_grid(source, target, &grid.z), size, &grid);
    polyflow_slots over_source;
    polyflow_slots over_target;
    invert_edges(source, &over_source);
    invert_edges(target, &over_target);
    const double level = angles ? 0 : log(size) - 1.5;

    mean_logs columns[SLOTS];
    wide_mask touching = {0};
    for (size_t j = 0; j < source->count; j++) {
        const wide2 half = splat2((vec2){over_source.x[j] / 2, over_source.y[j] / 2});
        for (size_t s = 0; s < SLOTS; s += LANES) {
            touching |=
                difference_cells(angles, &grid, j * GRID_ROW + s,
                                 product(half, load_slots(&over_target, s)), level, s, &columns[j]);
        }
        columns[j].real[SLOTS] = columns[j].entering[SLOTS] = 0;
    }
    for (size_t j = 0; j < source->count; j++) {
        store_column(angles, plan, &columns[j], block + j * column_bytes(plan));
    }
    return !any_lane(touching);
}

#endif
