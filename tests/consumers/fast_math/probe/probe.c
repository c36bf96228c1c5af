/* Fails if subnormal numbers are flushed to zero, or if the library misses a NaN. Otherwise it
 * prints every bit of a few runs, to compare between builds. */
#include <float.h>
#include <math.h>
#include <polyflow/polyflow.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    N = 64
};

static void require(int holds, const char *complaint) {
    if (!holds) {
        fprintf(stderr, "%s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

static void check(polyflow_status status) {
    require(status == POLYFLOW_OK, polyflow_last_error());
}

static void print_run(const polyflow_flow *flow, polyflow_scheme scheme) {
    polyflow_curve *curve = NULL;
    polyflow_stepper *stepper = NULL;
    double xy[2 * N];
    check(polyflow_curve_create_ellipse(2, 1, N, &curve));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_scheme(stepper, scheme));
    check(polyflow_advance(stepper, curve, 0.01));
    check(polyflow_curve_get_vertices(curve, xy, N));
    for (int i = 0; i < 2 * N; i++) {
        printf("%a\n", xy[i]);
    }
    polyflow_stepper_destroy(stepper);
    polyflow_curve_destroy(curve);
}

int main(void) {
    volatile double tiny = DBL_MIN;
    tiny = tiny / 2;
    require(tiny * 2 == DBL_MIN, "subnormal numbers are flushed to zero");

    const double xy[] = {0, 0, 1, 0, NAN, 1};
    polyflow_curve *curve = NULL;
    require(polyflow_curve_create(xy, 3, &curve) < 0, "a NaN was accepted");

    polyflow_flow *flow = NULL;
    check(polyflow_flow_create_apmcf(&flow));
    print_run(flow, POLYFLOW_SCHEME_CONSERVATIVE);
    print_run(flow, POLYFLOW_SCHEME_IMPLICIT);
    polyflow_flow_destroy(flow);

    check(polyflow_flow_create_hele_shaw(1, &flow));
    print_run(flow, POLYFLOW_SCHEME_CONSERVATIVE);
    check(polyflow_hele_shaw_set_method(flow, POLYFLOW_PRESSURE_GALERKIN));
    print_run(flow, POLYFLOW_SCHEME_CONSERVATIVE);
    polyflow_flow_destroy(flow);
    return EXIT_SUCCESS;
}
