/* The pattern for a flow of your own: a law, and then what you know about it.
 * Here v = -kappa - b kappa^3, which rounds sharp bends faster than mean curvature flow does. */
#include "common/recording.h"
#include "common/shapes.h"

static int velocity(const polyflow_sites *sites, double *v, void *user) {
    const double b = *(const double *)user;
    for (size_t i = 0; i < sites->count; i++) {
        const double kappa = sites->curvature[i];
        v[i] = -kappa - b * kappa * kappa * kappa;
    }
    return 0;
}

/* The change dv that goes with a small change of the sites. */
static int derivative(const polyflow_sites *sites, const double *v, const polyflow_sites *change,
                      double *dv, void *user) {
    (void)v;
    const double b = *(const double *)user;
    for (size_t i = 0; i < sites->count; i++) {
        const double kappa = sites->curvature[i];
        dv[i] = (-1 - 3 * b * kappa * kappa) * change->curvature[i];
    }
    return 0;
}

int main(void) {
    double b = 0.1;
    polyflow_flow *flow = NULL;
    check(polyflow_flow_create(velocity, &b, &flow));

    /* The flow works as it stands. Each declaration buys speed or a guarantee. */
    check(polyflow_flow_set_stencil(flow, 0)); /* it reads no neighbour: O(N) steps */
    check(polyflow_flow_set_inputs(flow, POLYFLOW_READS_CURVATURE));
    check(polyflow_flow_set_derivative(flow, derivative));
    check(polyflow_flow_set_properties(flow, POLYFLOW_SHORTENS)); /* as kappa v <= 0 */

    polyflow_curve *curve = shape_flower(256);
    polyflow_stepper *stepper = NULL;
    check(polyflow_stepper_create(flow, &stepper));
    recording run = {0};
    const polyflow_status status = record_run(&run, stepper, curve, 0.25);
    save_recording(&run, "A law of your own: v = −κ − 0.1 κ³", "custom_velocity.svg");

    recording_free(&run);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    return status == POLYFLOW_OK ? 0 : 1;
}
