/* What a Hele-Shaw flow keeps behind its user pointer. */
#ifndef POLYFLOW_FLOWS_HELE_SHAW_LAW_H
#define POLYFLOW_FLOWS_HELE_SHAW_LAW_H

#include "flows/hele_shaw/drops.h"
#include "laplace/dirichlet.h"

typedef struct {
    size_t count;
    polyflow_laplace *laplace;
    double *pressure, *stream;
} polyflow_hele_shaw_workspace;

typedef struct {
    double sigma;
    polyflow_pressure_method method;
    double offset;
    polyflow_sources sources;
    polyflow_hele_shaw_workspace *work; /* null until a stepper prepares its copy */
    polyflow_harmonic pressure;         /* of the implicit form */
} polyflow_hele_shaw;

/* The state of a Hele-Shaw flow, or a failure that names `function`. */
polyflow_status polyflow_hele_shaw_of(const polyflow_flow *flow, const char *function,
                                      polyflow_hele_shaw **cell);

/* The boundary values of the harmonic part of the pressure. */
void polyflow_hele_shaw_boundary_values(const polyflow_hele_shaw *cell, const polyflow_sites *sites,
                                        double *values);

#endif
