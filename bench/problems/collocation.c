#include "problems/collocation.h"

#include "core/scalar.h"
#include "support/harness.h"

#include <lapacke.h>
#include <stdlib.h>

/* At fourth order, aliasing makes the highest modes grow. */
collocation create_collocation(flow_kind flow, size_t n) {
    number *numbers = allocate(3 * n, sizeof *numbers);
    double *reals = allocate(3 * n, sizeof *reals);
    return (collocation){.n = n,
                         .cutoff = flow_order(flow) == 4 ? 3 * n / 8 : n / 2,
                         .flow = flow,
                         .roots = roots_of_unity(n),
                         .z_a = numbers,
                         .z_aa = numbers + n,
                         .spare = numbers + 2 * n,
                         .speed = reals,
                         .kappa = reals + n,
                         .v = reals + 2 * n};
}

void release_collocation(collocation *grid) {
    free(grid->roots);
    free(grid->z_a);
    free(grid->speed);
}

static void find_geometry(collocation *grid, const number *z) {
    const size_t n = grid->n;
    for (size_t j = 0; j < n; j++) {
        const double k = wave_number(j, n);
        grid->z_a[j] = k * I * z[j];
        grid->z_aa[j] = -k * k * z[j];
    }
    transform(grid->z_a, n, grid->roots, TO_POINTS);
    transform(grid->z_aa, n, grid->roots, TO_POINTS);
    grid->least_speed = INFINITY;
    for (size_t j = 0; j < n; j++) {
        const double speed = sqrt(square(creal(grid->z_a[j])) + square(cimag(grid->z_a[j])));
        grid->speed[j] = speed;
        grid->kappa[j] = cimag(conj(grid->z_a[j]) * grid->z_aa[j]) / (speed * speed * speed);
        grid->least_speed = smaller(grid->least_speed, speed);
    }
}

/* d/ds. The arrays may be the same. */
static void differentiate(const collocation *grid, const double *f, double *f_s) {
    const size_t n = grid->n;
    for (size_t j = 0; j < n; j++) {
        grid->spare[j] = f[j] / (double)n;
    }
    transform(grid->spare, n, grid->roots, TO_MODES);
    for (size_t j = 0; j < n; j++) {
        grid->spare[j] *= wave_number(j, n) * I;
    }
    transform(grid->spare, n, grid->roots, TO_POINTS);
    for (size_t j = 0; j < n; j++) {
        f_s[j] = creal(grid->spare[j]) / grid->speed[j];
    }
}

static void move_by_curvature(collocation *grid) {
    double mean_speed = 0;
    for (size_t j = 0; j < grid->n; j++) {
        mean_speed += grid->speed[j] / (double)grid->n;
    }
    for (size_t j = 0; j < grid->n; j++) {
        grid->v[j] = (grid->flow == FLOW_APMCF ? 1 / mean_speed : 0) - grid->kappa[j];
    }
}

static void move_by_fourth_order(collocation *grid) {
    differentiate(grid, grid->kappa, grid->v);
    differentiate(grid, grid->v, grid->v);
    for (size_t j = 0; grid->flow == FLOW_WILLMORE && j < grid->n; j++) {
        grid->v[j] += grid->kappa[j] * square(grid->kappa[j]) / 2;
    }
}

/* The trapezoid rule for the integral of (mu_j - mu_i) dz_j / (z_j - z_i) over 2 pi, as a matrix by
 * columns. The term j = i is left to the caller. */
static number *create_cauchy_matrix(const collocation *grid, const number *z) {
    const size_t n = grid->n;
    number *point = memcpy(grid->spare, z, n * sizeof *z);
    transform(point, n, grid->roots, TO_POINTS);
    number *matrix = allocate(n * n, sizeof *matrix);
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < n; i++) {
            if (i != j) {
                const number gap = point[j] - point[i];
                const double weight = 1 / ((square(creal(gap)) + square(cimag(gap))) * (double)n);
                matrix[j * n + i] = weight * grid->z_a[j] * conj(gap);
                matrix[i * n + i] -= matrix[j * n + i];
            }
        }
    }
    return matrix;
}

/* The density mu whose Cauchy integral has the real part kappa on the curve. */
static double *create_density(const collocation *grid, const number *cauchy) {
    const size_t n = grid->n;
    double *matrix = allocate(n * n, sizeof *matrix);
    lapack_int *pivots = allocate(n, sizeof *pivots);
    double *mu = memcpy(allocate(n, sizeof *mu), grid->kappa, n * sizeof *mu);
    for (size_t k = 0; k < n * n; k++) {
        matrix[k] = cimag(cauchy[k]);
    }
    for (size_t i = 0; i < n; i++) {
        matrix[i * n + i] += 1;
    }
    const lapack_int order = (lapack_int)n;
    if (LAPACKE_dgesv_work(LAPACK_COL_MAJOR, order, 1, matrix, order, pivots, mu, order) != 0) {
        fail("the reference's equation for the pressure is singular");
    }
    free(matrix);
    free(pivots);
    return mu;
}

/* With p + i q analytic and p = kappa on the curve, v = -dp/dn = -dq/ds. */
static void move_by_pressure(collocation *grid, const number *z) {
    const size_t n = grid->n;
    number *cauchy = create_cauchy_matrix(grid, z);
    double *mu = create_density(grid, cauchy);
    double *minus_q = grid->v;
    differentiate(grid, mu, minus_q);
    for (size_t i = 0; i < n; i++) {
        minus_q[i] *= grid->speed[i] / (double)n;
        for (size_t j = 0; j < n; j++) {
            minus_q[i] += creal(cauchy[j * n + i]) * mu[j];
        }
    }
    differentiate(grid, minus_q, grid->v);
    free(cauchy);
    free(mu);
}

void find_velocity(collocation *grid, const number *z) {
    find_geometry(grid, z);
    if (grid->flow == FLOW_HELE_SHAW) {
        move_by_pressure(grid, z);
    } else if (flow_order(grid->flow) == 4) {
        move_by_fourth_order(grid);
    } else {
        move_by_curvature(grid);
    }
}

double stiffness(const collocation *grid) {
    return pow((double)grid->cutoff / grid->least_speed, flow_order(grid->flow));
}
