/* Solves each ring's equations as if it were alone and straight, where the flux of a wave is k
 * times its value for each side. With a response c k^2 that leaves the factor 1 / (1 + x^3), where
 * x = k span and span^3 = c times the sides. It is split into a filter, and 1 / (1 + x^2): a band
 * solve with the response itself. */
#ifndef POLYFLOW_LAPLACE_RINGS_PRECONDITIONER_H
#define POLYFLOW_LAPLACE_RINGS_PRECONDITIONER_H

#include "laplace/rings/resolvents.h"
#include "solve/cyclic_band.h"

/* The unknowns of equations.h, at each vertex or on the edge that ends there. */
typedef struct {
    double *flux;
    double *answer;  /* response * flux, kept beside it since that product would cancel badly */
    double *outflow; /* through each edge, for one side only */
} polyflow_ring_unknowns;

typedef struct {
    polyflow_resolvents inverse, filter;
    polyflow_cyclic_factors band;
    double span; /* 0 without a response */
} polyflow_ring_model;

typedef struct {
    const polyflow_ring_mesh *mesh;
    double sides;
    polyflow_ring_model *models;
    double *inverse_decay, *filter_decay, *scratch;
    polyflow_cyclic_factors bands;
    double *unit_flux, *unit_answer; /* of a net flux of 1 on each ring */
    double *work;
} polyflow_ring_preconditioner;

void polyflow_ring_preconditioner_layout(polyflow_ring_preconditioner *preconditioner, size_t count,
                                         size_t ring_count, polyflow_arena *arena);

/* Each of the rest works on ring k alone, within arrays that span all rings. */

/* Once `mesh` and `sides` are set. */
void polyflow_ring_model_set_shape(const polyflow_ring_preconditioner *preconditioner, size_t k);

/* `response` may be null. */
void polyflow_ring_model_set_response(const polyflow_ring_preconditioner *preconditioner, size_t k,
                                      const polyflow_cyclic_band *response);

/* Unknowns that roughly give this residual, with no net flux. */
void polyflow_ring_model_solve(const polyflow_ring_preconditioner *preconditioner, size_t k,
                               const double *residual, polyflow_ring_unknowns unknowns);

/* Spreads a net flux over the ring. */
void polyflow_ring_model_add_gain(const polyflow_ring_preconditioner *preconditioner, size_t k,
                                  double gain, polyflow_ring_unknowns unknowns);

#endif
