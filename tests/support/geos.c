#include "support/geos.h"

#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

#ifdef HAVE_GEOS

void skip_without_geos(void) {
    start_geos();
}

__attribute__((format(printf, 1, 2))) static void print_geos_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
}

void start_geos(void) {
    static bool started = false;
    if (!started) {
        initGEOS(NULL, print_geos_error);
        started = true;
    }
}

static GEOSGeometry *geos_ring(const double *xy, size_t n) {
    GEOSCoordSequence *points = GEOSCoordSeq_create((unsigned)n + 1, 2);
    for (size_t i = 0; i <= n; i++) {
        const double *point = i < n ? xy + 2 * i : xy;
        GEOSCoordSeq_setXY(points, (unsigned)i, point[0], point[1]);
    }
    GEOSGeometry *ring = GEOSGeom_createLinearRing(points);
    assert_non_null(ring);
    return ring;
}

GEOSGeometry *geos_polygon(const double *xy, size_t n) {
    start_geos();
    return GEOSGeom_createPolygon(geos_ring(xy, n), NULL, 0);
}

static GEOSGeometry *geos_ring_of(const polyflow_curve *curve) {
    double *xy = vertices_of(curve);
    GEOSGeometry *ring = geos_ring(xy, polyflow_curve_size(curve));
    free(xy);
    return ring;
}

GEOSGeometry *geos_of_region(const polyflow_region *region) {
    start_geos();
    const size_t count = polyflow_region_ring_count(region);
    GEOSGeometry **parts = (GEOSGeometry **)malloc((2 * count + 1) * sizeof(GEOSGeometry *));
    assert_non_null(parts);
    GEOSGeometry **holes = parts + count;
    unsigned part_count = 0;
    for (size_t k = 0; k < count;) {
        const size_t outer = k++;
        assert_int_equal(polyflow_region_ring_part(region, outer), outer);
        unsigned hole_count = 0;
        for (; polyflow_region_ring_part(region, k) == outer; k++) {
            holes[hole_count++] = geos_ring_of(polyflow_region_ring(region, k));
        }
        parts[part_count++] = GEOSGeom_createPolygon(
            geos_ring_of(polyflow_region_ring(region, outer)), holes, hole_count);
    }
    GEOSGeometry *geometry = GEOSGeom_createCollection(GEOS_MULTIPOLYGON, parts, part_count);
    free((void *)parts);
    assert_non_null(geometry);
    return geometry;
}

static double magnitude_of(const GEOSGeometry *geometry) {
    double bounds[4] = {0, 0, 0, 0};
    if (!GEOSisEmpty(geometry)) {
        GEOSGeom_getXMin(geometry, &bounds[0]);
        GEOSGeom_getYMin(geometry, &bounds[1]);
        GEOSGeom_getXMax(geometry, &bounds[2]);
        GEOSGeom_getYMax(geometry, &bounds[3]);
    }
    return fmax(fmax(-bounds[0], -bounds[1]), fmax(bounds[2], bounds[3]));
}

/* Without a grid, GEOS 3.11 can mistake a whole face of two shapes that differ by rounding. */
double area_of_difference(const polyflow_region *region, const GEOSGeometry *geometry) {
    GEOSGeometry *ours = geos_of_region(region);
    const double magnitude = fmax(1e-50, fmax(magnitude_of(ours), magnitude_of(geometry)));
    GEOSGeometry *difference =
        GEOSSymDifferencePrec(ours, geometry, ldexp(1, ilogb(magnitude) - 46));
    assert_non_null(difference);
    double area = NAN;
    GEOSArea(difference, &area);
    GEOSGeom_destroy(ours);
    GEOSGeom_destroy(difference);
    return area;
}

void check_valid_in_geos(const polyflow_region *region, const char *file, int line) {
    GEOSGeometry *geometry = geos_of_region(region);
    const bool valid = GEOSisValid(geometry) == 1;
    if (!valid) {
        char *reason = GEOSisValidReason(geometry);
        print_error("GEOS calls the region invalid: %s\n", reason);
        GEOSFree(reason);
    }
    GEOSGeom_destroy(geometry);
    if (!valid) {
        _fail(file, line);
    }
}

#else

void skip_without_geos(void) {
    print_message("The tests were built without GEOS\n");
    skip();
}

void check_valid_in_geos(const polyflow_region *region, const char *file, int line) {
    (void)region;
    (void)file;
    (void)line;
}

#endif
