/* Well-known text, alone or as a field of a CSV file. */
#ifndef POLYFLOW_IO_READ_WKT_H
#define POLYFLOW_IO_READ_WKT_H

#include "io/read/lines.h"
#include "io/read/points.h"

/* Whether a WKT geometry starts in this text. */
bool polyflow_line_has_wkt(span line);

/* Whether the outline is a geometry that starts on this line. `has_title` says that the line may
 * be a row under a header, and `has_coordinates` that this header names an x and a y. */
bool polyflow_starts_wkt(const polyflow_line *line, bool has_title, bool has_coordinates);

/* Reads the rings of that geometry and of all that follow it. No other text may follow. */
polyflow_status polyflow_parse_wkt(polyflow_line line, bool has_title, polyflow_points *points);

#endif
