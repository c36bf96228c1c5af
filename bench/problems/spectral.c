/* The curve z(a), for a in [0, 2 pi], moves by z_t = z_aa / |z_a|^2. The normal part of that is
 * -kappa, and the tangential part keeps the parametrisation smooth. AP-MCF adds 2 pi / L along the
 * normal. The Fourier coefficients are stepped by RK4 at its stability limit. */
#include "problems/spectral.h"

#include "core/scalar.h"
#include "support/harness.h"

#include <complex.h>
#include <stdlib.h>

typedef double complex number;

enum {
    TO_MODES = -1,
    TO_POINTS = 1
};

static double squared_modulus(number z) {
    return square(creal(z)) + square(cimag(z));
}

static number *roots_of_unity(size_t n) {
    number *roots = allocate(n, sizeof *roots);
    for (size_t k = 0; k < n; k++) {
        roots[k] = cexp(2 * PI * I * (double)k / (double)n);
    }
    return roots;
}

static void reverse_index_bits(number *z, size_t n) {
    for (size_t i = 1, j = 0; i < n; i++) {
        size_t bit = n / 2;
        for (; j & bit; bit /= 2) {
            j ^= bit;
        }
        j ^= bit;
        if (i < j) {
            const number kept = z[i];
            z[i] = z[j];
            z[j] = kept;
        }
    }
}

/* The radix-2 Fourier transform, in place and not normalised. */
static void transform(number *z, size_t n, const number *roots, int direction) {
    reverse_index_bits(z, n);
    for (size_t half = 1; half < n; half *= 2) {
        const size_t stride = n / (2 * half);
        for (size_t k = 0; k < half; k++) {
            const number root =
                direction == TO_POINTS ? roots[k * stride] : conj(roots[k * stride]);
            for (size_t i = k; i < n; i += 2 * half) {
                const number odd = root * z[i + half];
                z[i + half] = z[i] - odd;
                z[i] += odd;
            }
        }
    }
}

typedef struct {
    size_t n;
    bool keeps_area;
    number *roots, *z_a;
    double least_speed_squared; /* of the curve that was last given to `rate` */
} collocation;

static void rate(collocation *grid, const number *z, number *z_t) {
    const size_t n = grid->n;
    for (size_t j = 0; j < n; j++) {
        const double k = j < n / 2 ? (double)j : (double)j - (double)n;
        grid->z_a[j] = k * I * z[j];
        z_t[j] = -k * k * z[j];
    }
    transform(grid->z_a, n, grid->roots, TO_POINTS);
    transform(z_t, n, grid->roots, TO_POINTS);

    double mean_speed = 0;
    grid->least_speed_squared = INFINITY;
    for (size_t j = 0; j < n; j++) {
        const double speed_squared = squared_modulus(grid->z_a[j]);
        mean_speed += sqrt(speed_squared) / (double)n;
        grid->least_speed_squared = smaller(grid->least_speed_squared, speed_squared);
        z_t[j] /= speed_squared * (double)n;
    }
    for (size_t j = 0; grid->keeps_area && j < n; j++) {
        z_t[j] -= I * grid->z_a[j] / (sqrt(squared_modulus(grid->z_a[j])) * mean_speed * (double)n);
    }
    transform(z_t, n, grid->roots, TO_MODES);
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
            dt = smaller(longest, 2.5 * grid->least_speed_squared / square(0.5 * (double)n));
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
    number *z = allocate(5 * modes, sizeof *z);
    collocation grid = {modes, task->keeps_area, roots_of_unity(modes), z + modes, 0};
    for (size_t j = 0; j < modes; j++) {
        const vec2 point = task->start((double)j / (double)modes);
        z[j] = (point.x + I * point.y) / (double)modes;
    }
    transform(z, modes, grid.roots, TO_MODES);
    double left = task->duration;
    while (left > 0) {
        left -= step(&grid, z, left, z + 2 * modes);
    }
    interpolate(z, modes, points, count);
    free(grid.roots);
    free(z);
}
