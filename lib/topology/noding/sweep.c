/* The test of Shamos and Hoey ("Geometric intersection problems", 1976), which goes on past a fault
 * by taking the edges at fault out. So it computes no point, and every decision is exact. */
#include "topology/noding/sweep.h"

#include "core/memory.h"
#include "topology/noding/front.h"

typedef struct {
    vec2 point;
    size_t edge;
} edge_end;

typedef struct {
    const polyflow_edges *edges;
    polyflow_sweep *found;
    polyflow_front front;
    edge_end *ends;
    size_t started, ended;
} sweep_line;

static void lay_out(void *owner, polyflow_arena *arena) {
    sweep_line *line = owner;
    line->front.links = TAKE(arena, line->edges->list.count, polyflow_front_link);
    line->ends = TAKE(arena, line->edges->list.count, edge_end);
}

static bool ends_before(const void *a, const void *b) {
    return precedes(((const edge_end *)a)->point, ((const edge_end *)b)->point);
}

/* Returns the edge that was below it. */
static size_t take_out(sweep_line *line, size_t e) {
    line->found->each[e].tangled = true;
    line->found->tangled++;
    polyflow_front_remove(&line->front, e);
    return line->front.links[e].below;
}

static bool passes_through(const sweep_line *line, size_t e, vec2 p) {
    return e != NO_INDEX && on_segment(edge_at(line->edges, e)->a, edge_at(line->edges, e)->b, p);
}

/* Removes the edges that end at p or pass through it, and returns the edge below p. */
static size_t clear_vertex(sweep_line *line, vec2 p) {
    size_t removed = NO_INDEX;
    for (; line->ended < line->edges->list.count && same_point(line->ends[line->ended].point, p);
         line->ended++) {
        const size_t e = line->ends[line->ended].edge;
        line->found->each[e].to = line->found->vertices;
        if (!line->found->each[e].tangled) {
            polyflow_front_remove(&line->front, e);
            removed = e;
        }
    }
    size_t below = removed != NO_INDEX ? line->front.links[removed].below
                                       : polyflow_front_find(&line->front, line->edges, p);
    while (passes_through(line, below, p)) {
        below = take_out(line, below);
    }
    while (passes_through(line, front_above(&line->front, below), p)) {
        take_out(line, front_above(&line->front, below));
    }
    return below;
}

/* Stacks the edges that start at p on `below`, and returns the top of that stack. */
static size_t start_edges(sweep_line *line, vec2 p, size_t below) {
    polyflow_swept_edge *each = line->found->each;
    while (line->started < line->edges->list.count &&
           same_point(edge_at(line->edges, line->started)->a, p)) {
        const size_t e = line->started++;
        each[e].from = line->found->vertices;
        each[e].under = below;
        each[e].winding =
            below != NO_INDEX ? each[below].winding + edge_at(line->edges, below)->weight : 0;
        polyflow_front_insert(&line->front, e, below);
        below = e;
    }
    return below;
}

static bool crosses_next_above(const sweep_line *line, size_t e) {
    if (e == NO_INDEX || line->found->each[e].tangled || front_above(&line->front, e) == NO_INDEX) {
        return false;
    }
    const polyflow_edge *low = edge_at(line->edges, e);
    const polyflow_edge *high = edge_at(line->edges, front_above(&line->front, e));
    return larger(low->a.y, low->b.y) > smaller(high->a.y, high->b.y) &&
           polyflow_segments_cross(low->a, low->b, high->a, high->b);
}

static void take_out_crossings(sweep_line *line, size_t e) {
    while (crosses_next_above(line, e)) {
        take_out(line, front_above(&line->front, e));
        e = take_out(line, e);
    }
}

static vec2 next_vertex(const sweep_line *line) {
    const vec2 end = line->ends[line->ended].point;
    if (line->started == line->edges->list.count) {
        return end;
    }
    const vec2 start = edge_at(line->edges, line->started)->a;
    return precedes(start, end) ? start : end;
}

static polyflow_status run(sweep_line *line) {
    const size_t count = line->edges->list.count;
    for (size_t e = 0; e < count; e++) {
        line->ends[e] = (edge_end){edge_at(line->edges, e)->b, e};
    }
    const polyflow_status status = polyflow_sort(line->ends, count, sizeof(edge_end), ends_before);
    for (; status == POLYFLOW_OK && line->ended < count; line->found->vertices++) {
        const vec2 p = next_vertex(line);
        const size_t below = clear_vertex(line, p);
        const size_t top = start_edges(line, p, below);
        take_out_crossings(line, below);
        take_out_crossings(line, top);
    }
    return status;
}

polyflow_status polyflow_sweep_edges(const polyflow_edges *edges, polyflow_sweep **out) {
    polyflow_sweep *found =
        polyflow_allocate(1, sizeof *found + edges->list.count * sizeof(polyflow_swept_edge));
    sweep_line prototype = {.edges = edges, .found = found, .front = {NULL, NO_INDEX, NO_INDEX}};
    sweep_line *line = polyflow_allocate_with_arrays(&prototype, sizeof *line, lay_out);
    const polyflow_status status =
        found != NULL && line != NULL ? run(line) : POLYFLOW_ERROR_MEMORY;
    free(line);
    if (status != POLYFLOW_OK) {
        free(found);
        return status;
    }
    *out = found;
    return POLYFLOW_OK;
}
