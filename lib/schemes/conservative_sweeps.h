/* The two sweeps of a polyflow_kernel, for the LANES of the file that includes this. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_SWEEPS_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_SWEEPS_H

#include "schemes/conservative_blocks.h"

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

static wide_vertex head_vertex(const polyflow_kernel_job *job, const tile *t) {
    wide_vertex behind;
    wide_vertex head;
    for (int lane = 0; lane < LANES; lane++) {
        behind.index[lane] = before(t->head[lane], job->scheme->n);
    }
    load_position(job, &behind);
    load_next(job, &behind, &head);
    return head;
}

static void reduce_tile(const polyflow_kernel_job *job, const tile *t) {
    wide_vertex v = head_vertex(job, t);
    wide_block head;
    wide_sweep sweep;
    take_block(job, &v, &head);
    sweep_start(&sweep, &head);
    for (size_t j = 1; j < t->length[0]; j++) {
        wide_block block;
        take_block(job, &v, &block);
        sweep_node(&sweep, &block);
        if (j + 1 >= t->length[LANES - 1]) {
            const wide_sweep finished = sweep; /* a copy, so that the sweep can stay in registers */
            for (int lane = 0; lane < LANES; lane++) {
                if (j + 1 == t->length[lane]) {
                    summarise(&finished, &head, lane, &job->ring->segment[t->first + (size_t)lane]);
                }
            }
        }
    }
}

static void reduce(const polyflow_kernel_job *job) {
    for (size_t first = 0; first < job->ring->count; first += LANES) {
        const tile t = tile_at(job->ring, first);
        reduce_tile(job, &t);
    }
}

typedef struct {
    wide_link link;
    wide_kappa dkappa;
} rung;

_Static_assert(sizeof(rung) <= RUNG_SIZE * sizeof(double), "a rung fits its scratch");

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

static void climb(const polyflow_kernel_job *job, const tile *t, const ends *known, rung *rungs) {
    wide_vertex v = head_vertex(job, t);
    wide_link link = {.value = {known->head[0], known->head[1], known->head[2]}};
    for (size_t j = 0; j < t->length[0]; j++) {
        wide_block block;
        rungs[j].dkappa = take_block(job, &v, &block);
        if (j > 0) {
            link_node(&link, &block, job->ring->border);
        }
        rungs[j].link = link;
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
        climb(job, &t, &known, (rung *)job->scratch);
        descend(job, &t, &known, (const rung *)job->scratch, dz);
    }
}

#endif
