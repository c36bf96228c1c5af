/* What the writers put in a file. */
#include "support/check.h"
#include "support/files.h"
#include "support/shapes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double rectangle[] = {0.5, 0.1, 2.5, 0.1, 2.5, 1.1, 0.5, 1.1};

static void assert_holds(const char *path, const char *part) {
    if (strstr(text_of(path), part) == NULL) {
        fail_msg("%s lacks %s:\n%s", path, part, text_of(path));
    }
}

static void assert_round_trip(const double *xy, size_t n) {
    polyflow_curve *curve = make_polygon(xy, n);
    assert_ok(polyflow_curve_write(curve, "curve.txt"));
    assert_reads_as("curve.txt", xy, n);
    assert_ok(polyflow_curve_write(curve, "curve.csv"));
    assert_reads_as("curve.csv", xy, n);
    polyflow_curve_destroy(curve);
}

TEST(text_and_csv_come_back_to_the_bit) {
    const double sizes[] = {1, -1e-9, 1e9, 3, 1e-40};
    for (size_t k = 0; k < COUNT_OF(sizes); k++) {
        polyflow_curve *curve = make_random_polygon(k, 300);
        double *xy = vertices_of(curve);
        for (size_t i = 0; i < 600; i += 2) {
            xy[i] = sizes[k] * xy[i] + (k == 3 ? 491160 : 0);
            xy[i + 1] = fabs(sizes[k]) * xy[i + 1] + (k == 3 ? 5551830 : 0);
        }
        assert_round_trip(xy, 300);
        free(xy);
        polyflow_curve_destroy(curve);
    }
}

TEST(curves_that_resemble_other_things_come_back) {
    const double signed_zero[] = {-0.0, 0, 1, 5e-324, 1, 1};
    assert_round_trip(signed_zero, 3);
    const double like_pandas[] = {0, 1, -1.5, -0.5, 1.5, -0.5};
    assert_round_trip(like_pandas, 3);
    const double like_two_rings[] = {0, 0, -1, 1, -1, -1, 0, 0, 5, 0, 6, -1, 6, 1, 5, 0};
    assert_round_trip(like_two_rings, 8);
}

TEST(the_ending_names_the_format) {
    polyflow_curve *curve = make_polygon(rectangle, 4);
    assert_ok(polyflow_curve_write(curve, "plain"));
    assert_string_equal(text_of("plain"), "# x y\n0.5 0.1\n2.5 0.1\n2.5 1.1\n0.5 1.1\n");
    assert_ok(polyflow_curve_write(curve, "a.CSV"));
    assert_string_equal(text_of("a.CSV"), "x,y\n0.5,0.1\n2.5,0.1\n2.5,1.1\n0.5,1.1\n");
    assert_ok(polyflow_curve_write(curve, "a.svg"));
    assert_holds("a.svg", "viewBox=\"0 0 800 420\"");
    assert_holds("a.svg", "20.000,400.000\n780.000,400.000\n780.000,20.000\n20.000,20.000\n");
    assert_ok(polyflow_curve_write(curve, "a.vtp"));
    assert_holds("a.vtp", "<Piece NumberOfPoints=\"4\" NumberOfLines=\"1\">");
    assert_holds("a.vtp", ">\n0.5 0.1 0\n2.5 0.1 0\n2.5 1.1 0\n0.5 1.1 0\n<");
    assert_holds("a.vtp", ">\n0\n1\n2\n3\n0\n<");
    assert_holds("a.vtp", "\"offsets\" NumberOfComponents=\"1\" format=\"ascii\">\n5\n<");
    assert_holds("a.vtp", ">\n1.04719755119659"); /* a right angle over a mean edge of 1.5 */
    polyflow_curve_destroy(curve);
}

/* libxml2 takes 10,000,000 bytes in an attribute. The stroke must still pass every vertex. */
TEST(a_large_picture_has_short_attributes) {
    const size_t n = 700000;
    polyflow_curve *curve = make_circle(1, n);
    assert_ok(polyflow_curve_write(curve, "large.svg"));
    polyflow_curve_destroy(curve);
    FILE *file = fopen("large.svg", "r");
    assert_non_null(file);
    char line[2000];
    size_t in_element = 0;
    size_t pieces = 0;
    size_t stroked = 0;
    while (fgets(line, sizeof line, file) != NULL) {
        in_element = line[0] == '<' ? 0 : in_element + strlen(line);
        assert_true(in_element < 10000000);
        pieces += strncmp(line, "<polyline", 9) == 0;
        stroked += pieces > 0 && strchr(line, ',') != NULL;
    }
    fclose(file);
    assert_int_equal(stroked - pieces, n);
}

