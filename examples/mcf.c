/* Mean curvature flow unwinds a spiral, rounds it off and shrinks it to a point. */
#include "common/recording.h"
#include "common/shapes.h"

#include <math.h>
#include <stdio.h>

int main(void) {
    polyflow_curve *curve = shape_spiral(512);
    const double lifetime = polyflow_curve_area(curve) / (2 * acos(-1));

    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_flow_create_mcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));

    recording run = {0};
    const polyflow_status status = record_run(&run, stepper, curve, 2 * lifetime);
    printf("%s at t = %.5f; theory says area / 2 pi = %.5f\n", polyflow_status_string(status),
           polyflow_stepper_time(stepper), lifetime);
    save_recording(&run, "Mean curvature flow", "mcf.svg");

    recording_free(&run);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    return status == POLYFLOW_STOP_VANISHED ? 0 : 1;
}
