/* An animated SVG, read back as a viewer would. */
#include "core/scalar.h"
#include "io/region_files.h"
#include "support/allocation.h"

#include <stdio.h>
#include <sys/stat.h>

static const char *find(const char *text, const char *words, size_t index) {
    const char *place = strstr(text, words);
    for (size_t k = 0; place != NULL && k < index; k++) {
        place = strstr(place + 1, words);
    }
    if (place == NULL) {
        fail_msg("%.2000s lacks\n%s", text, words);
    }
    return place + strlen(words);
}

static void add_wkt(polyflow_series *series, const char *wkt, double time) {
    polyflow_region *region = region_of(wkt);
    assert_ok(polyflow_series_add_region(series, region, time));
    polyflow_region_destroy(region);
}

#define SQUARE "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 3, 3 3, 3 1, 1 1))"

/* There are 4 grid units to a pixel, 760 pixels to the longer side, and a margin of 20. */
TEST(the_view_grows_to_hold_every_frame) {
    polyflow_series *series = NULL;
    assert_ok(polyflow_series_create("run.SVG", &series));
    assert_int_equal(count_files(), 0);
    add_wkt(series, "POLYGON EMPTY", -1);
    find(text_of("run.SVG"), "viewBox=\"0 0 800 800\"", 0);
    assert_null(strstr(text_of("run.SVG"), "<animate"));
    add_wkt(series, SQUARE, 0);
    find(text_of("run.SVG"), "M80 3120l 3040 0 0-3040-3040 0z\nM840 2360l", 0);
    add_wkt(series, "POLYGON ((6 0, 7 0, 8 0, 8 1, 6 0))", 0.5);
    const char *text = text_of("run.SVG");
    find(text, "viewBox=\"0 0 800 420\"", 0);
    find(text, "M80 1600l 1520 0 0-1520-1520 0z\nM460 1220l", 0);
    find(text, "\"M2360 1600l 760 0 0-380z\n\"", 0);
    find(text, ">t = 0.5<", 0);
    assert_int_equal(count_files(), 1);
    polyflow_series_destroy(series);
}

/* By SMIL's rule: the last value whose key time has passed. */
static bool shows(const char *text, size_t frame, double phase) {
    const char *value = find(text, "values=\"", frame);
    char *key = NULL;
    assert_true(strtod(find(text, "keyTimes=\"", frame), &key) == 0);
    while (*key == ';' && strtod(key + 1, &key) <= phase) {
        value = strchr(value, ';') + 1;
    }
    return value[0] == 'v';
}

TEST(one_frame_shows_at_a_time_and_each_in_its_turn) {
    enum {
        FRAMES = 9
    };
    polyflow_series *series = NULL;
    assert_ok(polyflow_series_create("run.svg", &series));
    for (int k = 0; k < FRAMES; k++) {
        add_wkt(series, SQUARE, k * k);
    }
    polyflow_series_destroy(series);
    const char *text = text_of("run.svg");
    size_t showing = 0;
    for (int tick = 0; tick < 500; tick++) {
        showing += !shows(text, showing, tick / 500.0);
        for (size_t frame = 0; frame < FRAMES; frame++) {
            assert_int_equal(shows(text, frame, tick / 500.0), frame == showing);
        }
    }
    assert_int_equal(showing, FRAMES - 1);
    /* A still viewer sees only the first. */
    assert_true(find(text, "<path", 0) < find(text, "<g visibility=\"hidden\">", 0));
    assert_true(find(text, "<path", FRAMES - 2) <
                find(text, "<g visibility=\"hidden\">", FRAMES - 2));
}

static int far_circle(double u, double *xy, void *user) {
    (void)user;
    xy[0] = 5e6 + cos(2 * PI * u);
    xy[1] = -7e6 + sin(2 * PI * u);
    return 0;
}

TEST(a_fine_curve_is_drawn_to_half_a_pixel_with_few_points) {
    polyflow_curve *circle = NULL;
    polyflow_series *series = NULL;
    assert_ok(polyflow_curve_create_parametric(far_circle, NULL, 20000, &circle));
    assert_ok(polyflow_series_create("run.svg", &series));
    assert_ok(polyflow_series_add(series, circle, 0));
    char *next = NULL;
    double x = strtod(find(text_of("run.svg"), "d=\"M", 0), &next) / 4 - 400;
    double y = strtod(next, &next) / 4 - 400;
    double angle = 0;
    size_t points = 1;
    for (next++; *next != 'z'; points++) {
        const double dx = strtod(next, &next) / 4;
        const double dy = strtod(next, &next) / 4;
        assert_near(hypot(x + dx / 2, y + dy / 2), 380, 0.5);
        assert_near(hypot(x + dx, y + dy), 380, 0.5);
        angle += hypot(dx, dy) / 380;
        x += dx;
        y += dy;
    }
    /* Chords that sag by 0.2 pixels each span 0.065 of a radian. */
    assert_between(angle, 2 * PI - 0.07, 2 * PI);
    assert_in_range(points, 96, 100);
    polyflow_series_destroy(series);
    polyflow_curve_destroy(circle);
}

TEST(a_frame_that_fails_leaves_no_trace) {
    polyflow_region *wide = region_of("POLYGON ((0 0, 40 0, 0 1, 0 0))");
    polyflow_series *series = NULL;
    assert_ok(polyflow_series_create("run.svg", &series));
    add_wkt(series, SQUARE, 0);
    char *before = strdup(text_of("run.svg"));
    assert_fails(polyflow_series_add_region(series, wide, 0), POLYFLOW_ERROR_RANGE, "later");
    watch_allocations(1);
    assert_status(polyflow_series_add_region(series, wide, 5), POLYFLOW_ERROR_MEMORY);
    watch_allocations(0);
    assert_string_equal(text_of("run.svg"), before);

    assert_true(remove("run.svg") == 0 && mkdir("run.svg", 0700) == 0);
    assert_fails(polyflow_series_add_region(series, wide, 5), POLYFLOW_ERROR_FILE, "run.svg");
    assert_int_equal(remove("run.svg"), 0);
    add_wkt(series, SQUARE, 1);
    find(text_of("run.svg"), "viewBox=\"0 0 800 800\"", 0);
    assert_null(strstr(text_of("run.svg"), "t = 5"));
    assert_int_equal(count_files(), 1);
    free(before);
    polyflow_series_destroy(series);
    polyflow_region_destroy(wide);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(the_view_grows_to_hold_every_frame),
        FILE_TEST(one_frame_shows_at_a_time_and_each_in_its_turn),
        FILE_TEST(a_fine_curve_is_drawn_to_half_a_pixel_with_few_points),
        FILE_TEST(a_frame_that_fails_leaves_no_trace),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
