/* A host whose locale has a decimal comma. */
#include "io/region_files.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double triangle[] = {0.5, 0.1, 2.5, 0.1, 2.5, 1.1};

static void use_decimal_comma(void) {
    if (setlocale(LC_ALL, "de_DE.UTF-8") == NULL) {
        skip();
    }
}

static void assert_host_still_has_it(void) {
    char half[8];
    snprintf(half, sizeof half, "%g", 0.5);
    assert_string_equal(half, "0,5");
}

TEST(reading_ignores_the_locale) {
    use_decimal_comma();
    assert_reads_as(put_text("points", "0.5 0.1\n2.5 0.1\n2.5 1.1\n"), triangle, 3);
    assert_reads_as(put_text("commas", "0,5;0,1\n2,5;0,1\n2,5;1,1\n"), triangle, 3);
    assert_reads_as(put_text("wkt", "POLYGON((.5 .1,2.5 .1,2.5 1.1,.5 .1))"), triangle, 3);
    assert_text_refused("0 0\n4.5 0\n0 2\n5 3\n", POLYFLOW_ERROR_CROSSING, "(4.5, 0)");
    assert_host_still_has_it();
}

static char *written(const char *path) {
    polyflow_curve *curve = make_polygon(triangle, 3);
    polyflow_series *series = NULL;
    if (polyflow_series_create(path, &series) == POLYFLOW_OK) {
        assert_ok(polyflow_series_add(series, curve, 0.25));
    } else {
        assert_ok(polyflow_curve_write(curve, path));
    }
    polyflow_series_destroy(series);
    polyflow_curve_destroy(curve);
    return strdup(text_of(path));
}

TEST(writing_ignores_the_locale) {
    use_decimal_comma();
    const char *const paths[] = {"a.txt", "a.csv", "a.svg", "a.vtp", "a.pvd"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        setlocale(LC_ALL, "C");
        char *plain = written(paths[i]);
        use_decimal_comma();
        char *german = written(paths[i]);
        assert_string_equal(german, plain);
        assert_host_still_has_it();
        free(plain);
        free(german);
    }
}

TEST(regions_ignore_the_locale) {
    use_decimal_comma();
    polyflow_region *region = region_of("POLYGON((.5 .1,2.5 .1,2.5 1.1,.5 .1))");
    assert_ok(polyflow_region_write(region, "a.json"));
    assert_non_null(strstr(text_of("a.json"), "[0.5,0.1], [2.5,0.1], [2.5,1.1]"));
    if (reads_geojson) {
        assert_reads_as("a.json", triangle, 3);
    }
    assert_host_still_has_it();
    polyflow_region_destroy(region);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(reading_ignores_the_locale),
        FILE_TEST(writing_ignores_the_locale),
        FILE_TEST(regions_ignore_the_locale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
