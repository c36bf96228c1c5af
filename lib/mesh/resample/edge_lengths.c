/* Edge k, from vertex k to k + 1, pushes its ends apart along its tangent by push[k]. The least
 * move that gives each edge its length has this form, and the pushes solve a tridiagonal system. */
#include "mesh/resample/edge_lengths.h"

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "mesh/curvature_density.h"

/* An edge that follows curvature is left alone within this factor of its wanted length. */
static const double CURVATURE_SLACK = 1.25;

/* The most that one move may change an edge, over its length. A very short edge counts as longer.
 */
static const double MAX_STRAIN = 0.3;

/* Writes by how much each edge should grow, and returns the worst relative error. */
static double find_growth(const vec2 *x, size_t n, polyflow_spacing spacing, double *share,
                          double *growth) {
    const double mean = polyflow_polygon_length(x, n) / (double)n;
    if (spacing == POLYFLOW_SPACING_CURVATURE) {
        polyflow_density_shares(x, n, growth, share);
    }
    double worst = 0;
    for (size_t k = 0; k < n; k++) {
        const double length = norm(edge_of(x, n, after(k, n)));
        double wanted = mean;
        if (spacing == POLYFLOW_SPACING_CURVATURE) {
            const double ideal = length / (share[after(k, n)] * (double)n);
            wanted = clamp(length, ideal / CURVATURE_SLACK, ideal * CURVATURE_SLACK);
        }
        growth[k] = wanted - length;
        worst = larger(worst, fabs(growth[k]) / wanted);
    }
    return worst;
}

/* Turns growths into pushes. The first and last edges have only one end that moves. */
static void solve_for_pushes(const vec2 *tangent, size_t n, double damping, double *ratio,
                             double *push) {
    double pivot = 1 + damping;
    push[0] /= pivot;
    for (size_t k = 1; k < n; k++) {
        const double cosine = dot(tangent[k - 1], tangent[k]);
        ratio[k - 1] = cosine / pivot;
        pivot = (k + 1 < n ? 2 : 1) + damping - cosine * ratio[k - 1];
        push[k] = (push[k] + cosine * push[k - 1]) / pivot;
    }
    for (size_t k = n - 1; k-- > 0;) {
        push[k] += ratio[k] * push[k + 1];
    }
}

static void limit_strain(const vec2 *x, size_t n, vec2 *move) {
    const double mean = polyflow_polygon_length(x, n) / (double)n;
    double strain = MAX_STRAIN;
    for (size_t i = 0; i < n; i++) {
        const double length = larger(0.25 * mean, norm(edge_of(x, n, i)));
        strain = larger(strain, norm(edge_of(move, n, i)) / length);
    }
    for (size_t i = 0; i < n; i++) {
        move[i] = scale(MAX_STRAIN / strain, move[i]);
    }
}

double polyflow_edge_length_correction(const vec2 *x, size_t n, polyflow_spacing spacing,
                                       double damping, double *scratch, vec2 *move) {
    double *push = scratch + n;
    const double worst = find_growth(x, n, spacing, scratch, push);
    vec2 *tangent = move;
    for (size_t k = 0; k < n; k++) {
        const vec2 edge = edge_of(x, n, after(k, n));
        tangent[k] = scale(1 / norm(edge), edge);
    }
    /* Far from even, the linear model holds only nearby: damp as Levenberg and Marquardt do. */
    solve_for_pushes(tangent, n, damping + 0.01 * square(worst), scratch, push);
    for (size_t k = n - 1; k > 0; k--) {
        move[k] = combine(push[k - 1], tangent[k - 1], -push[k], tangent[k]);
    }
    move[0] = (vec2){0, 0};
    limit_strain(x, n, move);
    return worst;
}
