#include "outlines/outline.h"

#include "core/ring.h"
#include "core/scalar.h"
#include "support/harness.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

static const double ANSWER_TOLERANCE = 1e-6;

static void copy_stem(char *name, size_t size, const char *path) {
    const char *slash = strrchr(path, '/');
    const char *file = slash ? slash + 1 : path;
    snprintf(name, size, "%.*s", (int)strcspn(file, "."), file);
}

/* The peers need the orientation, and CVODE's tolerance is absolute. A power of two keeps the
 * outline's contacts exact. */
outline read_outline(const char *path) {
    polyflow_curve *curve = NULL;
    check(polyflow_curve_read(path, &curve));
    const size_t n = polyflow_curve_size(curve);
    const double zoom = exp2(-round(log2(polyflow_curve_length(curve) / (2 * PI))));
    outline shape = {.corners = allocate(n, sizeof(vec2)),
                     .n = n,
                     .length = zoom * polyflow_curve_length(curve),
                     .area = zoom * zoom * polyflow_curve_area(curve)};
    shape.task = (problem){.duration = shape.area / 1000, .flow = FLOW_APMCF, .is_raw = true};
    copy_stem(shape.name, sizeof shape.name, path);

    vec2 *given = allocate(n, sizeof *given);
    check(polyflow_curve_get_vertices(curve, &given->x, n));
    const bool reverses = polyflow_curve_is_clockwise(curve);
    for (size_t i = 0; i < n; i++) {
        shape.corners[i] = scale(zoom, sub(given[reverses ? n - 1 - i : i], given[0]));
    }
    free(given);
    polyflow_curve_destroy(curve);
    return shape;
}

void release_outline(outline *shape) {
    free(shape->corners);
}

job create_outline_job(const outline *shape, double pieces, double effort) {
    job run = {.task = &shape->task, .effort = effort};
    run.x = allocate(shape->n + (size_t)pieces + 1, sizeof(vec2));
    for (size_t i = 0; i < shape->n; i++) {
        const vec2 edge = sub(shape->corners[after(i, shape->n)], shape->corners[i]);
        const size_t parts = (size_t)larger(1, ceil(pieces * norm(edge) / shape->length));
        for (size_t k = 0; k < parts; k++) {
            run.x[run.n++] = add(shape->corners[i], scale((double)k / (double)parts, edge));
        }
    }
    return run;
}

/* FNV-1a */
static uint64_t fingerprint(const outline *shape) {
    const unsigned char *bytes = (const unsigned char *)shape->corners;
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t k = 0; k < shape->n * sizeof(vec2); k++) {
        hash = (hash ^ bytes[k]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

polyflow_curve *create_outline_answer(const outline *shape, const char *folder) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/answer-%s-%016" PRIx64 ".txt", folder, shape->name,
             fingerprint(shape));
    polyflow_curve *answer = NULL;
    if (polyflow_curve_read(path, &answer) == POLYFLOW_OK) {
        return answer;
    }
    job run = create_outline_job(shape, 0, effort_for(ANSWER_TOLERANCE));
    if (!solve_on_adaptive_mesh(&run)) {
        fail("the reference run on %s did not reach its end", shape->name);
    }
    check(polyflow_curve_create(&run.x->x, run.n, &answer));
    check(polyflow_curve_write(answer, path));
    free(run.x);
    return answer;
}

double outline_error(const polyflow_curve *answer, const job *run) {
    polyflow_curve *result = NULL;
    double distance = INFINITY;
    if (polyflow_curve_create_with(&run->x->x, run->n, POLYFLOW_ALLOW_CROSSING, &result) ==
        POLYFLOW_OK) {
        check(polyflow_curve_distance(result, answer, &distance));
    }
    polyflow_curve_destroy(result);
    return distance / (polyflow_curve_length(answer) / (2 * PI));
}
