/* A rounded crossing bends both edges, which may then cross others. So edges are cut again until an
 * exact sweep finds no fault: plainly while the crossings dwindle, and on a grid when they do not.
 */
#include "topology/noding/arrangement.h"

#include "core/error.h"
#include "core/memory.h"
#include "topology/noding/cuts.h"
#include "topology/noding/snap.h"

enum {
    FEW_CROSSINGS = 4096,
    FINEST_GRID = 4, /* as a coarseness; each later grid has twice the pitch */
    LOCAL_SNAPS = 4, /* after these, all loops move to the grid */
    MAX_SNAPS = 16
};

/* Makes the cuts, unless there are more than `most` crossings. */
static polyflow_status cut_plainly(polyflow_arrangement *arrangement, size_t most,
                                   size_t *crossings) {
    polyflow_cuts cuts = {LIST_OF(polyflow_cut), 0, most, 0};
    polyflow_status status = polyflow_cuts_find(&cuts, &arrangement->edges, arrangement->sweep);
    if (status == POLYFLOW_OK && cuts.crossings <= most) {
        status = polyflow_cuts_apply(&cuts, &arrangement->edges);
    }
    free(cuts.list.items);
    *crossings = cuts.crossings;
    return status;
}

static polyflow_status cut_on_grid(polyflow_arrangement *arrangement, int snaps) {
    polyflow_edges *edges = &arrangement->edges;
    for (size_t i = 0; i < edges->list.count; i++) {
        const polyflow_edge *e = edge_at(edges, i);
        const bool tangled = arrangement->sweep->each[i].tangled;
        REQUIRE(!tangled || snaps < MAX_SNAPS, POLYFLOW_ERROR_LIMIT,
                "the crossings near (%.9g, %.9g) lie too close together to be told apart; round "
                "the coordinates to fewer digits",
                e->a.x, e->a.y);
        if (tangled || snaps >= LOCAL_SNAPS) {
            edges->involved[e->source] = true;
        }
    }
    return polyflow_snap_round(edges, FINEST_GRID + snaps);
}

static polyflow_status sweep_again(polyflow_arrangement *arrangement) {
    free(arrangement->sweep);
    arrangement->sweep = NULL;
    TRY(polyflow_edges_tidy(&arrangement->edges));
    return polyflow_sweep_edges(&arrangement->edges, &arrangement->sweep);
}

/* This ends: the allowance shrinks between snaps, and a round without crossings bends nothing. */
polyflow_status polyflow_arrange(const polyflow_loop *loops, size_t count, const size_t *owners,
                                 polyflow_arrangement *arrangement) {
    arrangement->sweep = NULL;
    TRY(polyflow_edges_gather(loops, count, owners, &arrangement->edges));
    TRY(sweep_again(arrangement));
    /* Far more crossings than edges are mostly near copies, which the grid makes one. */
    size_t allowance = 2 * arrangement->edges.list.count + FEW_CROSSINGS;
    for (int snaps = 0; arrangement->sweep->tangled > 0;) {
        size_t crossings = 0;
        TRY(cut_plainly(arrangement, allowance, &crossings));
        if (crossings <= allowance) {
            allowance = crossings / 2;
        } else {
            TRY(cut_on_grid(arrangement, snaps++));
            allowance = arrangement->edges.list.count;
        }
        TRY(sweep_again(arrangement));
    }
    return POLYFLOW_OK;
}

void polyflow_arrangement_release(polyflow_arrangement *arrangement) {
    polyflow_edges_release(&arrangement->edges);
    free(arrangement->sweep);
}
