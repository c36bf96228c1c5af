/* The pressure inside a curve at rest, for a caller who wants to look at it. */
#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
#include "flows/common/flow.h"
#include "flows/hele_shaw/law.h"
#include "geometry/curve.h"
#include "geometry/polygon.h"

/* Sites on the vertices of the curve's counter-clockwise form. */
typedef struct {
    size_t count;
    vec2 *x, *normal;
    double *weight, *curvature, *potential, *values, *flux;
} vertex_sites;

static void lay_out(void *owner, polyflow_arena *arena) {
    vertex_sites *sites = owner;
    sites->x = TAKE(arena, sites->count, vec2);
    sites->normal = TAKE(arena, sites->count, vec2);
    sites->weight = TAKE(arena, sites->count, double);
    sites->curvature = TAKE(arena, sites->count, double);
    sites->potential = TAKE(arena, sites->count, double);
    sites->values = TAKE(arena, sites->count, double);
    sites->flux = TAKE(arena, sites->count, double);
}

static double curvature_slope(const vertex_sites *sites, size_t i) {
    const size_t n = sites->count;
    return (sites->curvature[i] - sites->curvature[before(i, n)]) / norm(edge_of(sites->x, n, i));
}

static double potential_at(const vertex_sites *sites, const polyflow_energy *energy, size_t i) {
    const polyflow_jet gamma = polyflow_angular_at(&energy->gamma, sites->normal[i]);
    const double kappa = sites->curvature[i];
    const double kappa_ss =
        (curvature_slope(sites, after(i, sites->count)) - curvature_slope(sites, i)) /
        sites->weight[i];
    return potential_of(energy, gamma, kappa, kappa_ss);
}

static void place_sites(const vertex_sites *sites, const polyflow_curve *curve,
                        const polyflow_energy *energy) {
    const size_t n = sites->count;
    for (size_t i = 0; i < n; i++) {
        sites->x[i] = curve->vertices[caller_index(curve, i)];
    }
    for (size_t i = 0; i < n; i++) {
        const vec2 in = edge_of(sites->x, n, i);
        const vec2 out = edge_of(sites->x, n, after(i, n));
        sites->normal[i] = scale(1 / norm(add(in, out)), turn_right(add(in, out)));
        sites->weight[i] = (norm(in) + norm(out)) / 2;
        sites->curvature[i] = angle_between(in, out) / sites->weight[i];
    }
    for (size_t i = 0; i < n; i++) {
        sites->potential[i] = potential_at(sites, energy, i);
    }
}

static polyflow_status evaluate(const polyflow_hele_shaw *cell, polyflow_laplace *laplace,
                                const vertex_sites *at, vec2 origin, const vec2 *points,
                                size_t count, double *pressure) {
    const polyflow_sites sites = {.count = at->count,
                                  .normal = (const double *)at->normal,
                                  .weight = at->weight,
                                  .potential = at->potential,
                                  .polygon = (const double *)at->x,
                                  .origin = {origin.x, origin.y}};
    TRY(polyflow_sources_require_inside(cell->sources, at->x, at->count, sites.origin));
    polyflow_hele_shaw_boundary_values(cell, &sites, at->values);
    TRY(polyflow_laplace_solve(laplace, contour_of(&sites), at->values, at->flux));
    for (size_t k = 0; k < count; k++) {
        const vec2 point = sub(points[k], origin);
        pressure[k] = polyflow_encloses(at->x, at->count, point)
                          ? polyflow_laplace_value(laplace, point) +
                                polyflow_sources_pressure(cell->sources, sites.origin, point)
                          : NAN;
    }
    return POLYFLOW_OK;
}

static polyflow_status require_defined(const polyflow_flow *flow, const polyflow_curve *curve) {
    REQUIRE(flow->constraints == 0, POLYFLOW_ERROR_UNSUPPORTED,
            "the pressure of a constrained flow holds multipliers that only a step finds; ask a "
            "flow without constraints");
    polyflow_contact contact = POLYFLOW_CONTACT_NONE;
    size_t edges[2] = {0, 0};
    TRY(polyflow_curve_find_contact(curve, &contact, edges));
    REQUIRE(contact == POLYFLOW_CONTACT_NONE, POLYFLOW_ERROR_DEGENERATE,
            "the curve touches itself, on the edges from vertices %zu and %zu; a pressure needs a "
            "simple curve",
            edges[0], edges[1]);
    return POLYFLOW_OK;
}

polyflow_status polyflow_hele_shaw_pressure(const polyflow_flow *flow, const polyflow_curve *curve,
                                            const double *xy, size_t count, double *pressure) {
    polyflow_hele_shaw *cell = NULL;
    TRY(polyflow_hele_shaw_of(flow, __func__, &cell));
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(xy);
    REQUIRE_POINTER(pressure);
    const size_t bad = first_not_finite(xy, 2 * count) / 2;
    REQUIRE(bad == count, POLYFLOW_ERROR_NOT_FINITE, "%s: point %zu is not finite", __func__, bad);
    TRY(require_defined(flow, curve));

    polyflow_laplace *laplace = NULL;
    TRY(polyflow_laplace_create(curve->size, cell->method, cell->offset, &laplace));
    vertex_sites prototype = {.count = curve->size};
    vertex_sites *sites = polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out);
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    if (sites != NULL) {
        place_sites(sites, curve, &flow->energy);
        status = evaluate(cell, laplace, sites, curve->origin, (const vec2 *)xy, count, pressure);
    }
    free(sites);
    polyflow_laplace_destroy(laplace);
    return status;
}
