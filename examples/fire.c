/* Two fires spread in a west wind, merge, and close behind a lake. */
#include "common/figure.h"

#include <math.h>
#include <stdio.h>

enum {
    FRONTS = 14
};

/* From a point, a fire would burn an ellipse that lies downwind. The ground gets wetter towards the
 * lake, which has the radius 1 about (4, 0). */
static int spread(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        const double *x = sites->position + 2 * i;
        const double *n = sites->normal + 2 * i;
        const double dry = fmin(fmax((hypot(x[0] - 4, x[1]) - 1) / 0.3, 0), 1);
        v[i] = dry * dry * (3 - 2 * dry) * (hypot(n[0], 0.6 * n[1]) + 0.7 * n[0]);
    }
    return 0;
}

int main(void) {
    polyflow_region *burnt = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_region_from_wkt("MULTIPOLYGON(((0 0.6, 0.3 0.6, 0.3 0.9, 0 0.9, 0 0.6)),"
                                   "((0.5 -1.3, 0.8 -1.2, 0.5 -1, 0.5 -1.3)))",
                                   &burnt));
    check(polyflow_flow_create_forced(0, spread, NULL, &flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, 1e-4));

    figure *f = figure_create(1, 1, 560, 400);
    panel *p = figure_panel(f, "A fire front, at equal times");
    puts("time  rings  burnt area");
    for (int front = 0; front <= FRONTS; front++) {
        check(polyflow_region_advance(stepper, burnt, 0.35 * front));
        printf("%4.2f  %5zu  %.4f\n", 0.35 * front, polyflow_region_ring_count(burnt),
               polyflow_region_area(burnt));
        panel_region(p, burnt,
                     (style){.colour = ramp_colour((double)front / FRONTS), .width = 1.2});
    }
    figure_save(f, "fire.svg");

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(burnt);
    return 0;
}
