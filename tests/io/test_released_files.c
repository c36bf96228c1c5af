/* Files in released/ are as that release wrote them. They are never to be written anew. */
#include "io/region_files.h"

TEST(files_of_release_1_0_read_to_the_bit) {
    const double xy[] = {0.1, -0.0, 1e-300, 2.0 / 3, 491160.25, 5551830.125, 1e9 / 7, -3};
    assert_reads_as(SOURCE_DIR "/tests/io/released/1.0.txt", xy, 4);
    assert_reads_as(SOURCE_DIR "/tests/io/released/1.0.csv", xy, 4);
}

TEST(regions_of_release_1_1_read_to_the_bit) {
    polyflow_region *region =
        region_of("MULTIPOLYGON (((0.1 -0, 142857142.85714287 -3, 491160.25 5551830.125, 1e-30 "
                  "0.66666666666666663, 0.1 -0), "
                  "(500000 1, 500000 2.5, 500001 1, 500000 1)), ((-5 0, -4 0, -4 0.3, -5 0)))");
    assert_reads_as_region(SOURCE_DIR "/tests/io/released/1.1.txt", region);
    assert_reads_as_region(SOURCE_DIR "/tests/io/released/1.1.csv", region);
    assert_reads_as_region(SOURCE_DIR "/tests/io/released/1.1.wkt", region);
    if (reads_geojson) {
        assert_reads_as_region(SOURCE_DIR "/tests/io/released/1.1.geojson", region);
    }
    polyflow_region_destroy(region);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_of_release_1_0_read_to_the_bit),
        cmocka_unit_test(regions_of_release_1_1_read_to_the_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
