/* The velocity of each flow, at the points of a curve z(a) that is given by its Fourier modes. */
#ifndef BENCH_PROBLEMS_COLLOCATION_H
#define BENCH_PROBLEMS_COLLOCATION_H

#include "problems/problem.h"
#include "problems/transform.h"

typedef struct {
    size_t n;
    size_t cutoff; /* the curve has only wave numbers below it */
    flow_kind flow;
    number *roots, *z_a, *z_aa, *spare;
    double *speed, *kappa, *v; /* |z_a|, and v along the outward normal */
    double least_speed;
} collocation;

collocation create_collocation(flow_kind flow, size_t n);
void release_collocation(collocation *grid);

/* Sets the grid's arrays from the modes z. */
void find_velocity(collocation *grid, const number *z);

/* The fastest rate of decay on the curve that find_velocity() saw last. */
double stiffness(const collocation *grid);

#endif
