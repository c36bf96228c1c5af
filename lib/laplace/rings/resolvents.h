/* A function of the wave number k along a ring, as the sum of share_j / (k^2 + s_j^2) over a few
 * shifts s_j. Each term is a cyclic tridiagonal solve with K + s^2 M, the stiffness and the lumped
 * mass, so any mesh will do. Shifts a factor of 8 apart give 1 / k to 2 %. */
#ifndef POLYFLOW_LAPLACE_RINGS_RESOLVENTS_H
#define POLYFLOW_LAPLACE_RINGS_RESOLVENTS_H

#include "laplace/rings/mesh.h"

enum {
    MOST_SHIFTS = 8
};

typedef struct {
    double of[MOST_SHIFTS];
} polyflow_by_shift;

/* Of one ring. */
typedef struct {
    size_t shifts;
    polyflow_by_shift share;
    polyflow_by_shift laps; /* 1 + d + d^2 + ..., where d is what one lap leaves of a value */
    double *decay; /* from each vertex to the next; the caller gives MOST_SHIFTS for each */
} polyflow_resolvents;

/* Makes the function 1 / k, for all waves that the ring can hold. */
void polyflow_resolvents_set_inverse(polyflow_resolvents *sum, polyflow_mesh_ring ring);

/* Makes it (1 + x^2) / (1 + x^3), with x = k `span`. */
void polyflow_resolvents_set_filter(polyflow_resolvents *sum, polyflow_mesh_ring ring, double span);

/* Turns amounts at the vertices into the function of their density, in place. `scratch` is like
 * `decay`: as long, and aligned to 16 bytes. */
void polyflow_resolvents_apply(const polyflow_resolvents *sum, polyflow_mesh_ring ring,
                               double *scratch, double *values);

#endif
