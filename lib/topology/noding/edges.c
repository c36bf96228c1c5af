#include "topology/noding/edges.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/ring.h"

polyflow_status polyflow_edges_gather(const polyflow_loop *loops, size_t count,
                                      const size_t *owners, polyflow_edges *edges) {
    *edges = (polyflow_edges){.list = LIST_OF(polyflow_edge),
                              .keep_apart = owners != NULL,
                              .involved = polyflow_allocate(count, sizeof(bool))};
    if (edges->involved == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    size_t total = 0;
    for (size_t k = 0; k < count; k++) {
        total += loops[k].n;
    }
    TRY(polyflow_list_reserve(&edges->list, total));
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < loops[k].n; i++) {
            const polyflow_edge whole = {.serial = edges->list.count++,
                                         .source = owners != NULL ? owners[k] : k,
                                         .weight = 1};
            *edge_at(edges, whole.serial) =
                piece_of(whole, loops[k].x[i], loops[k].x[after(i, loops[k].n)]);
        }
    }
    return POLYFLOW_OK;
}

void polyflow_edges_release(polyflow_edges *edges) {
    free(edges->list.items);
    free(edges->involved);
}

static bool starts_before(const void *first, const void *second) {
    const polyflow_edge *e = first;
    const polyflow_edge *f = second;
    if (!same_point(e->a, f->a)) {
        return precedes(e->a, f->a);
    }
    if (same_point(e->b, f->b)) {
        return e->source != f->source ? e->source < f->source : e->serial < f->serial;
    }
    const int side = polyflow_side_of_line(e->a, e->b, f->b);
    return side != 0 ? side > 0 : precedes(e->b, f->b);
}

/* Going up, the sources that end are left from the inside out, and then others are entered. */
static bool is_stacked_below(const void *first, const void *second) {
    const polyflow_edge *e = first;
    const polyflow_edge *f = second;
    if (!edges_coincide(e, f)) {
        return starts_before(e, f);
    }
    if ((e->weight > 0) != (f->weight > 0)) {
        return f->weight > 0;
    }
    return e->weight > 0 ? e->source < f->source : e->source > f->source;
}

static void drop_void_edges(polyflow_edges *edges) {
    size_t kept = 0;
    for (size_t i = 0; i < edges->list.count; i++) {
        const polyflow_edge *e = edge_at(edges, i);
        if (e->weight != 0 && !same_point(e->a, e->b)) {
            *edge_at(edges, kept++) = *e;
        }
    }
    edges->list.count = kept;
}

static void note_sharing(polyflow_edges *edges, const polyflow_edge *e, const polyflow_edge *f) {
    edges->involved[e->source] = true;
    edges->involved[f->source] = true;
    if (e->source < f->source && (edges->sharer == 0 || e->source < edges->shared.source)) {
        edges->shared = *e;
        edges->sharer = f->source;
    }
}

static void add_up_coinciding(polyflow_edges *edges) {
    for (size_t i = edges->list.count; i-- > 1;) {
        polyflow_edge *e = edge_at(edges, i - 1);
        polyflow_edge *f = edge_at(edges, i);
        if (edges_coincide(e, f)) {
            note_sharing(edges, e, f);
            if (!edges->keep_apart || e->source == f->source) {
                e->weight += f->weight;
                f->weight = 0;
            }
        }
    }
}

static polyflow_status sort_by(polyflow_edges *edges, polyflow_before_fn is_before) {
    return polyflow_sort(edges->list.items, edges->list.count, sizeof(polyflow_edge), is_before);
}

polyflow_status polyflow_edges_tidy(polyflow_edges *edges) {
    drop_void_edges(edges);
    TRY(sort_by(edges, starts_before));
    add_up_coinciding(edges);
    drop_void_edges(edges);
    return edges->keep_apart ? sort_by(edges, is_stacked_below) : POLYFLOW_OK;
}
