/* The linear solvers of Newton's method, behind one interface. */
#ifndef POLYFLOW_SOLVE_LINEAR_H
#define POLYFLOW_SOLVE_LINEAR_H

#include "solve/system.h"

#include <stdbool.h>

typedef struct polyflow_linear polyflow_linear;

/* The first member of each solver's own struct. */
struct polyflow_linear {
    /* Builds and factorises the Jacobian at the system's last residual.
     * POLYFLOW_ERROR_CONVERGENCE if it is singular. */
    polyflow_status (*factor)(polyflow_linear *self, const polyflow_system *system);

    /* Overwrites the right-hand side with the solution. */
    polyflow_status (*solve)(polyflow_linear *self, const polyflow_system *system, double *rhs);

    void (*destroy)(polyflow_linear *self);
};

/* Ignores the pattern's reach. POLYFLOW_ERROR_LIMIT if the matrix would be too large. */
polyflow_status polyflow_dense_create(polyflow_pattern pattern, polyflow_linear **out);

/* O(nodes). Needs ring_fits_band(). */
polyflow_status polyflow_cyclic_create(polyflow_pattern pattern, polyflow_linear **out);

static inline bool ring_fits_band(polyflow_pattern pattern) {
    return pattern.nodes > 2 * pattern.reach;
}

#endif
