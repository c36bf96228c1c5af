/* The stepper's life, and the exchange of a curve with its parts. */
#include "driver/stepper.h"

#include "core/error.h"
#include "core/memory.h"
#include "flows/common/survey.h"

polyflow_status polyflow_stepper_create(const polyflow_flow *flow, polyflow_stepper **out) {
    REQUIRE_POINTER(flow);
    REQUIRE_POINTER(out);
    polyflow_flow *copy = NULL;
    TRY(polyflow_flow_copy(flow, &copy));
    polyflow_stepper *stepper = polyflow_allocate(1, sizeof *stepper);
    if (stepper == NULL) {
        polyflow_flow_destroy(copy);
        return POLYFLOW_ERROR_MEMORY;
    }
    *stepper = (polyflow_stepper){.flow = copy,
                                  .shape = {.flow = copy},
                                  .integrator = {.flow = copy,
                                                 .shape = &stepper->shape,
                                                 .clock = &stepper->clock,
                                                 .omega = -1},
                                  .control = {.integrator = &stepper->integrator,
                                              .shape = &stepper->shape,
                                              .clock = &stepper->clock,
                                              .tolerance = 1e-5,
                                              .max_step = INFINITY},
                                  .adaptive = {.vertex_limit = 1000000, .max_edge = INFINITY},
                                  .step_limit = 1000000,
                                  .threads = 1};
    copy->carried = &stepper->carried;
    *out = stepper;
    return POLYFLOW_OK;
}

void polyflow_stepper_destroy(polyflow_stepper *stepper) {
    while (stepper != NULL) {
        polyflow_stepper *worker = stepper->region.worker;
        polyflow_integrator_release(&stepper->integrator);
        polyflow_shape_release(&stepper->shape);
        polyflow_node_ring_release(&stepper->handover.ring);
        polyflow_pool_drain(&stepper->region.pool);
        polyflow_flow_destroy(stepper->flow);
        free(stepper);
        stepper = worker;
    }
}

/* A run with a fixed count may change over to these, and must not allocate then. */
static polyflow_status reserve_other_forms(polyflow_stepper *stepper) {
    const bool advective = may_be_advective(stepper->flow);
    TRY(advective ? polyflow_integrator_reserve(&stepper->integrator, METHOD_RAYS) : POLYFLOW_OK);
    return advective || stepper->mesh.moves_normally
               ? polyflow_integrator_reserve(&stepper->integrator, METHOD_NORMAL_FORM)
               : POLYFLOW_OK;
}

polyflow_status polyflow_stepper_load(polyflow_stepper *stepper, const polyflow_curve *curve,
                                      unsigned method) {
    TRY(polyflow_shape_reserve(&stepper->shape, curve->size));
    const bool conserved = is_conservative(stepper->integrator.method);
    if (method < METHOD_SMOOTH) {
        TRY(polyflow_integrator_select(&stepper->integrator, method, curve->size));
    }
    if (method != METHOD_SMOOTH) {
        polyflow_handover_restart(&stepper->handover);
    }
    if (!conserved) {
        polyflow_shape_keep_measures(&stepper->shape);
    }
    stepper->control.resolution = resolution_of(stepper);
    stepper->integrator.advective = false;
    const polyflow_curve_change change = polyflow_shape_load(&stepper->shape, curve);
    if (change != CURVE_UNCHANGED) {
        polyflow_integrator_forget(&stepper->integrator);
        polyflow_control_restart(&stepper->control, change);
        polyflow_mesh_policy_restart(&stepper->mesh, &stepper->shape, change);
        polyflow_adaptive_mesh_restart(&stepper->adaptive);
        polyflow_handover_restart(&stepper->handover);
    }
    return method == POLYFLOW_SCHEME_CONSERVATIVE ? reserve_other_forms(stepper) : POLYFLOW_OK;
}

double polyflow_stepper_time(const polyflow_stepper *stepper) {
    return stepper != NULL ? time_of(&stepper->clock) : NAN;
}

double polyflow_stepper_next_step(const polyflow_stepper *stepper) {
    return stepper != NULL ? stepper->control.next_step : NAN;
}

uint64_t polyflow_stepper_count(const polyflow_stepper *stepper, polyflow_counter counter) {
    return stepper != NULL && (unsigned)counter < COUNTERS ? stepper->clock.counters[counter] : 0;
}

polyflow_status polyflow_stepper_set_time(polyflow_stepper *stepper, double time) {
    REQUIRE_POINTER(stepper);
    REQUIRE_FINITE(time);
    set_clock(&stepper->clock, time);
    polyflow_shape_unload(&stepper->shape);
    stepper->region.roster = NULL;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_next_step(polyflow_stepper *stepper, double dt) {
    REQUIRE_POINTER(stepper);
    REQUIRE_FINITE(dt);
    REQUIRE(dt >= 0, POLYFLOW_ERROR_TIME_STEP,
            "the next step is %g; it must be positive, or 0 to let the controller choose", dt);
    stepper->control.next_step = dt;
    stepper->control.next_step_given = true;
    return POLYFLOW_OK;
}
