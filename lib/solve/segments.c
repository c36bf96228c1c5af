#include "solve/segments.h"

#include "core/ring.h"

#include <string.h>

void polyflow_segments_layout(polyflow_segments *ring, size_t nodes, polyflow_arena *arena) {
    const size_t tile = (size_t)MOST_LANES * LONGEST_SEGMENT;
    ring->nodes = nodes;
    ring->count = (nodes + tile - 1) / tile * MOST_LANES;
    ring->segment = TAKE(arena, ring->count, polyflow_segment);
    ring->rhs = TAKE(arena, 3 * ring->count + 3, double);
    polyflow_bordered_band_layout(&ring->matrix, (polyflow_pattern){ring->count, 3, 3, 1}, arena);
}

typedef struct {
    polyflow_segments *ring;
    const double *unit;
    size_t row;
} equation;

/* The border counts as one more head. */
static void add_term(equation e, size_t head, size_t k, double factor) {
    const double unit = e.unit[head < e.ring->count ? k : 3 + k];
    *bordered_entry(&e.ring->matrix, e.row, 3 * head + k) += factor * unit;
}

static void add_affine(equation e, size_t segment, double factor, const polyflow_affine *affine) {
    e.ring->rhs[e.row] -= factor * affine->form[0];
    for (size_t k = 0; k < 3; k++) {
        if (k < 2) {
            add_term(e, segment, k, factor * affine->form[TERM_PAIR + k]);
        }
        add_term(e, e.ring->count, k, factor * affine->form[TERM_BORDER + k]);
        add_term(e, after(segment, e.ring->count), k, factor * affine->next[k]);
    }
}

static void assemble(polyflow_segments *ring, unsigned pinned, const double *unit) {
    const size_t count = ring->count;
    polyflow_bordered_band_clear(&ring->matrix);
    memset(ring->rhs, 0, (3 * count + 3) * sizeof *ring->rhs);
    for (size_t s = 0; s < count; s++) {
        const polyflow_segment *segment = &ring->segment[s];
        const size_t previous = before(s, count);
        for (size_t k = 0; k < 3; k++) {
            const equation head = {ring, unit, 3 * s + k};
            add_affine(head, s, 1, &segment->rest[k]);
            add_term(head, s, 2, segment->third[k]);
            add_affine(head, previous, segment->behind[k][0], &ring->segment[previous].tail[0]);
            add_affine(head, previous, segment->behind[k][1], &ring->segment[previous].tail[1]);
            if ((pinned >> k & 1U) == 0) {
                const equation border = {ring, unit, 3 * count + k};
                add_affine(border, s, 1, &segment->border[k]);
                add_term(border, s, 2, segment->border_third[k]);
            }
        }
    }
    for (size_t k = 0; k < 3; k++) {
        if ((pinned >> k & 1U) != 0) {
            add_term((equation){ring, unit, 3 * count + k}, count, k, 1);
            ring->rhs[3 * count + k] = ring->border[k];
        }
    }
}

static double value_of(const polyflow_segments *ring, size_t s, const polyflow_affine *affine) {
    const double *head = ring->segment[s].head;
    const double *next = ring->segment[after(s, ring->count)].head;
    double value =
        affine->form[0] + affine->form[TERM_PAIR] * head[0] + affine->form[TERM_PAIR + 1] * head[1];
    for (size_t k = 0; k < 3; k++) {
        value += affine->form[TERM_BORDER + k] * ring->border[k] + affine->next[k] * next[k];
    }
    return value;
}

bool polyflow_segments_join(polyflow_segments *ring, unsigned pinned, const double *unit) {
    assemble(ring, pinned, unit);
    if (!polyflow_bordered_band_factor(&ring->matrix)) {
        return false;
    }
    polyflow_bordered_band_solve(&ring->matrix, ring->rhs);
    for (size_t k = 0; k < 3; k++) {
        ring->border[k] = ring->rhs[3 * ring->count + k] * unit[3 + k];
        for (size_t s = 0; s < ring->count; s++) {
            ring->segment[s].head[k] = ring->rhs[3 * s + k] * unit[k];
        }
    }
    for (size_t s = 0; s < ring->count; s++) {
        double *pair = ring->segment[after(s, ring->count)].before;
        pair[0] = value_of(ring, s, &ring->segment[s].tail[0]);
        pair[1] = value_of(ring, s, &ring->segment[s].tail[1]);
    }
    return true;
}
