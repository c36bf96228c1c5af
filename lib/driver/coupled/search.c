#include "driver/coupled/search.h"

#include "core/error.h"
#include "driver/control/rules.h"
#include "driver/control/search.h"
#include "driver/coupled/contacts.h"
#include "driver/coupled/meshes.h"
#include "driver/invariants.h"
#include "flows/common/implicit_law.h"

enum {
    MAX_TRIES = 100
};

static const double AFTER_FAILURE = 0.25;

/* In errors allowed: a travel that needs no second half to be accurate, and one that is noise. */
static const double SHORT_TRAVEL = 2;
static const double NO_TRAVEL = 0.1;

/* Relative rises of the energy: for each relative travel, and by rounding. */
static const double FIRST_ORDER = 0.1;
static const double NO_RISE = 1e-13;

static const double CONTACT_AT = 0.7; /* of the step, as the next try aims to have it */

typedef struct {
    const polyflow_stepper *stepper;
    double t0, t_end;
    uint64_t last_id;
    polyflow_progress progress;
    bool damps_drift;
    polyflow_meshes meshes;

    polyflow_pool pool; /* of the path */
    polyflow_path path;
    polyflow_coupled_workspace *work;
    polyflow_waypoint point;
} search;

static uint64_t *counters_of(const search *state) {
    return state->path.worker->stepper->clock.counters;
}

/* Lets a law of the caller's read the fields of all rings. */
static polyflow_status show_fields(search *state, const size_t *start) {
    const polyflow_field_labels *labels = &state->path.worker->stepper->shape.labels;
    const polyflow_moving_rings rings = state->path.from;
    const size_t n = start[rings.count];
    double *data = polyflow_pool_take(&state->pool, 2 * labels->count * n, sizeof *data);
    TRY_MEMORY(data != NULL);
    for (size_t j = 0; j < labels->count; j++) {
        for (size_t k = 0; k < rings.count; k++) {
            const polyflow_state *own = &rings.each[k].own;
            memcpy(data + j * n + start[k], own->data + j * own->n, own->n * sizeof *data);
        }
    }
    *state->path.flow->carried = (polyflow_carried){
        .labels = labels, .ring = {.n = n, .data = data}, .seen = data + labels->count * n};
    return POLYFLOW_OK;
}

static polyflow_status begin_path(search *state) {
    TRY(polyflow_change_meshes(&state->meshes, state->path.worker, &state->pool));
    const polyflow_moving_rings rings = state->path.from = state->meshes.after;
    size_t *start = polyflow_pool_take(&state->pool, rings.count + 1, sizeof *start);
    TRY_MEMORY(start != NULL);
    for (size_t k = 0; k < rings.count; k++) {
        start[k + 1] = start[k] + rings.each[k].own.n;
    }
    if (start[rings.count] > state->stepper->adaptive.vertex_limit &&
        start[rings.count] > polyflow_total_of(state->meshes.before).n) {
        return POLYFLOW_STOP_VERTEX_LIMIT;
    }
    free(state->work);
    state->work = NULL;
    if (state->path.flow->implicit == NULL) {
        TRY(polyflow_flow_prepare(state->path.flow, start[rings.count]));
        TRY(show_fields(state, start));
    }
    TRY(polyflow_coupled_create(state->path.flow, start, rings.count, counters_of(state),
                                &state->work));
    return polyflow_path_begin(&state->path, &state->pool);
}

static double farthest_reach(const polyflow_path *path) {
    double reach = 0;
    for (size_t k = 0; k < path->from.count; k++) {
        reach = larger(reach, polyflow_path_reach(path, k));
    }
    return reach;
}

/* If the attempt is accurate, the point is where it ends, after `share` of it. The law has no
 * meaning on rings that cross, so they must not have met halfway. */
