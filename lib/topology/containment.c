/* Figures are ranked by falling area. The sweep gives each edge the chain of the figures that cover
 * the space above it, smallest first; a figure lies inside those that follow it in the chains of
 * all its edges. Chains share their tails, so an edge costs O(1) where nothing crosses. */
#include "topology/containment.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/polygon.h"
#include "topology/noding/arrangement.h"

typedef struct {
    size_t rank, tail;
} chain_link;

typedef struct {
    double area;
    size_t figure;
    size_t holders;     /* a chain */
    size_t latest_link; /* that it is the head of */
    size_t edges;
    size_t shared, twin; /* how many of them run with the next larger figure there, and which */
} ranked_figure;

typedef struct {
    size_t count, loop_count;
    ranked_figure *ranked;
    polyflow_loop *loops;
    size_t *owners;
    size_t *held; /* ranks on their way into a new chain */
    polyflow_list links;
    polyflow_containment *each;
} survey;

static void lay_out(void *owner, polyflow_arena *arena) {
    survey *s = owner;
    s->ranked = TAKE(arena, s->count, ranked_figure);
    s->loops = TAKE(arena, s->loop_count, polyflow_loop);
    s->owners = TAKE(arena, s->loop_count, size_t);
    s->held = TAKE(arena, s->count, size_t);
}

static chain_link link_at(const survey *s, size_t chain) {
    return ((const chain_link *)s->links.items)[chain];
}

/* Puts the first `count` held ranks in front of a chain. */
static polyflow_status prepend(survey *s, size_t count, size_t *chain) {
    while (count-- > 0) {
        size_t *latest = &s->ranked[s->held[count]].latest_link;
        if (*latest == NO_INDEX || link_at(s, *latest).tail != *chain) {
            TRY(polyflow_list_append(&s->links, &(chain_link){s->held[count], *chain}));
            *latest = s->links.count - 1;
        }
        *chain = *latest;
    }
    return POLYFLOW_OK;
}

static void note_crossing(survey *s, size_t rank, vec2 place) {
    polyflow_containment *entry = &s->each[s->ranked[rank].figure];
    if (!entry->crosses) {
        entry->crosses = true;
        entry->place = place;
    }
}

/* Keeps, of the holders of an edge's figure, those that are in `chain` too. */
static polyflow_status narrow_holders(survey *s, const polyflow_edge *e, size_t chain) {
    size_t own = s->ranked[e->source].holders;
    size_t common = 0;
    while (own != chain) {
        if (own == NO_INDEX || chain == NO_INDEX) {
            note_crossing(s, e->source, e->a);
            own = NO_INDEX;
            break;
        }
        const chain_link mine = link_at(s, own);
        const chain_link other = link_at(s, chain);
        if (mine.rank == other.rank) {
            s->held[common++] = mine.rank;
        } else {
            note_crossing(s, e->source, e->a);
        }
        own = mine.rank >= other.rank ? mine.tail : own;
        chain = other.rank >= mine.rank ? other.tail : chain;
    }
    s->ranked[e->source].holders = own;
    return prepend(s, common, &s->ranked[e->source].holders);
}

/* Turns the chain below an edge into the one above it. */
static polyflow_status pass_edge(survey *s, const polyflow_edge *e, size_t *chain) {
    size_t smaller_ones = 0;
    for (; *chain != NO_INDEX && link_at(s, *chain).rank > e->source;
         *chain = link_at(s, *chain).tail) {
        s->held[smaller_ones++] = link_at(s, *chain).rank;
    }
    const bool leaves = *chain != NO_INDEX && link_at(s, *chain).rank == e->source;
    if (leaves) {
        *chain = link_at(s, *chain).tail;
    } else {
        s->held[smaller_ones] = e->source;
    }
    const size_t larger_ones = *chain;
    TRY(prepend(s, smaller_ones + (leaves ? 0 : 1), chain));
    ranked_figure *figure = &s->ranked[e->source];
    if (figure->edges++ == 0) {
        figure->holders = larger_ones;
        s->each[figure->figure].place = e->a;
    }
    return narrow_holders(s, e, larger_ones);
}

static void note_sharing(survey *s, const polyflow_edge *e, const polyflow_edge *f) {
    if (edges_coincide(e, f) && e->weight == f->weight) {
        ranked_figure *inner = &s->ranked[e->source > f->source ? e->source : f->source];
        const size_t twin = e->source > f->source ? f->source : e->source;
        inner->shared = inner->twin == twin ? inner->shared + 1 : 1;
        inner->twin = twin;
    }
}

