/* A walk that always takes the sharpest left turn follows one connected piece of the set. Parted
 * wherever it returns to a vertex, it gives that piece's outer ring and the holes that touch it. */
#include "topology/trace.h"

#include "core/error.h"
#include "core/memory.h"

/* An edge of the boundary, with the set on its left. */
typedef struct {
    vec2 start, end;
    size_t from, to, serial, source;
    size_t next, previous;
    bool walked, written;
} arc;

/* An arc as it is seen from a vertex where several meet. */
typedef struct {
    vec2 hub, tip;
    size_t arc;
    bool arrives;
} spoke;

typedef struct {
    size_t count, vertices;
    arc *arcs;         /* in the order of the input */
    size_t *leaving;   /* for each vertex, an arc that leaves it */
    bool *is_junction; /* for each vertex, whether others do */
} tracing;

static void lay_out(void *owner, polyflow_arena *arena) {
    tracing *t = owner;
    t->arcs = TAKE(arena, t->count, arc);
    t->leaving = TAKE(arena, t->vertices, size_t);
    t->is_junction = TAKE(arena, t->vertices, bool);
}

static bool is_inside(polyflow_outside outside, int winding) {
    return winding < outside.low || winding > outside.high;
}

static bool bounds_set(const polyflow_arrangement *arrangement, polyflow_outside outside,
                       size_t i) {
    const int below = arrangement->sweep->each[i].winding;
    return is_inside(outside, below) !=
           is_inside(outside, below + edge_at(&arrangement->edges, i)->weight);
}

static arc arc_along(const polyflow_arrangement *arrangement, polyflow_outside outside, size_t i) {
    const polyflow_edge *e = edge_at(&arrangement->edges, i);
    const polyflow_swept_edge *swept = &arrangement->sweep->each[i];
    const bool backward = is_inside(outside, swept->winding);
    return (arc){.start = backward ? e->b : e->a,
                 .end = backward ? e->a : e->b,
                 .from = backward ? swept->to : swept->from,
                 .to = backward ? swept->from : swept->to,
                 .serial = e->serial,
                 .source = e->source};
}

/* A counting sort by serial number. */
static polyflow_status collect_arcs(tracing *t, const polyflow_arrangement *arrangement,
                                    polyflow_outside outside) {
    const polyflow_edges *edges = &arrangement->edges;
    size_t serials = 0;
    for (size_t i = 0; i < edges->list.count; i++) {
        serials = edge_at(edges, i)->serial < serials ? serials : edge_at(edges, i)->serial + 1;
    }
    size_t *place = polyflow_allocate(serials + 1, sizeof *place);
    if (place == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < edges->list.count; i++) {
        place[edge_at(edges, i)->serial + 1] += bounds_set(arrangement, outside, i) ? 1 : 0;
    }
    for (size_t s = 0; s < serials; s++) {
        place[s + 1] += place[s];
    }
    for (size_t i = 0; i < edges->list.count; i++) {
        if (bounds_set(arrangement, outside, i)) {
            t->arcs[place[edge_at(edges, i)->serial]++] = arc_along(arrangement, outside, i);
        }
    }
    free(place);
    return POLYFLOW_OK;
}

static void link_arcs(tracing *t, size_t first, size_t second) {
    t->arcs[first].next = second;
    t->arcs[second].previous = first;
}

/* Hub by hub, and counter-clockwise round each. */
static bool spoke_before(const void *first, const void *second) {
    const spoke *s = first;
    const spoke *r = second;
    if (!same_point(s->hub, r->hub)) {
        return precedes(s->hub, r->hub);
    }
    if (precedes(s->hub, s->tip) != precedes(r->hub, r->tip)) {
        return precedes(s->hub, s->tip);
    }
    return polyflow_side_of_line(s->hub, s->tip, r->tip) > 0;
}

/* Spokes that arrive and leave take turns, and the sharpest left turn is the next one clockwise. */
static polyflow_status link_junctions(tracing *t, polyflow_list *list) {
    for (size_t i = 0; i < t->count; i++) {
        const arc *a = &t->arcs[i];
        if (t->is_junction[a->from]) {
            TRY(polyflow_list_append(list, &(spoke){a->start, a->end, i, false}));
        }
        if (t->is_junction[a->to]) {
            TRY(polyflow_list_append(list, &(spoke){a->end, a->start, i, true}));
        }
    }
    TRY(polyflow_sort(list->items, list->count, sizeof(spoke), spoke_before));
    const spoke *spokes = list->items;
    for (size_t start = 0, end = 0; start < list->count; start = end) {
        while (end < list->count && same_point(spokes[end].hub, spokes[start].hub)) {
            end++;
        }
        for (size_t k = start; k < end; k++) {
            if (spokes[k].arrives) {
                link_arcs(t, spokes[k].arc, spokes[k > start ? k - 1 : end - 1].arc);
            }
        }
    }
    return POLYFLOW_OK;
}

