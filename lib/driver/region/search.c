#include "driver/region/search.h"

#include "core/error.h"
#include "driver/invariants.h"
#include "driver/region/evolve.h"

enum {
    MAX_TRIES = 100,
    MAX_FAILURES = 4
};

static const double OWN_STEPS = 4; /* of a usual ring, in one of the region */

/* The geometric mean by length, which one small or fast ring hardly moves. */
double polyflow_usual_step(polyflow_moving_rings rings) {
    double sum = 0;
    double length = 0;
    bool all_rest = true;
    for (size_t k = 0; k < rings.count; k++) {
        const polyflow_moving_ring *ring = &rings.each[k];
        all_rest = all_rest && ring->history.at_rest;
        if (!ring->history.at_rest && ring->next_step > 0) {
            sum += ring->own.length * log(ring->next_step);
            length += ring->own.length;
        }
    }
    return all_rest ? INFINITY : length > 0 ? OWN_STEPS * exp(sum / length) : 0;
}

/* One step of the longest ring, which is thrown away. */
static polyflow_status first_step(polyflow_worker *worker, polyflow_moving_rings rings, double t0,
                                  double t_end, double *dt) {
    polyflow_pool pool = {0};

    polyflow_moving_ring ring = *polyflow_longest_ring(rings);
    const polyflow_status status = polyflow_worker_move(worker, &pool, t0, t_end, 1, &ring);
    polyflow_pool_drain(&pool);
    *dt = (worker->clear_until > t0 ? worker->clear_until : t_end) - t0;
    return status < 0 ? status : POLYFLOW_OK;
}

static bool may_share_area(const polyflow_flow *flow) {
    return fixes_area(flow) && !fixes_length(flow) && !flow->gives_flux && !flow->passive &&
           !declares(flow, POLYFLOW_KEEPS_AREA);
}

/* A search, and its present try. */
typedef struct {
    const polyflow_stepper *stepper;
    polyflow_worker *worker;
    polyflow_moving_rings rings;
    double t0, t_end, dt;
    bool shared;
    double pressure;
    bool corrected; /* the pressure comes from a try of the same length */
} search;

static void wake(polyflow_moving_rings rings) {
    for (size_t k = 0; k < rings.count; k++) {
        rings.each[k].history.at_rest = false;
        rings.each[k].history.progress.stillness = 0;
        rings.each[k].history.progress.still_travel = 0;
    }
}

static void set_pressure(const search *state, bool shared) {
    if (may_share_area(state->stepper->flow)) {
        polyflow_worker_share_area(state->worker, shared, state->pressure);
    }
}

static polyflow_status begin(search *state) {
    const polyflow_stepper *stepper = state->stepper;
    polyflow_roster *roster = stepper->region.roster;
    state->shared = may_share_area(stepper->flow) &&
                    stepper->region.area_rule == POLYFLOW_AREA_SHARED && state->rings.count > 1;
    if (state->shared || roster->tolerance != stepper->control.tolerance) {
        wake(state->rings);
        roster->tolerance = stepper->control.tolerance;
    }
    const bool given = stepper->control.next_step_given && stepper->control.next_step > 0;
    state->dt = given ? stepper->control.next_step : polyflow_usual_step(state->rings);
    if (state->dt == 0) {
        set_pressure(state, false);
        TRY(first_step(state->worker, state->rings, state->t0, state->t_end, &state->dt));
    }
    if (state->shared && roster->shared.next_step > 0) {
        state->dt = smaller(state->dt, roster->shared.next_step);
    }
    state->dt = smaller(smaller(state->dt, stepper->control.max_step), state->t_end - state->t0);
    state->pressure = guess_pressure(&roster->shared, state->dt);
    return POLYFLOW_OK;
}

bool polyflow_outcome_descends(const polyflow_flow *flow, polyflow_moving_rings rings,
                               const polyflow_outcome *outcome) {
    const polyflow_state from = polyflow_total_of(rings);
    const polyflow_state to = polyflow_total_of(outcome->rings);
    return polyflow_descends(flow, &from, &to);
}

