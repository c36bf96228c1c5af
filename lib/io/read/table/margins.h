/* The lines above and below the rows of a table, which are skipped unless one could be a point. */
#ifndef POLYFLOW_IO_READ_TABLE_MARGINS_H
#define POLYFLOW_IO_READ_TABLE_MARGINS_H

#include "io/read/points.h"
#include "io/read/table/columns.h"

/* Whether a line below the first row holds a point or a geometry, and so is never a note. */
bool polyflow_is_row(span line, const polyflow_columns *columns);

/* Whether any other line that comes next after the rows is rather one of them than a note. */
bool polyflow_is_damaged_last_row(span line, const polyflow_columns *columns, bool after_gap);

/* Whether the line has the four or five numbers of MSES's domain, above rows of two. */
bool polyflow_may_be_domain(const polyflow_line *line);

/* Refuses such a line unless it starts with bounds on x and on y that enclose all points. */
polyflow_status polyflow_check_domain(const polyflow_line *line, const polyflow_points *points);

/* Refuses a lone whole number above the rows that is not their count. */
polyflow_status polyflow_check_count(const polyflow_line *line, const polyflow_points *points);

#endif
