/* Makes a built-in local flow from a table of what a user would pass to the public setters. */
#ifndef POLYFLOW_FLOWS_COMMON_BUILTIN_H
#define POLYFLOW_FLOWS_COMMON_BUILTIN_H

#include <polyflow/laws.h>
#include <stdbool.h>

typedef struct {
    polyflow_velocity_fn velocity, flux; /* one of the two */
    polyflow_derivative_fn derivative;
    size_t stencil;
    unsigned inputs, properties, constraints;
    bool ignores_indices;
    double rigidity, spontaneous_curvature; /* a rigidity makes bending the energy, for length */
    void *user;                             /* adopted on success if there is a `copy` */
    polyflow_copy_fn copy;
} polyflow_recipe;

polyflow_status polyflow_flow_from_recipe(const polyflow_recipe *recipe, polyflow_flow **out);

/* v = -potential, the steepest descent of the flow's energy, for the caller to add to. */
polyflow_recipe polyflow_descent_recipe(void);

#endif
