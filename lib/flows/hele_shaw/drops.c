/* A hole has a pressure of its own, which keeps its area. So a source's singular pressure takes all
 * of its rate through the outer ring of its drop, and the harmonic rest takes nothing anywhere. */
#include "flows/hele_shaw/drops.h"

#include "core/error.h"
#include "geometry/polygon.h"
#include "solve/vector.h"

#include <string.h>

static bool is_hole(const polyflow_sites *sites, size_t k) {
    return polyflow_polygon_area(ring_vertices(sites, k), ring_size(sites, k)) < 0;
}

/* An outer ring, and the holes that follow it. */
typedef struct {
    size_t first, end;
} drop;

static bool find_drop(const polyflow_sites *sites, polyflow_source source, drop *found) {
    const vec2 at = sub(source.at, (vec2){sites->origin[0], sites->origin[1]});
    for (size_t k = 0; k < sites->ring_count;) {
        bool inside = polyflow_encloses(ring_vertices(sites, k), ring_size(sites, k), at);
        found->first = k;
        for (k++; k < sites->ring_count && is_hole(sites, k); k++) {
            inside = inside && !polyflow_encloses(ring_vertices(sites, k), ring_size(sites, k), at);
        }
        found->end = k;
        if (inside) {
            return true;
        }
    }
    return false;
}

polyflow_status polyflow_drops_admit(polyflow_sources sources, const polyflow_sites *sites) {
    for (size_t j = 0; j < sources.count; j++) {
        drop own;
        REQUIRE(find_drop(sites, sources.each[j], &own), POLYFLOW_ERROR_RANGE,
                "Hele-Shaw source %zu, at (%.9g, %.9g), is not inside the region; move it into the "
                "fluid or leave it out",
                j, sources.each[j].at.x, sources.each[j].at.y);
    }
    for (size_t k = 0; k < sites->ring_count; k++) {
        if (polyflow_sources_reached(sources, ring_vertices(sites, k), ring_size(sites, k),
                                     sites->origin)) {
            return POLYFLOW_STOP_CONTACT;
        }
    }
    return POLYFLOW_OK;
}

static void add_source(polyflow_source source, const polyflow_sites *sites, size_t k, double *value,
                       double *outflow) {
    const size_t start = sites->ring_start[k];
    const polyflow_sources alone = {1, &source};
    const polyflow_sites ring = {.count = ring_size(sites, k),
                                 .polygon = sites->polygon + 2 * start,
                                 .origin = {sites->origin[0], sites->origin[1]}};
    (void)polyflow_sources_add_outflow(alone, &ring, outflow + start);
    for (size_t i = 0; i < ring.count; i++) {
        value[start + i] -= polyflow_sources_pressure(alone, sites->origin, site_point(&ring, i));
    }
}

polyflow_status polyflow_drops_solve(polyflow_harmonic *pressure, polyflow_sources sources,
                                     const polyflow_sites *sites,
                                     const polyflow_implicit_problem *problem, double *flux) {
    TRY(polyflow_harmonic_pose(pressure, sites, problem));
    double *outflow = memset(pressure->spare, 0, sites->count * sizeof *outflow);
    memset(problem->gain, 0, sites->ring_count * sizeof *problem->gain);
    for (size_t j = 0; j < sources.count; j++) {
        drop own;
        REQUIRE(find_drop(sites, sources.each[j], &own), POLYFLOW_ERROR_CONVERGENCE,
                "the fluid's edge has passed source %zu", j);
        problem->gain[own.first] += sources.each[j].rate;
        for (size_t k = own.first; k < own.end; k++) {
            add_source(sources.each[j], sites, k, pressure->value, outflow);
        }
    }
    for (size_t k = 0; k < sites->ring_count; k++) {
        const size_t start = sites->ring_start[k];
        polyflow_cyclic_band_apply(&problem->response[k], outflow + start, flux + start);
    }
    add_multiple(pressure->value, 1, flux, sites->count);
    polyflow_implicit_problem rest = *problem;
    rest.gain = NULL;
    TRY(polyflow_harmonic_solve(pressure, &rest, flux));
    add_multiple(flux, 1, outflow, sites->count);
    return POLYFLOW_OK;
}
