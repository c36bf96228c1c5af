#include "geometry/path.h"

#include "core/scalar.h"
#include "geometry/polygon.h"

enum {
    SPLINE_SWEEPS = 54 /* each at least halves the error */
};

/* The periodic cubic spline's equations are diagonally dominant, so Gauss-Seidel solves them. */
static void fit_spline(polyflow_chain chain, vec2 *bend) {
    const size_t n = chain.size;
    for (int sweep = 0; sweep < SPLINE_SWEEPS; sweep++) {
        for (size_t i = 0; i < n; i++) {
            const size_t previous = before(i, n);
            const size_t next = after(i, n);
            const double in = chain.knots[previous + 1] - chain.knots[previous];
            const double out = chain.knots[i + 1] - chain.knots[i];
            const vec2 kink =
                combine(6 / out, edge_of(chain.x, n, next), -6 / in, edge_of(chain.x, n, i));
            bend[i] =
                scale(0.5 / (in + out), sub(kink, combine(in, bend[previous], out, bend[next])));
        }
    }
}

polyflow_path polyflow_path_through(const vec2 *x, size_t n, double *knots, vec2 *bend) {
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
    const polyflow_chain chain = {x, n, knots};
    if (bend != NULL) {
        fit_spline(chain, bend);
    }
    return (polyflow_path){chain, bend, 0};
}

vec2 polyflow_path_point(polyflow_path *path, double u) {
    const polyflow_chain chain = path->chain;
    size_t i = u < chain.knots[path->segment] ? 0 : path->segment;
    while (i + 1 < chain.size && chain.knots[i + 1] <= u) {
        i++;
    }
    path->segment = i;
    const size_t next = after(i, chain.size);
    const double width = chain.knots[i + 1] - chain.knots[i];
    const double t = (u - chain.knots[i]) / width;
    const vec2 straight = combine(1, chain.x[i], t, edge_of(chain.x, chain.size, next));
    if (path->bend == NULL) {
        return straight;
    }
    const vec2 bend = combine(2 - t, path->bend[i], 1 + t, path->bend[next]);
    return combine(1, straight, -square(width) * t * (1 - t) / 6, bend);
}
