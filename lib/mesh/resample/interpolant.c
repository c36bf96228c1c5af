#include "mesh/resample/interpolant.h"

#include "core/scalar.h"
#include "geometry/polygon.h"

enum {
    SPLINE_SWEEPS = 54 /* each at least halves the error */
};

/* The periodic cubic spline's equations are diagonally dominant, so Gauss-Seidel solves them. */
static void fit_spline(polyflow_polyline polyline, vec2 *bend) {
    const size_t n = polyline.size;
    for (int sweep = 0; sweep < SPLINE_SWEEPS; sweep++) {
        for (size_t i = 0; i < n; i++) {
            const size_t previous = before(i, n);
            const size_t next = after(i, n);
            const double in = polyline.knots[previous + 1] - polyline.knots[previous];
            const double out = polyline.knots[i + 1] - polyline.knots[i];
            const vec2 kink =
                combine(6 / out, edge_of(polyline.x, n, next), -6 / in, edge_of(polyline.x, n, i));
            bend[i] =
                scale(0.5 / (in + out), sub(kink, combine(in, bend[previous], out, bend[next])));
        }
    }
}

polyflow_interpolant polyflow_interpolant_through(const vec2 *x, size_t n, double *knots,
                                                  vec2 *bend) {
    const double length = polyflow_polygon_length(x, n);
    compensated passed = {0, 0};
    knots[0] = 0;
    for (size_t i = 1; i <= n; i++) {
        /* The floor keeps the knots apart at an edge that is lost in the rounding of the length. */
        accumulate(&passed, larger(0x1p-50, norm(edge_of(x, n, i % n)) / length));
        knots[i] = total_of(passed);
    }
    for (size_t i = 1; i <= n; i++) {
        knots[i] /= knots[n];
    }
    const polyflow_polyline polyline = {x, n, knots};
    if (bend != NULL) {
        fit_spline(polyline, bend);
    }
    return (polyflow_interpolant){polyline, bend, 0};
}

vec2 polyflow_interpolant_at(polyflow_interpolant *interpolant, double u) {
    const polyflow_polyline polyline = interpolant->polyline;
    size_t i = u < polyline.knots[interpolant->segment] ? 0 : interpolant->segment;
    while (i + 1 < polyline.size && polyline.knots[i + 1] <= u) {
        i++;
    }
    interpolant->segment = i;
    const size_t next = after(i, polyline.size);
    const double width = polyline.knots[i + 1] - polyline.knots[i];
    const double t = (u - polyline.knots[i]) / width;
    const vec2 straight = combine(1, polyline.x[i], t, edge_of(polyline.x, polyline.size, next));
    if (interpolant->bend == NULL) {
        return straight;
    }
    const vec2 bend = combine(2 - t, interpolant->bend[i], 1 + t, interpolant->bend[next]);
    return combine(1, straight, -square(width) * t * (1 - t) / 6, bend);
}
