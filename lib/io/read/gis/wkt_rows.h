/* Well-known text, alone or as a field of a CSV file. */
#ifndef POLYFLOW_IO_READ_GIS_WKT_ROWS_H
#define POLYFLOW_IO_READ_GIS_WKT_ROWS_H

#include "io/read/gis/features.h"
#include "io/read/lines.h"

/* Whether a WKT geometry starts in this text. */
bool polyflow_line_has_wkt(span line);

/* Whether the outline is a geometry that starts on this line. `has_title` says that the line may
 * be a row under a header, and `has_coordinates` that this header names an x and a y. */
bool polyflow_starts_wkt(const polyflow_line *line, bool has_title, bool has_coordinates);

/* The header above the first geometry, and the rows between that have none; or an empty span. */
span polyflow_rows_above_wkt(const char *text);

/* Reads the rings of that geometry and of all that follow it. No other text may follow. */
polyflow_status polyflow_parse_wkt(const char *text, polyflow_line line, bool has_title,
                                   polyflow_features *features);

#endif
