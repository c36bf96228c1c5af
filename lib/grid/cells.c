#include "grid/cells.h"

#include "core/error.h"

static const double MAX_COORDINATE = 1e50;
static const double MIN_SPACING = 1e-49;
static const double RESOLUTION = 1e-13; /* of the coordinates */

static polyflow_status check_axis(const char *caller, char axis, size_t n, double start,
                                  double spacing) {
    REQUIRE(n > 0, POLYFLOW_ERROR_RANGE, "%s: n%c is 0; a grid needs at least one cell", caller,
            axis);
    REQUIRE(isfinite(start) && isfinite(spacing), POLYFLOW_ERROR_NOT_FINITE,
            "%s: the frame's %c0 is %g and its d%c is %g; both must be finite", caller, axis, start,
            axis, spacing);
    REQUIRE(spacing != 0, POLYFLOW_ERROR_RANGE,
            "%s: the frame's d%c is 0; a frame is x0, y0, dx, dy", caller, axis);
    const double reach = larger(fabs(start), fabs(start + (double)n * spacing));
    REQUIRE(reach <= MAX_COORDINATE, POLYFLOW_ERROR_LIMIT,
            "%s: the grid reaches %g in %c, past the limit of %g; use a larger unit of length",
            caller, reach, axis, MAX_COORDINATE);
    REQUIRE(fabs(spacing) >= MIN_SPACING, POLYFLOW_ERROR_LIMIT,
            "%s: d%c is %g, below the limit of %g; use a smaller unit of length", caller, axis,
            spacing, MIN_SPACING);
    REQUIRE(fabs(spacing) >= RESOLUTION * reach, POLYFLOW_ERROR_LIMIT,
            "%s: d%c is %g, which rounding blurs where %c is %g; move the grid nearer to 0", caller,
            axis, spacing, axis, reach);
    return POLYFLOW_OK;
}

polyflow_status polyflow_cells_place(const char *caller, size_t nx, size_t ny, const double *frame,
                                     vec2 origin, polyflow_cells *cells) {
    REQUIRE(frame != NULL, POLYFLOW_ERROR_NULL, "%s: frame is null", caller);
    REQUIRE(ny == 0 || nx <= PTRDIFF_MAX / sizeof(double) / ny, POLYFLOW_ERROR_RANGE,
            "%s: no array can hold %zu by %zu cells", caller, nx, ny);
    TRY(check_axis(caller, 'x', nx, frame[0], frame[2]));
    TRY(check_axis(caller, 'y', ny, frame[1], frame[3]));
    *cells =
        (polyflow_cells){nx, ny, sub((vec2){frame[0], frame[1]}, origin), {frame[2], frame[3]}};
    return POLYFLOW_OK;
}
