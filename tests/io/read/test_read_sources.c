/* What a path can lead to, and the limits. */
#include "support/allocation.h"
#include "support/check.h"
#include "support/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_path_refused(const char *path, polyflow_status status, const char *words) {
    polyflow_curve *curve = NULL;
    assert_fails(polyflow_curve_read(path, &curve), status, words);
    assert_null(curve);
}

TEST(what_is_no_text_file) {
    assert_path_refused(NULL, POLYFLOW_ERROR_NULL, "path");
    assert_fails(polyflow_curve_read("a", NULL), POLYFLOW_ERROR_NULL, "out");
    assert_path_refused("", POLYFLOW_ERROR_FILE, "empty");
    assert_path_refused("absent", POLYFLOW_ERROR_FILE, "absent: cannot open it: No such file");
    assert_path_refused(".", POLYFLOW_ERROR_FILE, "directory");
    assert_path_refused("/dev/zero", POLYFLOW_ERROR_FILE, "device");
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_path_refused("pipe", POLYFLOW_ERROR_FORMAT, "empty");
    assert_path_refused(put_bytes("nul", "0 0\n1 0\n1 1\n\0\0", 14), POLYFLOW_ERROR_FORMAT,
                        "line 4: the control byte 0x00");
    char long_path[5000] = {0};
    assert_path_refused(memset(long_path, 'a', 4999), POLYFLOW_ERROR_FILE, "too long");
}

TEST(large_files_are_refused_before_they_are_read) {
    assert_int_equal(truncate(put_text("sparse", ""), POLYFLOW_MAX_FILE_BYTES + 1), 0);
    watch_allocations(1);
    assert_path_refused("sparse", POLYFLOW_ERROR_LIMIT, "2000000000 bytes");
    assert_int_equal(truncate("sparse", POLYFLOW_MAX_FILE_BYTES), 0);
    watch_allocations(2);
    assert_path_refused("sparse", POLYFLOW_ERROR_FORMAT, "binary");
    watch_allocations(0);
}

TEST(only_wkt_may_pass_the_line_limit) {
    const double triangle[] = {0, 0, 1, 0, 1, 1};
    const int limit = POLYFLOW_MAX_LINE_BYTES;
    const size_t size = 2 * POLYFLOW_MAX_LINE_BYTES;
    char *text = malloc(size);
    snprintf(text, size, "0 0\n%*s\n1 1\n", limit, "1 0");
    assert_reads_as(put_text("long", text), triangle, 3);
    snprintf(text, size, "0 0\n%*s\n1 1\n", limit + 1, "1 0");
    assert_text_refused(text, POLYFLOW_ERROR_LIMIT, "line 2: longer");
    snprintf(text, size, "POLYGON ((0 0,%*s, 1 1, 0 0))", limit + 1, "1 0");
    assert_reads_as(put_text("long", text), triangle, 3);
    free(text);
}

TEST(a_text_without_points_is_given_up_early) {
    char text[2 * 1500 + 1] = {0};
    for (size_t i = 0; i + 1 < sizeof text; i++) {
        text[i] = i % 2 == 0 ? 'a' : '\n';
    }
    assert_text_refused(text, POLYFLOW_ERROR_FORMAT, "nor any line up to line 1001 is a point");
}

TEST(a_pipe_is_read_to_its_end) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    double parabola[2 * 1000];
    for (size_t i = 0; i < 1000; i++) {
        parabola[2 * i] = (double)i;
        parabola[2 * i + 1] = (double)(i * i);
        dprintf(ends[1], "%zu %zu\n", i, i * i);
    }
    close(ends[1]);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    assert_reads_as(path, parabola, 1000);
    close(ends[0]);
}

static void fail_each_allocation(const char *path, polyflow_status at_last) {
    polyflow_curve *curve = NULL;
    watch_allocations(0);
    assert_status(polyflow_curve_read(path, &curve), at_last);
    polyflow_curve_destroy(curve);
    const size_t count = allocations_seen();
    assert_true(count >= 3);
    for (size_t failing = 1; failing <= count; failing++) {
        watch_allocations(failing);
        assert_path_refused(path, POLYFLOW_ERROR_MEMORY, "out of memory");
    }
    watch_allocations(0);
}

TEST(every_allocation_may_fail) {
    fail_each_allocation(SOURCE_DIR "/examples/data/iceland_50m.txt", POLYFLOW_OK);
    fail_each_allocation(put_text("wkt", "POLYGON ((0 0, 1 0, 1 1, 0 0))"), POLYFLOW_OK);
    fail_each_allocation(put_text("crossed", "0 0\n4 0\n0 2\n5 3\n"), POLYFLOW_ERROR_CROSSING);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(what_is_no_text_file),
        FILE_TEST(large_files_are_refused_before_they_are_read),
        FILE_TEST(only_wkt_may_pass_the_line_limit),
        FILE_TEST(a_text_without_points_is_given_up_early),
        FILE_TEST(a_pipe_is_read_to_its_end),
        FILE_TEST(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
