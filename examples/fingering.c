/* Air is blown into a Hele-Shaw cell that is full of oil. The bubble grows fingers, which widen
 * until their tips split.
 *
 * This flow amplifies any roughness a millionfold, even that of an adaptive mesh. So the bubble is
 * a curve with a fixed number of vertices, whose spacing stays smooth. */
#include "common/figure.h"

#include <math.h>
#include <stdio.h>

enum {
    VERTICES = 3072,
    SNAPSHOTS = 12
};

static const double END = 18;

static int outline(double share, double *xy, void *user) {
    (void)user;
    const double u = 2 * acos(-1) * share;
    const double r = 1 + 0.1 * sin(2 * u) + 0.1 * cos(3 * u);
    xy[0] = r * cos(u);
    xy[1] = r * sin(u);
    return 0;
}

int main(void) {
    polyflow_curve *bubble = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create_parametric(outline, NULL, VERTICES, &bubble));
    check(polyflow_flow_create_hele_shaw_bubble(0.001, 2 * acos(-1), &flow));
    check(polyflow_stepper_create(flow, &stepper));

    figure *f = figure_create(1, 1, 560, 560);
    panel *p = figure_panel(f, "Saffman-Taylor fingers");
    for (int k = 0; k <= SNAPSHOTS; k++) {
        const double progress = (double)k / SNAPSHOTS;
        check(polyflow_advance(stepper, bubble, END * progress));
        panel_curve(p, bubble, (style){.colour = ramp_colour(progress), .width = 1.1});
        printf("t = %4.1f: area %7.3f, length %7.3f\n", polyflow_stepper_time(stepper),
               polyflow_curve_area(bubble), polyflow_curve_length(bubble));
    }
    figure_save(f, "fingering.svg");

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(bubble);
    return 0;
}
