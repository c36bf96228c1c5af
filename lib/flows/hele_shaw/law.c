/* Hele-Shaw flow: v = -dp/dn, where p is sigma times the potential on the curve, and is harmonic
 * inside but for the sources' singular part. */
#include "flows/hele_shaw/law.h"

#include "core/error.h"
#include "core/ring.h"
#include "flows/common/flow.h"

void polyflow_hele_shaw_boundary_values(const polyflow_hele_shaw *cell, const polyflow_sites *sites,
                                        double *values) {
    for (size_t i = 0; i < sites->count; i++) {
        const vec2 point = site_point(sites, i);
        values[i] = cell->sigma * sites->potential[i] -
                    polyflow_sources_pressure(cell->sources, sites->origin, point);
    }
}

/* A smaller step may cure anything but a lack of memory. */
static int outcome_of(polyflow_status failure) {
    return failure == POLYFLOW_ERROR_MEMORY ? failure : 1;
}

static int velocity(const polyflow_sites *sites, double *v, void *user) {
    const polyflow_hele_shaw *cell = user;
    polyflow_hele_shaw_boundary_values(cell, sites, cell->work->pressure);
    const polyflow_status status =
        polyflow_laplace_solve(cell->work->laplace, contour_of(sites), cell->work->pressure, v);
    if (status != POLYFLOW_OK) {
        return outcome_of(status);
    }
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -v[i];
    }
    if (!polyflow_sources_add_outflow(cell->sources, sites, v)) {
        return 1;
    }
    for (size_t i = 0; i < sites->count; i++) {
        v[i] /= sites->weight[i];
    }
    return 0;
}

/* Hadamard's formula. When a site moves by dx, the pressure at a fixed point changes by the site's
 * own change less dx . grad p. That change is harmonic, and gives one part of the new flux. The
 * rest comes from moving through the old stream function, whose gradient is J grad p. */
static int derivative(const polyflow_sites *sites, const double *v, const polyflow_sites *change,
                      double *dv, void *user) {
    const polyflow_hele_shaw *cell = user;
    const polyflow_hele_shaw_workspace *work = cell->work;
    const size_t n = sites->count;
    for (size_t i = 0; i < n; i++) {
        const vec2 gradient = polyflow_harmonic_gradient(sites, cell->sigma, -v[i], i);
        const vec2 dx = site_point(change, i);
        work->pressure[i] = cell->sigma * change->potential[i] - dot(dx, gradient);
        work->stream[i] = dot(dx, turn_left(gradient));
    }
    const polyflow_status status = polyflow_laplace_estimate(work->laplace, work->pressure, dv);
    if (status != POLYFLOW_OK) {
        return outcome_of(status);
    }
    for (size_t i = 0; i < n; i++) {
        const double flux = dv[i] + (work->stream[after(i, n)] - work->stream[before(i, n)]) / 2;
        dv[i] = -(flux + v[i] * change->weight[i]) / sites->weight[i];
    }
    return 0;
}

static polyflow_status domain(const double *polygon, size_t count, const double *origin,
                              void *user) {
    const polyflow_hele_shaw *cell = user;
    const vec2 *x = (const vec2 *)polygon;
    TRY(polyflow_sources_require_inside(cell->sources, x, count, origin));
    return polyflow_sources_reached(cell->sources, x, count, origin) ? POLYFLOW_STOP_CONTACT
                                                                     : POLYFLOW_OK;
}

static polyflow_status solve(const polyflow_sites *sites, const polyflow_implicit_problem *problem,
                             double *flux, void *user) {
    polyflow_hele_shaw *cell = user;
    return polyflow_drops_solve(&cell->pressure, cell->sources, sites, problem, flux);
}

static polyflow_status admits(const polyflow_sites *sites, void *user) {
    return polyflow_drops_admit(((const polyflow_hele_shaw *)user)->sources, sites);
}

static const polyflow_implicit_law IMPLICIT = {.solve = solve, .admits = admits, .domain = domain};

static void lay_out(void *owner, polyflow_arena *arena) {
    polyflow_hele_shaw_workspace *work = owner;
    work->pressure = TAKE(arena, work->count, double);
    work->stream = TAKE(arena, work->count, double);
}

static void release_workspace(polyflow_hele_shaw_workspace *work) {
    if (work != NULL) {
        polyflow_laplace_destroy(work->laplace);
    }
    free(work);
}

static polyflow_status prepare(size_t count, void *user) {
    polyflow_hele_shaw *cell = user;
    if (cell->work != NULL && polyflow_laplace_resize(cell->work->laplace, count)) {
        return POLYFLOW_OK;
    }
    polyflow_hele_shaw_workspace prototype = {.count = count};
    TRY(polyflow_laplace_create(count, cell->method, cell->offset, &prototype.laplace));
    polyflow_hele_shaw_workspace *work =
        polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out);
    if (work == NULL) {
        polyflow_laplace_destroy(prototype.laplace);
        return POLYFLOW_ERROR_MEMORY;
    }
    release_workspace(cell->work);
    cell->work = work;
    return POLYFLOW_OK;
}

static void release(void *user) {
    polyflow_hele_shaw *cell = user;
    release_workspace(cell->work);
    polyflow_harmonic_release(&cell->pressure);
    free(cell->sources.each);
    free(cell);
}

