#include "laplace/boundary.h"

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "laplace/kernels/complex.h"

/* A boundary is smooth while each of its defects is below this, and rough from 1.5 times it. */
static const double SMOOTH_BEND = 0.2;   /* an edge over the radius of a disc that touches it */
static const double SMOOTH_WOBBLE = 0.1; /* the change of turn or of log length between edges */

void polyflow_boundary_layout(polyflow_boundary *boundary, size_t count, polyflow_arena *arena) {
    boundary->count = count;
    boundary->point = TAKE(arena, count, vec2);
    boundary->normal = TAKE(arena, count, vec2);
    boundary->weight = TAKE(arena, count, double);
    boundary->crowding = TAKE(arena, count, double);
}

void polyflow_boundary_set(polyflow_boundary *boundary, polyflow_contour contour) {
    boundary->length = polyflow_polygon_length(contour.polygon, contour.count);
    for (size_t i = 0; i < contour.count; i++) {
        boundary->point[i] = scale(1 / boundary->length, contour_point(contour, i));
        boundary->normal[i] = contour.normal[i];
        boundary->weight[i] = contour.weight[i] / boundary->length;
    }
}

/* The largest curvature of a disc that touches point i, on either side, and passes through another
 * point. That sees bends, necks and inlets alike. */
static double tightest_disc(polyflow_boundary *boundary, size_t i, double longest_edge) {
    const size_t n = boundary->count;
    const double horizon = 2 * boundary->weight[i] / SMOOTH_BEND;
    double outside = 0;
    double inside = 0;
    for (size_t k = 1; k < n; k++) {
        const vec2 d = sub(boundary->point[i + k < n ? i + k : i + k - n], boundary->point[i]);
        const double curvature = 2 * dot(boundary->normal[i], d) / dot(d, d);
        outside = larger(curvature, outside);
        inside = larger(-curvature, inside);
        if (dot(d, d) > square(horizon)) {
            /* The curve needs this many edges to come back. */
            k += (size_t)smaller((norm(d) - horizon) / longest_edge, (double)n);
        }
    }
    boundary->crowding[i] = outside;
    return larger(outside, inside);
}

/* How far edge i is from continuing the spiral of its two neighbours. */
static double wobble(const vec2 *x, size_t n, size_t i) {
    const vec2 edge = edge_of(x, n, i);
    const vec2 ratio =
        times(over(edge_of(x, n, before(i, n)), edge), over(edge_of(x, n, after(i, n)), edge));
    return norm(sub(ratio, (vec2){1, 0}));
}

double polyflow_boundary_survey(polyflow_boundary *boundary) {
    const size_t n = boundary->count;
    double longest_edge = 0;
    for (size_t i = 0; i < n; i++) {
        longest_edge = larger(longest_edge, norm(edge_of(boundary->point, n, i)));
    }
    double defect = 0;
    for (size_t i = 0; i < n; i++) {
        const double bend = boundary->weight[i] * tightest_disc(boundary, i, longest_edge);
        defect = larger(bend / SMOOTH_BEND, defect);
        defect = larger(wobble(boundary->point, n, i) / SMOOTH_WOBBLE, defect);
    }
    const double t = clamp(2 * (defect - 1), 0, 1);
    return t * t * (3 - 2 * t);
}
