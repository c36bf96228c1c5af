/* How a table's rows split into columns, and which two of those are the coordinates. */
#ifndef POLYFLOW_IO_READ_COLUMNS_H
#define POLYFLOW_IO_READ_COLUMNS_H

#include "io/read/lines.h"

typedef struct {
    size_t line; /* of the header, or else of the first row; 0 while there are no columns */
    char delimiter;
    size_t count; /* up to the last that is not empty */
    size_t x, y;
    bool named;
    bool named_twice; /* more than one column could be x, or y */
    bool prose;       /* the names may be words of a title or a comment */
} polyflow_columns;

/* Takes the line as a header if it names both coordinates. Otherwise leaves `header` as it is. */
void polyflow_note_header(const polyflow_line *line, polyflow_columns *header);

/* If the line is the table's first row, even a damaged one, sets `columns` from it and from the
 * last header seen. For a title, leaves `columns` as they are. */
polyflow_status polyflow_find_columns(const polyflow_line *line, const polyflow_columns *header,
                                      polyflow_columns *columns);

#endif
