/** @file
 * The closed polygon: making it, measuring it, and changing its vertices.
 */
#ifndef POLYFLOW_CURVE_H
#define POLYFLOW_CURVE_H

#include <polyflow/status.h>
#include <stddef.h>

/** A closed polygon of at least 3 vertices, kept in the caller's order and orientation. */
typedef struct polyflow_curve polyflow_curve;

/** The most vertices that a curve may have. */
#define POLYFLOW_MAX_VERTICES 100000000

/** Bits that relax what a curve accepts. */
typedef enum polyflow_curve_flags {
    POLYFLOW_ALLOW_CROSSING = 1 /**< Accept a curve that crosses itself, now and in later edits. */
} polyflow_curve_flags;

/** How vertices are spread along a curve. */
typedef enum polyflow_spacing {
    POLYFLOW_SPACING_UNIFORM = 0,  /**< Equal edges. */
    POLYFLOW_SPACING_CURVATURE = 1 /**< Shorter edges where the curve bends more. */
} polyflow_spacing;

/** What lies between the vertices that are resampled. */
typedef enum polyflow_interpolation {
    POLYFLOW_INTERPOLATE_LINEAR = 0, /**< The edges themselves: right for any outline. */
    POLYFLOW_INTERPOLATE_SPLINE = 1  /**< A periodic cubic spline: for smooth data. */
} polyflow_interpolation;

/** How a curve meets itself. */
typedef enum polyflow_contact {
    POLYFLOW_CONTACT_NONE = 0,  /**< It is simple. */
    POLYFLOW_CONTACT_TOUCH = 1, /**< It meets or retraces itself, but does not pass through. */
    POLYFLOW_CONTACT_CROSS = 2  /**< It passes through itself. */
} polyflow_contact;

/** Writes the point at `u` in [0, 1] of a closed curve into `xy[0]` and `xy[1]`. Returns 0, or
 * anything else to fail the call. */
typedef int (*polyflow_parametric_fn)(double u, double *xy, void *user);

/** Makes a curve from `n` points, in either orientation. A closing point and consecutive duplicates
 * are dropped, also where they differ by rounding alone; the other points are kept to the bit. The
 * curve may touch itself.
 * @return ::POLYFLOW_ERROR_DEGENERATE for fewer than 3 distinct points or no area;
 * ::POLYFLOW_ERROR_CROSSING, with the two edges in the message; ::POLYFLOW_ERROR_LIMIT past
 * ::POLYFLOW_MAX_VERTICES, for a coordinate beyond 1e50, or for a curve less than 1e-50 across. */
POLYFLOW_API polyflow_status polyflow_curve_create(const double *xy, size_t n,
                                                   polyflow_curve **out);

/** polyflow_curve_create() with a sum of ::polyflow_curve_flags. */
POLYFLOW_API polyflow_status polyflow_curve_create_with(const double *xy, size_t n, unsigned flags,
                                                        polyflow_curve **out);

/** A regular polygon with its `n` vertices on the circle of `radius` > 0 about the origin,
 * counter-clockwise from (radius, 0).
 * @return The statuses of polyflow_curve_create(). */
POLYFLOW_API polyflow_status polyflow_curve_create_circle(double radius, size_t n,
                                                          polyflow_curve **out);

/** `n` equal edges with their vertices on the ellipse about the origin that has semi-axes `a` > 0
 * along x and `b` > 0 along y, counter-clockwise from (a, 0). For a very thin ellipse take `n`
 * even: with `n` odd its edges are only nearly equal.
 * @return The statuses of polyflow_curve_create(). */
POLYFLOW_API polyflow_status polyflow_curve_create_ellipse(double a, double b, size_t n,
                                                           polyflow_curve **out);

/** `n` equal edges with their vertices on a parametric curve, starting at u = 0. Where the curve
 * turns back within one edge's length, the edges may be only nearly equal. `point` is called many
 * times for each vertex, in no fixed order.
 * @return ::POLYFLOW_ERROR_CALLBACK if it fails or its points at 0 and 1 differ, and the statuses
 * of polyflow_curve_create(). */
POLYFLOW_API polyflow_status polyflow_curve_create_parametric(polyflow_parametric_fn point,
                                                              void *user, size_t n,
                                                              polyflow_curve **out);

/** An exact, independent copy. */
POLYFLOW_API polyflow_status polyflow_curve_copy(const polyflow_curve *curve, polyflow_curve **out);

/** Releases a curve. Null is allowed. */
POLYFLOW_API void polyflow_curve_destroy(polyflow_curve *curve);

