/* Curves made from a formula. */
#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
#include "geometry/curve.h"
#include "geometry/polygon.h"

polyflow_status polyflow_curve_create_parametric(polyflow_parametric_fn point, void *user, size_t n,
                                                 polyflow_curve **out) {
    REQUIRE_POINTER(point);
    TRY(polyflow_curve_check_size(n));
    double *xy = polyflow_allocate(4 * n + 2, sizeof *xy);
    if (xy == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const vec2 *x = (const vec2 *)xy;
    double *u = xy + 2 * n;
    double *old = u + n + 1;
    for (size_t i = 0; i <= n; i++) {
        u[i] = (double)i / (double)n;
    }
    for (int pass = 0; pass < 20; pass++) {
        for (size_t i = 0; i < n; i++) {
            old[i] = u[i];
            if (point(u[i], xy + 2 * i, user) != 0) {
                free(xy);
                return FAILURE(POLYFLOW_ERROR_CALLBACK, "the curve's callback failed");
            }
        }
        old[n] = 1;
        const double step = polyflow_polygon_length(x, n) / (double)n;
        double ahead = step;
        for (size_t j = 0, i = 1; j < n; j++) {
            const double edge = norm(edge_of(x, n, after(j, n)));
            for (; i < n && ahead < edge; ahead += step) {
                u[i++] = old[j] + ahead / edge * (old[j + 1] - old[j]);
            }
            ahead -= edge;
        }
    }
    const polyflow_status status = polyflow_curve_create(xy, n, out);
    free(xy);
    return status;
}

static int ellipse_point(double u, double *xy, void *user) {
    const vec2 *axes = user;
    xy[0] = axes->x * cos(2 * PI * u);
    xy[1] = axes->y * sin(2 * PI * u);
    return 0;
}

polyflow_status polyflow_curve_create_ellipse(double a, double b, size_t n, polyflow_curve **out) {
    REQUIRE_FINITE(a);
    REQUIRE_FINITE(b);
    REQUIRE(a > 0 && b > 0, POLYFLOW_ERROR_RANGE, "the semi-axes must be positive");
    return polyflow_curve_create_parametric(ellipse_point, &(vec2){a, b}, n, out);
}

polyflow_status polyflow_curve_create_circle(double radius, size_t n, polyflow_curve **out) {
    return polyflow_curve_create_ellipse(radius, radius, n, out);
}
