/* Symmetric Galerkin boundary elements on the polygon through the boundary points.
 *
 * p is linear on each edge j and rises by d_j along it; Q_j is the flux through that edge. Let
 * -U_ij + i T_ij be the mean of the complex log(y - x) over x on edge i and y on edge j, with the
 * angle followed continuously as y goes once round from x. Green's formula then reads U Q = T d,
 * and the Dirichlet energy is
 *
 *     integral of |grad p|^2 = (d' U d + Q' U Q) / (2 pi).
 *
 * U is positive definite on any polygon of length 1. The flux at the points is half the gradient of
 * this energy by their values, so values times flux can never sum below zero. */
#ifndef POLYFLOW_LAPLACE_GALERKIN_H
#define POLYFLOW_LAPLACE_GALERKIN_H

#include "laplace/boundary.h"
#include "laplace/kernels/dispatch.h"
#include "solve/lagged_factors.h"

typedef struct {
    polyflow_laplace_kernels kernels;
    polyflow_laplace_segments segments;
    double *length;
    polyflow_lagged system; /* U, with Q as its solution */
    double *angles;         /* the symmetric part of T, less a constant */
    double *rise, *work, *stream;
} polyflow_galerkin;

/* These follow dirichlet.h. */
void polyflow_galerkin_layout(polyflow_galerkin *galerkin, size_t count, polyflow_arena *arena);
bool polyflow_galerkin_solve(polyflow_galerkin *galerkin, const polyflow_boundary *boundary,
                             const double *values, double *flux);
void polyflow_galerkin_estimate(polyflow_galerkin *galerkin, const double *values, double *flux);

#endif
