/* Real regions, read by GEOS so that no reader of ours takes part. */
#include "support/outlines.h"
#include "topology/rings.h"

#include <stdio.h>
#include <unistd.h>

#ifdef HAVE_GEOS
enum {
    MOST_RINGS = 64,
    MOST_VERTICES = 4096,
    MOST_BYTES = 32768
};

typedef struct {
    vec2 x[MOST_VERTICES];
    polyflow_raw_ring rings[MOST_RINGS];
    size_t used, count;
} map;

static GEOSGeometry *read_geometry(const char *name) {
    static char text[MOST_BYTES];
    snprintf(text, sizeof text, "%s/%s.wkt", REGIONS_DIR, name);
    FILE *file = fopen(text, "r");
    assert_non_null(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    GEOSGeometry *geometry = GEOSGeomFromWKT(text);
    assert_non_null(geometry);
    return geometry;
}

static void add_ring(map *m, const GEOSGeometry *ring, polyflow_ring_role role) {
    const size_t n = (size_t)GEOSGeomGetNumPoints(ring);
    assert_true(m->count < MOST_RINGS && m->used + n <= MOST_VERTICES);
    GEOSCoordSeq_copyToBuffer(GEOSGeom_getCoordSeq(ring), (double *)(m->x + m->used), 0, 0);
    m->rings[m->count++] = (polyflow_raw_ring){{m->x + m->used, n}, role, 0};
    m->used += n;
}

static const map *rings_of(const GEOSGeometry *geometry, bool with_roles) {
    static map m;
    m.used = m.count = 0;
    for (int k = 0; k < GEOSGetNumGeometries(geometry); k++) {
        const GEOSGeometry *part = GEOSGetGeometryN(geometry, k);
        add_ring(&m, GEOSGetExteriorRing(part), with_roles ? RING_OUTER : RING_UNKNOWN);
        for (int hole = 0; hole < GEOSGetNumInteriorRings(part); hole++) {
            add_ring(&m, GEOSGetInteriorRingN(part, hole), with_roles ? RING_HOLE : RING_UNKNOWN);
        }
    }
    return &m;
}

static void expect_unchanged(const char *name, bool with_roles) {
    GEOSGeometry *geometry = read_geometry(name);
    const map *m = rings_of(geometry, with_roles);
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_assemble(m->rings, m->count, 0, &region));
    assert_valid_in_geos(region);
    assert_at_most(area_of_difference(region, geometry), 0);
    assert_int_equal(region->count, m->count);
    for (size_t k = 0; k < m->count; k++) {
        const polyflow_curve *curve = region->rings[k].curve;
        const polyflow_loop given = m->rings[k].points;
        const bool turned = (polyflow_polygon_area(given.x, given.n) < 0) != curve->clockwise;
        assert_int_equal(curve->size, given.n - 1);
        for (size_t i = 0; i < curve->size; i++) {
            assert_true(same_point(caller_point(curve, curve->vertices[i]),
                                   given.x[turned ? curve->size - i : i]));
        }
    }
    polyflow_region_destroy(region);
    GEOSGeom_destroy(geometry);
}

static void expect_repaired(const char *name, bool with_roles, const char *place) {
    GEOSGeometry *geometry = read_geometry(name);
    const map *m = rings_of(geometry, with_roles);
    polyflow_region *region = NULL;
    assert_fails(polyflow_region_assemble(m->rings, m->count, 0, &region), POLYFLOW_ERROR_CROSSING,
                 place);
    assert_ok(polyflow_region_assemble(m->rings, m->count, POLYFLOW_REPAIR, &region));
    assert_valid_in_geos(region);
    GEOSMakeValidParams *options = GEOSMakeValidParams_create();
    GEOSMakeValidParams_setMethod(options, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed(options, 0);
    GEOSGeometry *repaired = GEOSMakeValidWithParams(geometry, options);
    assert_at_most(area_of_difference(region, repaired), 1e-12);
    GEOSMakeValidParams_destroy(options);
    GEOSGeom_destroy(repaired);
    GEOSGeom_destroy(geometry);
    polyflow_region_destroy(region);
}
#endif

TEST(valid_maps_are_kept_and_quantised_ones_repaired) {
    skip_without_geos();
    if (access(REGIONS_DIR, F_OK) != 0) {
        print_message("There are no real regions in %s\n", REGIONS_DIR);
        skip();
    }
#ifdef HAVE_GEOS
    for (int with_roles = 0; with_roles < 2; with_roles++) {
        expect_unchanged("greece_50m", with_roles);
        expect_unchanged("philippines_50m", with_roles);
        expect_unchanged("lake_huron_50m", with_roles);
        expect_unchanged("lake_saimaa_50m", with_roles);
        expect_repaired("philippines_quantised", with_roles, "(124.308975, 10.614");
        expect_repaired("lake_superior_quantised", with_roles, "(-88.58686, 47.13797)");
    }
#endif
}

TEST(every_outline_makes_a_region_without_repair) {
    for (size_t k = 0; k < OUTLINE_COUNT; k++) {
        polyflow_curve *curve = load_outline(outlines[k].name);
        polyflow_region *region = NULL;
        assert_ok(polyflow_region_create((const polyflow_curve *[]){curve}, 1, 0, &region));
        assert_valid_in_geos(region);
        assert_near(polyflow_region_area(region), outlines[k].area, 1e-6 * outlines[k].area);
        polyflow_region_destroy(region);
        polyflow_curve_destroy(curve);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(valid_maps_are_kept_and_quantised_ones_repaired),
        cmocka_unit_test(every_outline_makes_a_region_without_repair),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
