/* How a table's rows split into columns, and which two of those are the coordinates. */
#ifndef POLYFLOW_IO_READ_TABLE_COLUMNS_H
#define POLYFLOW_IO_READ_TABLE_COLUMNS_H

#include "io/read/table/header.h"

/* If the line is the table's first row, even a damaged one, sets `columns` from it, from the last
 * header seen and from the title `above` it. For a title, leaves `columns` as they are. */
polyflow_status polyflow_find_columns(const polyflow_line *line, const polyflow_line *above,
                                      const polyflow_columns *header, polyflow_columns *columns);

/* R's write.table() starts each row with a quoted name, for which its header has no field. */
polyflow_columns polyflow_allow_for_row_names(span row, polyflow_columns header);

/* Whether the text fits the columns, with what resembles a number in both coordinates. */
bool polyflow_fills_columns(span text, const polyflow_columns *columns);

/* Refuses a table of three or more columns whose header does not name the coordinates. */
polyflow_status polyflow_check_header_names(const polyflow_line *header, span row);

static inline bool starts_with_label(const polyflow_columns *columns) {
    return columns->named && columns->x > 0 && columns->y > 0;
}

#endif
