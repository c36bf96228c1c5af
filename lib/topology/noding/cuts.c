#include "topology/noding/cuts.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/proximity.h"

/* Rounded points lie beside the edge, so they are ranked along the axis that it mostly follows. */
static vec2 rank_along(const polyflow_edge *e, vec2 p) {
    const vec2 way = sub(e->b, e->a);
    const double y = way.y < 0 ? -p.y : p.y;
    return way.x >= fabs(way.y) ? (vec2){p.x, y} : (vec2){y, p.x};
}

polyflow_status polyflow_cuts_add(polyflow_cuts *cuts, const polyflow_edges *edges, size_t edge,
                                  vec2 point) {
    const polyflow_edge *e = edge_at(edges, edge);
    if (same_point(point, e->a) || same_point(point, e->b)) {
        return POLYFLOW_OK;
    }
    return polyflow_list_append(&cuts->list, &(polyflow_cut){edge, point, rank_along(e, point)});
}

typedef struct {
    polyflow_cuts *cuts;
    const polyflow_edges *edges;
    const polyflow_sweep *sweep;
    size_t *tangled;
    box *boxes;
    polyflow_status status;
} cut_search;

static void lay_out(void *owner, polyflow_arena *arena) {
    cut_search *search = owner;
    search->tangled = TAKE(arena, search->sweep->tangled, size_t);
    search->boxes = TAKE(arena, search->sweep->tangled, box);
}

static vec2 rounded_crossing(const polyflow_edge *e, const polyflow_edge *f, double pitch) {
    if (pitch == 0) {
        return polyflow_crossing_point(e->a, e->b, f->a, f->b);
    }
    /* The way from a grid point has digits that the crossing's own coordinates would lose. */
    const vec2 base = round_to_grid(e->a, pitch);
    const double fraction = polyflow_crossing_fraction(e->a, e->b, f->a, f->b);
    return add(base, round_to_grid(combine(1, sub(e->a, base), fraction, sub(e->b, e->a)), pitch));
}

static polyflow_status cut_at_ends_of(const cut_search *search, size_t i, const polyflow_edge *f) {
    const polyflow_edge *e = edge_at(search->edges, i);
    if (on_segment(e->a, e->b, f->a)) {
        TRY(polyflow_cuts_add(search->cuts, search->edges, i, f->a));
    }
    return on_segment(e->a, e->b, f->b) ? polyflow_cuts_add(search->cuts, search->edges, i, f->b)
                                        : POLYFLOW_OK;
}

static polyflow_status cut_pair(const cut_search *search, size_t i, size_t j) {
    const polyflow_edge *e = edge_at(search->edges, i);
    const polyflow_edge *f = edge_at(search->edges, j);
    if (!polyflow_segments_cross(e->a, e->b, f->a, f->b)) {
        TRY(cut_at_ends_of(search, i, f));
        return cut_at_ends_of(search, j, e);
    }
    const vec2 point = rounded_crossing(e, f, search->cuts->pitch);
    search->cuts->crossings++;
    TRY(polyflow_cuts_add(search->cuts, search->edges, i, point));
    return polyflow_cuts_add(search->cuts, search->edges, j, point);
}

static bool visit_pair(size_t i, size_t k, void *context) {
    cut_search *search = context;
    const size_t j = search->tangled[k];
    if (i < j) {
        search->status = cut_pair(search, i, j);
    } else if (!search->sweep->each[i].tangled) {
        search->status = cut_pair(search, j, i);
    }
    return search->status != POLYFLOW_OK || search->cuts->crossings > search->cuts->most_crossings;
}

static polyflow_status search_round_tangled(cut_search *search) {
    const polyflow_edges *edges = search->edges;
    for (size_t i = 0, k = 0; i < edges->list.count; i++) {
        if (search->sweep->each[i].tangled) {
            search->tangled[k] = i;
            search->boxes[k++] = box_of(edge_at(edges, i)->a, edge_at(edges, i)->b);
        }
    }
    polyflow_box_index *index = polyflow_box_index_create(search->boxes, search->sweep->tangled);
    if (index == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    bool ended = false;
    for (size_t i = 0; i < edges->list.count && !ended; i++) {
        const polyflow_edge *e = edge_at(edges, i);
        ended = polyflow_box_index_visit_along(index, e->a, e->b, i, visit_pair, search);
    }
    free(index);
    return search->status;
}

polyflow_status polyflow_cuts_find(polyflow_cuts *cuts, const polyflow_edges *edges,
                                   const polyflow_sweep *sweep) {
    cut_search prototype = {.cuts = cuts, .edges = edges, .sweep = sweep};
    cut_search *search = polyflow_allocate_with_arrays(&prototype, sizeof *search, lay_out);
    if (search == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = search_round_tangled(search);
    free(search);
    return status;
}

static bool comes_before(const void *first, const void *second) {
    const polyflow_cut *c = first;
    const polyflow_cut *d = second;
    return c->edge != d->edge ? c->edge < d->edge : precedes(c->rank, d->rank);
}

polyflow_status polyflow_cuts_apply(polyflow_cuts *cuts, polyflow_edges *edges) {
    const polyflow_cut *each = cuts->list.items;
    const size_t count = cuts->list.count;
    TRY(polyflow_sort(cuts->list.items, count, sizeof *each, comes_before));
    TRY(polyflow_list_reserve(&edges->list, edges->list.count + count));
    for (size_t k = 0; k < count;) {
        const size_t i = each[k].edge;
        const polyflow_edge whole = *edge_at(edges, i);
        vec2 from = whole.a;
        for (; k < count && each[k].edge == i; k++) {
            *edge_at(edges, edges->list.count++) = piece_of(whole, from, each[k].point);
            from = each[k].point;
        }
        *edge_at(edges, i) = piece_of(whole, from, whole.b);
        edges->involved[whole.source] = true;
    }
    return POLYFLOW_OK;
}
