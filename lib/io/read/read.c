#include "io/common/system.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/common/unicode.h"
#include "io/read/load.h"
#include "io/read/read.h"
#include "io/read/table/table.h"

#include <polyflow/io.h>
#include <string.h>

typedef struct {
    const char *path;
    unsigned flags;
    polyflow_curve **out;
} read_request;

static polyflow_status parse_one_ring(const char *text, unsigned flags, polyflow_points *points,
                                      polyflow_curve **out) {
    /* The lines of a picture's path would pass for rows, in pixels. */
    const char *start = text + strspn(text, " \t\r\n");
    REQUIRE(
        strncmp(start, "<?xml", 5) != 0 && strncmp(start, "<svg", 4) != 0 &&
            strncmp(start, "<VTKFile", 8) != 0,
        POLYFLOW_ERROR_FORMAT,
        "this is XML, such as SVG or VTK, which is not read; save the curve as text, CSV or WKT");
    TRY(polyflow_parse_text(text, points));
    TRY(polyflow_check_one_ring(points));
    return polyflow_points_to_curve(points, flags, out);
}

polyflow_status polyflow_parse_curve(char *bytes, size_t size, unsigned flags,
                                     polyflow_curve **out) {
    TRY(polyflow_decode_text(bytes, size));
    polyflow_points *points = polyflow_points_create(strlen(bytes));
    if (points == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = parse_one_ring(bytes, flags, points, out);
    free(points);
    return status;
}

static polyflow_status read_job(void *context) {
    const read_request *request = context;
    polyflow_contents contents = {NULL, 0};
    polyflow_status status = polyflow_load(request->path, &contents);
    if (status == POLYFLOW_OK) {
        status = polyflow_parse_curve(contents.bytes, contents.size, request->flags, request->out);
    }
    free(contents.bytes);
    return status;
}

polyflow_status polyflow_curve_read_with(const char *path, unsigned flags, polyflow_curve **out) {
    REQUIRE_POINTER(path);
    REQUIRE_POINTER(out);
    read_request request = {path, flags, out};
    return polyflow_run_file_job(path, read_job, &request);
}

polyflow_status polyflow_curve_read(const char *path, polyflow_curve **out) {
    return polyflow_curve_read_with(path, 0, out);
}