TEST(a_series_lists_its_snapshots) {
    polyflow_curve *curve = make_polygon(rectangle, 4);
    polyflow_series *series = NULL;
    assert_ok(polyflow_series_create("./r&d.pvd", &series));
    assert_ok(polyflow_series_add(series, curve, -0.5));
    assert_fails(polyflow_series_add(series, curve, -0.5), POLYFLOW_ERROR_RANGE, "later");
    assert_fails(polyflow_series_add(series, curve, NAN), POLYFLOW_ERROR_NOT_FINITE, "time");
    assert_ok(polyflow_series_add(series, curve, 0.25));
    assert_holds("r&d.pvd", "<Collection>\n"
                            "<DataSet timestep=\"-0.5\" part=\"0\" file=\"r&#38;d_000000.vtp\"/>\n"
                            "<DataSet timestep=\"0.25\" part=\"0\" file=\"r&#38;d_000001.vtp\"/>\n"
                            "</Collection>\n</VTKFile>\n");
    assert_holds("r&d_000001.vtp", "\"TimeValue\" NumberOfTuples=\"1\" format=\"ascii\">\n0.25\n");
    polyflow_series_destroy(series);
    polyflow_curve_destroy(curve);
    assert_int_equal(count_files(), 3);
}

TEST(a_title_stays_text) {
    const char *title = "=A1,\"</title>&\n9 9\r\x01\xFF\xC3\xA9";
    polyflow_curve *curve = make_polygon(rectangle, 4);
    assert_ok(polyflow_curve_write_with(curve, "text", POLYFLOW_FORMAT_TEXT, title));
    assert_holds("text", "# =A1,\"</title>& 9 9  ?\xC3\xA9\n# x y\n");
    assert_reads_as("text", rectangle, 4);
    assert_ok(polyflow_curve_write_with(curve, "csv", POLYFLOW_FORMAT_CSV, title));
    assert_holds("csv", "\"# =A1,\"\"</title>& 9 9  ?\xC3\xA9\"\nx,y\n");
    assert_reads_as("csv", rectangle, 4);
    assert_ok(polyflow_curve_write_with(curve, "svg", POLYFLOW_FORMAT_SVG, title));
    assert_holds("svg", "<title>=A1,&#34;&#60;/title&#62;&#38; 9 9  ?\xC3\xA9</title>");
    assert_ok(polyflow_curve_write_with(curve, "vtp", POLYFLOW_FORMAT_VTP, "<a"));
    assert_holds("vtp", ">\n60 97 0\n</Array>");
    assert_ok(polyflow_curve_write_with(curve, "text", POLYFLOW_FORMAT_TEXT, "y,x"));
    assert_reads_as("text", rectangle, 4);

    char long_title[1100] = {0};
    memcpy((char *)memset(long_title, 'a', 999) + 999, "\xC3\xA9", 3);
    assert_ok(polyflow_curve_write_with(curve, "text", POLYFLOW_FORMAT_TEXT, long_title));
    assert_holds("text", "aaa\n# x y");
    polyflow_curve_destroy(curve);
}

TEST(a_restart_from_a_file_agrees_with_the_unbroken_run) {
    const double tolerance = 1e-6;
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_apmcf(&flow));
    polyflow_stepper *steppers[2];
    for (size_t i = 0; i < 2; i++) {
        assert_ok(polyflow_stepper_create(flow, &steppers[i]));
        assert_ok(polyflow_stepper_set_tolerance(steppers[i], tolerance));
    }
    polyflow_curve *unbroken = make_ellipse(2, 1, 256);
    while (polyflow_stepper_time(steppers[0]) < 0.2) {
        assert_ok(polyflow_advance_once(steppers[0], unbroken, 0.5));
    }
    polyflow_curve *restarted = NULL;
    assert_ok(polyflow_curve_write(unbroken, "saved.txt"));
    assert_ok(polyflow_curve_read("saved.txt", &restarted));
    assert_ok(polyflow_stepper_set_time(steppers[1], polyflow_stepper_time(steppers[0])));
    assert_ok(polyflow_stepper_set_next_step(steppers[1], polyflow_stepper_next_step(steppers[0])));

    assert_ok(polyflow_advance(steppers[0], unbroken, 0.5));
    assert_ok(polyflow_advance(steppers[1], restarted, 0.5));
    const double size = polyflow_curve_length(unbroken) / (2 * acos(-1));
    assert_at_most(distance_between(unbroken, restarted), tolerance * size);
    polyflow_stepper_destroy(steppers[0]);
    polyflow_stepper_destroy(steppers[1]);
    polyflow_curve_destroy(unbroken);
    polyflow_curve_destroy(restarted);
    polyflow_flow_destroy(flow);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(text_and_csv_come_back_to_the_bit),
        FILE_TEST(curves_that_resemble_other_things_come_back),
        FILE_TEST(the_ending_names_the_format),
        FILE_TEST(a_large_picture_has_short_attributes),
        FILE_TEST(a_series_lists_its_snapshots),
        FILE_TEST(a_title_stays_text),
        FILE_TEST(a_restart_from_a_file_agrees_with_the_unbroken_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
