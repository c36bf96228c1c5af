/* Point sources in a Hele-Shaw cell, and the singular pressure -rate log(r) / (2 pi) of each.
 * Points are relative to `origin`, as in polyflow_sites. */
#ifndef POLYFLOW_FLOWS_HELE_SHAW_SOURCES_H
#define POLYFLOW_FLOWS_HELE_SHAW_SOURCES_H

#include "flows/harmonic/harmonic.h"

typedef struct {
    vec2 at; /* in the caller's coordinates */
    double rate;
} polyflow_source;

typedef struct {
    size_t count;
    polyflow_source *each;
} polyflow_sources;

double polyflow_sources_pressure(polyflow_sources sources, const double *origin, vec2 point);

/* Adds the area per time that the singular pressure drives across the curve at each site. The sum
 * is the sources' rate, to rounding on a polygon; or the result is false, since one of them lies
 * outside. */
bool polyflow_sources_add_outflow(polyflow_sources sources, const polyflow_sites *sites,
                                  double *outflow);

/* POLYFLOW_ERROR_RANGE if a source lies outside the counter-clockwise polygon. */
polyflow_status polyflow_sources_require_inside(polyflow_sources sources, const vec2 *x, size_t n,
                                                const double *origin);

/* Whether an edge has come within half its length of a source, which it then cannot resolve. */
bool polyflow_sources_reached(polyflow_sources sources, const vec2 *x, size_t n,
                              const double *origin);

#endif
