#include "flows/harmonic/harmonic.h"

#include "core/error.h"
#include "solve/vector.h"

polyflow_status polyflow_require_tension(double sigma) {
    REQUIRE(isfinite(sigma), POLYFLOW_ERROR_NOT_FINITE,
            "the surface tension sigma is %g; it must be finite", sigma);
    REQUIRE(sigma > 0, sigma < 0 ? POLYFLOW_ERROR_ILL_POSED : POLYFLOW_ERROR_RANGE,
            "the surface tension sigma is %g; it must be positive, or nothing damps short ripples",
            sigma);
    return POLYFLOW_OK;
}

void polyflow_harmonic_release(polyflow_harmonic *harmonic) {
    polyflow_potential_destroy(harmonic->solver);
    free(harmonic->value);
}

static polyflow_status reserve(polyflow_harmonic *harmonic, size_t count) {
    if (harmonic->solver == NULL) {
        TRY(polyflow_potential_create(harmonic->side, &harmonic->solver));
    }
    if (count > harmonic->capacity) {
        const size_t capacity = count + count / 4;
        double *value = polyflow_allocate(3 * capacity, sizeof *value);
        TRY_MEMORY(value != NULL);
        free(harmonic->value);
        harmonic->capacity = capacity;
        harmonic->value = value;
        harmonic->spare = value + capacity;
    }
    return POLYFLOW_OK;
}

/* The solver takes the polygon through the sites. */
static polyflow_status set_rings(polyflow_harmonic *harmonic, const polyflow_sites *sites,
                                 const polyflow_implicit_problem *problem) {
    const vec2 *x = (const vec2 *)sites->polygon;
    TRY(reserve(harmonic, sites->count));
    if (sites->on_edges) {
        vec2 *middles = (vec2 *)harmonic->spare;
        for (size_t i = 0; i < sites->count; i++) {
            middles[i] = midpoint(x[before(i, sites->count)], x[i]);
        }
        x = middles;
    }
    const polyflow_status status = polyflow_potential_set_rings(
        harmonic->solver, (polyflow_ring_set){x, sites->ring_start, sites->ring_count},
        problem->accuracy, problem->threads);
    return status == POLYFLOW_ERROR_DEGENERATE ? POLYFLOW_ERROR_CONVERGENCE : status;
}

polyflow_status polyflow_harmonic_pose(polyflow_harmonic *harmonic, const polyflow_sites *sites,
                                       const polyflow_implicit_problem *problem) {
    TRY(problem->same_sites ? POLYFLOW_OK : set_rings(harmonic, sites, problem));
    set_multiple(harmonic->value, harmonic->sigma, sites->potential, sites->count);
    for (size_t k = 0; problem->response != NULL && k < sites->ring_count; k++) {
        const polyflow_cyclic_band *band = &problem->response[k];
        set_multiple(band->entries, harmonic->sigma, band->entries,
                     band->order * (2 * band->reach + 1));
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_harmonic_solve(const polyflow_harmonic *harmonic,
                                        const polyflow_implicit_problem *problem, double *flux) {
    const polyflow_potential_problem posed = {.value = harmonic->value,
                                              .response = problem->response,
                                              .gain = problem->gain,
                                              .reduction = problem->accuracy,
                                              .warm = problem->warm};
    return polyflow_potential_solve(harmonic->solver, &posed, flux);
}

vec2 polyflow_harmonic_gradient(const polyflow_sites *sites, double sigma, double slope, size_t i) {
    const size_t last = before(i, sites->count);
    const size_t next = after(i, sites->count);
    const vec2 here = site_point(sites, i);
    const double span =
        norm(sub(here, site_point(sites, last))) + norm(sub(here, site_point(sites, next)));
    const double rise = sigma * (sites->potential[next] - sites->potential[last]);
    const vec2 normal = ((const vec2 *)sites->normal)[i];
    return combine(2 * slope * sites->weight[i] / span, normal, rise / span, turn_left(normal));
}
