/* A region from the caller's curves. */
#include "core/error.h"
#include "core/memory.h"
#include "topology/assemble.h"

/* Each gets a closing point, so that its own last vertex is never taken for one. */
static void list_rings(const polyflow_curve *const *curves, size_t count, vec2 *x,
                       polyflow_raw_ring *rings) {
    for (size_t k = 0; k < count; k++) {
        rings[k] = (polyflow_raw_ring){{x, curves[k]->size + 1}, RING_UNKNOWN, 0};
        for (size_t i = 0; i <= curves[k]->size; i++) {
            *x++ = caller_point(curves[k], curves[k]->vertices[i % curves[k]->size]);
        }
    }
}

polyflow_status polyflow_region_create(const polyflow_curve *const *curves, size_t count,
                                       unsigned flags, polyflow_region **out) {
    REQUIRE(curves != NULL || count == 0, POLYFLOW_ERROR_NULL, "%s: curves is null", __func__);
    REQUIRE_POINTER(out);
    size_t vertices = 0;
    for (size_t k = 0; k < count; k++) {
        REQUIRE(curves[k] != NULL, POLYFLOW_ERROR_NULL, "%s: curves[%zu] is null", __func__, k);
        vertices += curves[k]->size + 1;
    }
    vec2 *x = polyflow_allocate(vertices, sizeof *x);
    polyflow_raw_ring *rings = polyflow_allocate(count, sizeof *rings);
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    if (x != NULL && rings != NULL) {
        list_rings(curves, count, x, rings);
        status = polyflow_region_assemble(rings, count, flags, out);
    }
    free(x);
    free(rings);
    return status;
}
