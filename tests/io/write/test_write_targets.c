/* Where a writer's path can lead, and what is left when it fails. */
#include "support/allocation.h"
#include "support/check.h"
#include "support/files.h"
#include "support/shapes.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#define TRIANGLE "# x y\n0 0\n1 0\n1 1\n"

static polyflow_curve *triangle;

static void assert_only_the_old_file(const char *path) {
    assert_string_equal(text_of(path), "old");
    assert_int_equal(count_files(), 1);
}

static mode_t mode_of(const char *path) {
    struct stat file;
    assert_int_equal(lstat(path, &file), 0);
    return file.st_mode;
}

TEST(bad_arguments_touch_nothing) {
    polyflow_series *series = NULL;
    assert_fails(polyflow_curve_write(NULL, "a"), POLYFLOW_ERROR_NULL, "curve");
    assert_fails(polyflow_curve_write(triangle, NULL), POLYFLOW_ERROR_NULL, "path");
    assert_fails(polyflow_curve_write_with(triangle, "a", (polyflow_format)5, NULL),
                 POLYFLOW_ERROR_RANGE, "format");
    assert_fails(polyflow_curve_write(triangle, "a.vtk"), POLYFLOW_ERROR_UNSUPPORTED, ".vtp");
    assert_fails(polyflow_curve_write(triangle, ""), POLYFLOW_ERROR_FILE, "empty");
    assert_fails(polyflow_curve_write(triangle, "."), POLYFLOW_ERROR_FILE, "directory");
    assert_fails(polyflow_curve_write(triangle, "no/a"), POLYFLOW_ERROR_FILE, "no/a: cannot");
    assert_fails(polyflow_series_create("run", &series), POLYFLOW_ERROR_RANGE, ".pvd");
    assert_fails(polyflow_series_create("a\n.pvd", &series), POLYFLOW_ERROR_RANGE, "control");
    assert_fails(polyflow_series_add(NULL, triangle, 0), POLYFLOW_ERROR_NULL, "series");
    assert_null(series);
    assert_int_equal(count_files(), 0);
}

/* A limit on the size of files stands in for a disk that fills up. */
TEST(a_write_that_fails_part_way_leaves_the_old_file) {
    put_text("kept", "old");
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    signal(SIGXFSZ, SIG_IGN);
    for (int format = POLYFLOW_FORMAT_TEXT; format <= POLYFLOW_FORMAT_VTP; format++) {
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){10, before.rlim_max});
        const polyflow_status status =
            polyflow_curve_write_with(triangle, "kept", (polyflow_format)format, NULL);
        setrlimit(RLIMIT_FSIZE, &before);
        assert_fails(status, POLYFLOW_ERROR_FILE, "kept: cannot write it: File too large");
        assert_only_the_old_file("kept");
    }
}

TEST(permissions_are_kept) {
    assert_int_equal(chmod(put_text("shared", "old"), 0664), 0);
    const mode_t mask = umask(027);
    assert_ok(polyflow_curve_write(triangle, "shared"));
    assert_ok(polyflow_curve_write(triangle, "new"));
    umask(mask);
    assert_string_equal(text_of("shared"), TRIANGLE);
    assert_int_equal(mode_of("shared") & 0777U, 0664);
    assert_int_equal(mode_of("new") & 0777U, 0640);
}

TEST(a_read_only_file_is_not_replaced) {
    assert_int_equal(chmod(put_text("kept", "old"), 0444), 0);
    assert_int_equal(chmod(".", 0777), 0);
    const uid_t user = geteuid();
    if (user == 0 && seteuid(65534) != 0) { /* root may write anything */
        skip();
    }
    const polyflow_status status = polyflow_curve_write(triangle, "kept");
    assert_int_equal(seteuid(user), 0);
    assert_fails(status, POLYFLOW_ERROR_FILE, "Permission denied");
    assert_only_the_old_file("kept");
}

