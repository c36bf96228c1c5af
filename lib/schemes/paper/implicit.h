/* Sakakibara and Miyatake's fully discrete curve-shortening scheme, and its bisector form. Each is
 * one stage on the midpoint polygon. */
#ifndef POLYFLOW_SCHEMES_PAPER_IMPLICIT_H
#define POLYFLOW_SCHEMES_PAPER_IMPLICIT_H

#include "schemes/paper/stages.h"

extern const polyflow_method polyflow_implicit_method;
extern const polyflow_method polyflow_bisector_method;

/* The workspace of both. */
typedef struct {
    polyflow_stages *stages;
    polyflow_stage_rule bisector_rule, literal_rule;

    /* Private. */
    uint64_t *counters;
    polyflow_edge *old_edge, *new_edge;
    polyflow_corner *corner;
    double *deficit, *deficit_change;
} polyflow_implicit;

#endif
