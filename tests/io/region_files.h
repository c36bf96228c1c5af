/* What the tests of regions in files share. */
#ifndef TESTS_IO_REGION_FILES_H
#define TESTS_IO_REGION_FILES_H

#include "support/check.h"
#include "support/files.h"
#include "support/shapes.h"

#include <stdlib.h>
#include <string.h>

#ifdef POLYFLOW_HAS_JANSSON
static const bool reads_geojson = true;
#else
static const bool reads_geojson = false;
#endif

static inline polyflow_region *region_of(const char *wkt) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_from_wkt(wkt, &region));
    return region;
}

/* The same rings in the same order, to the bit. */
static inline void assert_reads_as_region(const char *path, const polyflow_region *expected) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_read(path, &region));
    assert_int_equal(polyflow_region_ring_count(region), polyflow_region_ring_count(expected));
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        const size_t n = polyflow_curve_size(polyflow_region_ring(expected, k));
        assert_int_equal(polyflow_curve_size(polyflow_region_ring(region, k)), n);
        assert_int_equal(polyflow_region_ring_part(region, k),
                         polyflow_region_ring_part(expected, k));
        double *read = vertices_of(polyflow_region_ring(region, k));
        double *xy = vertices_of(polyflow_region_ring(expected, k));
        assert_memory_equal(read, xy, 2 * n * sizeof *xy);
        free(read);
        free(xy);
    }
    polyflow_region_destroy(region);
}

static inline void assert_feature(const char *text, const char *feature, size_t rings,
                                  double area) {
    polyflow_region *region = NULL;
    if (polyflow_region_read_with(put_text("in", text), 0, feature, &region) != POLYFLOW_OK) {
        fail_msg("%.300s\n%s", text, polyflow_last_error());
    }
    if (polyflow_region_ring_count(region) != rings ||
        !(fabs(polyflow_region_area(region) - area) <= 1e-12 * area)) {
        fail_msg("%.300s\nhas %zu rings and area %.17g", text, polyflow_region_ring_count(region),
                 polyflow_region_area(region));
    }
    polyflow_region_destroy(region);
}

static inline void assert_region_refused(const char *text, const char *feature,
                                         polyflow_status status, const char *words) {
    polyflow_region *region = NULL;
    assert_fails(polyflow_region_read_with(put_text("in", text), 0, feature, &region), status,
                 words);
    assert_null(region);
}

#endif
