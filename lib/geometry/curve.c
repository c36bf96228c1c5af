#include "geometry/curve.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
#include "geometry/polygon.h"

#include <string.h>

polyflow_status polyflow_curve_check_size(size_t n) {
    REQUIRE(n >= 3, POLYFLOW_ERROR_DEGENERATE,
            "a curve needs at least 3 distinct vertices, not %zu", n);
    REQUIRE(n <= POLYFLOW_MAX_VERTICES, POLYFLOW_ERROR_LIMIT,
            "%zu vertices are more than the limit of %d; use fewer", n, POLYFLOW_MAX_VERTICES);
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_set_vertices(polyflow_curve *curve, const double *xy, size_t n) {
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(xy);
    TRY(polyflow_curve_check_size(n));
    const size_t bad = first_not_finite(xy, 2 * n);
    REQUIRE(bad == 2 * n, POLYFLOW_ERROR_NOT_FINITE, "vertex %zu is not finite", bad / 2);
    vec2 *x = polyflow_allocate(n, sizeof *x);
    if (x == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    size_t size = 0;
    for (size_t i = 0; i < n; i++) {
        x[size] = (vec2){xy[2 * i], xy[2 * i + 1]};
        size += size == 0 || norm(sub(x[size], x[size - 1])) > 0;
    }
    size -= norm(sub(x[size - 1], x[0])) == 0;
    const double area = size < 3 ? 0 : polyflow_polygon_area(x, size);
    if (area == 0) {
        free(x);
        return FAILURE(POLYFLOW_ERROR_DEGENERATE, "the curve encloses no area");
    }
    free(curve->vertices);
    *curve = (polyflow_curve){size, x, {0, 0}, area < 0, curve->flags};
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_create_with(const double *xy, size_t n, unsigned flags,
                                           polyflow_curve **out) {
    REQUIRE_POINTER(xy);
    REQUIRE_POINTER(out);
    polyflow_curve *curve = polyflow_allocate(1, sizeof *curve);
    if (curve == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    curve->flags = flags;
    const polyflow_status status = polyflow_curve_set_vertices(curve, xy, n);
    if (status != POLYFLOW_OK) {
        polyflow_curve_destroy(curve);
        return status;
    }
    *out = curve;
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_create(const double *xy, size_t n, polyflow_curve **out) {
    return polyflow_curve_create_with(xy, n, 0, out);
}

polyflow_status polyflow_curve_copy(const polyflow_curve *curve, polyflow_curve **out) {
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(out);
    polyflow_curve *copy = polyflow_allocate(1, sizeof *copy);
    vec2 *vertices = polyflow_allocate(curve->size, sizeof *vertices);
    if (copy == NULL || vertices == NULL) {
        free(copy);
        free(vertices);
        return POLYFLOW_ERROR_MEMORY;
    }
    *copy = *curve;
    copy->vertices = memcpy(vertices, curve->vertices, curve->size * sizeof *vertices);
    *out = copy;
    return POLYFLOW_OK;
}

void polyflow_curve_destroy(polyflow_curve *curve) {
    if (curve != NULL) {
        free(curve->vertices);
        free(curve);
    }
}
