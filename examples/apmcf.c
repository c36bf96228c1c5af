/* Area-preserving mean curvature flow takes the coast of Iceland, as the file comes, to a circle.
 */
#include "common/recording.h"

#include <math.h>
#include <stdio.h>

int main(void) {
    polyflow_curve *coast = NULL;
    check(polyflow_curve_read(EXAMPLES_DATA_DIR "/iceland_50m.txt", &coast));

    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_flow_create_apmcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_solver(stepper, POLYFLOW_SOLVER_CYCLIC));

    recording run = {0};
    const polyflow_status status = record_run(&run, stepper, coast, 15);
    const double circumference = sqrt(4 * acos(-1) * run.area[0]);
    printf("Iceland, %zu vertices: %zu steps on the O(N) solver\n", polyflow_curve_size(coast),
           run.count - 1);
    printf("length   %.4f -> %.4f (a circle of that area has %.4f)\n", run.length[0],
           polyflow_curve_length(coast), circumference);
    printf("area     %.4f, with a relative drift of %.1e\n", run.area[0],
           recorded_area_drift(&run));
    save_recording(&run,
                   "Area-preserving mean curvature flow of Iceland, in longitude and latitude",
                   "apmcf.svg");

    recording_free(&run);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(coast);
    return status == POLYFLOW_OK ? 0 : 1;
}
