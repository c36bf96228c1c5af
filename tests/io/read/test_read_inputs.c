/* Small files as other programs save them, against inputs/expected.tsv. */
#include "support/check.h"
#include "support/files.h"

#include <polyflow/io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define INPUTS SOURCE_DIR "/tests/io/read/inputs/"

/* What the message must say. Every other file must be read. */
static const char *cause_for(const char *name) {
    static const char *const causes[][2] = {
        {"pandas_header.csv", "pandas"},
        {"foil_numeric_title.dat", "line 1: 2412 and 12 lie apart"},
        {"typo_in_first_row.csv", "line 1: \"30O\" is not a number"},
        {"label_with_bare_hash.csv", "line 3: \"#2,38,20\" may be a row or a comment"},
        {"wkt_rows_beside_centroids.csv", "line 3: a second geometry"},
        {"labelled_rings.csv", "line 6: a label changes"}};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        if (strcmp(name, causes[i][0]) == 0) {
            return causes[i][1];
        }
    }
    return NULL;
}

static void assert_verdict(const char *name, const char *verdict, double vertices, double area) {
    char path[1024];
    snprintf(path, sizeof path, INPUTS "%s", name);
    polyflow_curve *curve = NULL;
    if (cause_for(name) != NULL) {
        assert_string_not_equal(verdict, "read");
        assert_fails(polyflow_curve_read(path, &curve), POLYFLOW_ERROR_FORMAT, cause_for(name));
        return;
    }
    assert_string_not_equal(verdict, "refuse");
    assert_ok(polyflow_curve_read(path, &curve));
    assert_int_equal(polyflow_curve_size(curve), (size_t)vertices);
    assert_near(polyflow_curve_area(curve) / area, 1, 1e-9);
    polyflow_curve_destroy(curve);
}

TEST(each_file_gets_its_verdict) {
    size_t files = 0;
    for (const char *line = text_of(INPUTS "expected.tsv"); *line != '\0';
         line = strchr(line, '\n') + 1) {
        char cells[4][64];
        if (*line != '#') {
            assert_int_equal(
                sscanf(line, "%63s %63s %63s %63s", cells[0], cells[1], cells[2], cells[3]), 4);
            assert_verdict(cells[0], cells[1], strtod(cells[2], NULL), strtod(cells[3], NULL));
            files++;
        }
    }
    assert_int_equal(files, 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_file_gets_its_verdict)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
