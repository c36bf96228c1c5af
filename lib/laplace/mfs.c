#include "laplace/mfs.h"

#include "core/scalar.h"
#include "solve/vector.h"

#include <string.h>

static polyflow_collocation take_collocation(polyflow_arena *arena, size_t count) {
    polyflow_collocation collocation;
    collocation.point = take_points(arena, count);
    collocation.singular = take_points(arena, count);
    collocation.area = take_points(arena, count);
    return collocation;
}

void polyflow_mfs_layout(polyflow_mfs *mfs, size_t count, polyflow_arena *arena) {
    mfs->count = count;
    mfs->kernels = polyflow_laplace_kernels_for(polyflow_cpu_level());
    mfs->current = take_collocation(arena, count);
    mfs->factorised = take_collocation(arena, count);
    mfs->work = TAKE(arena, count + 1, double);
    polyflow_lagged_layout(&mfs->system, count + 1, false, arena);
}

/* At k edge lengths the flux is off by about exp(-2 pi k), and the condition number grows as
 * exp(pi k). So k grows just enough to keep that error falling as 1 / N^2. */
static double offset_in_edges(size_t count) {
    return larger(2, log((double)count) / PI);
}

static void place(const polyflow_collocation *collocation, const polyflow_boundary *boundary,
                  double offset) {
    const double edges = offset_in_edges(boundary->count);
    for (size_t i = 0; i < boundary->count; i++) {
        const double curvature =
            larger(1 / (edges * boundary->weight[i]), 2 * boundary->crowding[i]);
        const double distance = offset > 0 ? offset : 1 / curvature;
        const vec2 point = boundary->point[i];
        set_point(collocation->point, i, point);
        set_point(collocation->singular, i, add(point, scale(distance, boundary->normal[i])));
        set_point(collocation->area, i, scale(boundary->weight[i], boundary->normal[i]));
    }
}

/* The quadrature of the flux of log |x - y| over the boundary. */
static double net_flux_from(const polyflow_mfs *mfs, vec2 y) {
    const polyflow_collocation *at = &mfs->current;
    return -mfs->kernels.gradient(at->point, at->area.x, mfs->count, y).x -
           mfs->kernels.gradient(at->point, at->area.y, mfs->count, y).y;
}

/* One more equation than the N values is needed. By default it is sum_j Q_j = 0, which frees p from
 * the unit of length. With a given offset it is that the net flux be zero, which reproduces the
 * published runs. Only errors of quadrature make that an equation at all, so a little of the first
 * is mixed in to keep it regular where they vanish. */
static void assemble(const polyflow_mfs *mfs, bool closed_by_flux) {
    const size_t n = mfs->count;
    double *constant = mfs->system.matrix + n * (n + 1);
    for (size_t j = 0; j < n; j++) {
        double *column = mfs->system.matrix + j * (n + 1);
        const vec2 y = point_at(mfs->current.singular, j);
        mfs->kernels.log_distances(mfs->current.point, n, y, column);
        column[n] = closed_by_flux ? net_flux_from(mfs, y) - 1e-4 : 1;
        constant[j] = 1;
    }
    constant[n] = 0;
}

static double *right_hand_side(const polyflow_mfs *mfs, const double *values) {
    memcpy(mfs->work, values, mfs->count * sizeof *values);
    mfs->work[mfs->count] = 0;
    return mfs->work;
}

/* The net flux of p is zero, so what the quadrature leaves of it is spread over the boundary. */
static void write_flux(const polyflow_mfs *mfs, const polyflow_collocation *collocation,
                       const double *charge, double *flux) {
    const size_t n = mfs->count;
    double net = 0;
    double length = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 at = point_at(collocation->point, i);
        const vec2 gradient = mfs->kernels.gradient(collocation->singular, charge, n, at);
        flux[i] = dot(point_at(collocation->area, i), gradient);
        net += flux[i];
        length += norm(point_at(collocation->area, i));
    }
    for (size_t i = 0; i < n; i++) {
        flux[i] -= net / length * norm(point_at(collocation->area, i));
    }
}

bool polyflow_mfs_solve(polyflow_mfs *mfs, const polyflow_boundary *boundary, double offset,
                        const double *values, double *flux) {
    place(&mfs->current, boundary, offset);
    assemble(mfs, offset > 0);
    const bool solved = polyflow_lagged_solve(&mfs->system, right_hand_side(mfs, values));
    if (mfs->system.renewed) {
        place(&mfs->factorised, boundary, offset);
    }
    write_flux(mfs, &mfs->current, mfs->system.solution, flux);
    return solved;
}

/* The charges nearly cancel, so they mean something only at the points that they were found for. */
void polyflow_mfs_estimate(polyflow_mfs *mfs, const double *values, double *flux) {
    double *charge = right_hand_side(mfs, values);
    polyflow_lagged_estimate(&mfs->system, charge);
    write_flux(mfs, &mfs->factorised, charge, flux);
}

double polyflow_mfs_value(polyflow_mfs *mfs, vec2 at) {
    const double *charge = mfs->system.solution;
    mfs->kernels.log_distances(mfs->current.singular, mfs->count, at, mfs->work);
    return charge[mfs->count] + inner_product(charge, mfs->work, mfs->count);
}
