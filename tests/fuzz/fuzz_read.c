/* libFuzzer's entry to the readers. Any input gives a shape that survives being written and read
 * again, or else a message. What reads as a curve reads as a region. */
#include "geometry/predicates.h"
#include "io/read/read.h"
#include "io/write/atomic_file.h"
#include "io/write/formats.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check(bool holds, const char *claim) {
    if (!holds) {
        fprintf(stderr, "untrue: %s\nlast error: %s\n", claim, polyflow_last_error());
        abort();
    }
}

static bool parse(const void *data, size_t size, polyflow_read_request request) {
    char *bytes = memcpy(calloc(size + 1, 1), data, size);
    const polyflow_status status = polyflow_parse(bytes, size, &request);
    free(bytes);
    const bool has_result =
        request.curve != NULL ? *request.curve != NULL : *request.region != NULL;
    check(status == POLYFLOW_OK ? has_result
                                : status < 0 && !has_result && polyflow_last_error()[0] != '\0',
          "there is a result or a message");
    return has_result;
}

static void check_same_ring(const polyflow_curve *a, const polyflow_curve *b) {
    check(a->size == b->size, "a ring keeps its size");
    for (size_t i = 0; i < a->size; i++) {
        check(same_point(caller_point(a, a->vertices[i]), caller_point(b, b->vertices[i])),
              "a ring keeps its vertices");
    }
}

static void check_round_trip(const polyflow_snapshot *snapshot, polyflow_print_fn print) {
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&bytes, &size);
    print(file, snapshot);
    fclose(file);

    polyflow_curve *curve = NULL;
    polyflow_region *region = NULL;
    const polyflow_read_request request =
        snapshot->curve != NULL
            ? (polyflow_read_request){.flags = snapshot->curve->flags, .curve = &curve}
            : (polyflow_read_request){.region = &region};
    check(parse(bytes, size, request), "what is written is read");
    const polyflow_snapshot again = {.curve = curve, .region = region};
    check(rings_in(&again) == rings_in(snapshot), "all rings come back");
    for (size_t k = 0; k < rings_in(snapshot); k++) {
        check_same_ring(ring_in(snapshot, k), ring_in(&again, k));
    }
    polyflow_curve_destroy(curve);
    polyflow_region_destroy(region);
    free(bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const polyflow_print_fn formats[] = {polyflow_print_text, polyflow_print_csv,
                                                polyflow_print_wkt, polyflow_print_geojson};
    static const char *const features[] = {NULL, NULL, NULL, "1", "name=lake"};
    char start[64] = "";
    char title[64];
    polyflow_clean_text(memcpy(start, data, size < 63 ? size : 63), title, sizeof title);
    const bool is_strict = size % 3 > 0;
    const char *feature = features[size % 5];

    polyflow_curve *curve = NULL;
    polyflow_region *region = NULL;
    if (parse(data, size,
              (polyflow_read_request){.flags = is_strict ? 0 : POLYFLOW_ALLOW_CROSSING,
                                      .curve = &curve})) {
        check_round_trip(&(polyflow_snapshot){.curve = curve, .title = title}, formats[size % 2]);
    }
    if (parse(data, size,
              (polyflow_read_request){.flags = is_strict ? 0 : POLYFLOW_REPAIR,
                                      .feature = feature,
                                      .region = &region})) {
        check_round_trip(&(polyflow_snapshot){.region = region, .title = title}, formats[size % 4]);
    }
    if (curve != NULL && is_strict && feature == NULL) {
        polyflow_contact contact = POLYFLOW_CONTACT_NONE;
        polyflow_curve_find_contact(curve, &contact, NULL);
        check(region != NULL && (contact != POLYFLOW_CONTACT_NONE || region->count == 1),
              "a curve is a region, and a simple one is one ring");
    }
    polyflow_curve_destroy(curve);
    polyflow_region_destroy(region);
    return 0;
}
