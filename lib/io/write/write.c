#include "io/common/system.h"

#include "core/error.h"
#include "io/write/atomic_file.h"
#include "io/write/formats.h"

#include <polyflow/io.h>

enum {
    TITLE_BYTES = 1000
};

static const struct {
    const char *ending;
    polyflow_print_fn print;
} formats[] = {
    [POLYFLOW_FORMAT_TEXT] = {".txt", polyflow_print_text},
    [POLYFLOW_FORMAT_CSV] = {".csv", polyflow_print_csv},
    [POLYFLOW_FORMAT_SVG] = {".svg", polyflow_print_svg},
    [POLYFLOW_FORMAT_VTP] = {".vtp", polyflow_print_vtp},
};

static const size_t format_count = sizeof formats / sizeof *formats;

typedef struct {
    const char *path;
    size_t format;
    polyflow_snapshot snapshot;
} write_request;

static polyflow_status choose_format(const char *path, size_t *format) {
    REQUIRE(!polyflow_path_ends_in(path, ".vtk .pvd"), POLYFLOW_ERROR_UNSUPPORTED,
            "end the name in .vtp for one curve as VTK polydata, or use polyflow_series_create() "
            "for a .pvd series");
    *format = format_count - 1;
    while (*format > POLYFLOW_FORMAT_TEXT &&
           !polyflow_path_ends_in(path, formats[*format].ending)) {
        --*format;
    }
    return POLYFLOW_OK;
}

static polyflow_status write_job(void *context) {
    write_request *request = context;
    if (request->format == POLYFLOW_FORMAT_AUTO) {
        TRY(choose_format(request->path, &request->format));
    }
    polyflow_atomic_file atomic;
    TRY(polyflow_atomic_file_write(&atomic, request->path, formats[request->format].print,
                                   &request->snapshot));
    return polyflow_atomic_file_commit(&atomic);
}

polyflow_status polyflow_curve_write_with(const polyflow_curve *curve, const char *path,
                                          polyflow_format format, const char *title) {
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(path);
    REQUIRE((size_t)format < format_count, POLYFLOW_ERROR_RANGE,
            "%s: format is %d, which is no polyflow_format", __func__, (int)format);
    char clean[TITLE_BYTES + 1];
    polyflow_clean_text(title != NULL ? title : "", clean, sizeof clean);
    write_request request = {path, format, {curve, clean[0] != '\0' ? clean : NULL, NULL}};
    return polyflow_run_file_job(path, write_job, &request);
}

polyflow_status polyflow_curve_write(const polyflow_curve *curve, const char *path) {
    return polyflow_curve_write_with(curve, path, POLYFLOW_FORMAT_AUTO, NULL);
}