static polyflow_status attempt_step(search *state, polyflow_attempt *attempt, double *share) {
    const polyflow_path *path = &state->path;
    const polyflow_coupled_request request = {.rings = path->moves,
                                              .count = path->from.count,
                                              .origin = path->worker->origin,
                                              .time = state->t0,
                                              .dt = attempt->dt,
                                              .tolerance = state->stepper->control.tolerance,
                                              .threads = state->stepper->threads,
                                              .damps_drift = state->damps_drift};
    polyflow_passage passage = PATH_CLEAR;
    TRY(polyflow_coupled_first_half(state->work, &request));
    TRY(polyflow_follow_path(path, &state->point, &passage));
    if (passage != PATH_CLEAR) {
        *share = state->point.share / 2;
        attempt->accurate = farthest_reach(path) <= SHORT_TRAVEL;
        attempt->next_step =
            attempt->dt * (attempt->accurate ? 2 : larger(*share / CONTACT_AT, AFTER_FAILURE / 4));
    } else {
        TRY(polyflow_coupled_second_half(state->work, &request));
        polyflow_judge_estimate(&state->progress, polyflow_path_estimate(path), 1, attempt);
        TRY(attempt->accurate ? polyflow_follow_path(path, &state->point, &passage) : POLYFLOW_OK);
        *share = state->point.share;
    }
    return attempt->accurate && passage == PATH_BARRED && *share == 0 ? POLYFLOW_STOP_CONTACT
                                                                      : POLYFLOW_OK;
}

static polyflow_status try_step(search *state, polyflow_attempt *attempt,
                                polyflow_region_step *step, bool *rises) {
    const polyflow_path *path = &state->path;
    double share = 1;
    *rises = false;
    path->worker->last_id = state->last_id;
    TRY(attempt_step(state, attempt, &share));
    if (attempt->accurate) {
        const double dt = share * attempt->dt;
        step->t1 = dt < state->t_end - state->t0 ? state->t0 + dt : state->t_end;
        TRY(polyflow_settle_rings(path, &state->point, step->t1, &step->outcome));
        *rises = !polyflow_outcome_descends(path->flow, path->from, &step->outcome);
    }
    return POLYFLOW_OK;
}

/* For an outcome whose energy has risen. Rings at rest stay as they are, since the solver's noise
 * would lengthen them; but only to second order in their travel. */
static polyflow_status rest(const polyflow_path *path, bool may_rest, polyflow_outcome *outcome) {
    const double reach = farthest_reach(path);
    const double rise =
        polyflow_total_of(outcome->rings).energy / polyflow_total_of(path->from).energy - 1;
    const bool still = outcome->event_count == 0 && reach <= NO_TRAVEL;
    const double travel = reach * path->worker->stepper->control.tolerance;
    const bool is_false =
        still && path->flow->implicit == NULL && rise > FIRST_ORDER * travel + NO_RISE;
    REQUIRE(may_rest && still && !is_false,
            is_false ? POLYFLOW_ERROR_VELOCITY : POLYFLOW_ERROR_CONVERGENCE,
            "the flow declares POLYFLOW_SHORTENS, but its energy rose by %.2g of itself", rise);
    *outcome = (polyflow_outcome){.rings = path->from};
    return POLYFLOW_OK;
}

static polyflow_status try_descent(search *state, polyflow_attempt *attempt, bool may_rest,
                                   polyflow_region_step *step) {
    const polyflow_path *path = &state->path;
    bool rises = false;
    TRY(try_step(state, attempt, step, &rises));
    if (rises && !state->damps_drift && polyflow_rings_drift(path->flow, path->from.count)) {
        state->damps_drift = true;
        TRY(try_step(state, attempt, step, &rises));
    }
    return rises ? rest(path, may_rest, &step->outcome) : POLYFLOW_OK;
}

