/* The two sweeps of a polyflow_kernel, for the LANES of the file that includes this. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_KERNELS_SWEEPS_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_KERNELS_SWEEPS_H

#include "schemes/conservative/kernels/blocks.h"

enum {
    STRIP = 8
};

/* The segments from `first` on, one in each lane. */
typedef struct {
    size_t first;
    size_t head[LANES], length[LANES];
} tile;

static tile tile_at(const polyflow_segments *ring, size_t first) {
    tile t = {.first = first};
    for (size_t lane = 0; lane < LANES; lane++) {
        t.head[lane] = head_of(ring, first + lane);
        t.length[lane] = head_of(ring, first + lane + 1) - t.head[lane];
    }
    return t;
}

/* The few nodes of a tile that are being worked on. Square roots and divisions are done for all of
 * them in short loops, where the processor can overlap their long latencies. */
typedef struct {
    size_t start, count;
    wide_vertex vertex[STRIP + 1];
    wide_kappa dkappa[STRIP];
} strip;

/* Node j of each segment. Only beyond a segment's end can an index wrap, into `wrapped`. */
INLINE place place_of(const tile *t, size_t j, size_t n, size_t wrapped[LANES]) {
    if (j < t->length[LANES - 1]) {
        return (place){t->head, j};
    }
    for (int lane = 0; lane < LANES; lane++) {
        wrapped[lane] = (t->head[lane] + j) % n;
    }
    return (place){wrapped, 0};
}

static void start_strip(const polyflow_kernel_job *job, const tile *t, strip *s) {
    size_t wrapped[LANES];
    const size_t n = job->scheme->n;
    s->start = s->count = 0;
    load_position(job, place_of(t, n - 1, n, wrapped), &s->vertex[1]);
    load_vertex(job, (place){t->head, 0}, &s->vertex[1], &s->vertex[0]);
}

/* False at the end of the tile. */
static bool next_strip(const polyflow_kernel_job *job, const tile *t, strip *restrict s) {
    size_t wrapped[LANES];
    const size_t n = job->scheme->n;
    if (s->count > 0) {
        s->vertex[0] = s->vertex[s->count];
    }
    s->start += s->count;
    s->count = t->length[0] - s->start < STRIP ? t->length[0] - s->start : STRIP;
    for (size_t k = 1; k <= s->count; k++) {
        load_vertex(job, place_of(t, s->start + k, n, wrapped), &s->vertex[k - 1], &s->vertex[k]);
    }
    for (size_t k = 0; k < s->count; k++) {
        s->dkappa[k] =
            kappa_at(job, place_of(t, s->start + k, n, wrapped), &s->vertex[k], &s->vertex[k + 1]);
    }
    return s->count > 0;
}

/* What the way back along a tile needs of one node. */
typedef struct {
    wide_link link;
    wide_kappa dkappa;
    wide by_unknowns[3][TERMS - 1]; /* the rest of the link's value, while the ends are not known */
} rung;

_Static_assert(sizeof(rung) * (MOST_LANES / LANES) <= RUNG_SIZE * sizeof(double), "rungs fit");

/* The scratch holds MOST_LANES segments. If there are no more, they need not be swept twice. */
static bool keeps_rungs(const polyflow_kernel_job *job) {
    return job->ring->count == MOST_LANES;
}

static rung *rungs_of(const polyflow_kernel_job *job, const tile *t) {
    return (rung *)job->scratch + (keeps_rungs(job) ? t->first / LANES * head_of(job->ring, 1) : 0);
}

INLINE void keep_rung(const wide_solution *node, const wide_kappa *dkappa, rung *kept) {
    kept->dkappa = *dkappa;
    UNROLLED for (int i = 0; i < 3; i++) {
        kept->link.value[i] = node->form[i][0];
        UNROLLED for (int t = 1; t < TERMS; t++) {
            kept->by_unknowns[i][t - 1] = node->form[i][t];
        }
        UNROLLED for (int j = 0; j < 3; j++) {
            kept->link.next[i][j] = node->next[i][j];
        }
    }
}

static void summarise_ends(const polyflow_kernel_job *job, const tile *t, size_t length,
                           const wide_sweep *sweep, const wide_block *head) {
    for (int lane = 0; lane < LANES; lane++) {
        if (t->length[lane] == length) {
            summarise(sweep, head, lane, &job->ring->segment[t->first + (size_t)lane]);
        }
    }
}

static void reduce_tile(const polyflow_kernel_job *job, const tile *t) {
    strip s;
    wide_block head;
    wide_sweep sweep;
    start_strip(job, t, &s);
    next_strip(job, t, &s);
    block_at(job, &s.vertex[0], &s.vertex[1], &s.dkappa[0], &head);
    sweep_start(&sweep, &head);
    rung *rungs = rungs_of(job, t);
    rungs[0].dkappa = s.dkappa[0];
    do {
        for (size_t k = s.start == 0 ? 1 : 0; k < s.count; k++) {
            wide_block block;
            block_at(job, &s.vertex[k], &s.vertex[k + 1], &s.dkappa[k], &block);
            sweep_node(&sweep, &block);
            if (keeps_rungs(job)) {
                keep_rung(&sweep.node, &s.dkappa[k], &rungs[s.start + k]);
            }
            if (s.start + k + 1 >= t->length[LANES - 1]) {
                summarise_ends(job, t, s.start + k + 1, &sweep, &head);
            }
        }
    } while (next_strip(job, t, &s));
}

