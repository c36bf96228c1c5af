/* The transforms of the Fourier peer, and its ways from a polygon to modes and back. */
#ifndef BENCH_METHODS_FOURIER_GRID_H
#define BENCH_METHODS_FOURIER_GRID_H

#include "methods/method.h"

#include <complex.h> /* first, so that FFTW takes C's complex type */
#include <fftw3.h>

typedef double complex number;

static inline number times_i(number z) {
    const union {
        double parts[2];
        number whole;
    } turned = {{-cimag(z), creal(z)}};
    return turned.whole;
}

/* A curve at equal arc length, or its rate of change. */
typedef struct {
    number *phi; /* the modes of the tangent's angle, less its steady turn */
    double l;    /* the length over 2 pi */
    vec2 anchor; /* the first node */
} fourier_curve;

typedef struct {
    size_t nodes, modes; /* the highest mode, nodes / 2, is left out */
    double *values;
    number *spectrum;             /* modes + 1 */
    fftw_plan to_modes, to_nodes; /* between those two */
    number *tangents, *tangent_modes, *padded;
    fftw_plan to_tangent_modes, to_vertices;
    double *arcs; /* one for each edge */
} fourier_grid;

/* For a job with an even number of nodes. */
fourier_grid create_fourier_grid(const job *run);
void release_fourier_grid(fourier_grid *grid);

/* The polygon has nearly equal edges. In both directions it stands kappa h^2 / 12 outside the
 * curve, as problems/start.h explains. */
void read_polygon(const fourier_grid *grid, const vec2 *x, size_t n, fourier_curve *curve);
void write_polygon(const fourier_grid *grid, const fourier_curve *curve, vec2 *x, size_t n);

#endif
