/* A user's program. It forces the dense solver, so that it runs only if LAPACK was linked too, and
 * prints the library's version if all is well. */
#include <math.h>
#include <polyflow/polyflow.h>
#include <stdio.h>
#include <stdlib.h>

static void check(polyflow_status status) {
    if (status != POLYFLOW_OK) {
        fprintf(stderr, "%s: %s\n", polyflow_status_string(status), polyflow_last_error());
        exit(EXIT_FAILURE);
    }
}

/* Draws in the readers, and with them Jansson if the library has it. */
static double area_of_frame(void) {
    polyflow_region *frame = NULL;
    check(polyflow_region_from_wkt("POLYGON ((0 0, 6 0, 0 6, 0 0), (1 1, 1 3, 3 1, 1 1))", &frame));
    const double area = polyflow_region_area(frame);
    polyflow_region_destroy(frame);
    return area;
}

int main(void) {
    polyflow_curve *curve = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create_circle(1, 32, &curve));
    check(polyflow_flow_create_mcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_solver(stepper, POLYFLOW_SOLVER_DENSE));

    /* R^2 = 1 - 2t, so half the area is left. */
    const double area = polyflow_curve_area(curve);
    check(polyflow_advance(stepper, curve, 0.25));
    const double left = polyflow_curve_area(curve) / area;

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    if (!(fabs(left - 0.5) < 0.01) || polyflow_version() != POLYFLOW_VERSION) {
        fprintf(stderr, "version %d left %g of the area\n", polyflow_version(), left);
        return EXIT_FAILURE;
    }
    if (area_of_frame() != 16) {
        fputs("the frame has the wrong area\n", stderr);
        return EXIT_FAILURE;
    }
    puts(polyflow_version_string());
    return EXIT_SUCCESS;
}
