#include "methods/fourier_grid.h"

#include "core/ring.h"
#include "core/scalar.h"
#include "support/harness.h"

#include <stdlib.h>

/* FFTW remembers what it has measured. The search tries too many numbers of vertices to measure the
 * last transform too, which runs only once. */
fourier_grid create_fourier_grid(const job *run) {
    const int nodes = (int)run->nodes;
    fourier_grid grid = {.nodes = run->nodes,
                         .modes = run->nodes / 2,
                         .values = fftw_alloc_real(run->nodes),
                         .spectrum = fftw_alloc_complex(run->nodes / 2 + 1),
                         .tangents = fftw_alloc_complex(run->nodes),
                         .tangent_modes = fftw_alloc_complex(run->nodes),
                         .padded = fftw_alloc_complex(run->n),
                         .arcs = allocate(run->n, sizeof(double))};
    if (!grid.values || !grid.spectrum || !grid.tangents || !grid.tangent_modes || !grid.padded) {
        fail("no memory for FFTW at N = %zu", run->n);
    }
    grid.to_modes = fftw_plan_dft_r2c_1d(nodes, grid.values, grid.spectrum, FFTW_MEASURE);
    grid.to_nodes = fftw_plan_dft_c2r_1d(nodes, grid.spectrum, grid.values, FFTW_MEASURE);
    grid.to_tangent_modes =
        fftw_plan_dft_1d(nodes, grid.tangents, grid.tangent_modes, FFTW_FORWARD, FFTW_MEASURE);
    grid.to_vertices =
        fftw_plan_dft_1d((int)run->n, grid.padded, (number *)run->x, FFTW_BACKWARD, FFTW_ESTIMATE);
    return grid;
}

void release_fourier_grid(fourier_grid *grid) {
    fftw_destroy_plan(grid->to_modes);
    fftw_destroy_plan(grid->to_nodes);
    fftw_destroy_plan(grid->to_tangent_modes);
    fftw_destroy_plan(grid->to_vertices);
    fftw_free(grid->values);
    fftw_free(grid->spectrum);
    fftw_free(grid->tangents);
    fftw_free(grid->tangent_modes);
    fftw_free(grid->padded);
    free(grid->arcs);
}

/* An edge r that turns by b is longer than its arc by r b^2 / 24. */
static inline double arc_between(vec2 behind, vec2 from, vec2 to, vec2 ahead) {
    const vec2 edge = sub(to, from);
    const double r_squared = dot(edge, edge);
    const double turn = cross(sub(from, behind), sub(ahead, to)) / (2 * r_squared);
    return sqrt(r_squared) * (1 - square(turn) * (1.0 / 24));
}

/* Returns their sum. Edge i leaves vertex i. */
static double measure_arcs(const vec2 *x, size_t n, double *arcs) {
    arcs[0] = arc_between(x[n - 1], x[0], x[1], x[2]);
    for (size_t i = 1; i < n - 2; i++) {
        arcs[i] = arc_between(x[i - 1], x[i], x[i + 1], x[i + 2]);
    }
    arcs[n - 2] = arc_between(x[n - 3], x[n - 2], x[n - 1], x[0]);
    arcs[n - 1] = arc_between(x[n - 2], x[n - 1], x[0], x[1]);
    double length = 0;
    for (size_t i = 0; i < n; i++) {
        length += arcs[i];
    }
    return length;
}

/* The curve's direction at u in [0, 1], from the middle of the edge before vertex i to that of the
 * edge after it. A cubic through four edges, with a 24th of their second difference, is good to
 * fourth order. */
static vec2 direction_at(const vec2 *x, size_t n, size_t i, double u) {
    const size_t last = before(i, n);
    const size_t next = after(i, n);
    const vec2 behind = sub(x[i], x[last]);
    const vec2 ahead = sub(x[next], x[i]);
    const vec2 turn = sub(ahead, behind);
    const vec2 bend_behind = sub(turn, sub(behind, sub(x[last], x[before(last, n)])));
    const vec2 bend_ahead = sub(sub(sub(x[after(next, n)], x[next]), ahead), turn);
    const double v = 1 - u;
    return add(combine(v, behind, u, ahead),
               combine(v * (v * v - 0.75) / 6, bend_behind, u * (u * u - 0.75) / 6, bend_ahead));
}