static polyflow_status search_from(search *state, double wanted, polyflow_region_step *step) {
    const polyflow_control *control = &state->stepper->control;
    for (int tries = 0; tries < MAX_TRIES && wanted > 0; tries++) {
        polyflow_attempt attempt = polyflow_plan_attempt(control, wanted, state->t_end - state->t0);
        const polyflow_status status = try_descent(state, &attempt, tries == 0, step);
        if (status == POLYFLOW_OK && attempt.accurate) {
            polyflow_temper_next_step(control, tries, wanted, &attempt);
            step->next_step = attempt.next_step;
            step->suited_step = attempt.suited_step;
            return POLYFLOW_OK;
        }
        if (status == POLYFLOW_OK) {
            polyflow_set_error("the error stays above the tolerance");
        }
        TRY(status == POLYFLOW_ERROR_CONVERGENCE ? POLYFLOW_OK : status);
        wanted = status == POLYFLOW_OK ? attempt.next_step : AFTER_FAILURE * attempt.dt;
        counters_of(state)[POLYFLOW_COUNT_REJECTIONS]++;
    }
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE,
                   "the run is stuck at time %.15g, even with steps of %.2g: %s", state->t0, wanted,
                   polyflow_last_error());
}

static double first_step(const search *state) {
    const polyflow_flow *flow = state->path.flow;
    const double relaxation =
        flow->stiff_order > 0
            ? pow(state->path.mean_size, flow->stiff_order) / flow->stiff_coefficient
            : INFINITY;
    return smaller(state->stepper->control.tolerance * relaxation,
                   (state->t_end - state->t0) / (flow->implicit != NULL ? 1 : 100));
}

/* The laws are asked of the change of the mesh and the step together. */
static polyflow_status find_step(search *state, polyflow_region_step *step) {
    const polyflow_moving_rings rings = state->stepper->region.roster->rings;
    const double wanted = state->stepper->control.next_step;

    TRY(polyflow_meshes_begin(&state->meshes, rings, &step->pool));
    do {
        TRY(begin_path(state));
        TRY(polyflow_admit_rings(&state->path, state->path.from));
        TRY(search_from(state, wanted > 0 ? wanted : first_step(state), step));
    } while (!polyflow_outcome_descends(state->path.flow, rings, &step->outcome) &&
             polyflow_restrain_meshes(&state->meshes));
    return polyflow_move_outcome(&step->pool, &step->outcome);
}

static polyflow_status require_supported(const polyflow_stepper *stepper) {
    const polyflow_flow *flow = stepper->flow;
    REQUIRE(flow->implicit == NULL || steps_in_one_solve(flow), POLYFLOW_ERROR_UNSUPPORTED,
            "on a region, Hele-Shaw and Mullins-Sekerka flow take no mobility and no constraint");
    REQUIRE(!flow->gives_flux && !fixes_length(flow) &&
                (!fixes_area(flow) || stepper->region.area_rule == POLYFLOW_AREA_SHARED),
            POLYFLOW_ERROR_UNSUPPORTED,
            "a law that couples rings must give velocities, and can fix only the area of the whole "
            "region");
    return POLYFLOW_OK;
}

polyflow_status polyflow_search_coupled_step(const polyflow_stepper *stepper,
                                             polyflow_worker *worker, double t_end,
                                             polyflow_region_step *step) {
    TRY(require_supported(stepper));
    search state = {.stepper = stepper,
                    .t0 = time_of(&stepper->clock),
                    .t_end = t_end,
                    .last_id = worker->last_id,
                    .path = {.flow = stepper->flow, .worker = worker}};
    if (stepper->region.roster->rings.each->history.known) {
        state.progress.suited_step = stepper->control.progress.suited_step;
    }
    /* The worker only meshes and reconnects, ring by ring, and neither may change an area. */
    polyflow_flow *own = worker->stepper->flow;
    own->properties |= POLYFLOW_KEEPS_AREA | POLYFLOW_NEEDS_SIMPLE_CURVE;
    own->domain = has_own_domain(own) ? NULL : own->domain;
    worker->clear_until = state.t0;
    const polyflow_status status = find_step(&state, step);
    polyflow_pool_drain(&state.pool);
    polyflow_pool_drain(&state.point.pool);
    free(state.work);
    return status;
}
