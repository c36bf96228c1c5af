#include "topology/winding.h"

#include "topology/trace.h"

#include <limits.h>

static bool is_overlap(int winding) {
    return winding < 0 || winding > 1;
}

/* Of the loops that meet there, the last is blamed: it is the hole, or the part that came later. */
static polyflow_overlap first_overlap(const polyflow_arrangement *arrangement) {
    polyflow_overlap overlap = {.found = false};
    for (size_t i = 0; i < arrangement->edges.list.count; i++) {
        const polyflow_edge *e = edge_at(&arrangement->edges, i);
        if (overlap.found && !same_point(e->a, overlap.place)) {
            break;
        }
        const int below = arrangement->sweep->each[i].winding;
        if ((is_overlap(below) || is_overlap(below + e->weight)) && e->source >= overlap.loop) {
            overlap = (polyflow_overlap){true, e->source, e->a};
        }
    }
    return overlap;
}

static polyflow_status boundary(const polyflow_loop *loops, size_t count, polyflow_outside outside,
                                polyflow_overlap *overlap, polyflow_loops **out) {
    polyflow_arrangement arrangement;
    polyflow_status status = polyflow_arrange(loops, count, NULL, &arrangement);
    if (status == POLYFLOW_OK) {
        status = polyflow_trace_boundary(&arrangement, outside, out);
    }
    if (status == POLYFLOW_OK && overlap != NULL) {
        *overlap = first_overlap(&arrangement);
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
                                          polyflow_overlap *overlap, polyflow_loops **out) {
    return boundary(loops, count, (polyflow_outside){INT_MIN, 0}, overlap, out);
}
