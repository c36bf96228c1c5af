/* The reversed vortex of Rider and Kothe winds a circle into a spiral, and back. A dye on the curve
 * shows where each piece of it goes. */
#include "common/figure.h"

#include <math.h>
#include <stdio.h>

enum {
    N = 512
};

static const double PI = 3.14159265358979323846;
static const double PERIOD = 8;

static int vortex(double time, const double *xy, size_t count, double *uv, void *user) {
    (void)user;
    const double strength = cos(PI * time / PERIOD);
    for (size_t i = 0; i < 2 * count; i += 2) {
        uv[i] = -strength * pow(sin(PI * xy[i]), 2) * sin(2 * PI * xy[i + 1]);
        uv[i + 1] = strength * pow(sin(PI * xy[i + 1]), 2) * sin(2 * PI * xy[i]);
    }
    return 0;
}

int main(void) {
    double xy[2 * N];
    double dye[N];
    for (size_t i = 0; i < N; i++) {
        const double angle = 2 * PI * (double)i / N;
        xy[2 * i] = 0.5 + 0.15 * cos(angle);
        xy[2 * i + 1] = 0.75 + 0.15 * sin(angle);
        dye[i] = (1 + sin(angle)) / 2;
    }
    polyflow_curve *start = NULL;
    polyflow_curve *curve = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create(xy, N, &start));
    check(polyflow_curve_copy(start, &curve));
    check(polyflow_curve_set_field(curve, "dye", POLYFLOW_FIELD_VALUE, dye, N));
    check(polyflow_flow_create_transport(vortex, NULL, &flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_mesh(stepper, POLYFLOW_MESH_ADAPTIVE));

    const char *titles[] = {"t = 0", "t = 1", "t = 4", "t = 8"};
    const double times[] = {0, 1, PERIOD / 2, PERIOD};
    figure *f = figure_create(4, 1, 240, 260);
    for (size_t k = 0; k < COUNT_OF(times); k++) {
        check(polyflow_advance(stepper, curve, times[k]));
        panel *p = figure_panel(f, titles[k]);
        panel_limits(p, 0.05, 0.95, 0.05, 0.95);
        panel_field(p, curve, "dye", 0, 1);
    }
    double miss = 0;
    check(polyflow_curve_distance(curve, start, &miss));
    printf("The circle comes back to within %.1e.\n", miss);
    figure_save(f, "vortex.svg");

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    polyflow_curve_destroy(start);
    return 0;
}
