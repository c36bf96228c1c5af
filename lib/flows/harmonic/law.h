/* A whole flow from a harmonic function and a rule for the rings' areas. */
#ifndef POLYFLOW_FLOWS_HARMONIC_LAW_H
#define POLYFLOW_FLOWS_HARMONIC_LAW_H

#include "flows/harmonic/harmonic.h"

/* Writes the gains of polyflow_implicit_problem that the law fixes. They must sum to `rate`. */
typedef void (*polyflow_gain_fn)(const polyflow_sites *sites, double rate, double *gain);

/* `fix_gains` is null if the rings trade their area freely. */
polyflow_status polyflow_flow_from_harmonic(polyflow_side side, double sigma, double rate,
                                            polyflow_gain_fn fix_gains, polyflow_flow **out);

#endif
