/* Air is blown into a Hele-Shaw cell that is full of oil. The bubble grows fingers, which widen
 * until their tips split. */
#include "common/figure.h"

#include <math.h>
#include <stdio.h>

enum {
    VERTICES = 512,
    SNAPSHOTS = 12
};

static const double END = 6;

static polyflow_region *create_bubble(void) {
    double xy[2 * VERTICES];
    for (size_t i = 0; i < VERTICES; i++) {
        const double u = 2 * acos(-1) * (double)i / VERTICES;
        const double r = 1 + 0.1 * sin(2 * u) + 0.1 * cos(3 * u);
        xy[2 * i] = r * cos(u);
        xy[2 * i + 1] = r * sin(u);
    }
    polyflow_curve *curve = NULL;
    polyflow_region *bubble = NULL;
    check(polyflow_curve_create(xy, VERTICES, &curve));
    check(polyflow_region_create((const polyflow_curve *const[]){curve}, 1, 0, &bubble));
    polyflow_curve_destroy(curve);
    return bubble;
}

int main(void) {
    polyflow_region *bubble = create_bubble();
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_flow_create_hele_shaw_bubble(0.001, 2 * acos(-1), &flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, 2e-5));

    figure *f = figure_create(1, 1, 560, 560);
    panel *p = figure_panel(f, "Saffman-Taylor fingers");
    for (int k = 0; k <= SNAPSHOTS; k++) {
        const double progress = (double)k / SNAPSHOTS;
        check(polyflow_region_advance(stepper, bubble, END * progress));
        panel_region(p, bubble, (style){.colour = ramp_colour(progress), .width = 1.1});
        printf("t = %4.1f: area %7.3f, length %7.3f, %zu vertices\n", END * progress,
               polyflow_region_area(bubble), polyflow_region_length(bubble),
               polyflow_curve_size(polyflow_region_ring(bubble, 0)));
    }
    figure_save(f, "fingering.svg");

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(bubble);
    return 0;
}
