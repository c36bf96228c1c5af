/* Sums over all pairs of edges or vertices of a set of rings, by the fast multipole method. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_SUMS_H
#define POLYFLOW_LAPLACE_MULTIPOLE_SUMS_H

#include "core/cpu.h"
#include "laplace/multipole/kind.h"
#include "laplace/ring_set.h"

#include <polyflow/status.h>

typedef struct polyflow_sums polyflow_sums;

polyflow_status polyflow_sums_create(polyflow_sum_kind kind, polyflow_cpu level,
                                     polyflow_sums **out);
void polyflow_sums_destroy(polyflow_sums *sums);

/* The rings should be of about unit size. An `accuracy` of 0 asks for direct sums. Rounding leaves
 * about 1e-14 times the ratio of edges that lie close together. It allocates only when it outgrows
 * what it has; after a failure, set rings again. */
polyflow_status polyflow_sums_set_rings(polyflow_sums *sums, polyflow_ring_set rings,
                                        double accuracy, int threads);

void polyflow_sums_apply(polyflow_sums *sums, const vec2 *charge, vec2 *out);

#endif
