/* Where one ring of a table ends and the next begins. */
#ifndef POLYFLOW_IO_READ_TABLE_RINGS_H
#define POLYFLOW_IO_READ_TABLE_RINGS_H

#include "io/read/points.h"

/* Marks the first point of each ring after the first, unless some are marked already.
 * `ring_labels` has a bit for each column whose name says that it labels rings. */
void polyflow_mark_rings(polyflow_points *points, uint32_t ring_labels);

#endif
