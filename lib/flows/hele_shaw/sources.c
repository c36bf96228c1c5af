#include "flows/hele_shaw/sources.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/box.h"
#include "geometry/polygon.h"

static vec2 place_of(polyflow_source source, const double *origin) {
    return sub(source.at, (vec2){origin[0], origin[1]});
}

double polyflow_sources_pressure(polyflow_sources sources, const double *origin, vec2 point) {
    double pressure = 0;
    for (size_t k = 0; k < sources.count; k++) {
        const polyflow_source source = sources.each[k];
        if (source.rate != 0) {
            pressure -= source.rate / (2 * PI) * log(norm(sub(point, place_of(source, origin))));
        }
    }
    return pressure;
}

/* Half-way from site i - 1 to site i. */
static vec2 gap_point(const polyflow_sites *sites, size_t i) {
    return midpoint(site_point(sites, before(i, sites->count)), site_point(sites, i));
}

/* The angle that site i's part of the curve subtends. */
static double angle_from(vec2 at, const polyflow_sites *sites, size_t i) {
    if (sites->smooth) {
        const vec2 ray = sub(site_point(sites, i), at);
        return sites->weight[i] * dot(ray, ((const vec2 *)sites->normal)[i]) / dot(ray, ray);
    }
    return angle_between(sub(gap_point(sites, i), at),
                         sub(gap_point(sites, after(i, sites->count)), at));
}

/* Each site gets its share of a full turn. */
bool polyflow_sources_add_outflow(polyflow_sources sources, const polyflow_sites *sites,
                                  double *outflow) {
    for (size_t k = 0; k < sources.count; k++) {
        const vec2 at = place_of(sources.each[k], sites->origin);
        double winding = 0;
        for (size_t i = 0; i < sites->count; i++) {
            const double share = angle_from(at, sites, i) / (2 * PI);
            outflow[i] += sources.each[k].rate * share;
            winding += share;
        }
        if (fabs(winding - 1) > (sites->smooth ? 0.5 : 1e-6)) {
            return false;
        }
    }
    return true;
}

polyflow_status polyflow_sources_require_inside(polyflow_sources sources, const vec2 *x, size_t n,
                                                const double *origin) {
    for (size_t k = 0; k < sources.count; k++) {
        const polyflow_source source = sources.each[k];
        REQUIRE(polyflow_encloses(x, n, place_of(source, origin)), POLYFLOW_ERROR_RANGE,
                "Hele-Shaw source %zu, at (%.9g, %.9g), is not inside the curve; move it into the "
                "fluid or leave it out",
                k, source.at.x, source.at.y);
    }
    return POLYFLOW_OK;
}

bool polyflow_sources_reached(polyflow_sources sources, const vec2 *x, size_t n,
                              const double *origin) {
    for (size_t k = 0; k < sources.count; k++) {
        for (size_t i = 0; i < n; i++) {
            const vec2 edge = edge_of(x, n, i);
            const vec2 nearest =
                from_segment(x[before(i, n)], x[i], place_of(sources.each[k], origin));
            if (4 * dot(nearest, nearest) < dot(edge, edge)) {
                return true;
            }
        }
    }
    return false;
}
