/* What the library's runs of a region share. */
#ifndef BENCH_REGIONS_RUN_H
#define BENCH_REGIONS_RUN_H

#include "regions/boundary.h"

#define GREECE_PATH EXAMPLES_DATA_DIR "/greece_50m.wkt"

typedef struct {
    polyflow_flow *flow;
    polyflow_stepper *stepper;
} mover;

const char *flow_title(bool keep_area);

/* MCF or AP-MCF, with the scheme and the mesh that a region has. */
mover create_mover(bool keep_area, double tolerance);
void release_mover(mover *run);

/* Moves a copy, and exits if the run ends early. */
boundary move_region(const polyflow_region *start, bool keep_area, double duration,
                     double tolerance);

/* An ellipse of 64 vertices, with semi-axes below 2, at its place on a square lattice of `count`.
 */
polyflow_curve *create_lattice_ring(size_t index, size_t count, double a, double b);

/* Makes a region of the curves, and frees them and their array. */
polyflow_region *gather_rings(polyflow_curve **rings, size_t count);

/* The same ten ellipses over and over, on that lattice. */
polyflow_region *create_ellipses(size_t count);

#endif