static void reduce(const polyflow_kernel_job *job) {
    for (size_t first = 0; first < job->ring->count; first += LANES) {
        const tile t = tile_at(job->ring, first);
        reduce_tile(job, &t);
    }
}

/* What joining the segments found, in lanes. */
typedef struct {
    wide before[3], head[3], next[3];
} ends;

static ends ends_of(const polyflow_segments *ring, const tile *t) {
    ends known = {0};
    for (size_t lane = 0; lane < LANES; lane++) {
        const polyflow_segment *segment = &ring->segment[t->first + lane];
        for (int k = 0; k < 3; k++) {
            known.before[k][lane] = k < 2 ? segment->before[k] : 0;
            known.head[k][lane] = segment->head[k];
            known.next[k][lane] = ring->segment[after(t->first + lane, ring->count)].head[k];
        }
    }
    return known;
}

static void climb_again(const polyflow_kernel_job *job, const tile *t, rung *rungs) {
    strip s;
    wide_link link = rungs[0].link;
    start_strip(job, t, &s);
    while (next_strip(job, t, &s)) {
        for (size_t k = 0; k < s.count; k++) {
            if (s.start + k > 0) {
                wide_block block;
                block_at(job, &s.vertex[k], &s.vertex[k + 1], &s.dkappa[k], &block);
                link_node(&link, &block, job->ring->border);
            }
            rungs[s.start + k].link = link;
            rungs[s.start + k].dkappa = s.dkappa[k];
        }
    }
}

static void complete_kept(const polyflow_kernel_job *job, const tile *t, const ends *known,
                          rung *rungs) {
    const double *border = job->ring->border;
    const wide unknowns[TERMS - 1] = {known->head[0], known->head[1], splat(border[0]),
                                      splat(border[1]), splat(border[2])};
    for (size_t j = 1; j < t->length[0]; j++) {
        UNROLLED for (int i = 0; i < 3; i++) {
            UNROLLED for (int u = 0; u < TERMS - 1; u++) {
                rungs[j].link.value[i] += rungs[j].by_unknowns[i][u] * unknowns[u];
            }
        }
    }
}

static void climb(const polyflow_kernel_job *job, const tile *t, const ends *known, rung *rungs) {
    rungs[0].link = (wide_link){.value = {known->head[0], known->head[1], known->head[2]}};
    if (keeps_rungs(job)) {
        complete_kept(job, t, known, rungs);
    } else {
        climb_again(job, t, rungs);
    }
    /* A lane with a shorter segment ran on into the next head, which is known. */
    wide_link *last = &rungs[t->length[0] - 1].link;
    for (int lane = 0; lane < LANES; lane++) {
        for (int k = 0; k < 3 && t->length[lane] < t->length[0]; k++) {
            last->value[k][lane] = known->next[k][lane];
            last->next[k][0][lane] = last->next[k][1][lane] = last->next[k][2][lane] = 0;
        }
    }
}

INLINE wide2 pair_of(const wide u[3]) {
    return (wide2){u[0], u[1]};
}

static void descend(const polyflow_kernel_job *job, const tile *t, const ends *known,
                    const rung *rungs, polyflow_node *dz) {
    wide ahead[3] = {known->next[0], known->next[1], known->next[2]};
    wide here[3];
    follow_link(&rungs[t->length[0] - 1].link, ahead, here);
    for (size_t j = t->length[0]; j-- > 0;) {
        wide behind[3] = {known->before[0], known->before[1], known->before[2]};
        if (j > 0) {
            follow_link(&rungs[j - 1].link, here, behind);
        }
        const wide_kappa *k = &rungs[j].dkappa;
        const wide dkappa = k->constant + k->mu * job->ring->border[2] +
                            inner(k->behind, pair_of(behind)) + inner(k->here, pair_of(here)) +
                            inner(k->ahead, pair_of(ahead));
        _Pragma("GCC unroll 8") for (int lane = 0; lane < LANES; lane++) {
            if (j < t->length[lane]) {
                dz[t->head[lane] + j] =
                    (polyflow_node){{here[0][lane], here[1][lane]}, dkappa[lane], here[2][lane]};
            }
        }
        UNROLLED for (int i = 0; i < 3; i++) {
            ahead[i] = here[i];
            here[i] = behind[i];
        }
    }
}

static void expand(const polyflow_kernel_job *job, polyflow_node *dz) {
    for (size_t first = 0; first < job->ring->count; first += LANES) {
        const tile t = tile_at(job->ring, first);
        const ends known = ends_of(job->ring, &t);
        climb(job, &t, &known, rungs_of(job, &t));
        descend(job, &t, &known, rungs_of(job, &t), dz);
    }
}

#endif