static void shorten(search *state, double dt, double found) {
    const polyflow_shared_area *shared = &state->stepper->region.roster->shared;
    state->pressure = shared->pressure +
                      (found - shared->pressure) * (shared->dt + dt) / (shared->dt + state->dt);
    state->dt = dt;
    state->corrected = false;
}

static polyflow_status judge_pressure(search *state, polyflow_region_step *step, bool *accepted) {
    const polyflow_moving_rings rings = step->outcome.rings;
    const polyflow_pressure_finding finding =
        polyflow_find_pressure(state->worker, &step->shared, rings, state->dt);
    const bool accurate = finding.miss <= 1 && finding.drift <= 1;
    if (accurate) {
        const polyflow_status status =
            polyflow_offset_to_area(state->worker, &step->pool, rings, step->shared.area);
        TRY(status == POLYFLOW_ERROR_CONVERGENCE ? POLYFLOW_OK : status);
        *accepted = status == POLYFLOW_OK &&
                    polyflow_outcome_descends(state->stepper->flow, state->rings, &step->outcome);
    }
    if (*accepted) {
        polyflow_accept_pressure(&step->shared, finding, state->dt);
    } else if (finding.drift <= 1 && !state->corrected) {
        state->pressure = finding.pressure;
        state->corrected = true;
    } else if (step->outcome.travel <=
               allowed_for(state->worker, polyflow_longest_ring(state->rings))) {
        state->shared = false; /* too little changes hands in this step to matter */
    } else {
        shorten(state, smaller(state->dt / 2, polyflow_pressure_step(finding, state->dt)),
                finding.pressure);
    }
    return POLYFLOW_OK;
}

static polyflow_status try_step(search *state, polyflow_region_step *step, bool *accepted) {
    const polyflow_stepper *stepper = state->stepper;
    const double soonest = nextafter(state->t0, INFINITY);
    step->t1 = state->dt < state->t_end - state->t0 ? larger(soonest, state->t0 + state->dt)
                                                    : state->t_end;
    state->dt = step->t1 - state->t0;
    step->shared = stepper->region.roster->shared;
    polyflow_pool_drain(&step->pool);
    set_pressure(state, state->shared);
    TRY(polyflow_evolve(state->worker, &step->pool, state->rings, state->t0, step->t1,
                        &step->outcome));
    const size_t vertices = polyflow_total_of(step->outcome.rings).n;
    if (vertices > stepper->adaptive.vertex_limit && vertices > polyflow_total_of(state->rings).n) {
        state->worker->clear_until = state->t0;
        return POLYFLOW_STOP_VERTEX_LIMIT;
    }
    if (state->shared) {
        return judge_pressure(state, step, accepted);
    }
    step->shared.next_step = larger(step->shared.next_step, 2 * state->dt);
    *accepted = true;
    return POLYFLOW_OK;
}

polyflow_status polyflow_search_region_step(const polyflow_stepper *stepper,
                                            polyflow_worker *worker, double t_end,
                                            polyflow_region_step *step) {
    search state = {.stepper = stepper,
                    .worker = worker,
                    .rings = stepper->region.roster->rings,
                    .t0 = time_of(&stepper->clock),
                    .t_end = t_end};
    const uint64_t last_id = worker->last_id;
    int failures = 0;
    TRY(begin(&state));
    for (int tries = 0; tries < MAX_TRIES; tries++) {
        bool accepted = false;
        worker->last_id = last_id;
        const polyflow_status status = try_step(&state, step, &accepted);
        if (status > 0 && worker->clear_until > state.t0) {
            shorten(&state, smaller(worker->clear_until - state.t0, 0.99 * state.dt),
                    state.pressure);
        } else if (status == POLYFLOW_ERROR_CONVERGENCE && ++failures < MAX_FAILURES) {
            shorten(&state, state.dt / 4, state.pressure);
        } else if (status != POLYFLOW_OK || accepted) {
            return status;
        }
        worker->stepper->clock.counters[POLYFLOW_COUNT_REJECTIONS]++;
    }
    return FAILURE(
        POLYFLOW_ERROR_CONVERGENCE,
        "the run is stuck at time %.15g, even with steps of %.2g: no step keeps the shared area",
        state.t0, state.dt);
}
