/* The picture at the head of the README: Iceland in its true proportions, on its way to a circle.
 * It shows how to edit a curve's vertices, and how to stop a run at times of your choice. */
#include "common/recording.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* From degrees to kilometres, by the sinusoidal projection, which keeps areas. */
static void project(polyflow_curve *coast) {
    const double degree = acos(-1) / 180;
    const double earth_radius = 6371;
    const size_t n = polyflow_curve_size(coast);
    double *xy = resize(NULL, 2 * n, sizeof *xy);
    double centre[2];
    check(polyflow_curve_centroid(coast, centre));
    check(polyflow_curve_get_vertices(coast, xy, n));
    for (double *point = xy; point < xy + 2 * n; point += 2) {
        point[0] = earth_radius * degree * (point[0] - centre[0]) * cos(degree * point[1]);
        point[1] = earth_radius * degree * (point[1] - centre[1]);
    }
    check(polyflow_curve_set_vertices(coast, xy, n));
    free(xy);
}

static void draw_frame(figure *f, const polyflow_curve *coast, double progress) {
    char caption[64];
    snprintf(caption, sizeof caption, "L = %.0f km, A = %.0f km²", polyflow_curve_length(coast),
             polyflow_curve_area(coast));
    panel *p = figure_panel(f, NULL);
    panel_limits(p, -280, 260, -190, 200);
    panel_curve(p, coast,
                (style){.label = caption, .colour = ramp_colour(progress), .filled = true});
}

int main(void) {
    polyflow_curve *coast = NULL;
    check(polyflow_curve_read(EXAMPLES_DATA_DIR "/iceland_50m.txt", &coast));
    project(coast);

    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_flow_create_apmcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));

    figure *f = figure_create(4, 2, 240, 210);
    panel *overlay = figure_wide_panel(f, "Iceland under area-preserving curvature flow", 2, 2);
    recording run = {0};
    const double times[] = {0, 60, 900, 80000};
    const double progress[] = {0, 0.3, 0.75, 1};
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        record_run(&run, stepper, coast, times[i]);
        draw_frame(f, coast, progress[i]);
    }
    draw_snapshots(overlay, &run, 12);
    figure_save(f, "iceland.svg");

    recording_free(&run);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(coast);
    return 0;
}
