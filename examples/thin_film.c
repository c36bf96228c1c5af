/* A thin film breaks into drops under surface diffusion. Its ends draw back and swell, and the
 * valley behind each deepens until it cuts through. It shows how to hear of events. */
#include "common/figure.h"

#include <math.h>
#include <stdio.h>

static const double LENGTH = 240; /* in thicknesses */

static int report(const polyflow_event *event, const polyflow_region *region, void *user) {
    (void)region;
    (void)user;
    if (event->kind == POLYFLOW_EVENT_SPLIT) {
        printf("t = %.0f: the film breaks at x = %.1f\n", event->time, event->place[0]);
    }
    return 0;
}

static polyflow_region *make_film(void) {
    const double corners[] = {0, -0.5, LENGTH, -0.5, LENGTH, 0.5, 0, 0.5};
    polyflow_curve *outline = NULL;
    polyflow_region *film = NULL;
    check(polyflow_curve_create(corners, 4, &outline));
    check(polyflow_region_create((const polyflow_curve *[]){outline}, 1, 0, &film));
    polyflow_curve_destroy(outline);
    return film;
}

static void show(figure *f, const polyflow_region *film, double time, double progress) {
    char caption[64];
    snprintf(caption, sizeof caption, "t = %g, area %.6f", time, polyflow_region_area(film));
    panel *p = figure_panel(f, NULL);
    panel_limits(p, -2, LENGTH + 2, -9, 9);
    panel_region(
        p, film,
        (style){.label = caption, .colour = ramp_colour(progress), .width = 1.1, .filled = true});
}

int main(void) {
    polyflow_region *film = make_film();
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_flow_create_surface_diffusion(&flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, 1e-4));
    check(polyflow_stepper_set_event_callback(stepper, report, NULL));

    const double times[] = {0, 600, 2800, 3450, 10000};
    const size_t last = COUNT_OF(times) - 1;
    figure *f = figure_create(1, (int)last + 1, 960, 104);
    for (size_t i = 0; i <= last; i++) {
        check(polyflow_region_advance(stepper, film, times[i]));
        show(f, film, times[i], (double)i / (double)last);
    }
    figure_save(f, "thin_film.svg");
    printf("%zu drops, whose area differs from the film's by %.0e of it\n",
           polyflow_region_ring_count(film), fabs(polyflow_region_area(film) / LENGTH - 1));

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(film);
    return 0;
}
