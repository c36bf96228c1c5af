/* Moving a region by a host's own vectors. */
#include "driver/host/displace.h"

#include "core/error.h"
#include "core/memory.h"
#include "driver/region/evolve.h"
#include "driver/region/report.h"
#include "driver/region/roster.h"

/* The span is the shortest that there is, so rings that meet are reconnected at once. */
static polyflow_status displace_rings(polyflow_stepper *stepper, polyflow_worker *worker,
                                      polyflow_pool *pool, polyflow_region *region) {
    const double time = time_of(&stepper->clock);
    polyflow_outcome outcome;
    worker->last_id = region->last_id;
    if (fixes_area(stepper->flow)) {
        polyflow_worker_share_area(worker, false, 0);
    }
    TRY(polyflow_roster_load(&stepper->region, worker, region));
    TRY(polyflow_evolve(worker, pool, stepper->region.roster->rings, nextafter(time, -INFINITY),
                        time, &outcome));
    TRY(polyflow_roster_commit(&stepper->region, worker, pool, &outcome, region));
    stepper->region.roster->shared.area = polyflow_total_of(outcome.rings).area;
    return polyflow_report_outcome(stepper, region, &outcome, false);
}

polyflow_status polyflow_region_displace(polyflow_stepper *stepper, polyflow_region *region,
                                         const double *uv, size_t count, double dt) {
    REQUIRE_POINTER(stepper);
    REQUIRE_POINTER(region);
    if (region->count == 0) {
        return POLYFLOW_STOP_VANISHED;
    }
    size_t *first = polyflow_allocate(region->count + 1, sizeof *first);
    TRY_MEMORY(first != NULL);
    for (size_t k = 0; k < region->count; k++) {
        first[k + 1] = first[k] + region->rings[k].curve->size;
    }
    polyflow_worker worker = {0};
    polyflow_pool pool = {0};
    const polyflow_displacement displacement = {(const vec2 *)uv, first, dt};
    polyflow_status status = polyflow_check_displacement(uv, count, first[region->count], dt);
    if (status == POLYFLOW_OK) {
        status = polyflow_worker_begin(stepper, &stepper->region.worker, region, &worker);
    }
    if (status == POLYFLOW_OK) {
        worker.displacement = &displacement;
        status = displace_rings(stepper, &worker, &pool, region);
    }
    polyflow_pool_drain(&pool);
    polyflow_curve_destroy(worker.curve);
    free(first);
    return status;
}
