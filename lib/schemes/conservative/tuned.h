/* The conservative scheme's fast path, for a law that is pointwise and an energy that is the
 * length. It finds the same Newton corrections as the plain equations in equations.c do. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_TUNED_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_TUNED_H

#include "core/cpu.h"
#include "schemes/conservative/equations.h"

typedef struct polyflow_tuned polyflow_tuned;

bool polyflow_tuned_applies(const polyflow_setup *setup);

/* Release it with free(). */
polyflow_status polyflow_tuned_create(const polyflow_setup *setup, polyflow_cpu cpu,
                                      polyflow_tuned **out);

/* F'(z)^-1 F(z) */
polyflow_status polyflow_tuned_correction(polyflow_tuned *tuned, polyflow_conservative *scheme,
                                          const polyflow_node *z, polyflow_node *dz);

/* As polyflow_nonlinear_solve, but it also stops once a correction is seen to leave less than
 * `enough`. From a good guess that saves the iteration that would only confirm it. */
polyflow_status polyflow_tuned_solve(polyflow_tuned *tuned, polyflow_conservative *scheme,
                                     double accuracy, double enough, polyflow_node *z);

#endif
