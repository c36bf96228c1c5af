#include "regions/narrow_band.h"

#include "core/scalar.h"
#include "regions/wide.h"
#include "support/harness.h"

#include <stdlib.h>

narrow_band create_band(size_t columns, size_t rows, int reach) {
    narrow_band band = {.columns = (columns / LANES + 1) * LANES, .rows = rows, .reach = reach};
    const size_t nodes = band.columns * rows;
    band.phi = allocate(nodes, sizeof *band.phi);
    band.spare = allocate(nodes, sizeof *band.spare);
    band.reference = allocate(nodes, sizeof *band.reference);
    band.listed = allocate(nodes / LANES, sizeof *band.listed);
    band.blocks = allocate(nodes / LANES, sizeof *band.blocks);
    for (size_t i = 0; i < nodes; i++) {
        band.phi[i] = band.spare[i] = (float)reach;
    }
    return band;
}

void release_band(narrow_band *band) {
    free(band->phi);
    free(band->spare);
    free(band->reference);
    free(band->listed);
    free(band->blocks);
}

WIDE void trace_front(const narrow_band *band, contour *front) {
    front->count = 0;
    for (size_t k = 0; k < band->count; k++) {
        const float *low = band->phi + band->blocks[k];
        const float *high = low + band->columns;
        int inside[LANES];
#pragma GCC unroll 1
        for (size_t i = 0; i < LANES; i++) {
            inside[i] = (low[i] < 0) + (low[i + 1] < 0) + (high[i] < 0) + (high[i + 1] < 0);
        }
        for (size_t i = 0; i < LANES; i++) {
            if (inside[i] & 3) {
                trace_cell(front, band->phi, band->columns, band->blocks[k] + i);
            }
        }
    }
}

static void clear_band(narrow_band *band) {
    const float reach = (float)band->reach;
    for (size_t k = 0; k < band->count; k++) {
        float *phi = band->phi + band->blocks[k];
        for (size_t i = 0; i < LANES; i++) {
            phi[i] = phi[i] < 0 ? -reach : reach;
        }
        memcpy(band->spare + band->blocks[k], phi, LANES * sizeof *phi);
        band->listed[band->blocks[k] / LANES] = false;
    }
}

/* An arc from the origin, along the unit vector (tx, ty). */
typedef struct {
    float tx, ty, length, bend;
} arc_frame;

static inline void lower_squares(float *restrict squares, arc_frame arc, float x, float y) {
#pragma GCC unroll 1
    for (int i = 0; i < LANES; i++) {
        const float along = (x + (float)i) * arc.tx + y * arc.ty;
        const float foot = (fabsf(along) - fabsf(along - arc.length) + arc.length) / 2;
        const float across =
            (x + (float)i) * arc.ty - y * arc.tx - arc.bend * foot * (arc.length - foot);
        const float squared = (along - foot) * (along - foot) + across * across;
        squares[i] = squared < squares[i] ? squared : squares[i];
    }
}

/* Lists the blocks near an arc, and keeps in `spare` their least squared distance so far. */
WIDE static void measure_from_arc(narrow_band *band, const contour_arc *arc) {
    const vec2 chord = sub(arc->to, arc->from);
    const double length = norm(chord);
    const arc_frame frame =
        length > 1e-6 ? (arc_frame){(float)(chord.x / length), (float)(chord.y / length),
                                    (float)length, (float)(4 * arc->bulge / square(length))}
                      : (arc_frame){1, 0, 0, 0};
    const int reach = band->reach;
    const int left = ((int)smaller(arc->from.x, arc->to.x) - reach + 1) / LANES * LANES;
    const int right = (int)larger(arc->from.x, arc->to.x) + reach;
    const int top = (int)larger(arc->from.y, arc->to.y) + reach;
    for (int y = (int)smaller(arc->from.y, arc->to.y) - reach + 1; y <= top; y++) {
        for (int x = left; x <= right; x += LANES) {
            const size_t node = (size_t)y * band->columns + (size_t)x;
            if (!band->listed[node / LANES]) {
                band->listed[node / LANES] = true;
                for (size_t i = 0; i < LANES; i++) {
                    band->spare[node + i] = (float)(reach * reach);
                }
            }
            lower_squares(band->spare + node, frame, (float)(x - arc->from.x),
                          (float)(y - arc->from.y));
        }
    }
}

/* Turns a block's squares into signed distances, and says whether any node of it will move. */
static inline bool settle_block(float *restrict phi, float *restrict spare, float offset,
                                float reach) {
    int moving = 0;
#pragma GCC unroll 1
    for (size_t i = 0; i < LANES; i++) {
        phi[i] = spare[i] = copysignf(sqrtf(spare[i]), phi[i]) - offset;
        moving |= fabsf(phi[i]) < reach - 1;
    }
    return moving;
}

WIDE void reinitialise(narrow_band *band, const contour *front, double offset) {
    clear_band(band);
    for (size_t k = 0; k < front->count; k++) {
        measure_from_arc(band, &front->arcs[k]);
    }
    band->count = 0;
    const bool *end = band->listed + band->columns * band->rows / LANES;
    for (bool *at = band->listed; (at = memchr(at, true, (size_t)(end - at))); at++) {
        const size_t node = (size_t)(at - band->listed) * LANES;
        *at = settle_block(band->phi + node, band->spare + node, (float)offset, (float)band->reach);
        if (*at) {
            memcpy(band->reference + LANES * band->count, band->phi + node, LANES * sizeof(float));
            band->blocks[band->count++] = node;
        }
    }
}

WIDE bool has_drifted(const narrow_band *band, float distance) {
    int passed[LANES] = {0};
    for (size_t k = 0; k < band->count; k++) {
        const float *now = band->phi + band->blocks[k];
        const float *then = band->reference + LANES * k;
#pragma GCC unroll 1
        for (size_t i = 0; i < LANES; i++) {
            passed[i] |= (now[i] * then[i] < 0) & (fabsf(then[i]) > distance);
        }
    }
    return memcmp(passed, (int[LANES]){0}, sizeof passed) != 0;
}
