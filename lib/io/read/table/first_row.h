/* A first row of two numbers that is no vertex: a count, a level, a title or the names 0 and 1. */
#ifndef POLYFLOW_IO_READ_TABLE_FIRST_ROW_H
#define POLYFLOW_IO_READ_TABLE_FIRST_ROW_H

#include "io/read/points.h"

/* For a table without a header. Drops the first row if it is surely a count, with the like rows
 * above further rings, and refuses one that may or may not be a vertex. */
polyflow_status polyflow_judge_first_row(polyflow_points *points);

#endif
