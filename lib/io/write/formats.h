/* The text of each format that is written. All of it needs the C locale. */
#ifndef POLYFLOW_IO_WRITE_FORMATS_H
#define POLYFLOW_IO_WRITE_FORMATS_H

#include "geometry/curve.h"

#include <stdio.h>

typedef struct {
    const polyflow_curve *curve;
    const char *title;  /* null, or clean */
    const double *time; /* null outside a series */
} polyflow_snapshot;

#define VTK_FILE_START(type)                                                                       \
    "<?xml version=\"1.0\"?>\n<VTKFile type=\"" type                                               \
    "\" version=\"0.1\" byte_order=\"LittleEndian\">\n<" type ">\n"

/* Each takes a polyflow_snapshot. */
polyflow_status polyflow_print_text(FILE *file, const void *content);
polyflow_status polyflow_print_csv(FILE *file, const void *content);
polyflow_status polyflow_print_svg(FILE *file, const void *content);
polyflow_status polyflow_print_vtp(FILE *file, const void *content);

/* With enough digits to read back to the bit, and then the character `after`. */
void polyflow_print_number(FILE *file, double value, char after);

/* Vertex i in the caller's coordinates, with `between` after x and `after` after y. */
void polyflow_print_vertex(FILE *file, const polyflow_curve *curve, size_t i, char between,
                           char after);

/* Copies as much of `text` as fits, as one line of valid UTF-8 that XML allows: "clean" text. */
void polyflow_clean_text(const char *text, char *clean, size_t size);

/* Clean text, as the content of an XML element or of an attribute in double quotes. */
void polyflow_print_xml(FILE *file, const char *clean);

#endif
