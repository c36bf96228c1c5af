/* The text of each format that is written. All of it needs the C locale. */
#ifndef POLYFLOW_IO_WRITE_FORMATS_H
#define POLYFLOW_IO_WRITE_FORMATS_H

#include "geometry/region.h"

#include <stdio.h>

typedef struct {
    const polyflow_curve *curve; /* or else */
    const polyflow_region *region;
    const char *title;  /* null, or clean */
    const double *time; /* null outside a series */
} polyflow_snapshot;

static inline size_t rings_in(const polyflow_snapshot *snapshot) {
    return snapshot->region != NULL ? snapshot->region->count : 1;
}

static inline const polyflow_curve *ring_in(const polyflow_snapshot *snapshot, size_t k) {
    return snapshot->region != NULL ? snapshot->region->rings[k].curve : snapshot->curve;
}

static inline size_t vertices_in(const polyflow_snapshot *snapshot) {
    size_t count = 0;
    for (size_t k = 0; k < rings_in(snapshot); k++) {
        count += ring_in(snapshot, k)->size;
    }
    return count;
}

#define VTK_FILE_START(type)                                                                       \
    "<?xml version=\"1.0\"?>\n<VTKFile type=\"" type                                               \
    "\" version=\"0.1\" byte_order=\"LittleEndian\">\n<" type ">\n"

/* Each takes a polyflow_snapshot. */
polyflow_status polyflow_print_text(FILE *file, const void *content);
polyflow_status polyflow_print_csv(FILE *file, const void *content);
polyflow_status polyflow_print_svg(FILE *file, const void *content);
polyflow_status polyflow_print_vtp(FILE *file, const void *content);

/* And these, one of a region. */
polyflow_status polyflow_print_wkt(FILE *file, const void *content);
polyflow_status polyflow_print_geojson(FILE *file, const void *content);

/* With enough digits to read back to the bit, and then the character `after`, unless it is 0. */
void polyflow_print_number(FILE *file, double value, char after);

/* Vertex i in the caller's coordinates, with `between` after x and `after` after y. */
void polyflow_print_vertex(FILE *file, const polyflow_curve *curve, size_t i, char between,
                           char after);

/* Copies as much of `text` as fits, as one line of valid UTF-8 that XML allows: "clean" text. */
void polyflow_clean_text(const char *text, char *clean, size_t size);

/* Clean text, as the content of an XML element or of an attribute in double quotes. */
void polyflow_print_xml(FILE *file, const char *clean);

#endif