/** The number of vertices; 0 for null. */
POLYFLOW_API size_t polyflow_curve_size(const polyflow_curve *curve);

/** 1 if the vertices run clockwise, with y up; otherwise 0, and for null. */
POLYFLOW_API int polyflow_curve_is_clockwise(const polyflow_curve *curve);

/** The perimeter; NaN for null. */
POLYFLOW_API double polyflow_curve_length(const polyflow_curve *curve);

/** The enclosed area, positive in either orientation; NaN for null. Where the curve crosses itself,
 * loops of opposite sense count against each other. */
POLYFLOW_API double polyflow_curve_area(const polyflow_curve *curve);

/** Writes the centroid of the enclosed region into `xy[0]` and `xy[1]`.
 * @return ::POLYFLOW_ERROR_DEGENERATE if the loops of a crossing curve cancel in area. */
POLYFLOW_API polyflow_status polyflow_curve_centroid(const polyflow_curve *curve, double *xy);

/** Copies the vertices into `xy`, which holds `2 * max_vertices` doubles.
 * @return ::POLYFLOW_ERROR_RANGE if they do not fit. */
POLYFLOW_API polyflow_status polyflow_curve_get_vertices(const polyflow_curve *curve, double *xy,
                                                         size_t max_vertices);

/** Copies the outward unit normals at the vertices, as polyflow_curve_get_vertices() does. Each
 * halves the angle between its two edges. The tip of a spike counts as convex. */
POLYFLOW_API polyflow_status polyflow_curve_get_normals(const polyflow_curve *curve, double *xy,
                                                        size_t max_vertices);

/** Copies the curvature at each vertex (1/length): its turning angle over the mean of its two
 * edges. `curvature` holds `max_vertices` doubles. */
POLYFLOW_API polyflow_status polyflow_curve_get_curvature(const polyflow_curve *curve,
                                                          double *curvature, size_t max_vertices);

/** Replaces the vertices, by the rules and with the statuses of polyflow_curve_create(). A crossing
 * is accepted if the curve has one already, as it may after a run. It does not allocate if the
 * number of vertices stays the same and none but a closing point is dropped. */
POLYFLOW_API polyflow_status polyflow_curve_set_vertices(polyflow_curve *curve, const double *xy,
                                                         size_t n);

/** Replaces the vertices by `n` evenly spaced ones that enclose the same area, in the same
 * orientation and from the same start. They leave the old edges slightly, to keep the area. Unless
 * the curve crossed itself, the result is simple: where it touched itself, a narrow gap opens.
 * @return ::POLYFLOW_ERROR_DEGENERATE if `n` is below 3, or too small for a very thin, bent shape
 * to stay simple; ::POLYFLOW_ERROR_LIMIT past ::POLYFLOW_MAX_VERTICES. */
POLYFLOW_API polyflow_status polyflow_curve_resample(polyflow_curve *curve, size_t n);

/** polyflow_curve_resample() with a choice of spacing and interpolation. The area kept is the old
 * polygon's, with a spline too. */
POLYFLOW_API polyflow_status polyflow_curve_resample_with(polyflow_curve *curve, size_t n,
                                                          polyflow_spacing spacing,
                                                          polyflow_interpolation interpolation);

/** Estimates the error that a run makes by keeping this many vertices in these places. It is a
 * distance relative to the curve's size, as the tolerance is: the farthest that an edge lies from
 * the arc which the turns at its ends imply. It gives the order of magnitude only. Where it is far
 * above the tolerance, use ::POLYFLOW_MESH_ADAPTIVE or more vertices. */
POLYFLOW_API polyflow_status polyflow_curve_mesh_error(const polyflow_curve *curve, double *error);

/** Tells, in exact arithmetic, whether a curve is simple, touches itself or crosses itself. It
 * takes O(N log N) time unless many long edges lie side by side.
 * @param curve The curve.
 * @param contact Gets the answer.
 * @param edges Null, or room for two numbers. Unless the curve is simple, it gets two edges that
 * meet in that way, the lower first. Edge i runs from vertex i to the next. */
POLYFLOW_API polyflow_status polyflow_curve_find_contact(const polyflow_curve *curve,
                                                         polyflow_contact *contact, size_t *edges);

/** The Hausdorff distance between two polygons, edges included: the farthest that a point of either
 * lies from the other. It is good to 1e-9 of itself, plus a few roundings of the curves' size. */
POLYFLOW_API polyflow_status polyflow_curve_distance(const polyflow_curve *a,
                                                     const polyflow_curve *b, double *distance);

#endif
