/* Galerkin's equations for the flux f at the vertices, where p = value + response * f.
 *
 * Both sides: f is a single layer, spread evenly between the middles of each vertex's edges. With
 * S the mean of -log r / (2 pi) there, p + S f is constant. S is positive definite.
 *
 * One side: these are the equations of laplace/galerkin.h. p is linear on each edge, and q flows
 * out through it. Cauchy's formula gives p + i (stream function) from the rise of p and from q, in
 * one complex sum. Its real part must be p again, and its imaginary part rises by -f at a vertex.
 *
 * Every residual is in the units of p: the last one is that of the stream function, not of f. So a
 * small residual is a small change of the values, however stiff the response. */
#ifndef POLYFLOW_LAPLACE_RINGS_EQUATIONS_H
#define POLYFLOW_LAPLACE_RINGS_EQUATIONS_H

#include "laplace/multipole/sums.h"
#include "laplace/rings/capacitance.h"
#include "laplace/rings/preconditioner.h"
#include "laplace/rings/problem.h"

typedef struct {
    polyflow_side side;
    int threads;
    polyflow_ring_mesh mesh;
    polyflow_sums *sums;
    polyflow_ring_preconditioner preconditioner;
    polyflow_capacitance capacitance;
    polyflow_ring_unknowns unknowns;
    vec2 *charge, *field;

    /* For each ring. */
    bool *shares;        /* its constant */
    double *gain;        /* with which the iteration starts */
    double *level, *net; /* its mean residual, and its net flux */
    size_t sharing;
} polyflow_ring_equations;

/* Of a residual, for each vertex. */
static inline size_t equations_per_vertex(polyflow_side side) {
    return side == SIDE_BOTH ? 1 : 2;
}

/* `side` is set before the first, and `sums` and `threads` before the second. */
void polyflow_ring_equations_layout(polyflow_ring_equations *equations, size_t count,
                                    size_t ring_count, polyflow_arena *arena);
polyflow_status polyflow_ring_equations_set_rings(polyflow_ring_equations *equations,
                                                  polyflow_ring_set rings, double accuracy);
void polyflow_ring_equations_pose(polyflow_ring_equations *equations,
                                  const polyflow_potential_problem *problem);

/* Sets the unknowns to what would roughly give the residual `wanted`, or to zero if that is null.
 * With `gains` they include the problem's. */
void polyflow_ring_equations_propose(polyflow_ring_equations *equations, const double *wanted,
                                     bool gains);

/* Of the unknowns. A null `value` is zero. */
void polyflow_ring_equations_residual(polyflow_ring_equations *equations, const double *value,
                                      double *residual);

/* The unknowns' flux, with each ring's net flux right to rounding. */
void polyflow_ring_equations_flux(const polyflow_ring_equations *equations, double *flux);

#endif
