/* Regions in each format that is written. */
#include "io/region_files.h"

#define FRAME_AND_POND                                                                             \
    "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 3, 3 3, 3 1, 1 1)), ((6 0, 8 0, 8 1, 6 "    \
    "0)))"

static void assert_comes_back(polyflow_region *region) {
    const char *const paths[] = {"a.txt", "a.csv", "a.WKT", "a.geojson", "a.json"};
    const char *const titles[] = {NULL, "x,y \"POLYGON ((0 0, 1 0, 0 1, 0 0))\" \\\n{"};
    for (size_t i = 0; i < (reads_geojson ? 5 : 3); i++) {
        for (size_t t = 0; t < COUNT_OF(titles); t++) {
            assert_ok(
                polyflow_region_write_with(region, paths[i], POLYFLOW_FORMAT_AUTO, titles[t]));
            assert_reads_as_region(paths[i], region);
        }
    }
    polyflow_region_destroy(region);
}

TEST(regions_come_back_to_the_bit) {
    static const char *const regions[] = {
        FRAME_AND_POND,
        "POLYGON EMPTY",
        "POLYGON ((0.1 -0, 142857142.85714287 -3, 1e-300 0.66666666666666663, 0.1 -0))",
        "POLYGON ((491160.25 5551830.1, 491160.26 5551830.1, 491160.25 5551830.11, 491160.25 "
        "5551830.1))",
        /* an island in a lake, and then rings that share their first vertex */
        "MULTILINESTRING ((4 4, 5 4, 5 5, 4 4), (0 0, 9 0, 9 9, 0 9, 0 0), (2 2, 7 2, 7 7, 2 7, 2 "
        "2))",
        "MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0), (0 0, 1 2, 2 1, 0 0)), ((0 0, -1 0, 0 -1, 0 0)))",
    };
    for (size_t i = 0; i < COUNT_OF(regions); i++) {
        assert_comes_back(region_of(regions[i]));
    }
    polyflow_region *greece = NULL;
    assert_ok(polyflow_region_read(SOURCE_DIR "/examples/data/greece_50m.wkt", &greece));
    assert_comes_back(greece);
}

static void assert_holds(const char *path, const char *words) {
    if (strstr(text_of(path), words) == NULL) {
        fail_msg("%s lacks\n%s", text_of(path), words);
    }
}

static void assert_written(const char *wkt, const char *path, const char *words) {
    polyflow_region *region = region_of(wkt);
    assert_ok(polyflow_region_write(region, path));
    assert_holds(path, words);
    polyflow_region_destroy(region);
}

TEST(what_each_format_holds) {
    assert_written(FRAME_AND_POND, "a.wkt", FRAME_AND_POND "\n");
    assert_written("POLYGON EMPTY", "a.wkt", "MULTIPOLYGON EMPTY\n");
    assert_written(FRAME_AND_POND, "a.txt", "0 4 1\n0 0 1\n\n1 1 2\n");
    assert_written(FRAME_AND_POND, "a.csv", "x,y,ring\n0,0,1\n");
    assert_written(FRAME_AND_POND, "a.geojson", "[1,1]]],\n[[[6,0], [8,0], [8,1], [6,0]]]]");
    /* 95 pixels to the unit, with a margin of 20 */
    assert_written(FRAME_AND_POND, "a.svg", "20.000,20.000\nZ\nM115.000,305.000\n");
    assert_holds("a.svg", "fill-rule=\"evenodd\"");
    assert_written("POLYGON EMPTY", "a.svg", "viewBox=\"0 0 800 800\"");
    assert_written("POLYGON EMPTY", "a.vtp", "NumberOfPoints=\"0\" NumberOfLines=\"0\"");
}

#define ARRAY(name) "\"" name "\" NumberOfComponents=\"1\" format=\"ascii\">\n"

TEST(a_series_has_a_line_and_an_id_for_each_ring) {
    polyflow_region *region = region_of(FRAME_AND_POND);
    polyflow_series *series = NULL;
    assert_ok(polyflow_series_create("run.pvd", &series));
    assert_ok(polyflow_series_add_region(series, region, 0.5));
    assert_fails(polyflow_series_add_region(series, region, 0.5), POLYFLOW_ERROR_RANGE, "later");
    assert_status(polyflow_series_add_region(series, NULL, 1), POLYFLOW_ERROR_NULL);
    assert_holds("run.pvd", "timestep=\"0.5\"");
    const char *path = "run_000000.vtp";
    assert_holds(path, ARRAY("ring") "1\n2\n3\n<");
    assert_holds(path, ARRAY("part") "1\n1\n3\n<");
    assert_holds(path, ARRAY("connectivity") "0\n1\n2\n3\n0\n4\n5\n6\n7\n4\n8\n9\n10\n8\n<");
    assert_holds(path, ARRAY("offsets") "5\n10\n14\n<");
    assert_holds(path, "\n-0.785398163397448"); /* a right angle between the hole's edges of 2 */
    polyflow_series_destroy(series);
    polyflow_region_destroy(region);
}

TEST(fields_are_written_for_paraview) {
    polyflow_region *region = region_of(FRAME_AND_POND);
    const double values[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0.25};
    assert_ok(polyflow_region_set_field(region, "c<1", POLYFLOW_FIELD_AMOUNT, values, 11));
    assert_ok(polyflow_region_write(region, "a.vtp"));
    assert_holds(
        "a.vtp",
        ARRAY("c&#60;1") "1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n0.25\n</DataArray>\n</PointData>");
    assert_ok(polyflow_curve_write(polyflow_region_ring(region, 2), "a.vtp"));
    assert_holds("a.vtp", ARRAY("c&#60;1") "9\n10\n0.25\n<");
    polyflow_region_destroy(region);
}

TEST(a_format_may_be_chosen_and_a_curve_keeps_its_own) {
    polyflow_region *region = region_of(FRAME_AND_POND);
    assert_ok(polyflow_region_write_with(region, "a.csv", POLYFLOW_FORMAT_WKT, "t"));
    assert_string_equal(text_of("a.csv"), "# t\n" FRAME_AND_POND "\n");
    assert_fails(polyflow_region_write_with(region, "a", (polyflow_format)7, NULL),
                 POLYFLOW_ERROR_RANGE, "format is 7");
    assert_status(polyflow_region_write(NULL, "a"), POLYFLOW_ERROR_NULL);
    assert_ok(polyflow_curve_write(polyflow_region_ring(region, 2), "a.wkt"));
    assert_string_equal(text_of("a.wkt"), "# x y\n6 0\n8 0\n8 1\n");
    polyflow_region_destroy(region);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(regions_come_back_to_the_bit),
        FILE_TEST(what_each_format_holds),
        FILE_TEST(a_series_has_a_line_and_an_id_for_each_ring),
        FILE_TEST(fields_are_written_for_paraview),
        FILE_TEST(a_format_may_be_chosen_and_a_curve_keeps_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
