/* A text of titles, comments and a header, then one point in each row, and then notes. */
#ifndef POLYFLOW_IO_READ_TABLE_TABLE_H
#define POLYFLOW_IO_READ_TABLE_TABLE_H

#include "io/read/gis/features.h"

/* Finds the points in decoded text, be it a table or WKT, and marks where each ring starts. */
polyflow_status polyflow_parse_text(const char *text, polyflow_features *features);

#endif
