/* A drop in a straining stream. The stream sweeps a surfactant to the tips, where it lowers the
 * tension, so the drop grows longer than a clean one. */
#include "common/figure.h"

#include <math.h>
#include <stdio.h>

enum {
    N = 256
};

static int strain(double time, const double *xy, size_t count, double *uv, void *user) {
    (void)time;
    (void)user;
    for (size_t i = 0; i < 2 * count; i += 2) {
        uv[i] = 0.5 * xy[i];
        uv[i + 1] = -0.5 * xy[i + 1];
    }
    return 0;
}

static int tension(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    const double *density = polyflow_sites_field(sites, "surfactant");
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i] / (1 + density[i]);
    }
    return 0;
}

static void stretch(figure *f, const char *title, double density) {
    double even[N];
    for (size_t i = 0; i < N; i++) {
        even[i] = density;
    }
    polyflow_curve *drop = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create_circle(1, N, &drop));
    check(polyflow_curve_set_field(drop, "surfactant", POLYFLOW_FIELD_AMOUNT, even, N));
    check(polyflow_flow_create(tension, NULL, &flow));
    check(polyflow_flow_set_stencil(flow, 0));
    check(polyflow_flow_set_constraints(flow, POLYFLOW_FIX_AREA));
    check(polyflow_flow_set_transport(flow, strain, NULL));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_mesh(stepper, POLYFLOW_MESH_ADAPTIVE));

    double before = 0;
    double after = 0;
    check(polyflow_curve_field_total(drop, "surfactant", &before));
    check(polyflow_advance(stepper, drop, 1.5));
    check(polyflow_curve_field_total(drop, "surfactant", &after));
    printf("%s: length %.4f, surfactant %.14f at first and %.14f at last\n", title,
           polyflow_curve_length(drop), before, after);
    panel *p = figure_panel(f, title);
    panel_limits(p, -2, 2, -1, 1);
    panel_field(p, drop, "surfactant", 0, 2.5);

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(drop);
}

int main(void) {
    figure *f = figure_create(2, 1, 380, 230);
    stretch(f, "A clean drop", 0);
    stretch(f, "With a surfactant", 0.8);
    figure_save(f, "surfactant.svg");
    return 0;
}
