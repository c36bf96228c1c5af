/* A hole has a pressure of its own, which keeps the area of its air. So a source's singular
 * pressure takes all of its rate through each ring that goes round it, and the harmonic rest takes
 * nothing anywhere. */
#include "flows/hele_shaw/drops.h"

#include "core/error.h"
#include "geometry/polygon.h"
#include "solve/vector.h"

#include <string.h>

static bool is_hole(const polyflow_sites *sites, size_t k) {
    return polyflow_polygon_area(ring_vertices(sites, k), ring_size(sites, k)) < 0;
}

static bool encloses_source(const polyflow_sites *sites, size_t k, polyflow_source source) {
    return polyflow_encloses(ring_vertices(sites, k), ring_size(sites, k),
                             sub(source.at, (vec2){sites->origin[0], sites->origin[1]}));
}

static bool lies_in_fluid(const polyflow_sites *sites, polyflow_source source) {
    bool inside = false;
    for (size_t k = 0; k < sites->ring_count; k++) {
        inside = inside != encloses_source(sites, k, source);
    }
    return inside;
}

polyflow_status polyflow_drops_admit(polyflow_sources sources, const polyflow_sites *sites) {
    for (size_t j = 0; j < sources.count; j++) {
        REQUIRE(lies_in_fluid(sites, sources.each[j]), POLYFLOW_ERROR_RANGE,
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
        REQUIRE(lies_in_fluid(sites, sources.each[j]), POLYFLOW_ERROR_CONVERGENCE,
                "the fluid's edge has passed source %zu", j);
        bool is_pushed = false;
        for (size_t k = 0; k < sites->ring_count; k++) {
            const bool hole = is_hole(sites, k);
            const bool surrounds = encloses_source(sites, k, sources.each[j]);
            is_pushed = hole ? is_pushed : surrounds;
            problem->gain[k] += surrounds ? (hole ? -1 : 1) * sources.each[j].rate : 0;
            if (is_pushed) {
                add_source(sources.each[j], sites, k, pressure->value, outflow);
            }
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