static void forget_leaving(tracing *t) {
    for (size_t v = 0; v < t->vertices; v++) {
        t->leaving[v] = NO_INDEX;
    }
}

static polyflow_status link_walks(tracing *t) {
    forget_leaving(t);
    for (size_t i = 0; i < t->count; i++) {
        t->is_junction[t->arcs[i].from] = t->leaving[t->arcs[i].from] != NO_INDEX;
        t->leaving[t->arcs[i].from] = i;
    }
    for (size_t i = 0; i < t->count; i++) {
        link_arcs(t, i, t->leaving[t->arcs[i].to]);
    }
    polyflow_list spokes = LIST_OF(spoke);
    const polyflow_status status = link_junctions(t, &spokes);
    free(spokes.items);
    return status;
}

/* Parts a walk into simple loops, and counts them. `leaving` marks the vertices on the open path.
 */
static size_t part_walk(tracing *t, size_t i) {
    size_t loops = 0;
    while (!t->arcs[i].walked) {
        const size_t next = t->arcs[i].next;
        const size_t opening = t->leaving[t->arcs[i].to];
        t->arcs[i].walked = true;
        t->leaving[t->arcs[i].from] = i;
        if (opening != NO_INDEX) {
            link_arcs(t, t->arcs[opening].previous, next);
            link_arcs(t, i, opening);
            for (size_t k = opening; t->leaving[t->arcs[k].from] != NO_INDEX; k = t->arcs[k].next) {
                t->leaving[t->arcs[k].from] = NO_INDEX;
            }
            loops++;
        }
        i = next;
    }
    return loops;
}

static bool continues_edge(const tracing *t, size_t i) {
    return t->arcs[t->arcs[i].previous].serial == t->arcs[i].serial;
}

/* A cut that neither bent nor ended its edge leaves no vertex. */
static bool starts_at_vertex(const tracing *t, size_t i) {
    const arc *a = &t->arcs[i];
    return !continues_edge(t, i) || !on_segment(t->arcs[a->previous].start, a->end, a->start);
}

static size_t write_loop(tracing *t, size_t member, vec2 *x) {
    size_t i = member;
    while (continues_edge(t, i) && t->arcs[i].previous != member) {
        i = t->arcs[i].previous;
    }
    size_t n = 0;
    for (; !t->arcs[i].written; i = t->arcs[i].next) {
        t->arcs[i].written = true;
        if (starts_at_vertex(t, i)) {
            x[n++] = t->arcs[i].start;
        }
    }
    return n;
}

typedef struct {
    polyflow_loops loops;
    size_t vertices;
    vec2 *x;
} loop_store;

static void lay_out_store(void *owner, polyflow_arena *arena) {
    loop_store *store = owner;
    store->loops.each = TAKE(arena, store->loops.count, polyflow_loop);
    store->loops.source = TAKE(arena, store->loops.count, size_t);
    store->x = TAKE(arena, store->vertices, vec2);
}

static polyflow_status trace(tracing *t, polyflow_loops **out) {
    TRY(link_walks(t));
    forget_leaving(t);
    loop_store prototype = {.vertices = t->count};
    for (size_t i = 0; i < t->count; i++) {
        prototype.loops.count += part_walk(t, i);
    }
    loop_store *store = polyflow_allocate_with_arrays(&prototype, sizeof *store, lay_out_store);
    if (store == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    vec2 *x = store->x;
    for (size_t i = 0, k = 0; i < t->count; i++) {
        if (!t->arcs[i].written) {
            store->loops.each[k] = (polyflow_loop){x, write_loop(t, i, x)};
            store->loops.source[k] = t->arcs[i].source;
            x += store->loops.each[k++].n;
        }
    }
    *out = &store->loops;
    return POLYFLOW_OK;
}

polyflow_status polyflow_trace_boundary(const polyflow_arrangement *arrangement,
                                        polyflow_outside outside, polyflow_loops **out) {
    tracing prototype = {.vertices = arrangement->sweep->vertices};
    for (size_t i = 0; i < arrangement->edges.list.count; i++) {
        prototype.count += bounds_set(arrangement, outside, i) ? 1 : 0;
    }
    tracing *t = polyflow_allocate_with_arrays(&prototype, sizeof *t, lay_out);
    if (t == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    polyflow_status status = collect_arcs(t, arrangement, outside);
    if (status == POLYFLOW_OK) {
        status = trace(t, out);
    }
    free(t);
    return status;
}
