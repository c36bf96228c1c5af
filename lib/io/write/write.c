#include "io/common/system.h"

#include "core/error.h"
#include "io/write/atomic_file.h"
#include "io/write/formats.h"

#include <polyflow/io.h>

enum {
    TITLE_BYTES = 1000
};

static const struct {
    const char *endings;
    polyflow_print_fn print;
} formats[] = {
    [POLYFLOW_FORMAT_TEXT] = {".txt", polyflow_print_text},
    [POLYFLOW_FORMAT_CSV] = {".csv", polyflow_print_csv},
    [POLYFLOW_FORMAT_SVG] = {".svg", polyflow_print_svg},
    [POLYFLOW_FORMAT_VTP] = {".vtp", polyflow_print_vtp},
    [POLYFLOW_FORMAT_WKT] = {".wkt", polyflow_print_wkt},
    [POLYFLOW_FORMAT_GEOJSON] = {".geojson .json", polyflow_print_geojson},
};

static size_t last_format(const polyflow_snapshot *snapshot) {
    return snapshot->region != NULL ? POLYFLOW_FORMAT_GEOJSON : POLYFLOW_FORMAT_VTP;
}

typedef struct {
    const char *path;
    size_t format;
    polyflow_snapshot snapshot;
} write_request;

static polyflow_status choose_format(const char *path, size_t last, size_t *format) {
    REQUIRE(!polyflow_path_ends_in(path, ".vtk .pvd"), POLYFLOW_ERROR_UNSUPPORTED,
            "end the name in .vtp for one shape as VTK polydata, or use polyflow_series_create() "
            "for a .pvd series");
    *format = last;
    while (*format > POLYFLOW_FORMAT_TEXT &&
           !polyflow_path_ends_in(path, formats[*format].endings)) {
        --*format;
    }
    return POLYFLOW_OK;
}

static polyflow_status write_job(void *context) {
    write_request *request = context;
    if (request->format == POLYFLOW_FORMAT_AUTO) {
        TRY(choose_format(request->path, last_format(&request->snapshot), &request->format));
    }
    polyflow_atomic_file atomic;
    TRY(polyflow_atomic_file_write(&atomic, request->path, formats[request->format].print,
                                   &request->snapshot));
    return polyflow_atomic_file_commit(&atomic);
}

static polyflow_status write_snapshot(const char *caller, polyflow_snapshot snapshot,
                                      const char *path, polyflow_format format) {
    REQUIRE((size_t)format <= last_format(&snapshot), POLYFLOW_ERROR_RANGE,
            "%s: format is %d, which is no polyflow_format for a %s", caller, (int)format,
            snapshot.region != NULL ? "region" : "curve");
    char clean[TITLE_BYTES + 1];
    polyflow_clean_text(snapshot.title != NULL ? snapshot.title : "", clean, sizeof clean);
    snapshot.title = clean[0] != '\0' ? clean : NULL;
    write_request request = {path, format, snapshot};
    return polyflow_run_file_job(path, write_job, &request);
}

polyflow_status polyflow_region_write_with(const polyflow_region *region, const char *path,
                                           polyflow_format format, const char *title) {
    REQUIRE_POINTER(region);
    REQUIRE_POINTER(path);
    return write_snapshot(__func__, (polyflow_snapshot){.region = region, .title = title}, path,
                          format);
}

polyflow_status polyflow_region_write(const polyflow_region *region, const char *path) {
    return polyflow_region_write_with(region, path, POLYFLOW_FORMAT_AUTO, NULL);
}

polyflow_status polyflow_curve_write_with(const polyflow_curve *curve, const char *path,
                                          polyflow_format format, const char *title) {
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(path);
    return write_snapshot(__func__, (polyflow_snapshot){.curve = curve, .title = title}, path,
                          format);
}

polyflow_status polyflow_curve_write(const polyflow_curve *curve, const char *path) {
    return polyflow_curve_write_with(curve, path, POLYFLOW_FORMAT_AUTO, NULL);
}