static polyflow_status copy(const void *user, void **out) {
    const polyflow_hele_shaw *original = user;
    const polyflow_sources sources = original->sources;
    polyflow_hele_shaw *cell = polyflow_allocate(1, sizeof *cell);
    polyflow_source *each = polyflow_allocate(sources.count, sizeof *each);
    if (cell == NULL || each == NULL) {
        free(cell);
        free(each);
        return POLYFLOW_ERROR_MEMORY;
    }
    for (size_t k = 0; k < sources.count; k++) {
        each[k] = sources.each[k];
    }
    *cell = *original;
    cell->sources.each = each;
    cell->work = NULL;
    cell->pressure = (polyflow_harmonic){.side = SIDE_INSIDE, .sigma = cell->sigma};
    *out = cell;
    return POLYFLOW_OK;
}

static polyflow_status declare_properties(polyflow_flow *flow, polyflow_sources sources) {
    double net = 0;
    bool driven = false;
    for (size_t k = 0; k < sources.count; k++) {
        net += sources.each[k].rate;
        driven = driven || sources.each[k].rate != 0;
    }
    return polyflow_flow_set_properties(flow, POLYFLOW_NEEDS_SIMPLE_CURVE |
                                                  (net == 0 ? POLYFLOW_KEEPS_AREA : 0U) |
                                                  (driven ? 0U : POLYFLOW_SHORTENS));
}

static polyflow_status declare(polyflow_flow *flow, const polyflow_hele_shaw *cell) {
    TRY(polyflow_flow_adopt_user(flow, copy, release, prepare));
    TRY(polyflow_flow_set_inputs(flow, POLYFLOW_READS_POSITION | POLYFLOW_READS_NORMAL |
                                           POLYFLOW_READS_WEIGHT | POLYFLOW_READS_POTENTIAL));
    flow->derivative = derivative;
    flow->implicit = &IMPLICIT;
    TRY(polyflow_flow_set_stiffness(flow, 3, cell->sigma));
    TRY(polyflow_flow_set_domain(flow, domain, NULL));
    return declare_properties(flow, cell->sources);
}

polyflow_status polyflow_flow_create_hele_shaw(double sigma, polyflow_flow **out) {
    REQUIRE_POINTER(out);
    TRY(polyflow_require_tension(sigma));
    polyflow_hele_shaw *cell = polyflow_allocate(1, sizeof *cell);
    if (cell == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    cell->sigma = sigma;
    polyflow_flow *flow = NULL;
    polyflow_status status = polyflow_flow_create(velocity, cell, &flow);
    if (status != POLYFLOW_OK) {
        free(cell);
        return status;
    }
    status = declare(flow, cell);
    if (status != POLYFLOW_OK) {
        polyflow_flow_destroy(flow);
        return status;
    }
    *out = flow;
    return POLYFLOW_OK;
}

polyflow_status polyflow_hele_shaw_of(const polyflow_flow *flow, const char *function,
                                      polyflow_hele_shaw **cell) {
    REQUIRE(flow != NULL, POLYFLOW_ERROR_NULL, "%s: flow is null", function);
    REQUIRE(flow->law == velocity, POLYFLOW_ERROR_UNSUPPORTED,
            "%s: the flow must come from polyflow_flow_create_hele_shaw", function);
    *cell = flow->user;
    return POLYFLOW_OK;
}

polyflow_status polyflow_hele_shaw_set_method(polyflow_flow *flow,
                                              polyflow_pressure_method method) {
    polyflow_hele_shaw *cell = NULL;
    TRY(polyflow_hele_shaw_of(flow, __func__, &cell));
    REQUIRE((unsigned)method <= POLYFLOW_PRESSURE_GALERKIN, POLYFLOW_ERROR_RANGE,
            "%d is not a polyflow_pressure_method", (int)method);
    cell->method = method;
    return POLYFLOW_OK;
}

polyflow_status polyflow_hele_shaw_set_offset(polyflow_flow *flow, double distance) {
    polyflow_hele_shaw *cell = NULL;
    TRY(polyflow_hele_shaw_of(flow, __func__, &cell));
    REQUIRE_FINITE(distance);
    REQUIRE(
        distance >= 0, POLYFLOW_ERROR_RANGE,
        "the offset is %g, which is inside the fluid; give a positive one, or 0 for the default",
        distance);
    cell->offset = distance;
    return POLYFLOW_OK;
}

polyflow_status polyflow_hele_shaw_set_sources(polyflow_flow *flow, const double *xy,
                                               const double *rates, size_t count) {
    polyflow_hele_shaw *cell = NULL;
    TRY(polyflow_hele_shaw_of(flow, __func__, &cell));
    for (size_t k = 0; k < count; k++) {
        REQUIRE_POINTER(xy);
        REQUIRE_POINTER(rates);
        REQUIRE(isfinite(xy[2 * k]) && isfinite(xy[2 * k + 1]) && isfinite(rates[k]),
                POLYFLOW_ERROR_NOT_FINITE,
                "source %zu is at (%g, %g) with the rate %g; all three must be finite", k,
                xy[2 * k], xy[2 * k + 1], rates[k]);
    }
    polyflow_source *each = polyflow_allocate(count, sizeof *each);
    if (each == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    for (size_t k = 0; k < count; k++) {
        each[k] = (polyflow_source){{xy[2 * k], xy[2 * k + 1]}, rates[k]};
    }
    free(cell->sources.each);
    cell->sources = (polyflow_sources){count, each};
    return declare_properties(flow, cell->sources);
}
