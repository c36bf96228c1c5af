/* A title or a note next to the rows, which its numbers show to be a point in disguise. */
#ifndef POLYFLOW_IO_READ_TABLE_STRAY_POINT_H
#define POLYFLOW_IO_READ_TABLE_STRAY_POINT_H

#include "io/read/points.h"
#include "io/read/table/columns.h"

/* Refuses a title or a note whose numbers would continue the outline from point `beside`. */
polyflow_status polyflow_check_no_point(const polyflow_line *line, const polyflow_columns *columns,
                                        const polyflow_points *points, size_t beside);

#endif