TEST(links_are_followed) {
    assert_int_equal(symlink("second", "first") | symlink("data", "second"), 0);
    assert_ok(polyflow_curve_write(triangle, "./first"));
    assert_string_equal(text_of("data"), TRIANGLE);
    put_text("data", "old");
    assert_ok(polyflow_curve_write(triangle, "first"));
    assert_string_equal(text_of("data"), TRIANGLE);
    assert_true(S_ISLNK(mode_of("first")) && S_ISLNK(mode_of("second")));
    assert_int_equal(symlink("loop", "loop"), 0);
    assert_fails(polyflow_curve_write(triangle, "loop"), POLYFLOW_ERROR_FILE, "cannot write");
}

TEST(redirected_standard_output_keeps_its_place) {
    fflush(stdout);
    const int saved = dup(STDOUT_FILENO);
    const int log = open("log", O_WRONLY | O_CREAT, 0600);
    dup2(log, STDOUT_FILENO);
    dprintf(log, "before\n");
    const polyflow_status status = polyflow_curve_write(triangle, "/dev/stdout");
    dprintf(log, "after\n");
    dup2(saved, STDOUT_FILENO);
    close(saved);
    close(log);
    assert_ok(status);
    assert_string_equal(text_of("log"), "before\n" TRIANGLE "after\n");
}

TEST(a_named_pipe_is_written_directly) {
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_fails(polyflow_curve_write(triangle, "pipe"), POLYFLOW_ERROR_FILE, "nothing reads");
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    assert_ok(polyflow_curve_write(triangle, "pipe"));
    char text[64] = {0};
    assert_true(read(reader, text, sizeof text - 1) > 0);
    close(reader);
    assert_string_equal(text, TRIANGLE);
    assert_true(S_ISFIFO(mode_of("pipe")));
}

TEST(a_series_outlives_a_snapshot_that_fails) {
    polyflow_series *series = NULL;
    assert_ok(polyflow_series_create(put_text("run.pvd", "old"), &series));
    assert_int_equal(mkdir("run_000000.vtp", 0700), 0);
    assert_fails(polyflow_series_add(series, triangle, 0), POLYFLOW_ERROR_FILE, "run_000000.vtp");
    assert_int_equal(rmdir("run_000000.vtp"), 0);
    assert_only_the_old_file("run.pvd");
    for (int i = 0; i < 40; i++) {
        assert_ok(polyflow_series_add(series, triangle, i));
    }
    assert_int_equal(count_files(), 41);
    polyflow_series_destroy(series);
}

static polyflow_status write_series(const char *path) {
    polyflow_series *series = NULL;
    polyflow_status status = polyflow_series_create(path, &series);
    if (status == POLYFLOW_OK) {
        status = polyflow_series_add(series, triangle, 0);
    }
    polyflow_series_destroy(series);
    return status;
}

static polyflow_status write_polydata(const char *path) {
    return polyflow_curve_write_with(triangle, path, POLYFLOW_FORMAT_VTP, NULL);
}

TEST(every_allocation_may_fail) {
    polyflow_status (*const writers[])(const char *) = {write_polydata, write_series};
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        put_text("run.pvd", "old");
        size_t failing = 1;
        for (watch_allocations(failing); writers[i]("run.pvd") == POLYFLOW_ERROR_MEMORY;
             watch_allocations(++failing)) {
            assert_only_the_old_file("run.pvd");
        }
        assert_true(failing > 1 && allocations_seen() == failing - 1);
        assert_memory_equal(text_of("run.pvd"), "<?xml", 5);
    }
    watch_allocations(0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(bad_arguments_touch_nothing),
        FILE_TEST(a_write_that_fails_part_way_leaves_the_old_file),
        FILE_TEST(permissions_are_kept),
        FILE_TEST(a_read_only_file_is_not_replaced),
        FILE_TEST(links_are_followed),
        FILE_TEST(redirected_standard_output_keeps_its_place),
        FILE_TEST(a_named_pipe_is_written_directly),
        FILE_TEST(a_series_outlives_a_snapshot_that_fails),
        FILE_TEST(every_allocation_may_fail),
    };
    triangle = make_polygon((const double[]){0, 0, 1, 0, 1, 1}, 3);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    polyflow_curve_destroy(triangle);
    return failures;
}
