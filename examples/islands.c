/* Area-preserving curvature flow takes the islands of Greece, as the file comes, to one disc. Every
 * option is at its default, and the library draws the animation. */
#include "common/check.h"

#include <math.h>
#include <stdio.h>

enum {
    FRAMES = 90
};

/* The coast smooths thousands of times sooner than the mainland rounds, so time speeds up. */
static double time_of_frame(int frame) {
    return 4 * pow((double)frame / FRAMES, 4);
}

static void describe(const polyflow_region *land, double time) {
    printf("%-8.3g %5zu %9.4f  %.12f\n", time, polyflow_region_ring_count(land),
           polyflow_region_length(land), polyflow_region_area(land));
}

int main(void) {
    polyflow_region *land = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    polyflow_series *animation = NULL;
    check(polyflow_region_read(EXAMPLES_DATA_DIR "/greece_50m.wkt", &land));
    check(polyflow_flow_create_apmcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_series_create("islands.svg", &animation));

    puts("Greece, in degrees of longitude and latitude\ntime     parts    length  area");
    polyflow_status status = POLYFLOW_OK;
    for (int frame = 0; frame <= FRAMES && status == POLYFLOW_OK; frame++) {
        status = check(polyflow_region_advance(stepper, land, time_of_frame(frame)));
        check(polyflow_series_add_region(animation, land, polyflow_stepper_time(stepper)));
        if (frame % 10 == 0) {
            describe(land, polyflow_stepper_time(stepper));
        }
    }
    printf("A disc of that area has the length %.4f.\n",
           sqrt(4 * acos(-1) * polyflow_region_area(land)));

    polyflow_series_destroy(animation);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(land);
    return status == POLYFLOW_OK ? 0 : 1;
}
