/* What a caller can read off a curve. */
#include "core/error.h"
#include "core/scalar.h"
#include "geometry/contact.h"
#include "geometry/curve.h"
#include "geometry/polygon.h"

static void store(double *xy, size_t i, vec2 point) {
    xy[2 * i] = point.x;
    xy[2 * i + 1] = point.y;
}

static double orientation(const polyflow_curve *curve) {
    return curve->clockwise ? -1 : 1;
}

static polyflow_status check_capacity(const char *function, const polyflow_curve *curve,
                                      const double *array, size_t max_vertices) {
    REQUIRE(curve != NULL, POLYFLOW_ERROR_NULL, "%s: curve is null", function);
    REQUIRE(array != NULL, POLYFLOW_ERROR_NULL, "%s: the output array is null", function);
    REQUIRE(max_vertices >= curve->size, POLYFLOW_ERROR_RANGE,
            "%s: the curve has %zu vertices, but there is room for %zu; size the array by "
            "polyflow_curve_size",
            function, curve->size, max_vertices);
    return POLYFLOW_OK;
}

size_t polyflow_curve_size(const polyflow_curve *curve) {
    return curve != NULL ? curve->size : 0;
}

double polyflow_curve_length(const polyflow_curve *curve) {
    return curve != NULL ? polyflow_polygon_length(curve->vertices, curve->size) : NAN;
}

double polyflow_curve_area(const polyflow_curve *curve) {
    return curve != NULL ? fabs(polyflow_polygon_area(curve->vertices, curve->size)) : NAN;
}

polyflow_status polyflow_curve_centroid(const polyflow_curve *curve, double *xy) {
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(xy);
    const vec2 *x = curve->vertices;
    const double area = polyflow_polygon_area(x, curve->size);
    vec2 moment = {0, 0};
    double swept = 0;
    for (size_t i = 2; i < curve->size; i++) {
        const vec2 from = sub(x[i - 1], x[0]);
        const double triangle = 0.5 * cross(from, sub(x[i], x[i - 1]));
        moment = combine(1, moment, triangle / 3, add(from, sub(x[i], x[0])));
        swept += fabs(triangle);
    }
    REQUIRE(fabs(area) > 1e-14 * swept, POLYFLOW_ERROR_DEGENERATE,
            "the curve has no centroid: the areas of its loops cancel");
    store(xy, 0, caller_point(curve, combine(1, x[0], 1 / area, moment)));
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_get_vertices(const polyflow_curve *curve, double *xy,
                                            size_t max_vertices) {
    TRY(check_capacity(__func__, curve, xy, max_vertices));
    for (size_t i = 0; i < curve->size; i++) {
        store(xy, i, caller_point(curve, curve->vertices[i]));
    }
    return POLYFLOW_OK;
}

/* The turn at vertex i, positive where the curve is convex. The tip of a spike counts as convex. */
static double outward_turn(const polyflow_curve *curve, size_t i) {
    const vec2 in = edge_of(curve->vertices, curve->size, i);
    const vec2 out = edge_of(curve->vertices, curve->size, after(i, curve->size));
    const double sine = orientation(curve) * cross(in, out);
    return atan2(sine == 0 ? 0 : sine, dot(in, out));
}

polyflow_status polyflow_curve_get_normals(const polyflow_curve *curve, double *xy,
                                           size_t max_vertices) {
    TRY(check_capacity(__func__, curve, xy, max_vertices));
    for (size_t i = 0; i < curve->size; i++) {
        const vec2 in = edge_of(curve->vertices, curve->size, i);
        const vec2 tangent = scale(1 / norm(in), in);
        const vec2 normal = scale(orientation(curve), turn_right(tangent));
        const double half_turn = 0.5 * outward_turn(curve, i);
        store(xy, i, combine(cos(half_turn), normal, sin(half_turn), tangent));
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_get_curvature(const polyflow_curve *curve, double *curvature,
                                             size_t max_vertices) {
    TRY(check_capacity(__func__, curve, curvature, max_vertices));
    const vec2 *x = curve->vertices;
    const size_t n = curve->size;
    for (size_t i = 0; i < n; i++) {
        const double edges = norm(edge_of(x, n, i)) + norm(edge_of(x, n, after(i, n)));
        curvature[i] = 2 * outward_turn(curve, i) / edges;
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_find_contact(const polyflow_curve *curve, polyflow_contact *contact,
                                            size_t *edges) {
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(contact);
    polyflow_contact_workspace *workspace = NULL;
    TRY(polyflow_contact_create(curve->size, &workspace));
    size_t unwanted[2];
    *contact = polyflow_contact_find(workspace, curve->vertices, curve->size,
                                     edges != NULL ? edges : unwanted);
    polyflow_contact_destroy(workspace);
    return POLYFLOW_OK;
}

/* A chord of length r lies kappa r^2 / 8 from its arc. */
polyflow_status polyflow_curve_mesh_error(const polyflow_curve *curve, double *error) {
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(error);
    const size_t n = curve->size;
    double worst = 0;
    for (size_t i = 0; i < n; i++) {
        const double in = norm(edge_of(curve->vertices, n, i));
        const double out = norm(edge_of(curve->vertices, n, after(i, n)));
        const double kappa = 2 * fabs(outward_turn(curve, i)) / (in + out);
        worst = larger(worst, kappa * square(larger(in, out)) / 8);
    }
    *error = worst * 2 * PI / polyflow_curve_length(curve);
    return POLYFLOW_OK;
}
