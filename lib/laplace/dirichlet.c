/* Nodes get Nystrom's method. For a polygon the choice between the other two solvers is a blend
 * that is continuous in the curve and has no memory: a switch would be a jump in the law, which
 * neither Newton nor error control can pass. A large polygon, by its count alone, gets Galerkin's.
 */
#include "laplace/dirichlet.h"

#include "core/error.h"
#include "core/scalar.h"
#include "laplace/fast.h"
#include "laplace/galerkin.h"
#include "laplace/mfs.h"
#include "laplace/nystrom.h"
#include "laplace/segments.h"

struct polyflow_laplace {
    size_t count, capacity;
    polyflow_pressure_method method;
    double offset;
    bool large; /* multipole sums take the place of all matrices */

    polyflow_boundary boundary;
    polyflow_mfs mfs;
    polyflow_galerkin galerkin;
    polyflow_fast_galerkin fast;
    polyflow_nystrom nystrom;
    bool smooth;  /* the last solve was Nystrom's alone */
    double share; /* Galerkin's */

    /* The solvers get the values less their mean, which would only add rounding to the flux. */
    double mean, *variation;
    double *galerkin_flux;
};

static void lay_out(void *owner, polyflow_arena *arena) {
    polyflow_laplace *laplace = owner;
    polyflow_boundary_layout(&laplace->boundary, laplace->count, arena);
    laplace->variation = TAKE(arena, laplace->count, double);
    laplace->galerkin_flux = TAKE(arena, laplace->count, double);
    if (laplace->method == POLYFLOW_PRESSURE_AUTO) {
        polyflow_nystrom_layout(&laplace->nystrom, laplace->count, arena);
    }
    if (laplace->large) {
        polyflow_fast_galerkin_layout(&laplace->fast, laplace->count, arena);
        return;
    }
    if (laplace->method != POLYFLOW_PRESSURE_GALERKIN) {
        polyflow_mfs_layout(&laplace->mfs, laplace->count, arena);
    }
    if (laplace->method != POLYFLOW_PRESSURE_MFS) {
        polyflow_galerkin_layout(&laplace->galerkin, laplace->count, arena);
    }
}

static bool is_large(size_t count, polyflow_pressure_method method) {
    return method == POLYFLOW_PRESSURE_AUTO && count >= FAST_LAPLACE_FROM;
}

static polyflow_status create_sums(polyflow_laplace *laplace) {
    TRY(polyflow_fast_galerkin_create(&laplace->fast));
    return polyflow_sums_create(SUM_CAUCHY, polyflow_cpu_level(), &laplace->nystrom.sums);
}

static void release_sums(polyflow_laplace *laplace) {
    polyflow_fast_galerkin_release(&laplace->fast);
    polyflow_sums_destroy(laplace->nystrom.sums);
}

polyflow_status polyflow_laplace_create(size_t count, polyflow_pressure_method method,
                                        double offset, polyflow_laplace **out) {
    const bool large = is_large(count, method);
    REQUIRE(large || count <= POLYFLOW_HELE_SHAW_MAX_VERTICES, POLYFLOW_ERROR_LIMIT,
            "Hele-Shaw flow on %zu vertices would need at least %.1f GB for its dense pressure "
            "solve; use the automatic method, or resample the curve to at most %d vertices",
            count, 12e-9 * square((double)count), POLYFLOW_HELE_SHAW_MAX_VERTICES);
    polyflow_laplace prototype = {
        .count = count, .capacity = count, .method = method, .offset = offset, .large = large};
    const bool ready = !large || create_sums(&prototype) == POLYFLOW_OK;
    *out = ready ? polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out) : NULL;
    if (*out == NULL) {
        release_sums(&prototype);
        return POLYFLOW_ERROR_MEMORY;
    }
    return POLYFLOW_OK;
}

void polyflow_laplace_destroy(polyflow_laplace *laplace) {
    if (laplace != NULL) {
        release_sums(laplace);
    }
    free(laplace);
}

bool polyflow_laplace_resize(polyflow_laplace *laplace, size_t count) {
    if (count > laplace->capacity || is_large(count, laplace->method) != laplace->large) {
        return false;
    }
    if (count != laplace->count) {
        *laplace = (polyflow_laplace){.count = count,
                                      .capacity = laplace->capacity,
                                      .method = laplace->method,
                                      .offset = laplace->offset,
                                      .large = laplace->large,
                                      .fast = laplace->fast,
                                      .nystrom.sums = laplace->nystrom.sums};
        polyflow_lay_out_again(laplace, sizeof *laplace, lay_out);
    }
    return true;
}

