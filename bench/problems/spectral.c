/* The curve z(a), for a in [0, 2 pi], moves by its flow along the normal. Along the tangent it
 * moves by that part of z_aa / |z_a|^2, which keeps the parametrisation smooth. The Fourier
 * coefficients are stepped by RK4 at its stability limit. */
#include "problems/spectral.h"

#include "core/scalar.h"
#include "problems/collocation.h"
#include "support/harness.h"

#include <stdlib.h>

static void truncate_modes(const collocation *grid, number *z) {
    for (size_t j = grid->cutoff; j <= grid->n - grid->cutoff; j++) {
        z[j] = 0;
    }
}

static void rate(collocation *grid, const number *z, number *z_t) {
    const size_t n = grid->n;
    find_velocity(grid, z);
    for (size_t j = 0; j < n; j++) {
        const number tangent = grid->z_a[j] / grid->speed[j];
        const double slide = creal(conj(tangent) * grid->z_aa[j]) / square(grid->speed[j]);
        z_t[j] = (slide - I * grid->v[j]) * tangent / (double)n;
    }
    transform(z_t, n, grid->roots, TO_MODES);
    truncate_modes(grid, z_t);
}

/* One step of at most `longest`, which it returns. `work` holds 3 n numbers. */
static double step(collocation *grid, number *z, double longest, number *work) {
    static const double WEIGHT[] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    static const double NEXT_NODE[] = {0.5, 0.5, 1, 0};
    const size_t n = grid->n;
    number *start = work;
    number *stage = work + n;
    number *slope = work + 2 * n;
    for (size_t j = 0; j < n; j++) {
        start[j] = stage[j] = z[j];
    }
    double dt = 0;
    for (size_t s = 0; s < 4; s++) {
        rate(grid, stage, slope);
        if (s == 0) {
            dt = smaller(longest, 2.5 / stiffness(grid));
        }
        for (size_t j = 0; j < n; j++) {
            z[j] += dt * WEIGHT[s] * slope[j];
            stage[j] = start[j] + dt * NEXT_NODE[s] * slope[j];
        }
    }
    return dt;
}

static void interpolate(const number *z, size_t modes, vec2 *points, size_t count) {
    number *roots = roots_of_unity(count);
    number *padded = allocate(count, sizeof *padded);
    for (size_t j = 0; j < modes; j++) {
        padded[j < modes / 2 ? j : count - modes + j] = z[j];
    }
    transform(padded, count, roots, TO_POINTS);
    for (size_t j = 0; j < count; j++) {
        points[j] = (vec2){creal(padded[j]), cimag(padded[j])};
    }
    free(padded);
    free(roots);
}

void solve_spectrally(const problem *task, size_t modes, vec2 *points, size_t count) {
    number *z = allocate(4 * modes, sizeof *z);
    collocation grid = create_collocation(task->flow, modes);
    for (size_t j = 0; j < modes; j++) {
        const vec2 point = task->start((double)j / (double)modes);
        z[j] = (point.x + I * point.y) / (double)modes;
    }
    transform(z, modes, grid.roots, TO_MODES);
    truncate_modes(&grid, z);
    double left = task->duration;
    while (left > 0) {
        left -= step(&grid, z, left, z + modes);
    }
    interpolate(z, modes, points, count);
    release_collocation(&grid);
    free(z);
}
