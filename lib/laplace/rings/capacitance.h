/* Roughly the net charges that give rings their mean potentials, taking each for a blurred disc.
 *
 * Charges screen: given its nearest neighbours, a ring's potential hardly depends on the rest. So
 * in a scattered order each ring is predicted from the nearest earlier ones, and these predictions
 * are the rows of a sparse Cholesky factor of the inverse (Vecchia's approximation). */
#ifndef POLYFLOW_LAPLACE_RINGS_CAPACITANCE_H
#define POLYFLOW_LAPLACE_RINGS_CAPACITANCE_H

#include "laplace/rings/mesh.h"

typedef struct {
    size_t count;
    struct polyflow_disc *discs;
    struct polyflow_prediction *rows;
    size_t *cells;
} polyflow_capacitance;

void polyflow_capacitance_layout(polyflow_capacitance *capacitance, size_t ring_count,
                                 polyflow_arena *arena);
void polyflow_capacitance_set(polyflow_capacitance *capacitance, const polyflow_ring_mesh *mesh,
                              int threads);
void polyflow_capacitance_apply(const polyflow_capacitance *capacitance, const double *potential,
                                double *charge);

#endif
