#include "driver/coupled/path.h"

#include "core/error.h"
#include "geometry/polygon.h"
#include "geometry/proximity.h"

/* A drop that dissolves loses the cube of its radius at a steady rate, so that is what the error of
 * a small one is measured in. It may go within one step once that cube is below this many
 * tolerances of the mean ring's: by then such a step would pass for accurate. */
static const double DISSOLVING = 40;
static const double LARGEST_DISSOLVING = 0.7; /* of the mean size */

static const double MOST_ERROR = 0.05; /* of a ring's own size */

static bool encloses(const polyflow_placed_ring *ring, const polyflow_placed_ring *other) {
    return box_holds(ring->bounds, other->x[0]) && polyflow_encloses(ring->x, ring->n, other->x[0]);
}

static bool keep_if_enclosing(size_t i, size_t j, void *context) {
    const polyflow_path *path = context;
    const polyflow_placed_ring *a = &path->from.each[i].placed;
    const polyflow_placed_ring *b = &path->from.each[j].placed;
    path->moves[i].may_dissolve = path->moves[i].may_dissolve && !encloses(a, b);
    path->moves[j].may_dissolve = path->moves[j].may_dissolve && !encloses(b, a);
    return false;
}

polyflow_status polyflow_path_begin(polyflow_path *path, polyflow_pool *pool) {
    const size_t count = path->from.count;
    const double small =
        smaller(cbrt(DISSOLVING * path->worker->stepper->control.tolerance), LARGEST_DISSOLVING);
    path->mean_size = polyflow_total_of(path->from).length / (2 * PI * (double)count);
    path->moves = polyflow_pool_take(pool, count, sizeof *path->moves);
    box *bounds = polyflow_pool_take(pool, count, sizeof *bounds);
    TRY_MEMORY(path->moves != NULL && bounds != NULL);
    for (size_t k = 0; k < count; k++) {
        const polyflow_moving_ring *ring = &path->from.each[k];
        const double size = smaller(size_of(&ring->own) / path->mean_size, 1);
        path->moves[k] =
            (polyflow_coupled_ring){.old = ring->own.x,
                                    .n = ring->own.n,
                                    .shift = ring->shift,
                                    .area = ring->history.kept_area,
                                    .length = ring->own.length,
                                    .may_dissolve = size < small,
                                    .leniency = path->flow->implicit != NULL ? 1 - square(size) : 0,
                                    .x = polyflow_pool_take(pool, ring->own.n, sizeof(vec2))};
        TRY_MEMORY(path->moves[k].x != NULL);
        bounds[k] = ring->placed.bounds;
    }
    return polyflow_visit_box_pairs(bounds, count, keep_if_enclosing, path);
}

/* A small ring would hold up all the others if it were measured against its own size. */
static double allowed_along(const polyflow_path *path, size_t k) {
    const polyflow_moving_ring *ring = &path->from.each[k];
    const double common = path->worker->stepper->control.tolerance * path->mean_size;
    return larger(allowed_for(path->worker, ring),
                  smaller(common, MOST_ERROR * size_of(&ring->own)));
}

polyflow_estimate polyflow_path_estimate(const polyflow_path *path) {
    polyflow_estimate worst = {.order = 1};
    for (size_t k = 0; k < path->from.count; k++) {
        const polyflow_estimate *own = &path->moves[k].estimate;
        worst.error = isnan(worst.error) ? worst.error
                                         : larger(worst.error, own->error / allowed_along(path, k));
        worst.travel = larger(worst.travel, own->travel / allowed_along(path, k));
        worst.strain = larger(worst.strain, own->strain);
    }
    return worst;
}

double polyflow_path_reach(const polyflow_path *path, size_t k) {
    const polyflow_coupled_ring *move = &path->moves[k];
    double reach = move->dissolves ? size_of(&path->from.each[k].own) : 0;
    for (size_t i = 0; i < move->n; i++) {
        reach = larger(reach, norm(sub(move->x[i], move->old[i])));
    }
    return reach / allowed_for(path->worker, &path->from.each[k]);
}

static bool is_spent(const polyflow_path *path, const polyflow_moving_ring *ring, double area) {
    const polyflow_shape shape = {
        .flow = path->flow, .is_hole = is_hole(ring), .full_area = ring->history.full_area};
    return polyflow_shape_has_vanished(&shape, &(polyflow_state){.area = area});
}

/* On a straight path the area has a term in the square of the share. A rate that the law fixes has
 * none. */
static double late_gain(const polyflow_coupled_ring *move) {
    double twice = 0;
    for (size_t i = 0; move->trades && !move->dissolves && i < move->n; i++) {
        const size_t next = after(i, move->n);
        twice += cross(sub(move->x[i], move->old[i]), sub(move->x[next], move->old[next]));
    }
    return twice / 2;
}

/* Where the flow keeps the area, the rings that trade it make up for what the solver left. */
static void find_areas(const polyflow_path *path, double share, polyflow_moving_rings rings) {
    compensated excess = {0, 0};
    double traded = 0;
    for (size_t k = 0; k < rings.count; k++) {
        const polyflow_coupled_ring *move = &path->moves[k];
        polyflow_moving_ring *ring = &rings.each[k];
        const double area = move->area + share * (move->gain - (1 - share) * late_gain(move));
        ring->own.n = is_spent(path, ring, area) ? 0 : ring->own.n;
        ring->history.kept_area = is_gone(ring) ? 0 : area;
        accumulate(&excess, ring->history.kept_area - move->area);
        traded += move->trades ? fabs(ring->history.kept_area) : 0;
    }
    for (size_t k = 0; keeps_area(path->flow) && traded > 0 && k < rings.count; k++) {
        double *area = &rings.each[k].history.kept_area;
        *area -= path->moves[k].trades ? total_of(excess) * fabs(*area) / traded : 0;
    }
}

static polyflow_status move_ring(const polyflow_path *path, const polyflow_coupled_ring *move,
                                 polyflow_waypoint *point, polyflow_moving_ring *ring) {
    vec2 *x = ring->own.x = polyflow_pool_take(&point->pool, move->n, sizeof *x);
    TRY_MEMORY(x != NULL);
    for (size_t i = 0; i < move->n; i++) {
        x[i] = combine(1, move->old[i], point->share, sub(move->x[i], move->old[i]));
    }
    if (move->dissolves) {
        polyflow_dissolve(move, ring->history.kept_area / move->area, x);
    }
    REQUIRE(polyflow_polygon_restore_area(x, move->n, ring->history.kept_area),
            POLYFLOW_ERROR_CONVERGENCE, "the step lost the area");
    TRY(polyflow_worker_measure(path->worker, ring));
    return polyflow_ring_place(&point->pool, ring);
}

polyflow_status polyflow_path_visit(const polyflow_path *path, double share,
                                    polyflow_waypoint *point) {
    const size_t count = path->from.count;
    polyflow_pool_drain(&point->pool);
    point->share = share;
    point->rings = (polyflow_moving_rings){
        polyflow_pool_copy(&point->pool, path->from.each, count, sizeof *path->from.each), count};
    TRY_MEMORY(point->rings.each != NULL);
    find_areas(path, share, point->rings);
    for (size_t k = 0; k < count; k++) {
        polyflow_moving_ring *ring = &point->rings.each[k];
        TRY(is_gone(ring) ? POLYFLOW_OK : move_ring(path, &path->moves[k], point, ring));
    }
    return POLYFLOW_OK;
}
