#include "common/body.h"

#include <stdlib.h>

body body_copy(body_view b) {
    body copy = {NULL, NULL};
    check(b.curve != NULL ? polyflow_curve_copy(b.curve, &copy.curve)
                          : polyflow_region_copy(b.region, &copy.region));
    return copy;
}

void body_destroy(body b) {
    polyflow_curve_destroy(b.curve);
    polyflow_region_destroy(b.region);
}

size_t body_ring_count(body_view b) {
    return b.curve != NULL ? 1 : polyflow_region_ring_count(b.region);
}

const polyflow_curve *body_ring(body_view b, size_t index) {
    return b.curve != NULL ? b.curve : polyflow_region_ring(b.region, index);
}

size_t body_vertex_count(body_view b) {
    size_t count = 0;
    for (size_t k = 0; k < body_ring_count(b); k++) {
        count += polyflow_curve_size(body_ring(b, k));
    }
    return count;
}

double body_area(body_view b) {
    return b.curve != NULL ? polyflow_curve_area(b.curve) : polyflow_region_area(b.region);
}

double body_length(body_view b) {
    return b.curve != NULL ? polyflow_curve_length(b.curve) : polyflow_region_length(b.region);
}

static double curve_energy(const polyflow_curve *curve, const polyflow_flow *flow) {
    double energy = 0;
    check(polyflow_flow_energy(flow, curve, &energy));
    return energy;
}

/* A hole's normals point into it, so they are those of the same curve after half a turn. */
static double hole_energy(const polyflow_curve *hole, const polyflow_flow *flow) {
    const size_t n = polyflow_curve_size(hole);
    double *xy = resize(NULL, 2 * n, sizeof *xy);
    check(polyflow_curve_get_vertices(hole, xy, n));
    for (size_t i = 0; i < 2 * n; i++) {
        xy[i] = -xy[i];
    }
    polyflow_curve *turned = NULL;
    check(polyflow_curve_create_with(xy, n, POLYFLOW_ALLOW_CROSSING, &turned));
    const double energy = curve_energy(turned, flow);
    polyflow_curve_destroy(turned);
    free(xy);
    return energy;
}

double body_energy(body_view b, const polyflow_flow *flow) {
    double sum = 0;
    for (size_t k = 0; k < body_ring_count(b); k++) {
        const polyflow_curve *ring = body_ring(b, k);
        sum += b.region != NULL && polyflow_curve_is_clockwise(ring) ? hole_energy(ring, flow)
                                                                     : curve_energy(ring, flow);
    }
    return sum;
}

typedef struct {
    body_observer observe;
    void *user;
} relay;

static int see_curve(const polyflow_stepper *stepper, const polyflow_curve *curve, void *user) {
    const relay *to = user;
    return to->observe(polyflow_stepper_time(stepper), (body_view){.curve = curve}, to->user);
}

static int see_region(const polyflow_stepper *stepper, const polyflow_region *region, void *user) {
    const relay *to = user;
    return to->observe(polyflow_stepper_time(stepper), (body_view){.region = region}, to->user);
}

polyflow_status body_advance(polyflow_stepper *stepper, body b, double t_end, body_observer observe,
                             void *user) {
    relay to = {observe, user};
    check(polyflow_stepper_set_observer(stepper, see_curve, &to));
    check(polyflow_stepper_set_region_observer(stepper, see_region, &to));
    const polyflow_status status = b.curve != NULL
                                       ? polyflow_advance(stepper, b.curve, t_end)
                                       : polyflow_region_advance(stepper, b.region, t_end);
    check(polyflow_stepper_set_observer(stepper, NULL, NULL));
    check(polyflow_stepper_set_region_observer(stepper, NULL, NULL));
    return status;
}

polyflow_status body_advance_once(polyflow_stepper *stepper, body b, double t_end) {
    return b.curve != NULL ? polyflow_advance_once(stepper, b.curve, t_end)
                           : polyflow_region_advance_once(stepper, b.region, t_end);
}
