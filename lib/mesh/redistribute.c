#include "mesh/redistribute.h"

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "mesh/equidistribute.h"

enum {
    EVENING_SWEEPS = 20
};

static const double CORNER_COSINE = 0.64; /* a turn of more than 50 degrees */
static const double STEEPEST_RATIO = 3;   /* of the curvatures at the two ends of an arc */

/* Of the circle through a vertex and its neighbours; 0 at a corner. */
static double smooth_curvature(const vec2 *x, size_t n, size_t i) {
    const vec2 in = edge_of(x, n, i);
    const vec2 out = edge_of(x, n, after(i, n));
    const double lengths = sqrt(dot(in, in) * dot(out, out));
    return dot(in, out) > CORNER_COSINE * lengths
               ? 2 * cross(in, out) / (lengths * norm(add(in, out)))
               : 0;
}

static double limited(double curvature, double other) {
    return curvature * other > 0
               ? copysign(smaller(fabs(curvature), STEEPEST_RATIO * fabs(other)), curvature)
               : 0;
}

/* The point over the fraction u of edge i, on an arc whose curvature runs from that of one end to
 * that of the other. It is exact on a circle. */
static vec2 point_on_arc(const vec2 *x, size_t n, size_t i, double u) {
    const vec2 e = edge_of(x, n, i);
    const double start = smooth_curvature(x, n, before(i, n));
    const double end = smooth_curvature(x, n, i);
    const double k = (limited(start, end) * (2 - u) + limited(end, start) * (1 + u)) / 3;
    const double bend = square(k) * dot(e, e);
    const double chord = 1 - bend / 4;
    const double rise =
        k * norm(e) * u * (1 - u) / (sqrt(chord) + sqrt(chord + bend * u * (1 - u)));
    return add(x[before(i, n)], combine(u, e, rise, turn_right(e)));
}

static double squared_distance_to_arc(const vec2 *x, size_t n, size_t i, vec2 point) {
    const vec2 e = edge_of(x, n, i);
    const double u = clamp(dot(sub(point, x[before(i, n)]), e) / dot(e, e), 0, 1);
    const vec2 miss = sub(point, point_on_arc(x, n, i, u));
    return dot(miss, miss);
}

/* Places are counted in new edges from new vertex 0. This is the place of old vertex 0. */
static double first_place(size_t n, const double *share) {
    double place = 0;
    double lead = 0;
    for (size_t i = 1; i < n; i++) {
        place += (double)n * share[i];
        lead += place - (double)i;
    }
    return (double)n - lead / (double)n; /* a lap on, to keep places positive */
}

static void place_vertices(const vec2 *x, size_t n, const double *share, double start, vec2 *y) {
    polyflow_share_walk walk = {share, n, 1, start};
    for (size_t k = 0; k < n; k++) {
        const size_t j = (size_t)ceil(start) + k;
        const double fraction = polyflow_walk_to(&walk, (double)j);
        y[j % n] = point_on_arc(x, n, walk.edge, fraction);
    }
}

double polyflow_redistribute(const vec2 *x, size_t n, const double *share, vec2 *y) {
    double place = first_place(n, share);
    place_vertices(x, n, share, place, y);
    double sum = 0;
    for (size_t i = 0; i < n; i++) {
        const double weight = (share[i] + share[after(i, n)]) / 2;
        sum += weight * squared_distance_to_arc(y, n, ((size_t)place + 1) % n, x[i]);
        place += (double)n * share[after(i, n)];
    }
    return sqrt(sum);
}

void polyflow_even_out(vec2 *x, size_t n) {
    for (int sweep = 0; sweep < EVENING_SWEEPS; sweep++) {
        for (size_t i = 0; i < n; i++) {
            const vec2 chord = sub(x[after(i, n)], x[before(i, n)]);
            const vec2 centre = midpoint(x[after(i, n)], x[before(i, n)]);
            x[i] = add(x[i], scale(dot(sub(centre, x[i]), chord) / dot(chord, chord), chord));
        }
    }
}
