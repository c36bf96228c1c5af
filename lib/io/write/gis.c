/* Writes a region as a multipolygon, in WKT or GeoJSON. */
#include "io/write/formats.h"

typedef struct {
    char open, close;           /* round a list */
    const char *before, *after; /* round a point */
    char between;
    const char *next_ring;
} notation;

static void print_ring(FILE *file, const polyflow_curve *ring, const notation *style) {
    fputc(style->open, file);
    for (size_t i = 0; i <= ring->size; i++) {
        fprintf(file, "%s%s", i > 0 ? ", " : "", style->before);
        polyflow_print_vertex(file, ring, i % ring->size, style->between, '\0');
        fputs(style->after, file);
    }
    fputc(style->close, file);
}

static void print_parts(FILE *file, const polyflow_region *region, const notation *style) {
    fputc(style->open, file);
    for (size_t k = 0; k < region->count; k++) {
        fputs(k > 0 ? style->next_ring : "", file);
        if (region->rings[k].part == k) {
            fputc(style->open, file);
        }
        print_ring(file, region->rings[k].curve, style);
        if (k + 1 == region->count || region->rings[k + 1].part == k + 1) {
            fputc(style->close, file);
        }
    }
    fputc(style->close, file);
}

polyflow_status polyflow_print_wkt(FILE *file, const void *content) {
    static const notation wkt = {'(', ')', "", "", ' ', ", "}; /* many readers take one line */
    const polyflow_snapshot *snapshot = content;
    if (snapshot->title != NULL) {
        fprintf(file, "# %s\n", snapshot->title);
    }
    fputs("MULTIPOLYGON ", file);
    if (snapshot->region->count == 0) {
        fputs("EMPTY", file);
    } else {
        print_parts(file, snapshot->region, &wkt);
    }
    fputc('\n', file);
    return POLYFLOW_OK;
}

polyflow_status polyflow_print_geojson(FILE *file, const void *content) {
    static const notation json = {'[', ']', "[", "]", ',', ",\n"};
    const polyflow_snapshot *snapshot = content;
    fputs("{\"type\": \"FeatureCollection\", \"features\": [\n"
          "{\"type\": \"Feature\", \"properties\": {",
          file);
    if (snapshot->title != NULL) {
        fputs("\"title\": \"", file);
        for (const char *c = snapshot->title; *c != '\0'; c++) {
            fprintf(file, "%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
        }
        fputc('"', file);
    }
    fputs("},\n\"geometry\": {\"type\": \"MultiPolygon\", \"coordinates\":\n", file);
    print_parts(file, snapshot->region, &json);
    fputs("\n}}]}\n", file);
    return POLYFLOW_OK;
}
