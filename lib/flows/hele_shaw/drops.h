/* Hele-Shaw flow in its implicit form, on any number of drops with holes. */
#ifndef POLYFLOW_FLOWS_HELE_SHAW_DROPS_H
#define POLYFLOW_FLOWS_HELE_SHAW_DROPS_H

#include "flows/harmonic/harmonic.h"
#include "flows/hele_shaw/sources.h"

/* These follow polyflow_implicit_law. */
polyflow_status polyflow_drops_solve(polyflow_harmonic *pressure, polyflow_sources sources,
                                     const polyflow_sites *sites,
                                     const polyflow_implicit_problem *problem, double *flux);
polyflow_status polyflow_drops_admit(polyflow_sources sources, const polyflow_sites *sites);

#endif
