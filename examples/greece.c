/* The islands of Greece under area-preserving curvature flow, in its two forms. With a shared area
 * the mainland feeds on the islands. Ring by ring, each island rounds off and keeps its own. */
#include "common/figure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* From degrees to kilometres, by the sinusoidal projection, which keeps areas. */
static polyflow_curve *project(const polyflow_curve *ring) {
    const double degree = acos(-1) / 180;
    const double earth_radius = 6371;
    const size_t n = polyflow_curve_size(ring);
    double *xy = resize(NULL, 2 * n, sizeof *xy);
    check(polyflow_curve_get_vertices(ring, xy, n));
    for (double *point = xy; point < xy + 2 * n; point += 2) {
        point[0] = earth_radius * degree * (point[0] - 24) * cos(degree * point[1]);
        point[1] = earth_radius * degree * (point[1] - 38);
    }
    polyflow_curve *projected = NULL;
    check(polyflow_curve_create(xy, n, &projected));
    free(xy);
    return projected;
}

static polyflow_region *read_map(void) {
    polyflow_region *map = NULL;
    check(polyflow_region_read(EXAMPLES_DATA_DIR "/greece_50m.wkt", &map));
    const size_t count = polyflow_region_ring_count(map);
    polyflow_curve **rings = resize(NULL, count, sizeof(polyflow_curve *));
    for (size_t k = 0; k < count; k++) {
        rings[k] = project(polyflow_region_ring(map, k));
    }
    polyflow_region_destroy(map);
    check(polyflow_region_create((const polyflow_curve *const *)rings, count, 0, &map));
    for (size_t k = 0; k < count; k++) {
        polyflow_curve_destroy(rings[k]);
    }
    free(rings);
    return map;
}

static void show(figure *f, const char *title, const polyflow_region *land, double progress) {
    char caption[80];
    snprintf(caption, sizeof caption, "%zu rings, L = %.0f km, A = %.0f km²",
             polyflow_region_ring_count(land), polyflow_region_length(land),
             polyflow_region_area(land));
    printf("%s: %s\n", title, caption);
    panel *p = figure_panel(f, title);
    panel_limits(p, -390, 400, -360, 430);
    panel_region(
        p, land,
        (style){.label = caption, .colour = ramp_colour(progress), .width = 1.1, .filled = true});
}

static void smooth(figure *f, const char *title, const polyflow_region *map,
                   polyflow_area_rule rule, double progress) {
    polyflow_region *land = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_region_copy(map, &land));
    check(polyflow_flow_create_apmcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, 1e-4));
    check(polyflow_stepper_set_area_rule(stepper, rule));
    check(polyflow_region_advance(stepper, land, 60));
    show(f, title, land, progress);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(land);
}

int main(void) {
    polyflow_region *map = read_map();
    figure *f = figure_create(3, 1, 320, 360);
    show(f, "Greece", map, 0);
    smooth(f, "Each ring keeps its area", map, POLYFLOW_AREA_BY_RING, 0.35);
    smooth(f, "The rings share their area", map, POLYFLOW_AREA_SHARED, 1);
    figure_save(f, "greece.svg");
    polyflow_region_destroy(map);
    return 0;
}
