#include "driver/smooth/handover.h"

#include "core/error.h"
#include "driver/contact.h"
#include "driver/control/search.h"
#include "driver/invariants.h"

#include "schemes/smooth/step.h"

enum {
    WAIT = 8,
    MOST_SETBACKS = 64,
    CHECK_EVERY = 8,
    MOST_CHECKS = 8
};

void polyflow_handover_restart(polyflow_handover *handover) {
    handover->active = false;
    handover->wait = handover->setbacks = handover->unchecked = 0;
    handover->not_until = -INFINITY;
}

/* Step control is the same for nodes as for a polygon. */
static void focus_on(polyflow_control *control, polyflow_shape *shape) {
    control->shape = control->integrator->shape = shape;
}

/* Raises the ring's fewest nodes to what the law needs. */
static polyflow_status check_law(polyflow_handover *handover, polyflow_control *control) {
    polyflow_integrator *integrator = control->integrator;
    const polyflow_state *now = &handover->ring.shape.now;
    polyflow_request request = polyflow_integrator_request(integrator, now, 0, 1);
    request.allowed = larger(control->tolerance, handover->ring.finest) * size_of(now);
    double count = 0;
    TRY(polyflow_integrator_select(integrator, METHOD_SMOOTH, now->n));
    integrator->prepared = 0;
    TRY(polyflow_smooth_law_count(present_workspace(integrator), &request,
                                  (double)now->n / handover->ring.own_count, &count));
    REQUIRE(isfinite(count), POLYFLOW_ERROR_CONVERGENCE, "the law does not suit high-order steps");
    handover->ring.fewest = smaller(count, 4 * (double)now->n);
    handover->unchecked = 0;
    return POLYFLOW_OK;
}

static polyflow_status prepare_nodes(polyflow_handover *handover, polyflow_control *control,
                                     const polyflow_shape *polygon, polyflow_resolution goal,
                                     bool *changed) {
    polyflow_node_ring *ring = &handover->ring;
    TRY(polyflow_node_ring_respace(ring, polygon, goal, changed));
    bool doubtful = !is_pointwise(polygon->flow) && ++handover->unchecked >= CHECK_EVERY;
    for (int checks = 0; doubtful && checks < MOST_CHECKS; checks++) {
        const size_t checked = ring->shape.now.n;
        TRY(check_law(handover, control));
        if (ring->fewest > (double)checked) {
            TRY(polyflow_node_ring_respace(ring, polygon, goal, changed));
        }
        doubtful = ring->shape.now.n > checked;
    }
    return polyflow_integrator_select(control->integrator, METHOD_SMOOTH, ring->shape.now.n);
}

static polyflow_status step_nodes(polyflow_handover *handover, polyflow_control *control,
                                  const polyflow_shape *polygon, polyflow_resolution goal,
                                  double t_end) {
    polyflow_shape *nodes = &handover->ring.shape;
    polyflow_attempt attempt = {0};
    bool respaced = false;
    TRY(prepare_nodes(handover, control, polygon, goal, &respaced));
    TRY(polyflow_search_step(control, time_until(control->clock, t_end), &attempt));
    if (polyflow_node_ring_nears_contact(&handover->ring)) {
        handover->not_until = time_of(control->clock) + attempt.dt;
        return POLYFLOW_STOP_CONTACT;
    }
    if (polyflow_smooth_step_lags(present_workspace(control->integrator), attempt.dt)) {
        handover->not_until = INFINITY;
        return FAILURE(POLYFLOW_ERROR_CONVERGENCE, "only a polygon drifts rightly in such steps");
    }
    swap_states(&nodes->now, &nodes->next);
    polyflow_finish_step(control, &attempt, t_end, false);
    control->clock->counters[POLYFLOW_COUNT_SMOOTH_STEPS]++;
    return POLYFLOW_OK;
}

static polyflow_status take_over(polyflow_handover *handover, polyflow_control *control,
                                 polyflow_resolution goal) {

    TRY(polyflow_node_ring_fit(&handover->ring, control->shape, goal));
    handover->active = true;
    handover->unchecked = CHECK_EVERY;
    polyflow_control_restart(control, CURVE_REPLACED);
    return POLYFLOW_OK;
}

static polyflow_status write_lawful_polygon(polyflow_handover *handover, polyflow_control *control,
                                            polyflow_resolution goal) {
    polyflow_shape *shape = control->shape;
    polyflow_state *next = &shape->next;
    TRY(polyflow_node_ring_write(&handover->ring, shape, goal));
    TRY(polyflow_project(shape, next,
                         larger(goal.tolerance, handover->ring.finest) * size_of(&shape->now)));
    TRY(polyflow_require_descent(shape));
    return polyflow_makes_contact(shape, next) ? POLYFLOW_STOP_CONTACT : POLYFLOW_OK;
}

static bool hands_back(polyflow_status status) {
    return status == POLYFLOW_ERROR_CONVERGENCE || status == POLYFLOW_STOP_CONTACT;
}

static polyflow_status take_steps(polyflow_handover *handover, polyflow_control *control,
                                  polyflow_resolution goal, double t_end, uint64_t most,
                                  uint64_t *steps) {
    polyflow_shape *polygon = control->shape;
    polyflow_shape *nodes = &handover->ring.shape;
    polyflow_status status = POLYFLOW_OK;
    nodes->stop_at_contact = polygon->stop_at_contact;
    focus_on(control, nodes);
    while (status == POLYFLOW_OK && *steps < most && time_of(control->clock) < t_end &&
           !has_gone_far(control->clock) &&
           (*steps == 0 || !polyflow_shape_has_vanished(polygon, &nodes->now))) {
        status = step_nodes(handover, control, polygon, goal, t_end);
        *steps += status == POLYFLOW_OK;
    }
    focus_on(control, polygon);
    return status;
}

polyflow_status polyflow_advance_smoothly(polyflow_handover *handover, polyflow_control *control,
                                          polyflow_resolution goal, double t_end, uint64_t most,
                                          uint64_t *steps) {
    const polyflow_clock clock = *control->clock;
    *steps = 0;
    if (!handover->active && (handover->wait-- > 0 || time_of(&clock) < handover->not_until)) {
        return POLYFLOW_OK;
    }
    polyflow_status status = handover->active ? POLYFLOW_OK : take_over(handover, control, goal);
    if (status == POLYFLOW_OK) {
        status = take_steps(handover, control, goal, t_end, most, steps);
    }
    const polyflow_status written =
        *steps > 0 ? write_lawful_polygon(handover, control, goal) : POLYFLOW_OK;
    if (written != POLYFLOW_OK) {
        handover->not_until = hands_back(written) ? time_of(control->clock) : handover->not_until;
        status = status < 0 && !hands_back(status) ? status : written;
        *steps = 0;
    }
    if (*steps == 0) {
        *control->clock = clock;
    }
    if (status != POLYFLOW_OK) {
        if (handover->active) {
            polyflow_control_restart(control, CURVE_REPLACED);
            handover->setbacks += *steps == 0 && handover->setbacks < MOST_SETBACKS;
        }
        handover->active = false;
        handover->wait = WAIT * (1 + handover->setbacks);
    }
    return hands_back(status) ? POLYFLOW_OK : status;
}
