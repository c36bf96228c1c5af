/* libFuzzer's entry to the readers. Any input gives a curve that survives being written and read
 * again, or else a message. */
#include "geometry/predicates.h"
#include "io/read/read.h"
#include "io/write/formats.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_round_trip(const polyflow_curve *curve, const char *text, bool as_csv) {
    char title[64];
    polyflow_clean_text(text, title, sizeof title);
    const polyflow_snapshot snapshot = {curve, title, NULL};
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&bytes, &size);
    (as_csv ? polyflow_print_csv : polyflow_print_text)(file, &snapshot);
    fclose(file);

    polyflow_curve *again = NULL;
    if (polyflow_parse_curve(bytes, size, curve->flags, &again) != POLYFLOW_OK ||
        again->size != curve->size) {
        abort();
    }
    for (size_t i = 0; i < curve->size; i++) {
        if (!same_point(caller_point(curve, curve->vertices[i]),
                        caller_point(again, again->vertices[i]))) {
            abort();
        }
    }
    polyflow_curve_destroy(again);
    free(bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *bytes = memcpy(calloc(size + 1, 1), data, size);
    const unsigned flags = size % 2 == 0 ? POLYFLOW_ALLOW_CROSSING : 0;
    polyflow_curve *curve = NULL;
    const polyflow_status status = polyflow_parse_curve(bytes, size, flags, &curve);
    if (status == POLYFLOW_OK) {
        check_round_trip(curve, bytes, size % 4 < 2);
    } else if (status > 0 || curve != NULL || polyflow_last_error()[0] == '\0') {
        abort();
    }
    polyflow_curve_destroy(curve);
    free(bytes);
    return 0;
}
