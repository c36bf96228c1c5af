/* A chord of length h lies h^2 kappa / 8 from its arc, so the error is even when the spacing h goes
 * as 1 / sqrt(kappa). */
#include "mesh/curvature_density.h"

#include "core/scalar.h"
#include "geometry/polygon.h"

static const double MAX_RATIO = 16;       /* of the longest spacing to the shortest */
static const double MAX_GROWTH = 0.2;     /* of the spacing from one edge to the next */
static const double FLAT_CURVATURE = 0.1; /* added everywhere, in units of 2 pi / length */

enum {
    SMOOTHING_PASSES = 2,
    GRADING_PASSES = 3
};

static void smooth(double *values, size_t n) {
    const double first = values[0];
    double previous = values[n - 1];
    for (size_t i = 0; i < n; i++) {
        const double here = values[i];
        values[i] = 0.25 * (previous + 2 * here + (i + 1 < n ? values[i + 1] : first));
        previous = here;
    }
}

/* The turning is smoothed with its sign, so that a zigzag in the data attracts no vertices. */
static void spacing_from_curvature(const vec2 *x, size_t n, const double *length, double *spacing) {
    const double flat = FLAT_CURVATURE * 2 * PI / polyflow_polygon_length(x, n);
    for (size_t i = 0; i < n; i++) {
        spacing[i] = 2 * turning_angle(x, n, i) / (length[i] + length[after(i, n)]);
    }
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
        smooth(spacing, n);
    }
    double previous = spacing[n - 1];
    for (size_t i = 0; i < n; i++) {
        const double curvature = 0.5 * fabs(previous + spacing[i]);
        previous = spacing[i];
        spacing[i] = larger(1 / MAX_RATIO, sqrt(flat / (flat + curvature)));
    }
}

static double vertices_wanted(const double *length, const double *spacing, size_t n) {
    double count = 0;
    for (size_t i = 0; i < n; i++) {
        count += length[i] / spacing[i];
    }
    return count;
}

/* Lowers the spacing until its slope along the curve is at most `slope`. */
static void grade(const double *length, size_t n, double slope, double *spacing) {
    size_t finest = 0;
    for (size_t i = 1; i < n; i++) {
        finest = spacing[i] < spacing[finest] ? i : finest;
    }
    for (int forward = 0; forward < 2; forward++) {
        size_t i = finest;
        for (size_t step = 1; step < n; step++) {
            const size_t next = forward ? after(i, n) : before(i, n);
            const double rise = 0.5 * slope * (length[i] + length[next]);
            spacing[next] = smaller(spacing[next], spacing[i] + rise);
            i = next;
        }
    }
}

void polyflow_density_shares(const vec2 *x, size_t n, double *scratch, double *share) {
    double *length = scratch;
    double *spacing = share; /* up to a factor, which the number of vertices fixes */
    for (size_t i = 0; i < n; i++) {
        length[i] = norm(edge_of(x, n, i));
    }
    spacing_from_curvature(x, n, length, spacing);
    for (int pass = 0; pass < GRADING_PASSES; pass++) {
        grade(length, n, MAX_GROWTH * (double)n / vertices_wanted(length, spacing, n), spacing);
    }
    const double total = vertices_wanted(length, spacing, n);
    for (size_t i = 0; i < n; i++) {
        share[i] = length[i] / (spacing[i] * total);
    }
}
