#include "topology/winding.h"

#include "topology/trace.h"

#include <limits.h>

static bool is_overlap(int winding) {
    return winding < 0 || winding > 1;
}

/* Of the loops that meet at an overlap, the last is blamed: the hole, or the later part. */
static polyflow_flaws flaws_of(const polyflow_arrangement *arrangement) {
    const polyflow_edges *edges = &arrangement->edges;
    polyflow_flaws flaws = {.shared_edge = edges->sharer > 0,
                            .pair = {edges->shared.source, edges->sharer},
                            .stretch = {edges->shared.a, edges->shared.b}};
    for (size_t i = 0; i < edges->list.count; i++) {
        const polyflow_edge *e = edge_at(edges, i);
        if (flaws.overlap && !same_point(e->a, flaws.place)) {
            break;
        }
        const int below = arrangement->sweep->each[i].winding;
        if ((is_overlap(below) || is_overlap(below + e->weight)) && e->source >= flaws.loop) {
            flaws.overlap = true;
            flaws.loop = e->source;
            flaws.place = e->a;
        }
    }
    return flaws;
}

static polyflow_status boundary(const polyflow_loop *loops, size_t count, polyflow_outside outside,
                                polyflow_flaws *flaws, polyflow_loops **out) {
    polyflow_arrangement arrangement;
    polyflow_status status = polyflow_arrange(loops, count, NULL, &arrangement);
    if (status == POLYFLOW_OK) {
        status = polyflow_trace_boundary(&arrangement, outside, out);
    }
    if (status == POLYFLOW_OK && flaws != NULL) {
        *flaws = flaws_of(&arrangement);
    }
    polyflow_arrangement_release(&arrangement);
    return status;
}

polyflow_status polyflow_winding_boundary(const polyflow_loop *loops, size_t count, int least,
                                          polyflow_loops **out) {
    return boundary(loops, count, (polyflow_outside){INT_MIN, least - 1}, NULL, out);
}

polyflow_status polyflow_nonzero_boundary(const polyflow_loop *loops, size_t count,
                                          polyflow_loops **out) {
    return boundary(loops, count, (polyflow_outside){0, 0}, NULL, out);
}

polyflow_status polyflow_checked_boundary(const polyflow_loop *loops, size_t count,
                                          polyflow_flaws *flaws, polyflow_loops **out) {
    return boundary(loops, count, (polyflow_outside){INT_MIN, 0}, flaws, out);
}
