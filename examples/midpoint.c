/* Runge-Kutta methods on the semi-discrete law: their error and their area drift as the step
 * shrinks, for area-preserving flow of Sakakibara and Miyatake's curve. */
#include "common/figure.h"

#include <math.h>
#include <stdio.h>

enum {
    LEVELS = 5
};

static polyflow_curve *flow_for(polyflow_stepper *stepper, const polyflow_curve *start, int steps) {
    polyflow_curve *curve = NULL;
    check(polyflow_curve_copy(start, &curve));
    for (int k = 0; k < steps; k++) {
        check(polyflow_step(stepper, curve, 0.05 / steps));
    }
    return curve;
}

static void study(const char *name, polyflow_stepper *stepper, const polyflow_curve *start,
                  const polyflow_curve *exact, panel *const panels[2]) {
    double steps[LEVELS];
    double error[LEVELS];
    double drift[LEVELS];
    for (int k = 0; k < LEVELS; k++) {
        steps[k] = 20 << k;
        polyflow_curve *curve = flow_for(stepper, start, 20 << k);
        check(polyflow_curve_distance(curve, exact, &error[k]));
        drift[k] = fabs(polyflow_curve_area(curve) / polyflow_curve_area(start) - 1);
        polyflow_curve_destroy(curve);
    }
    printf("%-9s order %.2f; with %g steps, error %.1e and area drift %.1e\n", name,
           log2(error[LEVELS - 2] / error[LEVELS - 1]), steps[0], error[0], drift[0]);
    panel_line(panels[0], steps, error, LEVELS, (style){.label = name, .marks = true});
    panel_line(panels[1], steps, drift, LEVELS, (style){.marks = true});
}

int main(void) {
    polyflow_curve *start = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create_paper(50, &start));
    check(polyflow_curve_uniformise(start));
    check(polyflow_flow_create_apmcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_omega(stepper, 100)); /* the same equations at every step size */

    figure *f = figure_create(2, 1, 400, 320);
    panel *const panels[] = {figure_panel(f, "Error"), figure_panel(f, "Area drift")};
    panel_axes(panels[0], "steps", SCALE_LOG, "distance", SCALE_LOG);
    panel_axes(panels[1], "steps", SCALE_LOG, "relative change", SCALE_LOG);

    check(polyflow_stepper_set_scheme(stepper, POLYFLOW_SCHEME_RK4));
    polyflow_curve *exact = flow_for(stepper, start, 5000);
    study("RK4", stepper, start, exact, panels);

    check(polyflow_stepper_set_scheme(stepper, POLYFLOW_SCHEME_MIDPOINT));
    study("midpoint", stepper, start, exact, panels);

    check(polyflow_stepper_set_scheme(stepper, POLYFLOW_SCHEME_GAUSS));
    study("Gauss", stepper, start, exact, panels);

    const double a[] = {5.0 / 12, -1.0 / 12, 0.75, 0.25};
    const double b[] = {0.75, 0.25};
    check(polyflow_stepper_set_tableau(stepper, 2, a, b));
    study("Radau IIA", stepper, start, exact, panels);

    figure_save(f, "midpoint.svg");
    puts("Wrote midpoint.svg");
    polyflow_curve_destroy(exact);
    polyflow_curve_destroy(start);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    return 0;
}
