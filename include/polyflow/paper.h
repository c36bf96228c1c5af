/** @file
 * What belongs to the schemes of Sakakibara and Miyatake, "A fully discrete curve-shortening
 * polygonal evolution law for moving boundary problems".
 *
 * Their sites are the middles of the edges. They slide the vertices along the curve so that each
 * edge's difference from the mean edge decays at a rate omega, in 1/time.
 */
#ifndef POLYFLOW_PAPER_H
#define POLYFLOW_PAPER_H

#include <polyflow/stepper.h>

/** A flow's semi-discrete law, as ordinary differential equations for the vertices. */
typedef struct polyflow_ode polyflow_ode;

/** The equations for `n` vertices, with their own copy of `flow`. `omega` may be 0, which keeps the
 * differences between the edges; an explicit solver needs steps below about 1 / `omega`.
 * @return ::POLYFLOW_ERROR_DEGENERATE for `n` below 3, ::POLYFLOW_ERROR_LIMIT, and the statuses of
 * polyflow_stepper_create(). */
POLYFLOW_API polyflow_status polyflow_ode_create(const polyflow_flow *flow, size_t n, double omega,
                                                 polyflow_ode **out);

/** Releases the equations. Null is allowed. */
POLYFLOW_API void polyflow_ode_destroy(polyflow_ode *ode);

/** Writes the velocity of the vertices `xy`, which may run either way, into `dxy_dt`. Both hold
 * 2 n doubles. It allocates nothing, and does not look for crossings.
 * @return ::POLYFLOW_ERROR_DEGENERATE for a repeated vertex, a 180 degree spike or no area, and
 * ::POLYFLOW_ERROR_CONVERGENCE if the law asks for a smaller step: after these two a solver may try
 * one. Also ::POLYFLOW_ERROR_CALLBACK and ::POLYFLOW_ERROR_VELOCITY. */
POLYFLOW_API polyflow_status polyflow_ode_rhs(polyflow_ode *ode, double time, const double *xy,
                                              double *dxy_dt);

/** Sets omega for every scheme but the conservative one. A negative value restores the default:
 * 10 n / dt for the implicit and bisector schemes, as in the paper, and 1 / dt for Runge-Kutta
 * methods. Error control holds the default lower while the edges are far from equal. */
POLYFLOW_API polyflow_status polyflow_stepper_set_omega(polyflow_stepper *stepper, double omega);

/** Makes the stepper's scheme the Runge-Kutta method, explicit or implicit, with 1 to 8 `stages`,
 * the matrix `a` (row by row, `stages` squared entries) and the weights `b`, which must sum to 1.
 * The nodes are the row sums of `a`, and the order is found from the order conditions. */
POLYFLOW_API polyflow_status polyflow_stepper_set_tableau(polyflow_stepper *stepper, size_t stages,
                                                          const double *a, const double *b);

/** The paper's initial curve at the parameters 1/n, 2/n, ..., 1. Its edges are not equal.
 * @return The statuses of polyflow_curve_create(). */
POLYFLOW_API polyflow_status polyflow_curve_create_paper(size_t n, polyflow_curve **out);

/** Makes the edges equal as the paper does, by the semi-discrete law with no normal velocity. It
 * costs up to O(n^2), and changes the shape and the area a little: polyflow_curve_resample() is
 * O(n) and keeps the area.
 * @return ::POLYFLOW_ERROR_DEGENERATE at a 180 degree spike; ::POLYFLOW_ERROR_CONVERGENCE or
 * ::POLYFLOW_ERROR_CROSSING if the curve is too rough to slide along; ::POLYFLOW_ERROR_LIMIT above
 * 10,000 vertices. */
POLYFLOW_API polyflow_status polyflow_curve_uniformise(polyflow_curve *curve);

#endif
