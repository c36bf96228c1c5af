/* Ostwald ripening. Under Mullins-Sekerka flow small drops dissolve and large ones grow, so that
 * the cube of the mean radius rises at a steady rate. */
#include "common/emulsion.h"
#include "common/figure.h"

#include <math.h>
#include <stdio.h>

enum {
    DROPS = 300,
    SAMPLES = 16
};

static const double END = 8;

static void show(figure *f, const polyflow_region *drops, double time) {
    char title[80];
    snprintf(title, sizeof title, "t = %g: %zu drops", time, polyflow_region_ring_count(drops));
    printf("%s, area %.12g\n", title, polyflow_region_area(drops));
    panel *p = figure_panel(f, title);
    panel_limits(p, -46, 46, -46, 46);
    panel_region(p, drops, (style){.colour = ramp_colour(time / END), .width = 1, .filled = true});
}

int main(void) {
    polyflow_region *drops = create_emulsion(DROPS, 50);
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_flow_create_mullins_sekerka(1, &flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, 2e-3));

    figure *f = figure_create(3, 1, 320, 340);
    double times[SAMPLES + 1];
    double cubes[SAMPLES + 1];
    for (int k = 0; k <= SAMPLES; k++) {
        times[k] = END * k / SAMPLES;
        check(polyflow_region_advance(stepper, drops, times[k]));
        cubes[k] = pow(mean_radius(drops), 3);
        if (k % SAMPLES == 0) {
            show(f, drops, times[k]);
        }
    }
    panel *p = figure_panel(f, "The cube of the mean radius");
    panel_axes(p, "time", SCALE_LINEAR, NULL, SCALE_LINEAR);
    panel_line(p, times, cubes, SAMPLES + 1, (style){.marks = true});
    figure_save(f, "ripening.svg");

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(drops);
    return 0;
}
