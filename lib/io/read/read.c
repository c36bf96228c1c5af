#include "io/common/system.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/common/unicode.h"
#include "io/read/load.h"
#include "io/read/points.h"

#include <polyflow/io.h>
#include <string.h>

typedef struct {
    const char *path;
    unsigned flags;
    polyflow_curve **out;
} read_request;

polyflow_status polyflow_parse_curve(char *bytes, size_t size, unsigned flags,
                                     polyflow_curve **out) {
    TRY(polyflow_decode_text(bytes, size));
    polyflow_points *points = polyflow_points_create(strlen(bytes));
    if (points == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    polyflow_status status = polyflow_parse_text(bytes, points);
    if (status == POLYFLOW_OK) {
        status = polyflow_points_to_curve(points, flags, out);
    }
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
