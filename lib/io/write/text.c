/* Writes a curve as two columns. */
#include "io/read/points.h"
#include "io/write/formats.h"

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

polyflow_status polyflow_print_text(FILE *file, const void *content) {
    const polyflow_snapshot *snapshot = content;
    if (snapshot->title != NULL) {
        fprintf(file, "# %s\n", snapshot->title);
    }
    fputs("# x y\n", file);
    print_rows(file, snapshot->curve, ' ');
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
    fputs("x,y\n", file);
    print_rows(file, snapshot->curve, ',');
    return POLYFLOW_OK;
}