static polyflow_status pass_edges(survey *s, const polyflow_arrangement *arrangement) {
    const polyflow_edges *edges = &arrangement->edges;
    size_t *above = polyflow_allocate(edges->list.count, sizeof *above);
    polyflow_status status = above != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
    for (size_t i = 0; i < edges->list.count && status == POLYFLOW_OK; i++) {
        const size_t under = arrangement->sweep->each[i].under;
        above[i] = under != NO_INDEX ? above[under] : NO_INDEX;
        if (edge_at(edges, i)->weight % 2 != 0) { /* rounding can fold a figure onto itself */
            status = pass_edge(s, edge_at(edges, i), &above[i]);
        }
        if (under != NO_INDEX) {
            note_sharing(s, edge_at(edges, under), edge_at(edges, i));
        }
    }
    free(above);
    return status;
}

/* The depth and the nearest outer ring that a chain gives to what lies inside all of it. */
typedef struct {
    size_t depth, outer;
    bool known;
} chain_summary;

static chain_summary summarise(survey *s, chain_summary *summaries, size_t chain) {
    size_t count = 0;
    for (; chain != NO_INDEX && !summaries[chain].known; chain = link_at(s, chain).tail) {
        s->held[count++] = chain;
    }
    chain_summary sum = chain != NO_INDEX ? summaries[chain] : (chain_summary){0, NO_INDEX, true};
    while (count-- > 0) {
        const size_t figure = s->ranked[link_at(s, s->held[count]).rank].figure;
        if (!s->each[figure].repeats) {
            sum.depth++;
            sum.outer = s->each[figure].depth % 2 == 0 ? figure : sum.outer;
        }
        summaries[s->held[count]] = sum;
    }
    return sum;
}

static polyflow_status conclude(survey *s) {
    chain_summary *summaries = polyflow_allocate(s->links.count, sizeof *summaries);
    if (summaries == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    for (size_t rank = 0; rank < s->count; rank++) {
        const ranked_figure *r = &s->ranked[rank];
        const chain_summary sum = summarise(s, summaries, r->holders);
        polyflow_containment *entry = &s->each[r->figure];
        entry->depth = sum.depth;
        entry->outer = sum.outer;
        entry->repeats =
            r->shared > 0 && r->shared == r->edges && r->shared == s->ranked[r->twin].edges;
    }
    free(summaries);
    return POLYFLOW_OK;
}

static bool is_larger(const void *a, const void *b) {
    return ((const ranked_figure *)a)->area > ((const ranked_figure *)b)->area;
}

static polyflow_status rank_figures(survey *s, const polyflow_figure *figures) {
    for (size_t k = 0; k < s->count; k++) {
        s->each[k] = (polyflow_containment){.outer = NO_INDEX};
        s->ranked[k] = (ranked_figure){.figure = k, .holders = NO_INDEX, .latest_link = NO_INDEX};
        for (size_t j = 0; j < figures[k].count; j++) {
            s->ranked[k].area +=
                polyflow_polygon_area(figures[k].loops[j].x, figures[k].loops[j].n);
        }
    }
    TRY(polyflow_sort(s->ranked, s->count, sizeof *s->ranked, is_larger));
    for (size_t rank = 0, used = 0; rank < s->count; rank++) {
        const polyflow_figure *figure = &figures[s->ranked[rank].figure];
        for (size_t j = 0; j < figure->count; j++, used++) {
            s->loops[used] = figure->loops[j];
            s->owners[used] = rank;
        }
    }
    return POLYFLOW_OK;
}

static polyflow_status run(survey *s, const polyflow_figure *figures) {
    TRY(rank_figures(s, figures));
    polyflow_arrangement arrangement;
    polyflow_status status = polyflow_arrange(s->loops, s->loop_count, s->owners, &arrangement);
    if (status == POLYFLOW_OK) {
        status = pass_edges(s, &arrangement);
    }
    polyflow_arrangement_release(&arrangement);
    return status == POLYFLOW_OK ? conclude(s) : status;
}

polyflow_status polyflow_find_containment(const polyflow_figure *figures, size_t count,
                                          polyflow_containment *each) {
    survey prototype = {.count = count, .links = LIST_OF(chain_link), .each = each};
    for (size_t k = 0; k < count; k++) {
        prototype.loop_count += figures[k].count;
    }
    survey *s = polyflow_allocate_with_arrays(&prototype, sizeof *s, lay_out);
    if (s == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = run(s, figures);
    free(s->links.items);
    free(s);
    return status;
}
