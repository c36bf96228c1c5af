/* Runs of a region: taking steps until the end time, and telling the caller of them. */
#include "driver/advance.h"

#include "core/error.h"
#include "core/memory.h"
#include "driver/coupled/search.h"
#include "driver/host/displace.h"
#include "driver/region/crew.h"
#include "driver/region/evolve.h"

#include <string.h>

/* By insertion, which keeps a parent's events before its child's at the same time. */
static void sort_events(polyflow_event *events, size_t count) {
    for (size_t k = 1; k < count; k++) {
        const polyflow_event event = events[k];
        size_t place = k;
        for (; place > 0 && events[place - 1].time > event.time; place--) {
            events[place] = events[place - 1];
        }
        events[place] = event;
    }
}

static bool report_events(const polyflow_region_parts *parts, const polyflow_region *region,
                          const polyflow_outcome *outcome) {
    bool stopped = false;
    if (parts->on_event != NULL) {
        sort_events(outcome->events, outcome->event_count);
        for (size_t k = 0; k < outcome->event_count; k++) {
            stopped =
                parts->on_event(&outcome->events[k], region, parts->event_user) != 0 || stopped;
        }
    }
    return stopped;
}

static bool report(const polyflow_stepper *stepper, const polyflow_region *region,
                   const polyflow_outcome *outcome) {
    const polyflow_region_parts *parts = &stepper->region;
    const bool stopped = report_events(parts, region, outcome);
    return (parts->observer != NULL &&
            parts->observer(stepper, region, parts->observer_user) != 0) ||
           stopped;
}

/* A region that is gone stops the clock when its last ring did. */
static double end_of(const polyflow_region_step *step) {
    double end = step->outcome.rings.count > 0 ? step->t1 : -INFINITY;
    for (size_t k = 0; k < step->outcome.event_count; k++) {
        end = larger(end, step->outcome.events[k].time);
    }
    return end;
}

static void count_work(polyflow_stepper *stepper, const polyflow_region_step *step) {
    const uint64_t *work = stepper->region.worker->clock.counters;
    for (unsigned counter = 0; counter < COUNTERS; counter++) {
        stepper->clock.counters[counter] += counter == POLYFLOW_COUNT_STEPS ? 1 : work[counter];
    }
    set_clock(&stepper->clock, end_of(step));
    const double usual = polyflow_usual_step(step->outcome.rings);
    stepper->control.next_step = step->next_step > 0 ? step->next_step
                                 : isfinite(usual)   ? usual
                                                     : 0;
    stepper->control.progress.suited_step = step->suited_step;
    stepper->control.next_step_given = false;
}

static polyflow_status take_step(polyflow_stepper *stepper, polyflow_worker *worker,
                                 polyflow_region *region, double t_end) {
    polyflow_region_step step = {0};
    memset(worker->stepper->clock.counters, 0, sizeof worker->stepper->clock.counters);
    worker->last_id = region->last_id;
    polyflow_status status = couples_rings(stepper->flow)
                                 ? polyflow_search_coupled_step(stepper, worker, t_end, &step)
                                 : polyflow_search_region_step(stepper, worker, t_end, &step);
    if (status == POLYFLOW_OK) {
        status =
            polyflow_roster_commit(&stepper->region, worker, &step.pool, &step.outcome, region);
    }
    polyflow_pool_drain(&step.pool);
    TRY(status);
    stepper->region.roster->shared = step.shared;
    count_work(stepper, &step);
    const bool stopped = report(stepper, region, &step.outcome);
    return region->count == 0 ? POLYFLOW_STOP_VANISHED
           : stopped          ? POLYFLOW_STOP_OBSERVER
                              : POLYFLOW_OK;
}

static polyflow_status take_steps(polyflow_stepper *stepper, polyflow_worker *worker,
                                  polyflow_region *region, double t_end, bool once) {
    TRY(polyflow_roster_load(&stepper->region, worker, region));
    for (uint64_t left = stepper->step_limit; left > 0; left--) {
        TRY(take_step(stepper, worker, region, t_end));
        if (once || time_of(&stepper->clock) >= t_end) {
            return POLYFLOW_OK;
        }
    }
    return POLYFLOW_STOP_STEP_LIMIT;
}

static polyflow_status run(polyflow_stepper *stepper, polyflow_region *region, double t_end,
                           bool once) {
    REQUIRE(stepper != NULL && region != NULL, POLYFLOW_ERROR_NULL,
            "cannot advance: the %s is null", stepper == NULL ? "stepper" : "region");
    TRY(polyflow_check_end_time(stepper, t_end));
    REQUIRE(stepper->flow->local || couples_rings(stepper->flow), POLYFLOW_ERROR_UNSUPPORTED,
            "to move a region, a law must declare its stencil (polyflow_flow_set_stencil) or "
            "POLYFLOW_COUPLES_RINGS");
    REQUIRE(polygon_scheme(stepper) == POLYFLOW_SCHEME_CONSERVATIVE &&
                controls_error(&stepper->control),
            POLYFLOW_ERROR_UNSUPPORTED,
            "a region needs the automatic or the conservative scheme, and error control");
    if (t_end <= time_of(&stepper->clock)) {
        set_clock(&stepper->clock, t_end);
        return POLYFLOW_OK;
    }
    if (region->count == 0) {
        return POLYFLOW_STOP_VANISHED;
    }
    polyflow_worker worker;
    TRY(polyflow_worker_begin(stepper, &stepper->region.worker, region, &worker));
    polyflow_status status = polyflow_crew_hire(stepper, region, &worker);
    if (status == POLYFLOW_OK) {
        status = take_steps(stepper, &worker, region, t_end, once);
    }
    polyflow_crew_dismiss(&worker);
    polyflow_curve_destroy(worker.curve);
    return status;
}

polyflow_status polyflow_region_advance(polyflow_stepper *stepper, polyflow_region *region,
                                        double t_end) {
    return run(stepper, region, t_end, false);
}

polyflow_status polyflow_region_advance_once(polyflow_stepper *stepper, polyflow_region *region,
                                             double t_end) {
    return run(stepper, region, t_end, true);
}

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
    const bool stopped = report_events(&stepper->region, region, &outcome);
    return region->count == 0 ? POLYFLOW_STOP_VANISHED
           : stopped          ? POLYFLOW_STOP_OBSERVER
                              : POLYFLOW_OK;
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
