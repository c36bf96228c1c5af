/* What the caller's options ask of any mesh. */
#ifndef POLYFLOW_DRIVER_RESOLUTION_H
#define POLYFLOW_DRIVER_RESOLUTION_H

#include <polyflow/stepper.h>

typedef struct {
    polyflow_mesh mesh;
    double tolerance, max_edge;
    size_t vertex_limit;
} polyflow_resolution;

#endif
