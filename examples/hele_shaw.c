/* A drop in a Hele-Shaw cell: surface tension rounds it off, and suction grows fingers. */
#include "common/recording.h"

#include <math.h>
#include <stdio.h>

/* A circle with five lobes, each different from the others. `user` is their height. */
static int lobed(double u, double *xy, void *user) {
    const double angle = 2 * acos(-1) * u;
    const double lobes = cos(5 * angle) + 0.3 * sin(2 * angle) + 0.2 * cos(3 * angle);
    const double radius = 1 + *(const double *)user * lobes;
    xy[0] = radius * cos(angle);
    xy[1] = radius * sin(angle);
    return 0;
}

/* Runs a drop with a source of this rate at its centre, and draws it. */
static void show(figure *picture, const char *title, double height, double sigma, double rate) {
    const double centre[] = {0, 0};
    polyflow_curve *drop = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create_parametric(lobed, &height, 256, &drop));
    check(polyflow_flow_create_hele_shaw(sigma, &flow));
    check(polyflow_hele_shaw_set_sources(flow, centre, &rate, 1));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, 1e-4));

    const double probe[] = {0.3, 0};
    double pressure = 0;
    check(polyflow_hele_shaw_pressure(flow, drop, probe, 1, &pressure));

    recording run = {0};
    const polyflow_status status = record_run(&run, stepper, drop, 10);
    const double time = polyflow_stepper_time(stepper);
    printf("%s\n", title);
    printf("  pressure at (0.3, 0) at the start: %.4f\n", pressure);
    printf("  %zu steps to t = %.4f: %s\n", run.count - 1, time,
           status == POLYFLOW_OK ? "the end time" : polyflow_status_string(status));
    printf("  length %.4f -> %.4f; the area is within %.0e of its exact value\n", run.length[0],
           polyflow_curve_length(drop),
           fabs(polyflow_curve_area(drop) - run.area[0] - rate * time));

    panel *shapes = figure_panel(picture, title);
    draw_snapshots(shapes, &run, 8);
    if (rate != 0) {
        panel_line(shapes, &centre[0], &centre[1], 1, (style){.marks = true, .colour = 0xc0392b});
    }
    recording_free(&run);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(drop);
}

int main(void) {
    figure *picture = figure_create(2, 1, 420, 420);
    show(picture, "Surface tension alone", 0.3, 0.1, 0);
    show(picture, "Suction at the centre", 0.03, 0.001, -1);
    figure_save(picture, "hele_shaw.svg");
    return 0;
}
