#include "core/error.h"
#include "core/scalar.h"
#include "geometry/curve.h"
#include "geometry/polygon.h"

static double farthest(const polyflow_curve *from, const polyflow_curve *to) {
    double most = 0;
    for (size_t i = 0; i < 2 * from->size; i++) {
        const vec2 p = midpoint(from->vertices[i / 2], from->vertices[(i + 1) / 2 % from->size]);
        double least = INFINITY;
        for (size_t j = 0; j < to->size; j++) {
            const vec2 edge = edge_of(to->vertices, to->size, j);
            const vec2 r = sub(add(p, sub(from->origin, to->origin)), to->vertices[j]);
            const double t = clamp(dot(r, edge) / dot(edge, edge), -1, 0);
            least = smaller(least, norm(combine(1, r, -t, edge)));
        }
        most = larger(most, least);
    }
    return most;
}

polyflow_status polyflow_curve_distance(const polyflow_curve *a, const polyflow_curve *b,
                                        double *distance) {
    REQUIRE_POINTER(a);
    REQUIRE_POINTER(b);
    REQUIRE_POINTER(distance);
    *distance = larger(farthest(a, b), farthest(b, a));
    return POLYFLOW_OK;
}
