/* The layouts in which airfoil files list their points. */
#ifndef POLYFLOW_IO_READ_TABLE_AIRFOIL_H
#define POLYFLOW_IO_READ_TABLE_AIRFOIL_H

#include "io/read/points.h"

/* If the first row holds the two counts of Lednicer's format, drops it and joins the surfaces. */
bool polyflow_join_counted_surfaces(polyflow_points *points);

/* Joins two surfaces that both run from one end of the chord to the other, if the rows are such.
 * Under a header, which says that the rows are a ring, they must start at the very same point. */
void polyflow_join_surfaces(polyflow_points *points, bool has_header);

/* Drops the rows "999 999" that part the elements of a wing, and marks the rings there. */
void polyflow_part_elements(polyflow_points *points);

#endif
