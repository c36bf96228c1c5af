/* Each ring crosses the span by itself, in steps of its own. Those that may have met cross it
 * again together, in two halves, and so on until they move by less than the error allowed.
 *
 * A front that follows rays, and spreads one way, comes to the same place however late it is
 * reconnected. So it runs through contacts, and the span is halved only if the times of the events
 * are wanted. */
#include "driver/region/evolve.h"

#include "core/error.h"
#include "driver/region/crew.h"
#include "driver/region/encounters.h"
#include "driver/region/reconnect.h"

enum {
    LEG_STEPS = 16, /* too few for a ring to go far and turn back */
    MOST_LEGS = 100000
};

static polyflow_status leave_footprint(polyflow_pool *pool, double time, bool follows,
                                       polyflow_outcome *outcome) {
    return polyflow_add_footprint(pool, outcome,
                                  (polyflow_footprint){time, outcome->rings.each->placed, follows});
}

/* Moves the outcome's only ring by one leg, and through the event that may end it. */
static polyflow_status take_leg(polyflow_worker *worker, polyflow_pool *pool, double *time,
                                double t1, polyflow_outcome *outcome) {
    polyflow_moving_ring *ring = outcome->rings.each;
    const polyflow_status status = polyflow_worker_move(worker, pool, *time, t1, LEG_STEPS, ring);
    if (status < 0) {
        return status;
    }
    const double travel = worker->stepper->clock.travel;
    outcome->travel += travel;
    outcome->spreading |= worker->stepper->clock.spreading;
    *time = worker->clear_until;
    TRY(leave_footprint(pool, *time, true, outcome));
    if (status == POLYFLOW_STOP_VANISHED) {
        return polyflow_let_vanish(worker, pool, *time, outcome);
    }
    const bool may_go_on = status == POLYFLOW_OK || status == POLYFLOW_STOP_CONTACT;
    if (!may_go_on || !ring->own.touches || worker->stops_at_contact) {
        return status;
    }
    const size_t events = outcome->event_count;
    ring->history.known = false;
    TRY(polyflow_reconnect(worker, pool, outcome->rings, *time, outcome));
    outcome->overshot =
        outcome->overshot || (worker->times_events && ring->own.curved &&
                              outcome->event_count > events && travel > allowed_for(worker, ring));
    const bool is_stuck =
        travel == 0 && outcome->rings.count == 1 && outcome->rings.each->placed.x == ring->placed.x;
    return is_stuck ? status : POLYFLOW_OK;
}

static polyflow_status displace(polyflow_worker *worker, polyflow_pool *pool, double time,
                                polyflow_outcome *outcome) {
    const polyflow_status status =
        polyflow_worker_displace(worker, pool, time, outcome->rings.each);
    if (status == POLYFLOW_STOP_VANISHED) {
        return polyflow_let_vanish(worker, pool, time, outcome);
    }
    TRY(status);
    TRY(leave_footprint(pool, time, true, outcome));
    return outcome->rings.each->own.touches
               ? polyflow_reconnect(worker, pool, outcome->rings, time, outcome)
               : POLYFLOW_OK;
}

/* NOLINTBEGIN(misc-no-recursion): a span is halved some 20 times, and at most to its last digit */

static polyflow_status evolve(polyflow_worker *worker, polyflow_pool *pool,
                              polyflow_moving_rings rings, double t0, double t1, bool keeps_trail,
                              polyflow_outcome *outcome);

static polyflow_status evolve_further(polyflow_worker *worker, polyflow_pool *pool, double t0,
                                      double t1, polyflow_outcome *outcome) {
    polyflow_outcome later = {0};
    TRY(evolve(worker, pool, outcome->rings, t0, t1, true, &later));
    return polyflow_chain_outcomes(pool, outcome, &later);
}

