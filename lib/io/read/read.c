#include "io/common/system.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/common/unicode.h"
#include "io/read/gis/geojson.h"
#include "io/read/gis/json_text.h"
#include "io/read/gis/wkt_rows.h"
#include "io/read/load.h"
#include "io/read/read.h"
#include "io/read/table/table.h"
#include "io/read/to_region.h"

#include <polyflow/io.h>
#include <string.h>

enum {
    FEATURE_BYTES = 1000
};

typedef struct {
    const char *source; /* a path, or the text itself */
    polyflow_read_request request;
} read_job;

static polyflow_status parse_only_wkt(const char *text, polyflow_features *features) {
    const polyflow_line first = polyflow_content_after((polyflow_line){.next = text});
    REQUIRE(polyflow_starts_wkt(&first, false, false), POLYFLOW_ERROR_FORMAT,
            "\"%.*s\" is no WKT; give one such as POLYGON ((0 0, 1 0, 0 1, 0 0))",
            EXCERPT(first.text));
    return polyflow_parse_wkt(text, first, false, features);
}

static polyflow_status parse_any_format(const char *text, polyflow_features *features) {
    /* The lines of a picture's path would pass for rows, in pixels. */
    const char *start = text + strspn(text, " \t\r\n");
    REQUIRE(
        strncmp(start, "<?xml", 5) != 0 && strncmp(start, "<svg", 4) != 0 &&
            strncmp(start, "<VTKFile", 8) != 0,
        POLYFLOW_ERROR_FORMAT,
        "this is XML, such as SVG or VTK, which is not read; save the shape as text, CSV or WKT");
    return polyflow_is_geojson(text) ? polyflow_parse_geojson(text, features)
                                     : polyflow_parse_text(text, features);
}

static polyflow_status parse_into(const char *text, const polyflow_read_request *request,
                                  polyflow_points *points) {
    polyflow_features features = {.points = points, .query = request->feature};
    TRY(request->only_wkt ? parse_only_wkt(text, &features) : parse_any_format(text, &features));
    TRY(polyflow_check_features(&features));
    if (request->region != NULL) {
        return polyflow_points_to_region(points, request->flags, request->region);
    }
    TRY(polyflow_check_one_ring(points));
    return polyflow_points_to_curve(points, request->flags, request->curve);
}

polyflow_status polyflow_parse(char *bytes, size_t size, const polyflow_read_request *request) {
    TRY(polyflow_decode_text(bytes, size));
    polyflow_points *points = polyflow_points_create(strlen(bytes));
    if (points == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = parse_into(bytes, request, points);
    free(points);
    return status;
}

static polyflow_status read_file(void *context) {
    const read_job *job = context;
    polyflow_contents contents = {NULL, 0};
    polyflow_status status = polyflow_load(job->source, &contents);
    if (status == POLYFLOW_OK) {
        status = polyflow_parse(contents.bytes, contents.size, &job->request);
    }
    free(contents.bytes);
    return status;
}

static polyflow_status read_memory(void *context) {
    const read_job *job = context;
    const size_t size = strlen(job->source);
    REQUIRE(size <= POLYFLOW_MAX_FILE_BYTES, POLYFLOW_ERROR_LIMIT,
            "the WKT is longer than the limit of %d bytes; thin it out", POLYFLOW_MAX_FILE_BYTES);
    char *bytes = polyflow_allocate(size + 1, 1);
    if (bytes == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    memcpy(bytes, job->source, size + 1);
    const polyflow_status status = polyflow_parse(bytes, size, &job->request);
    free(bytes);
    return status;
}

polyflow_status polyflow_curve_read_with(const char *path, unsigned flags, polyflow_curve **out) {
    REQUIRE_POINTER(path);
    REQUIRE_POINTER(out);
    read_job job = {path, {.flags = flags, .curve = out}};
    return polyflow_run_file_job(path, read_file, &job);
}

polyflow_status polyflow_curve_read(const char *path, polyflow_curve **out) {
    return polyflow_curve_read_with(path, 0, out);
}

#define REQUIRE_REGION_FLAGS(flags)                                                                \
    REQUIRE((flags) <= POLYFLOW_REPAIR, POLYFLOW_ERROR_RANGE,                                      \
            "%s: flags is %u, which is no sum of polyflow_region_flags", __func__, flags)

polyflow_status polyflow_region_read_with(const char *path, unsigned flags, const char *feature,
                                          polyflow_region **out) {
    REQUIRE_POINTER(path);
    REQUIRE_POINTER(out);
    REQUIRE_REGION_FLAGS(flags);
    read_job job = {path, {.flags = flags, .region = out}};
    char query[FEATURE_BYTES + 1];
    if (feature != NULL) { /* its dashes and spaces become ASCII, as those of the file do */
        const size_t size = strlen(feature);
        REQUIRE(size > 0 && size <= FEATURE_BYTES &&
                    polyflow_decode_text(memcpy(query, feature, size + 1), size) == POLYFLOW_OK,
                POLYFLOW_ERROR_RANGE, "%s: feature must be null, or text of 1 to %d bytes",
                __func__, FEATURE_BYTES);
        job.request.feature = query;
    }
    return polyflow_run_file_job(path, read_file, &job);
}

polyflow_status polyflow_region_read(const char *path, polyflow_region **out) {
    return polyflow_region_read_with(path, 0, NULL, out);
}

polyflow_status polyflow_region_from_wkt_with(const char *text, unsigned flags,
                                              polyflow_region **out) {
    REQUIRE_POINTER(text);
    REQUIRE_POINTER(out);
    REQUIRE_REGION_FLAGS(flags);
    read_job job = {text, {.flags = flags, .only_wkt = true, .region = out}};
    return polyflow_run_in_c_locale(read_memory, &job);
}

polyflow_status polyflow_region_from_wkt(const char *text, polyflow_region **out) {
    return polyflow_region_from_wkt_with(text, 0, out);
}
