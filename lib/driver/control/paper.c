/* Sakakibara and Miyatake's rule: dt = min(tau, (dL/dt)^-2), where tau is the largest step. */
#include "core/error.h"
#include "driver/control/rules.h"
#include "geometry/polygon.h"

/* The first rate is that of mean curvature flow on the edges' curvature, whatever the flow. */
static polyflow_status first_step(polyflow_control *control, double remaining, double *dt) {
    (void)remaining;
    const vec2 *x = control->shape->now.x;
    const size_t n = control->shape->now.n;
    double rate = 0;
    for (size_t i = 0; i < n; i++) {
        const double turn =
            tan(turning_angle(x, n, i) / 2) + tan(turning_angle(x, n, before(i, n)) / 2);
        rate += square(turn) / norm(edge_of(x, n, i));
    }
    *dt = smaller(control->max_step, 1 / square(rate));
    return POLYFLOW_OK;
}

static polyflow_status attempt_step(polyflow_control *control, polyflow_attempt *attempt) {
    polyflow_shape *shape = control->shape;
    REQUIRE(isfinite(control->max_step), POLYFLOW_ERROR_UNSUPPORTED,
            "the paper's step rule needs a largest step; call polyflow_stepper_set_max_step");
    TRY(polyflow_integrator_step(control->integrator, attempt->dt));
    const double rate = (shape->next.length - shape->now.length) / attempt->dt;
    attempt->accurate = true;
    attempt->next_step = smaller(control->max_step, 1 / square(rate));
    return POLYFLOW_OK;
}

const polyflow_step_rule polyflow_paper_rule = {first_step, attempt_step, NULL, NULL};
