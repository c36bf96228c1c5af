#include "driver/region/shared_area.h"

#include "core/error.h"
#include "driver/region/encounters.h"
#include "geometry/polygon.h"

static const double SAFETY = 0.8;
static const double MOST_GROWTH = 4;
static const double MOST_SHRINKAGE = 0.1;

static const double SMALL_RING = 0.1; /* of the mean size: below it, the offset fades */

/* By length. */
static double mean_size(polyflow_moving_rings rings) {
    double sum = 0;
    for (size_t k = 0; k < rings.count; k++) {
        sum += rings.each[k].own.length * size_of(&rings.each[k].own);
    }
    return sum / polyflow_total_of(rings).length;
}

/* The area per time that a unit of pressure adds. */
static double response_of(const polyflow_flow *flow, polyflow_moving_rings rings) {
    if (!flow->has_mobility) {
        return polyflow_total_of(rings).length;
    }
    double response = 0;
    for (size_t k = 0; k < rings.count; k++) {
        const polyflow_state *own = &rings.each[k].own;
        for (size_t i = 0; i < own->n; i++) {
            const vec2 edge = edge_of(own->x, own->n, i);
            const vec2 normal = scale(1 / norm(edge), turn_right(edge));
            response += norm(edge) * polyflow_angular_at(&flow->mobility, normal).value;
        }
    }
    return response;
}

polyflow_pressure_finding polyflow_find_pressure(const polyflow_worker *worker,
                                                 const polyflow_shared_area *shared,
                                                 polyflow_moving_rings rings, double dt) {
    const polyflow_flow *flow = worker->stepper->flow;
    if (rings.count == 0) {
        return (polyflow_pressure_finding){flow->pressure, INFINITY, INFINITY};
    }
    const polyflow_state total = polyflow_total_of(rings);
    const double allowed = worker->stepper->control.tolerance * mean_size(rings) * total.length;
    const double response = response_of(flow, rings);
    const double missing = shared->area - total.area;
    const double pressure = flow->pressure + missing / (response * dt);
    const double slope = 2 * (pressure - shared->pressure) / (shared->dt + dt);
    return (polyflow_pressure_finding){pressure, fabs(missing) / allowed,
                                       response * fabs(slope) * square(dt) / (8 * allowed)};
}

double polyflow_pressure_step(polyflow_pressure_finding finding, double dt) {
    return dt *
           clamp(SAFETY / sqrt(larger(finding.miss, finding.drift)), MOST_SHRINKAGE, MOST_GROWTH);
}

/* The pressure jumps at an event, and that is no trend. */
void polyflow_accept_pressure(polyflow_shared_area *shared, polyflow_pressure_finding finding,
                              double dt) {
    const double slope = 2 * (finding.pressure - shared->pressure) / (shared->dt + dt);
    const double lesser = fabs(slope) < 2 * fabs(shared->slope) ? slope : shared->slope;
    shared->trend = slope * shared->slope > 0 ? lesser : 0;
    shared->slope = slope;
    shared->pressure = finding.pressure;
    shared->dt = dt;
    shared->next_step = polyflow_pressure_step(finding, dt);
}

static double share_of(const polyflow_moving_ring *ring, double mean) {
    return ring->own.length * smaller(1, size_of(&ring->own) / (SMALL_RING * mean));
}

static bool gain_area(vec2 *x, size_t n, double gain) {
    return n == 0 || polyflow_polygon_restore_area(x, n, polyflow_polygon_area(x, n) + gain);
}

static polyflow_status offset_ring(polyflow_worker *worker, polyflow_pool *pool,
                                   polyflow_moving_ring *ring, double gain) {
    polyflow_ring_history *history = &ring->history;
    REQUIRE(gain_area(ring->own.x, ring->own.n, gain) &&
                gain_area(history->nodes, history->node_count, gain),
            POLYFLOW_ERROR_CONVERGENCE, "the step lost the area");
    TRY(polyflow_worker_measure(worker, ring));
    REQUIRE(!ring->own.touches, POLYFLOW_ERROR_CONVERGENCE,
            "a ring folds as it takes its share of the area");
    history->kept_area = ring->own.area;
    return polyflow_ring_place(pool, ring);
}

static polyflow_status require_apart(polyflow_pool *pool, polyflow_moving_rings rings) {
    polyflow_family *families = polyflow_pool_take(pool, rings.count, sizeof *families);
    TRY_MEMORY(families != NULL);
    for (size_t k = 0; k < rings.count; k++) {
        families[k].after.rings = (polyflow_moving_rings){&rings.each[k], 1};
    }
    bool met = false;
    TRY(polyflow_find_encounters(pool, families, rings.count, &met));
    REQUIRE(!met, POLYFLOW_ERROR_CONVERGENCE, "rings meet as they take their shares of the area");
    return POLYFLOW_OK;
}

polyflow_status polyflow_offset_to_area(polyflow_worker *worker, polyflow_pool *pool,
                                        polyflow_moving_rings rings, double area) {
    const double missing = area - polyflow_total_of(rings).area;
    const double mean = mean_size(rings);
    double shares = 0;
    for (size_t k = 0; k < rings.count; k++) {
        shares += share_of(&rings.each[k], mean);
    }
    for (size_t k = 0; k < rings.count; k++) {
        TRY(offset_ring(worker, pool, &rings.each[k],
                        missing * share_of(&rings.each[k], mean) / shares));
    }
    return require_apart(pool, rings);
}
