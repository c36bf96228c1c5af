/* From the rows of a table to their points. */
#ifndef POLYFLOW_IO_READ_TABLE_ROW_H
#define POLYFLOW_IO_READ_TABLE_ROW_H

#include "io/read/points.h"
#include "io/read/table/columns.h"

typedef struct {
    polyflow_columns columns;
    size_t point_line, comma_line; /* the first with each decimal mark, or 0 */
    bool comma_is_decimal;         /* some comma cannot be a thousands separator */
    span labels[MOST_LABELS];      /* the last that each column held */
} polyflow_row_reader;

/* Adds the row's point. Moves `at` on if a quoted field holds line breaks. */
polyflow_status polyflow_read_row(polyflow_row_reader *reader, polyflow_line *at, bool after_gap,
                                  polyflow_points *points);

/* After the last row: refuses numbers whose commas may all separate thousands. */
polyflow_status polyflow_check_decimal_mark(const polyflow_row_reader *reader);

#endif