/* The middle of the straightest eighth of the curve. An anchor at a tip would move unevenly, and
 * make six times the error on the ellipse. */
static size_t calmest_vertex(const vec2 *x, size_t n) {
    const size_t reach = 1 + n / 16;
    size_t calmest = 0;
    double longest = 0;
    for (size_t i = 0; i + 2 * reach < n; i += reach) {
        const vec2 chord = sub(x[i + 2 * reach], x[i]);
        if (dot(chord, chord) > longest) {
            longest = dot(chord, chord);
            calmest = i + reach;
        }
    }
    return calmest;
}

void read_polygon(const fourier_grid *grid, const vec2 *x, size_t n, fourier_curve *curve) {
    const double length = measure_arcs(x, n, grid->arcs);
    const double share = 1 / (double)grid->nodes;
    size_t i = calmest_vertex(x, n);
    curve->anchor = combine(5.0 / 6, x[i], 1.0 / 6, midpoint(x[before(i, n)], x[after(i, n)]));
    double edge_start = 0;
    double phi = 0;
    for (size_t j = 0; j < grid->nodes; j++) {
        const double s = length * share * (double)j;
        while (edge_start + grid->arcs[i] < s) {
            edge_start += grid->arcs[i];
            i = after(i, n);
        }
        const double part = (s - edge_start) / grid->arcs[i];
        const vec2 tangent = part < 0.5 ? direction_at(x, n, i, part + 0.5)
                                        : direction_at(x, n, after(i, n), part - 0.5);
        const double wrapped = atan2(tangent.y, tangent.x) - 2 * PI * share * (double)j;
        phi = wrapped + 2 * PI * rint((phi - wrapped) * (0.5 / PI));
        grid->values[j] = share * phi;
    }
    fftw_execute(grid->to_modes);
    memcpy(curve->phi, grid->spectrum, grid->modes * sizeof(number));
    curve->l = length / (2 * PI);
}

static void find_tangent_modes(const fourier_grid *grid, const fourier_curve *curve) {
    memcpy(grid->spectrum, curve->phi, grid->modes * sizeof(number));
    grid->spectrum[grid->modes] = 0;
    fftw_execute(grid->to_nodes);
    const double spacing = 2 * PI / (double)grid->nodes;
    for (size_t j = 0; j < grid->nodes; j++) {
        const double theta = grid->values[j] + spacing * (double)j;
        grid->tangents[j] = cos(theta) + times_i(sin(theta));
    }
    fftw_execute(grid->to_tangent_modes);
}

/* The tangent is integrated mode by mode. Leaving out its mean closes the curve. */
void write_polygon(const fourier_grid *grid, const fourier_curve *curve, vec2 *x, size_t n) {
    find_tangent_modes(grid, curve);
    memset(grid->padded, 0, n * sizeof(number));
    number centre = curve->anchor.x + times_i(curve->anchor.y);
    const double offset = square(2 * PI / (double)n) / 12;
    size_t place = 0;
    for (size_t k = 1; k < grid->modes; k++) {
        const double factor = curve->l / (double)(k * grid->nodes);
        const number forward = times_i(-factor * grid->tangent_modes[k]);
        const number backward = times_i(factor * grid->tangent_modes[grid->nodes - k]);
        const double outward = 1 + offset * (double)(k * k);
        place = after(place, n);
        grid->padded[place] += outward * forward;
        grid->padded[place == 0 ? 0 : n - place] += outward * backward;
        centre -= forward + backward;
    }
    grid->padded[0] += centre;
    fftw_execute_dft(grid->to_vertices, grid->padded, (number *)x);
}
