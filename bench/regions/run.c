#include "regions/run.h"

#include "core/scalar.h"
#include "support/harness.h"

#include <stdlib.h>

enum {
    RING_VERTICES = 64
};

const char *flow_title(bool keep_area) {
    return keep_area ? "AP-MCF" : "MCF";
}

mover create_mover(bool keep_area, double tolerance) {
    mover run = {0};
    check(keep_area ? polyflow_flow_create_apmcf(&run.flow) : polyflow_flow_create_mcf(&run.flow));
    check(polyflow_stepper_create(run.flow, &run.stepper));
    check(polyflow_stepper_set_tolerance(run.stepper, tolerance));
    check(polyflow_stepper_set_scheme(run.stepper, POLYFLOW_SCHEME_AUTO));
    check(polyflow_stepper_set_mesh(run.stepper, POLYFLOW_MESH_ADAPTIVE));
    return run;
}

void release_mover(mover *run) {
    polyflow_stepper_destroy(run->stepper);
    polyflow_flow_destroy(run->flow);
}

boundary move_region(const polyflow_region *start, bool keep_area, double duration,
                     double tolerance) {
    polyflow_region *region = NULL;
    check(polyflow_region_copy(start, &region));
    mover run = create_mover(keep_area, tolerance);
    const polyflow_status status = polyflow_region_advance(run.stepper, region, duration);
    if (status != POLYFLOW_OK) {
        fail("%s at the tolerance %g: %s", flow_title(keep_area), tolerance, describe(status));
    }
    const boundary end = boundary_of(region);
    release_mover(&run);
    polyflow_region_destroy(region);
    return end;
}

polyflow_curve *create_lattice_ring(size_t index, size_t count, double a, double b) {
    const size_t side = (size_t)ceil(sqrt((double)count));
    const size_t row = index / side;
    vec2 x[RING_VERTICES];
    for (size_t i = 0; i < RING_VERTICES; i++) {
        const double angle = 2 * PI * (double)i / RING_VERTICES;
        x[i] =
            (vec2){4 * (double)(index % side) + a * cos(angle), 4 * (double)row + b * sin(angle)};
    }
    polyflow_curve *ring = NULL;
    check(polyflow_curve_create(&x->x, RING_VERTICES, &ring));
    return ring;
}

polyflow_region *gather_rings(polyflow_curve **rings, size_t count) {
    polyflow_region *region = NULL;
    check(polyflow_region_create((const polyflow_curve *const *)rings, count, 0, &region));
    for (size_t k = 0; k < count; k++) {
        polyflow_curve_destroy(rings[k]);
    }
    free((void *)rings);
    return region;
}

polyflow_region *create_ellipses(size_t count) {
    polyflow_curve **rings = (polyflow_curve **)allocate(count, sizeof(polyflow_curve *));
    for (size_t k = 0; k < count; k++) {
        const double b = 0.8 + 0.04 * (double)(k % 10);
        rings[k] = create_lattice_ring(k, count, 1.5 * b, b);
    }
    return gather_rings(rings, count);
}
