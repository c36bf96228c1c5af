/* An active contour starts as the frame of a noisy image, and splits onto the two objects in it. It
 * grows over bright pixels and retreats over dark ones, and its curvature smooths the noise. */
#include "common/figure.h"

#include <math.h>
#include <stdio.h>

enum {
    WIDTH = 96,
    HEIGHT = 56
};

static void draw_image(double *image) {
    unsigned noise = 1;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const bool in_disc = hypot(x - 26, y - 26) < 15;
            const bool in_diamond = fabs(x - 68.0) + fabs(y - 30.0) < 17;
            noise = 1664525 * noise + 1013904223;
            image[y * WIDTH + x] = (in_disc || in_diamond) + 0.8 * (ldexp(noise, -32) - 0.5);
        }
    }
}

static int brightness(const polyflow_sites *sites, double *v, void *user) {
    const double *image = user;
    for (size_t i = 0; i < sites->count; i++) {
        const int x = (int)fmin(fmax(sites->position[2 * i], 0), WIDTH - 1);
        const int y = (int)fmin(fmax(sites->position[2 * i + 1], 0), HEIGHT - 1);
        v[i] = 2 * image[y * WIDTH + x] - 1;
    }
    return 0;
}

int main(void) {
    static double image[WIDTH * HEIGHT];
    draw_image(image);
    polyflow_region *contour = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_region_from_wkt("POLYGON((2 2, 94 2, 94 54, 2 54, 2 2))", &contour));
    check(polyflow_flow_create_forced(1.5, brightness, image, &flow));
    check(polyflow_stepper_create(flow, &stepper));

    figure *f = figure_create(1, 1, 560, 380);
    panel *p = figure_panel(f, "An active contour");
    for (int k = 0; k <= 8; k++) {
        check(polyflow_region_advance(stepper, contour, 5.0 * k));
        panel_region(p, contour,
                     (style){.colour = ramp_colour(k / 8.0), .width = 1.2, .filled = k == 8});
    }
    for (size_t k = 0; k < polyflow_region_ring_count(contour); k++) {
        const polyflow_curve *ring = polyflow_region_ring(contour, k);
        double centre[2];
        check(polyflow_curve_centroid(ring, centre));
        printf("An object of %.0f pixels at (%.1f, %.1f)\n", polyflow_curve_area(ring), centre[0],
               centre[1]);
    }
    figure_save(f, "contour.svg");

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(contour);
    return 0;
}
