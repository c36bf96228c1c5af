#include "laplace/galerkin.h"

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "laplace/kernels/complex.h"
#include "laplace/segments.h"
#include "solve/lapack.h"

void polyflow_galerkin_layout(polyflow_galerkin *galerkin, size_t count, polyflow_arena *arena) {
    galerkin->kernels = polyflow_laplace_kernels_for(polyflow_cpu_level());
    galerkin->segments.count = count;
    galerkin->segments.middle = take_points(arena, count);
    galerkin->segments.edge = take_points(arena, count);
    galerkin->length = TAKE(arena, count, double);
    galerkin->angles = TAKE(arena, count * count, double);
    galerkin->rise = TAKE(arena, count, double);
    galerkin->work = TAKE(arena, count, double);
    galerkin->stream = TAKE(arena, count, double);
    polyflow_lagged_layout(&galerkin->system, count, true, arena);
}

/* `angle`, plus the whole turns that bring it nearest to `expected`. */
static double unwrap(double angle, double expected) {
    return angle + 2 * PI * round((expected - angle) / (2 * PI));
}

/* Column i of U and of the angles, from the diagonal down. `heading` is the angle of edge i. */
static void assemble_column(const polyflow_galerkin *galerkin, const vec2 *x, size_t i,
                            double heading) {
    const polyflow_laplace_segments *segments = &galerkin->segments;
    const size_t n = segments->count;
    const polyflow_laplace_points column = {galerkin->system.matrix + i * n,
                                            galerkin->angles + i * n};
    const vec2 middle = point_at(segments->middle, i);
    galerkin->kernels.far_mean_logs(segments, i, column);
    set_point(column, i, (vec2){1.5 - log(galerkin->length[i]), heading});

    double angle = heading; /* from this middle to the last one, and then to the vertex after it */
    double turns = 0;
    for (size_t j = i + 1; j < n; j++) {
        const vec2 m = sub(point_at(segments->middle, j), middle);
        vec2 mean = point_at(column, j);
        if (dot(m, m) < square(4 * (galerkin->length[i] + galerkin->length[j]))) {
            const double centre = angle + angle_between(sub(x[j - 1], middle), m);
            mean =
                polyflow_near_mean_log((segment){x[before(i, n)], x[i]}, (segment){x[j - 1], x[j]});
            mean.y = unwrap(mean.y, centre);
            angle = centre + angle_between(m, sub(x[j], middle));
        } else {
            if (fabs(mean.y + turns - angle) > PI) {
                turns = unwrap(mean.y, angle) - mean.y;
            }
            mean.y += turns;
            angle = mean.y; /* a far edge looks so short that its middle can stand for its end */
        }
        set_point(column, j, (vec2){-mean.x, mean.y});
    }
}

static void assemble(const polyflow_galerkin *galerkin, const vec2 *x) {
    const size_t n = galerkin->segments.count;
    for (size_t i = 0; i < n; i++) {
        set_point(galerkin->segments.middle, i, midpoint(x[before(i, n)], x[i]));
        set_point(galerkin->segments.edge, i, edge_of(x, n, i));
        galerkin->length[i] = norm(edge_of(x, n, i));
    }
    double heading = 0;
    for (size_t i = 0; i < n; i++) {
        heading = unwrap(complex_log(edge_of(x, n, i)).y, heading);
        assemble_column(galerkin, x, i, heading);
    }
}

/* y = T x with `sign` 1, or T' x with -1. Seen from the other end, an angle differs by pi. The
 * constant that this leaves out of T meets only sums of d and differences of y, which lose it. */
static void multiply_by_angles(const polyflow_galerkin *galerkin, double sign, const double *x,
                               double *y) {
    const size_t n = galerkin->segments.count;
    polyflow_multiply_symmetric(n, galerkin->angles, x, y);
    double earlier = 0;
    for (size_t i = 0; i < n; i++) {
        y[i] += sign * PI * (earlier + x[i] / 2);
        earlier += x[i];
    }
}

/* Sets d, and returns T d. */
static double *right_hand_side(const polyflow_galerkin *galerkin, const double *values) {
    const size_t n = galerkin->segments.count;
    for (size_t i = 0; i < n; i++) {
        galerkin->rise[i] = values[i] - values[before(i, n)];
    }
    multiply_by_angles(galerkin, 1, galerkin->rise, galerkin->work);
    return galerkin->work;
}

/* The flux is a difference of the stream function (U d + T' Q) / (2 pi), so it sums to zero. */
static void write_flux(const polyflow_galerkin *galerkin, const double *q, double *flux) {
    const size_t n = galerkin->segments.count;
    double *stream = galerkin->stream;
    multiply_by_angles(galerkin, -1, q, stream);
    polyflow_multiply_symmetric(n, galerkin->system.matrix, galerkin->rise, flux);
    for (size_t i = 0; i < n; i++) {
        stream[i] = (stream[i] + flux[i]) / (2 * PI);
    }
    for (size_t i = 0; i < n; i++) {
        flux[i] = stream[i] - stream[after(i, n)];
    }
}

bool polyflow_galerkin_solve(polyflow_galerkin *galerkin, const polyflow_boundary *boundary,
                             const double *values, double *flux) {
    assemble(galerkin, boundary->point);
    const bool solved = polyflow_lagged_solve(&galerkin->system, right_hand_side(galerkin, values));
    write_flux(galerkin, galerkin->system.solution, flux);
    return solved;
}

void polyflow_galerkin_estimate(polyflow_galerkin *galerkin, const double *values, double *flux) {
    double *q = right_hand_side(galerkin, values);
    polyflow_lagged_estimate(&galerkin->system, q);
    write_flux(galerkin, q, flux);
}
