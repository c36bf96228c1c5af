/* Curves made from a formula. */
#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
#include "geometry/curve.h"
#include "geometry/outline.h"
#include "mesh/equal_chords.h"

/* Writes n vertices on a parametric curve. */
typedef polyflow_status (*placement_fn)(polyflow_parametric_fn point, void *user, size_t n,
                                        vec2 *x);

static polyflow_status generate(placement_fn place, polyflow_parametric_fn point, void *user,
                                size_t n, polyflow_curve **out) {
    TRY(polyflow_outline_check_count(n));
    vec2 *x = polyflow_allocate(n, sizeof *x);
    if (x == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    polyflow_status status = place(point, user, n, x);
    if (status == POLYFLOW_OK) {
        status = polyflow_curve_create((const double *)x, n, out);
    }
    free(x);
    return status;
}

/* For a formula of the library's own, where even steps in u give equal edges. */
static polyflow_status place_by_parameter(polyflow_parametric_fn point, void *user, size_t n,
                                          vec2 *x) {
    for (size_t i = 0; i < n; i++) {
        (void)point((double)i / (double)n, (double *)&x[i], user);
    }
    return POLYFLOW_OK;
}

static int ellipse_point(double u, double *xy, void *user) {
    const vec2 *axes = user;
    xy[0] = axes->x * cos(2 * PI * u);
    xy[1] = axes->y * sin(2 * PI * u);
    return 0;
}

polyflow_status polyflow_curve_create_parametric(polyflow_parametric_fn point, void *user, size_t n,
                                                 polyflow_curve **out) {
    REQUIRE_POINTER(point);
    REQUIRE_POINTER(out);
    return generate(polyflow_inscribe, point, user, n, out);
}

polyflow_status polyflow_curve_create_ellipse(double a, double b, size_t n, polyflow_curve **out) {
    REQUIRE_POINTER(out);
    REQUIRE_FINITE(a);
    REQUIRE_FINITE(b);
    REQUIRE(a > 0 && b > 0, POLYFLOW_ERROR_RANGE,
            "%s: the semi-axes are %g and %g; both must be positive", __func__, a, b);
    return generate(a == b ? place_by_parameter : polyflow_inscribe, ellipse_point, &(vec2){a, b},
                    n, out);
}

polyflow_status polyflow_curve_create_circle(double radius, size_t n, polyflow_curve **out) {
    REQUIRE_POINTER(out);
    REQUIRE_FINITE(radius);
    REQUIRE(radius > 0, POLYFLOW_ERROR_RANGE, "%s: the radius is %g; it must be positive", __func__,
            radius);
    return polyflow_curve_create_ellipse(radius, radius, n, out);
}
