/* The other columns of a table that has a geometry in each row. */
#ifndef POLYFLOW_IO_READ_GIS_ATTRIBUTES_H
#define POLYFLOW_IO_READ_GIS_ATTRIBUTES_H

#include "io/read/gis/features.h"
#include "io/read/lines.h"

typedef struct {
    char delimiter;  /* 0 if the geometries stand alone */
    size_t geometry; /* its column */
    span header;
    size_t null_rows; /* between the header and the first geometry */
} polyflow_attributes;

/* Such a row is a feature without a geometry. pandas writes "" for it in a lone column. */
static inline bool has_empty_cells(const polyflow_line *line) {
    return line->kind == LINE_BLANK && !is_empty(polyflow_span_trim(line->whole));
}

/* The end of the CSV row that goes on at `c`, past the line breaks in its quoted fields. */
const char *polyflow_end_of_row(const char *c, bool at_field);

/* Finds the columns from the line of the text's first geometry, and from those above it. */
polyflow_attributes polyflow_find_attributes(const char *text, const polyflow_line *first);

/* Whether the row has a cell for its geometry, with nothing in it. */
bool polyflow_is_null_row(const polyflow_attributes *columns, span row);

/* Begins the feature of the row that starts here, with its cells as its properties. */
void polyflow_begin_row(const polyflow_attributes *columns, const char *row,
                        polyflow_features *features);

#endif
