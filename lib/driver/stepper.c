/* The stepper's life, clock and counters. */
#include "driver/stepper.h"

#include "core/error.h"
#include "core/memory.h"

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
    stepper->flow = copy;
    stepper->options = (polyflow_options){
        .tolerance = 1e-5, .max_step = INFINITY, .step_limit = 1000000, .omega = -1};
    *out = stepper;
    return POLYFLOW_OK;
}

void polyflow_stepper_destroy(polyflow_stepper *stepper) {
    if (stepper != NULL) {
        polyflow_stepper_drop_workspaces(stepper);
        polyflow_room_destroy(stepper->room);
        polyflow_flow_destroy(stepper->flow);
    }
    free(stepper);
}

double polyflow_stepper_time(const polyflow_stepper *stepper) {
    return stepper != NULL ? total_of(stepper->time) : NAN;
}

double polyflow_stepper_next_step(const polyflow_stepper *stepper) {
    return stepper != NULL ? stepper->next_step : NAN;
}

uint64_t polyflow_stepper_count(const polyflow_stepper *stepper, polyflow_counter counter) {
    return stepper != NULL && (unsigned)counter < COUNTERS ? stepper->counters[counter] : 0;
}

polyflow_status polyflow_stepper_set_time(polyflow_stepper *stepper, double time) {
    REQUIRE_POINTER(stepper);
    REQUIRE_FINITE(time);
    stepper->time = (compensated){time, 0};
    stepper->loaded = false;
    stepper->last_length = 0;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_next_step(polyflow_stepper *stepper, double dt) {
    REQUIRE_POINTER(stepper);
    REQUIRE_FINITE(dt);
    REQUIRE(dt >= 0, POLYFLOW_ERROR_TIME_STEP,
            "the next step is %g; it must be positive, or 0 to let the controller choose", dt);
    stepper->next_step = dt;
    stepper->next_step_given = true;
    return POLYFLOW_OK;
}
