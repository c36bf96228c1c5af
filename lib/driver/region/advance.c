/* Runs of a region: taking steps until the end time. */
#include "driver/advance.h"

#include "core/error.h"
#include "driver/coupled/search.h"
#include "driver/region/crew.h"
#include "driver/region/report.h"

#include <string.h>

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
    return polyflow_report_outcome(stepper, region, &step.outcome, true);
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