static double mean_of(const double *values, size_t n) {
    double sum = 0;
    for (size_t i = 0; i < n; i++) {
        sum += values[i];
    }
    return sum / (double)n;
}

static double choose_share(polyflow_laplace *laplace) {
    if (laplace->method == POLYFLOW_PRESSURE_GALERKIN) {
        return 1;
    }
    const double roughness = polyflow_boundary_survey(&laplace->boundary);
    return laplace->method == POLYFLOW_PRESSURE_MFS ? 0 : roughness;
}

/* Turns the flux of MFS into that of the blend. A flux without a share holds no meaning. */
static void blend(const polyflow_laplace *laplace, double *flux) {
    const double share = laplace->share;
    for (size_t i = 0; share > 0 && i < laplace->count; i++) {
        flux[i] = share * laplace->galerkin_flux[i] + (share < 1 ? (1 - share) * flux[i] : 0);
    }
}

static bool solve_dense(polyflow_laplace *laplace, double *flux) {
    const polyflow_boundary *boundary = &laplace->boundary;
    laplace->share = choose_share(laplace);
    const double offset = laplace->offset / boundary->length;
    if (laplace->share < 1 &&
        !polyflow_mfs_solve(&laplace->mfs, boundary, offset, laplace->variation, flux)) {
        return false;
    }
    if (laplace->share > 0 &&
        !polyflow_galerkin_solve(&laplace->galerkin, boundary, laplace->variation,
                                 laplace->galerkin_flux)) {
        return false;
    }
    blend(laplace, flux);
    return first_not_finite(flux, laplace->count) == laplace->count;
}

polyflow_status polyflow_laplace_solve(polyflow_laplace *laplace, polyflow_contour contour,
                                       const double *values, double *flux) {
    const size_t n = laplace->count;
    const polyflow_boundary *boundary = &laplace->boundary;
    polyflow_boundary_set(&laplace->boundary, contour);

    laplace->mean = mean_of(values, n);
    for (size_t i = 0; i < n; i++) {
        laplace->variation[i] = values[i] - laplace->mean;
    }
    laplace->smooth = contour.smooth && laplace->method == POLYFLOW_PRESSURE_AUTO;
    if (laplace->smooth) {
        TRY(polyflow_nystrom_assemble(&laplace->nystrom, boundary));
    } else if (laplace->large) {
        return polyflow_fast_galerkin_solve(&laplace->fast, boundary, laplace->variation, flux);
    }
    const bool solved = laplace->smooth
                            ? polyflow_nystrom_solve(&laplace->nystrom, laplace->variation, flux)
                            : solve_dense(laplace, flux);
    REQUIRE(solved, POLYFLOW_ERROR_DEGENERATE,
            "the pressure equations are singular on this curve; use the automatic method and the "
            "default offset, or resample the curve");
    return POLYFLOW_OK;
}

polyflow_status polyflow_laplace_estimate(polyflow_laplace *laplace, const double *values,
                                          double *flux) {
    if (laplace->smooth) {
        (void)polyflow_nystrom_solve(&laplace->nystrom, values, flux);
        return POLYFLOW_OK;
    }
    if (laplace->large) {
        return polyflow_fast_galerkin_estimate(&laplace->fast, &laplace->boundary, values, flux);
    }
    if (laplace->share < 1) {
        polyflow_mfs_estimate(&laplace->mfs, values, flux);
    }
    if (laplace->share > 0) {
        polyflow_galerkin_estimate(&laplace->galerkin, values, laplace->galerkin_flux);
    }
    blend(laplace, flux);
    return POLYFLOW_OK;
}

double polyflow_laplace_value(polyflow_laplace *laplace, vec2 at) {
    const vec2 scaled = scale(1 / laplace->boundary.length, at);
    double value = laplace->mean;
    if (laplace->large) {
        return value +
               polyflow_green_value(laplace->boundary.point, laplace->count, laplace->variation,
                                    polyflow_potential_outflow(laplace->fast.exact), scaled);
    }
    if (laplace->share < 1) {
        value += (1 - laplace->share) * polyflow_mfs_value(&laplace->mfs, scaled);
    }
    if (laplace->share > 0) {
        value += laplace->share * polyflow_green_value(laplace->boundary.point, laplace->count,
                                                       laplace->variation,
                                                       laplace->galerkin.system.solution, scaled);
    }
    return value;
}
