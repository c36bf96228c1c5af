/* A nonlinear system on a ring, as the solvers see it.
 *
 * A vector holds `block` numbers for each of `nodes` nodes, node by node, then `border` scalars.
 * Equations are laid out in the same way. */
#ifndef POLYFLOW_SOLVE_SYSTEM_H
#define POLYFLOW_SOLVE_SYSTEM_H

#include <polyflow/status.h>
#include <stddef.h>

typedef struct {
    size_t nodes, block, border;
    size_t reach; /* a node's equations and border terms read nodes at most this far away */
} polyflow_pattern;

static inline size_t order_of(polyflow_pattern pattern) {
    return pattern.nodes * pattern.block + pattern.border;
}

/* Either function returns POLYFLOW_ERROR_CONVERGENCE where a smaller step might help. */
typedef struct {
    void *context;

    /* Writes F(z). */
    polyflow_status (*residual)(void *context, const double *z, double *f);

    /* Writes F'(z) dz for the z of the last residual. Each border equation is a sum over the nodes:
     * its terms go to terms[node * border + equation], and the border part of df is left alone.
     * That lets one call find many columns of the Jacobian. */
    polyflow_status (*tangent)(void *context, const double *dz, double *df, double *terms);

    /* Of each unknown in a block, then of each in the border: a change of comparable effect, such
     * as one edge length for a position. It makes pivoting independent of the caller's units. */
    const double *unit;

    /* Bits k and k + 1: those unknowns of a block are a displacement. Convergence is judged by
     * these. */
    unsigned measured;
} polyflow_system;

static inline double unit_of(const polyflow_system *system, polyflow_pattern pattern,
                             size_t unknown) {
    const size_t ring = pattern.nodes * pattern.block;
    return system->unit[unknown < ring ? unknown % pattern.block : pattern.block + unknown - ring];
}

/* Takes a vector from multiples of the units to plain numbers. */
void polyflow_apply_units(const polyflow_system *system, polyflow_pattern pattern, double *z);

/* The tangent with its border rows added up. `terms` is scratch for nodes * border numbers. */
polyflow_status polyflow_apply_jacobian(const polyflow_system *system, polyflow_pattern pattern,
                                        const double *dz, double *df, double *terms);

#endif
