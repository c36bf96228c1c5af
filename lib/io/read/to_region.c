#include "io/read/to_region.h"

#include "core/error.h"
#include "core/memory.h"
#include "topology/assemble.h"

static bool has_gaps(const polyflow_points *points) {
    for (size_t i = 1; i < points->count; i++) {
        if (points->place[i].after_gap) {
            return true;
        }
    }
    return false;
}

/* Blocks of rows that do not look like rings are rings all the same, if they make no single one. */
static polyflow_status part_unjoinable_blocks(polyflow_points *points) {
    if (!has_gaps(points) || end_of_ring(points, 0) < points->count) {
        return POLYFLOW_OK;
    }
    polyflow_curve *joined = NULL;
    const polyflow_status status = polyflow_points_to_curve(points, 0, &joined);
    polyflow_curve_destroy(joined);
    for (size_t i = 1; status == POLYFLOW_ERROR_FORMAT && i < points->count; i++) {
        points->place[i].starts = points->place[i].after_gap ? RING_BY_SHAPE : SAME_RING;
    }
    return status == POLYFLOW_ERROR_MEMORY ? status : POLYFLOW_OK;
}

static size_t count_rings(const polyflow_points *points) {
    size_t count = 0;
    for (size_t i = 0; i < points->count; i = end_of_ring(points, i)) {
        count++;
    }
    return count;
}

static void list_rings(const polyflow_points *points, polyflow_raw_ring *rings) {
    size_t feature = 0;
    for (size_t begin = 0, end = 0; begin < points->count; begin = end) {
        end = end_of_ring(points, begin);
        polyflow_ring_role role = RING_UNKNOWN;
        if (points->are_polygons) {
            role = points->place[begin].starts == GIS_HOLE ? RING_HOLE : RING_OUTER;
            feature += points->place[begin].starts == GIS_GEOMETRY;
        }
        *rings++ = (polyflow_raw_ring){{points->x + begin, end - begin}, role, feature};
    }
}

polyflow_status polyflow_points_to_region(polyflow_points *points, unsigned flags,
                                          polyflow_region **out) {
    TRY(part_unjoinable_blocks(points));
    const size_t count = count_rings(points);
    polyflow_raw_ring *rings = polyflow_allocate(count, sizeof *rings);
    if (rings == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    list_rings(points, rings);
    const polyflow_status status = polyflow_region_assemble(rings, count, flags, out);
    free(rings);
    return status;
}
