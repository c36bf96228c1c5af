/* Writes a curve as two columns, and a region as three. */
#include "io/read/points.h"
#include "io/write/formats.h"

#include <inttypes.h>

static bool revisits_first_vertex(const polyflow_curve *curve) {
    const vec2 *x = curve->vertices;
    for (size_t i = 1; i < curve->size; i++) {
        if (returns_to(x[0], x[i - 1], x[i])) {
            return true;
        }
    }
    return false;
}

static void print_rows(FILE *file, const polyflow_curve *curve, char delimiter) {
    for (size_t i = 0; i < curve->size; i++) {
        polyflow_print_vertex(file, curve, i, delimiter, '\n');
    }
    if (revisits_first_vertex(curve)) { /* or the rows could be read as two rings */
        polyflow_print_vertex(file, curve, 0, delimiter, '\n');
    }
}

/* Closed, and in text set apart, so that gnuplot draws each ring by itself. */
static void print_rings(FILE *file, const polyflow_region *region, char delimiter) {
    for (size_t k = 0; k < region->count; k++) {
        const polyflow_curve *ring = region->rings[k].curve;
        fputs(k > 0 && delimiter == ' ' ? "\n" : "", file);
        for (size_t i = 0; i <= ring->size; i++) {
            polyflow_print_vertex(file, ring, i % ring->size, delimiter, delimiter);
            fprintf(file, "%" PRIu64 "\n", region->rings[k].id);
        }
    }
}

static void print_table(FILE *file, const polyflow_snapshot *snapshot, char delimiter) {
    if (snapshot->region != NULL) {
        fprintf(file, "x%cy%cring\n", delimiter, delimiter);
        print_rings(file, snapshot->region, delimiter);
    } else {
        fprintf(file, "x%cy\n", delimiter);
        print_rows(file, snapshot->curve, delimiter);
    }
}

polyflow_status polyflow_print_text(FILE *file, const void *content) {
    const polyflow_snapshot *snapshot = content;
    if (snapshot->title != NULL) {
        fprintf(file, "# %s\n", snapshot->title);
    }
    fputs("# ", file);
    print_table(file, snapshot, ' ');
    return POLYFLOW_OK;
}

polyflow_status polyflow_print_csv(FILE *file, const void *content) {
    const polyflow_snapshot *snapshot = content;
    if (snapshot->title != NULL) {
        /* One cell that starts with #, so that a spreadsheet finds no formula in it. */
        fputs("\"# ", file);
        for (const char *c = snapshot->title; *c != '\0'; c++) {
            if (*c == '"') {
                fputc('"', file);
            }
            fputc(*c, file);
        }
        fputs("\"\n", file);
    }
    print_table(file, snapshot, ',');
    return POLYFLOW_OK;
}
