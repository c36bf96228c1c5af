/* An animated SVG, or a ParaView collection (.pvd): an index of times, each with a file of
 * polydata. */
#include "io/common/system.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/write/animation.h"
#include "io/write/atomic_file.h"
#include "io/write/formats.h"

#include <polyflow/io.h>

struct polyflow_series {
    char path[PATH_BYTES];
    size_t count, capacity;
    double *times; /* while a snapshot is being added, its time follows the others */
    bool is_animation;
    polyflow_animation animation;
};

typedef struct {
    polyflow_series *series;
    polyflow_snapshot snapshot;
} add_request;

typedef struct {
    char text[PATH_BYTES + 32];
} snapshot_path;

static snapshot_path path_of(const polyflow_series *series, size_t index) {
    snapshot_path path;
    snprintf(path.text, sizeof path.text, "%.*s_%06zu.vtp",
             (int)(strlen(series->path) - strlen(".pvd")), series->path, index);
    return path;
}

polyflow_status polyflow_series_create(const char *path, polyflow_series **out) {
    REQUIRE_POINTER(path);
    REQUIRE_POINTER(out);
    REQUIRE(polyflow_path_ends_in(path, ".pvd .svg") && strlen(path) < PATH_BYTES,
            POLYFLOW_ERROR_RANGE,
            "%.400s: the path of a series must end in .pvd or .svg, and be shorter than %d bytes",
            path, PATH_BYTES);
    const bool is_animation = polyflow_path_ends_in(path, ".svg");
    const char *name = path + folder_length(path);
    char clean[PATH_BYTES];
    polyflow_clean_text(name, clean, sizeof clean);
    REQUIRE(is_animation || strcmp(name, clean) == 0, POLYFLOW_ERROR_RANGE,
            "%.400s: the index quotes this name, so it must be UTF-8 without control characters",
            clean);
    polyflow_series *series = polyflow_allocate(1, sizeof *series);
    if (series == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    memcpy(series->path, path, strlen(path) + 1);
    series->is_animation = is_animation;
    *out = series;
    return POLYFLOW_OK;
}

void polyflow_series_destroy(polyflow_series *series) {
    if (series != NULL) {
        polyflow_animation_release(&series->animation);
        free(series->times);
        free(series);
    }
}

static polyflow_status print_index(FILE *file, const void *content) {
    const polyflow_series *series = content;
    fputs(VTK_FILE_START("Collection"), file);
    for (size_t i = 0; i <= series->count; i++) {
        const snapshot_path path = path_of(series, i);
        fputs("<DataSet timestep=\"", file);
        polyflow_print_number(file, series->times[i], '"');
        fputs(" part=\"0\" file=\"", file);
        polyflow_print_xml(file, path.text + folder_length(path.text));
        fputs("\"/>\n", file);
    }
    fputs("</Collection>\n</VTKFile>\n", file);
    return POLYFLOW_OK;
}

/* Both files are complete before either is put in place, and the index comes last. */
static polyflow_status add_job(void *context) {
    const add_request *request = context;
    const polyflow_series *series = request->series;
    const snapshot_path path = path_of(series, series->count);
    polyflow_atomic_file index;
    TRY(polyflow_atomic_file_write(&index, series->path, print_index, series));
    polyflow_atomic_file data;
    polyflow_status status =
        polyflow_atomic_file_write(&data, path.text, polyflow_print_vtp, &request->snapshot);
    if (status == POLYFLOW_OK) {
        status = polyflow_atomic_file_commit(&data);
    }
    if (status != POLYFLOW_OK) {
        polyflow_atomic_file_discard(&index);
        return FAILURE(status, "%.300s: %s", path.text + folder_length(path.text),
                       polyflow_last_error());
    }
    return polyflow_atomic_file_commit(&index);
}

static polyflow_status animate_job(void *context) {
    const add_request *request = context;
    return polyflow_animation_add(&request->series->animation, &request->snapshot,
                                  request->series->path);
}

static polyflow_status make_room(polyflow_series *series) {
    if (series->count < series->capacity) {
        return POLYFLOW_OK;
    }
    const size_t capacity = 2 * series->capacity + 16;
    double *times = polyflow_allocate(capacity, sizeof *times);
    if (times == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < series->count; i++) {
        times[i] = series->times[i];
    }
    free(series->times);
    series->times = times;
    series->capacity = capacity;
    return POLYFLOW_OK;
}

static polyflow_status add_snapshot(const char *caller, polyflow_series *series,
                                    polyflow_snapshot snapshot) {
    const double time = *snapshot.time;
    REQUIRE(series->count == 0 || time > series->times[series->count - 1], POLYFLOW_ERROR_RANGE,
            "%s: time is %.17g; it must be later than that of the snapshot before, %.17g", caller,
            time, series->times[series->count - 1]);
    TRY(make_room(series));
    series->times[series->count] = time;
    add_request request = {series, snapshot};
    TRY(polyflow_run_file_job(series->path, series->is_animation ? animate_job : add_job,
                              &request));
    series->count++;
    return POLYFLOW_OK;
}

polyflow_status polyflow_series_add(polyflow_series *series, const polyflow_curve *curve,
                                    double time) {
    REQUIRE_POINTER(series);
    REQUIRE_POINTER(curve);
    REQUIRE_FINITE(time);
    return add_snapshot(__func__, series, (polyflow_snapshot){.curve = curve, .time = &time});
}

polyflow_status polyflow_series_add_region(polyflow_series *series, const polyflow_region *region,
                                           double time) {
    REQUIRE_POINTER(series);
    REQUIRE_POINTER(region);
    REQUIRE_FINITE(time);
    return add_snapshot(__func__, series, (polyflow_snapshot){.region = region, .time = &time});
}
