#include "support/files.h"

#include "support/check.h"
#include "support/shapes.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[64];

int enter_scratch_folder(void **state __attribute__((unused))) {
    snprintf(folder, sizeof folder, "/tmp/polyflow-test-XXXXXX");
    return mkdtemp(folder) != NULL ? chdir(folder) : -1;
}

static size_t visit_files(int (*visit)(const char *)) {
    size_t count = 0;
    DIR *listing = opendir(".");
    assert_non_null(listing);
    for (struct dirent *entry = readdir(listing); entry != NULL; entry = readdir(listing)) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            count += visit == NULL || visit(entry->d_name) == 0;
        }
    }
    closedir(listing);
    return count;
}

int leave_scratch_folder(void **state __attribute__((unused))) {
    visit_files(remove);
    return chdir("/") == 0 ? rmdir(folder) : -1;
}

size_t count_files(void) {
    return visit_files(NULL);
}

const char *put_bytes(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *put_text(const char *path, const char *text) {
    return put_bytes(path, text, strlen(text));
}

const char *text_of(const char *path) {
    static char text[16384];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t size = fread(text, 1, sizeof text - 1, file);
    assert_true(feof(file));
    fclose(file);
    text[size] = '\0';
    return text;
}

void assert_reads_as(const char *path, const double *xy, size_t n) {
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_read(path, &curve));
    assert_int_equal(polyflow_curve_size(curve), n);
    double *read = vertices_of(curve);
    assert_memory_equal(read, xy, 2 * n * sizeof *xy);
    free(read);
    polyflow_curve_destroy(curve);
}

void assert_text_refused(const char *text, polyflow_status status, const char *words) {
    polyflow_curve *curve = NULL;
    const polyflow_status got = polyflow_curve_read(put_text("in.txt", text), &curve);
    if (got != status || strstr(polyflow_last_error(), words) == NULL) {
        fail_msg("%.300s\ngave %s, without \"%s\": %s", text, polyflow_status_string(got), words,
                 polyflow_last_error());
    }
    assert_null(curve);
    assert_memory_equal(polyflow_last_error(), "in.txt: ", 8);
}
