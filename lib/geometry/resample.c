#include "core/error.h"
#include "core/memory.h"
#include "geometry/curve.h"
#include "geometry/polygon.h"
#include "geometry/tree.h"

polyflow_status polyflow_curve_resample(polyflow_curve *curve, size_t n) {
    REQUIRE_POINTER(curve);
    TRY(polyflow_curve_check_size(n));
    vec2 *y = polyflow_allocate(n, sizeof *y);
    if (y == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const vec2 *x = curve->vertices;
    const double step = polyflow_curve_length(curve) / (double)n;
    double ahead = 0;
    for (size_t j = 0, i = 0; j < curve->size; j++) {
        const vec2 edge = edge_of(x, curve->size, after(j, curve->size));
        for (; i < n && ahead < norm(edge); ahead += step) {
            y[i++] = combine(1, x[j], ahead / norm(edge), edge);
        }
        ahead -= norm(edge);
    }
    if (!polyflow_polygon_restore_area(y, n, polyflow_polygon_area(x, curve->size))) {
        free(y);
        return FAILURE(POLYFLOW_ERROR_DEGENERATE, "%zu vertices cannot hold the area", n);
    }
    free(curve->tree);
    curve->tree = polyflow_tree_create(n, TREE_SMALL);
    free(curve->vertices);
    curve->vertices = y;
    curve->size = n;
    return POLYFLOW_OK;
}
