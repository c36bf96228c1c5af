#include "laplace/fast.h"

#include "core/error.h"
#include "core/scalar.h"
#include "solve/vector.h"

/* These errors change smoothly with the curve, but for rare jumps, so Newton's method can converge
 * far below them. A warm start would make them noise. */
static const double EXACT_SUMS = 2e-8;
static const double EXACT_REDUCTION = 1e-8;

/* Estimates only steer Newton's method, and an earlier curve serves them while no point has moved
 * by this share of its weight. */
static const double ROUGH_SUMS = 1e-3;
static const double ROUGH_REDUCTION = 3e-2;
static const double ROUGH_DRIFT = 0.1;

polyflow_status polyflow_fast_galerkin_create(polyflow_fast_galerkin *fast) {
    TRY(polyflow_potential_create(SIDE_INSIDE, &fast->exact));
    return polyflow_potential_create(SIDE_INSIDE, &fast->rough);
}

void polyflow_fast_galerkin_release(polyflow_fast_galerkin *fast) {
    polyflow_potential_destroy(fast->exact);
    polyflow_potential_destroy(fast->rough);
}

void polyflow_fast_galerkin_layout(polyflow_fast_galerkin *fast, size_t count,
                                   polyflow_arena *arena) {
    fast->rough_points = TAKE(arena, count, vec2);
    fast->rough_serves = false;
}

static bool has_drifted(const polyflow_fast_galerkin *fast, const polyflow_boundary *boundary) {
    for (size_t i = 0; i < boundary->count; i++) {
        const vec2 d = sub(boundary->point[i], fast->rough_points[i]);
        if (dot(d, d) > square(ROUGH_DRIFT * boundary->weight[i])) {
            return true;
        }
    }
    return false;
}

static polyflow_status take_up(polyflow_potential *potential, const polyflow_boundary *boundary,
                               double accuracy) {
    const size_t start[] = {0, boundary->count};
    return polyflow_potential_set_rings(potential, (polyflow_ring_set){boundary->point, start, 1},
                                        accuracy, 1);
}

/* The outward derivative is the opposite of what the region gains. */
static polyflow_status solve(polyflow_potential *potential, polyflow_potential_problem problem,
                             size_t count, double *flux) {
    TRY(polyflow_potential_solve(potential, &problem, flux));
    set_multiple(flux, -1, flux, count);
    return POLYFLOW_OK;
}

polyflow_status polyflow_fast_galerkin_solve(polyflow_fast_galerkin *fast,
                                             const polyflow_boundary *boundary,
                                             const double *values, double *flux) {
    fast->rough_serves = fast->rough_serves && !has_drifted(fast, boundary);
    TRY(take_up(fast->exact, boundary, EXACT_SUMS));
    const polyflow_potential_problem problem = {.value = values, .reduction = EXACT_REDUCTION};
    return solve(fast->exact, problem, boundary->count, flux);
}

polyflow_status polyflow_fast_galerkin_estimate(polyflow_fast_galerkin *fast,
                                                const polyflow_boundary *boundary,
                                                const double *values, double *flux) {
    if (!fast->rough_serves) {
        TRY(take_up(fast->rough, boundary, ROUGH_SUMS));
        fast->rough_serves = true;
        memcpy(fast->rough_points, boundary->point, boundary->count * sizeof(vec2));
    }
    const polyflow_potential_problem problem = {.value = values, .reduction = ROUGH_REDUCTION};
    return solve(fast->rough, problem, boundary->count, flux);
}