static polyflow_status evolve_alone(polyflow_worker *worker, polyflow_pool *pool, double t0,
                                    double t1, polyflow_family *family) {
    const polyflow_moving_ring *ring = family->before.each;
    polyflow_outcome *outcome = &family->after;
    TRY(polyflow_add_ring(pool, &outcome->rings, ring));
    TRY(leave_footprint(pool, t0, false, outcome));
    if (worker->displacement != NULL) {
        return displace(worker, pool, t1, outcome);
    }
    if (ring->history.at_rest) {
        return leave_footprint(pool, t1, true, outcome);
    }
    double time = t0;
    for (int legs = 0; time < t1 && outcome->rings.count == 1; legs++) {
        TRY(legs < MOST_LEGS ? take_leg(worker, pool, &time, t1, outcome)
                             : POLYFLOW_STOP_STEP_LIMIT);
    }
    /* Rings that one field carries cannot pass each other. */
    outcome->trail_count = is_pure_transport(worker->stepper->flow) ? 0 : outcome->trail_count;
    if (time < t1 && outcome->rings.count > 1) {
        /* The span will be crossed again if it was overshot, so only the ground matters. */
        polyflow_worker hasty = *worker;
        hasty.times_events = worker->times_events && !outcome->overshot;
        const polyflow_status status = evolve_further(&hasty, pool, time, t1, outcome);
        worker->last_id = hasty.last_id;
        worker->clear_until = hasty.clear_until;
        return status;
    }
    return POLYFLOW_OK;
}

static bool may_meet_late(const polyflow_worker *worker, const polyflow_outcome *outcome) {
    const polyflow_moving_rings rings = outcome->rings;
    bool all_fronts = rings.count > 0 && outcome->spreading != SPREADS_BOTH_WAYS;
    for (size_t k = 0; k < rings.count; k++) {
        all_fronts = all_fronts && rings.each[k].own.curved;
    }
    return all_fronts && !worker->times_events && overshoots_contact(&worker->stepper->shape);
}

/* For a family whose `after` was joined from those of its members. */
static polyflow_status evolve_together(polyflow_worker *worker, polyflow_pool *pool, double t0,
                                       double t1, polyflow_family *family) {
    const double halfway = t0 + (t1 - t0) / 2;
    if (family->after.travel <= allowed_for(worker, polyflow_longest_ring(family->before)) ||
        halfway <= t0 || halfway >= t1 || may_meet_late(worker, &family->after)) {
        worker->clear_until = t0;
        family->after.overshot = false;
        return polyflow_reconnect(worker, pool, family->before, t1, &family->after);
    }
    TRY(evolve(worker, pool, family->before, t0, halfway, true, &family->after));
    return evolve_further(worker, pool, halfway, t1, &family->after);
}

static polyflow_status evolve_families(polyflow_worker *worker, polyflow_pool *pool,
                                       polyflow_moving_rings rings, double t0, double t1,
                                       polyflow_outcome *outcome) {
    size_t count = rings.count;
    polyflow_family *families = polyflow_pool_take(pool, count, sizeof *families);
    TRY_MEMORY(families != NULL);
    for (size_t k = 0; k < count; k++) {
        TRY(polyflow_add_ring(pool, &families[k].before, &rings.each[k]));
    }
    TRY(polyflow_crew_move(worker, pool, evolve_alone, t0, t1, families, count));
    for (bool met = true; met && (count > 1 || (count == 1 && families->after.overshot));) {
        TRY(polyflow_find_encounters(pool, families, count, &met));
        TRY(polyflow_regroup(pool, families, &count));
        for (size_t k = 0; k < count; k++) {
            met = met || families[k].after.overshot;
        }
        TRY(polyflow_crew_move(worker, pool, evolve_together, t0, t1, families, count));
    }
    for (size_t k = 0; k < count; k++) {
        TRY(polyflow_join_outcomes(pool, outcome, &families[k].after));
    }
    return POLYFLOW_OK;
}

static polyflow_status evolve(polyflow_worker *worker, polyflow_pool *pool,
                              polyflow_moving_rings rings, double t0, double t1, bool keeps_trail,
                              polyflow_outcome *outcome) {
    polyflow_pool trials = {0};
    *outcome = (polyflow_outcome){0};
    polyflow_status status = evolve_families(worker, &trials, rings, t0, t1, outcome);
    if (status == POLYFLOW_OK) {
        outcome->trail_count = keeps_trail ? outcome->trail_count : 0;
        status = polyflow_move_outcome(pool, outcome);
    }
    polyflow_pool_drain(&trials);
    return status;
}

/* NOLINTEND(misc-no-recursion) */

polyflow_status polyflow_evolve(polyflow_worker *worker, polyflow_pool *pool,
                                polyflow_moving_rings rings, double t0, double t1,
                                polyflow_outcome *outcome) {
    return evolve(worker, pool, rings, t0, t1, false, outcome);
}
