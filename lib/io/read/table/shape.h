/* What a line looks like before the table's columns are known, and whether that makes it a row. */
#ifndef POLYFLOW_IO_READ_TABLE_SHAPE_H
#define POLYFLOW_IO_READ_TABLE_SHAPE_H

#include "io/common/span.h"

typedef struct {
    char delimiter;
    size_t width;         /* in columns, up to the last that is not empty */
    size_t first, second; /* the columns of the first two fields */
    size_t fields, numbers, resembling, with_letters; /* empty fields do not count */
    bool is_delimited;                                /* by something other than spaces */
    bool starts_with_number, has_fraction, has_row_name;
} polyflow_row_shape;

/* A number, or what may be a damaged or missing one. */
bool polyflow_resembles_number(span field);

polyflow_row_shape polyflow_shape_of(span line, char delimiter);

/* Whether some delimiter parts the line into two or more numbers and nothing else. */
bool polyflow_is_sound_row(span line, polyflow_row_shape *shape);

/* Whether the line is rather a point with a fault in it than a title such as "NACA 0012". */
bool polyflow_is_damaged_row(span line, polyflow_row_shape *shape);

#endif
