/** @file
 * Regions and a host's grid: from values or a mask, and back to fractions and distances.
 *
 * A grid has `nx` by `ny` cells, at least one each way. Its `frame` is four numbers: x0, y0, dx and
 * dy. Cell (i, j) reaches from (x0 + i dx, y0 + j dy) to (x0 + (i + 1) dx, y0 + (j + 1) dy). It is
 * element `j * nx + i` of an array, and its sample lies at its centre. A spacing may be negative:
 * an image whose first row is the top has the frame {0, ny, 1, -1}.
 *
 * Each function here gives ::POLYFLOW_ERROR_LIMIT for a grid that reaches beyond 1e50, or whose
 * spacing is below 1e-49 or below 1e-13 of its coordinates.
 */
#ifndef POLYFLOW_GRID_H
#define POLYFLOW_GRID_H

#include <polyflow/region.h>

/** Which values lie in a region. The level itself never does. */
typedef enum polyflow_inside {
    POLYFLOW_INSIDE_ABOVE = 0, /**< Those above the level: brightness, height, a fraction. */
    POLYFLOW_INSIDE_BELOW = 1  /**< Those below it: a signed distance. */
} polyflow_inside;

/** Makes the region where `values` lie on one side of `level`, by marching squares. It is valid,
 * and may be empty.
 *
 * Values are taken as linear between neighbouring samples, and as constant from the last sample to
 * the border of the grid, along which the region is closed. At a saddle the bilinear interpolant
 * decides, and a tie joins the inside. NaN is outside. Beside NaN or an infinity, the boundary
 * passes midway between the samples. It goes through a sample that it would miss by less than 1e-9
 * of a cell; rings may touch there, and what has no area is dropped. */
POLYFLOW_API polyflow_status polyflow_region_from_grid(const double *values, size_t nx, size_t ny,
                                                       const double *frame, double level,
                                                       polyflow_inside inside,
                                                       polyflow_region **out);

/** Makes the region of the cells whose `mask` is not 0, as polyflow_region_from_grid() does for
 * ones and zeros at a level of one half. Cells that share a corner are joined, and no neck or gap
 * is narrower than half a cell. Corners are cut off, so away from the border of the grid each part
 * has half a cell less area than its cells, and so has each hole. */
POLYFLOW_API polyflow_status polyflow_region_from_mask(const unsigned char *mask, size_t nx,
                                                       size_t ny, const double *frame,
                                                       polyflow_region **out);

/** Writes the fraction of each cell's area that the region covers, exact to the rounding of the
 * coordinates. A cell that no edge enters gets exactly 0 or 1. The region may reach past the grid.
 * It takes O(cells + cells that edges cross) time, and a byte of memory for each cell. */
POLYFLOW_API polyflow_status polyflow_region_get_fractions(const polyflow_region *region, size_t nx,
                                                           size_t ny, const double *frame,
                                                           double *fractions);

/** Writes the distance from each cell's centre to the nearest edge of the region, exact to
 * rounding, and negative inside. The region may reach past the grid. An empty one gives infinity.
 */
POLYFLOW_API polyflow_status polyflow_region_get_distances(const polyflow_region *region, size_t nx,
                                                           size_t ny, const double *frame,
                                                           double *distances);

#endif
