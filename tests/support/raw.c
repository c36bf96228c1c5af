#include "support/raw.h"

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

enum {
    MODES = 6,
    SIDE = 40, /* of a mask */
    MOST_POINTS = 4 * SIDE * SIDE
};

typedef struct {
    double amplitude[MODES], phase[MODES];
} blob;

static blob random_blob(uint64_t *state) {
    blob shape;
    for (int k = 0; k < MODES; k++) {
        shape.amplitude[k] = random_between(state, 0, 0.3) / (k + 1);
        shape.phase[k] = random_between(state, 0, 2 * PI);
    }
    return shape;
}

static double radius_of(const blob *shape, double angle) {
    double radius = 1;
    for (int k = 0; k < MODES; k++) {
        radius += shape->amplitude[k] * cos((k + 2) * angle + shape->phase[k]);
    }
    return radius;
}

static vec2 polar(double radius, double angle) {
    return (vec2){radius * cos(angle), radius * sin(angle)};
}

/* Less than a half turn is left out, so the rest stays on one side of the long edge's rays. */
static size_t place_cut(const blob *shape, uint64_t *state, vec2 *x) {
    const size_t n = (size_t)random_between(state, 30, 200);
    const double kept = random_between(state, 1.05, 1.6) * PI;
    for (size_t i = 0; i < n; i++) {
        const double angle = kept * (double)i / (double)(n - 1);
        x[i] = polar(radius_of(shape, angle), angle);
    }
    return n;
}

static size_t place_spiky(const blob *shape, uint64_t *state, vec2 *x) {
    const int corners = (int)random_between(state, 8, 40);
    size_t n = 0;
    for (int k = 0; k < corners; k++) {
        const double angle = 2 * PI * k / corners;
        const double radius = radius_of(shape, angle);
        x[n++] = polar(radius, angle);
        if (random_between(state, 0, 1) < 0.3) {
            const double width = pow(10, random_between(state, -6, -1.2));
            x[n++] = polar(radius * random_between(state, 0.2, 2), angle + width / 2);
            x[n++] = polar(radius, angle + width);
        }
    }
    return n;
}

typedef struct {
    bool set[SIDE][SIDE];
} mask;

static void draw_mask(const blob *shape, uint64_t *state, mask *image) {
    const double noise = random_between(state, 0.02, 0.25);
    for (int i = 0; i < SIDE; i++) {
        for (int j = 0; j < SIDE; j++) {
            const vec2 p = {(i - SIDE / 2.0) / 10, (j - SIDE / 2.0) / 10};
            const bool inside =
                norm(p) < radius_of(shape, atan2(p.y, p.x)) + random_between(state, -noise, noise);
            image->set[i][j] = i > 0 && j > 0 && i < SIDE - 1 && j < SIDE - 1 &&
                               (inside || (j == SIDE / 2 && i >= SIDE / 2 && p.x < 1));
        }
    }
}

/* Walks round the pixels with them on its left, from the end of the row that draw_mask fills.
 * Pixels that share a corner count as joined. */
static size_t trace(const mask *image, bool centres, vec2 *x) {
    int first = SIDE - 1;
    while (!image->set[first][SIDE / 2]) {
        first--;
    }
    int i = first;
    int j = SIDE / 2;
    int di = 0;
    int dj = 1;
    size_t n = 0;
    do {
        x[n++] = centres ? (vec2){i, j} : (vec2){i + 0.5 * (di + dj), j + 0.5 * (dj - di)};
        const int turn = image->set[i + di + dj][j + dj - di] ? -1 : !image->set[i + di][j + dj];
        i += turn == 1 ? 0 : di - turn * dj;
        j += turn == 1 ? 0 : dj + turn * di;
        const int heading[2] = {turn == 0 ? di : -turn * dj, turn == 0 ? dj : turn * di};
        di = heading[0];
        dj = heading[1];
    } while (i != first || j != SIDE / 2 || dj != 1);
    return n;
}

polyflow_curve *make_raw_outline(raw_kind kind, uint64_t seed) {
    vec2 *x = calloc(MOST_POINTS, sizeof *x);
    assert_non_null(x);
    size_t n = 0;
    /* A walk may have started on a speck beside the blob. */
    while (n < 3 || polyflow_polygon_area(x, n) < (kind >= RAW_STAIRCASE ? 50 : 0)) {
        const blob shape = random_blob(&seed);
        if (kind >= RAW_STAIRCASE) {
            mask image;
            draw_mask(&shape, &seed, &image);
            n = trace(&image, kind == RAW_TRACED, x);
        } else {
            n = kind == RAW_CUT ? place_cut(&shape, &seed, x) : place_spiky(&shape, &seed, x);
        }
    }
    polyflow_curve *curve = make_polygon(&x->x, n);
    free(x);
    return curve;
}

polyflow_curve *make_spiral(double turns, size_t n) {
    vec2 *x = calloc(n, sizeof *x);
    assert_non_null(x);
    const size_t half = n / 2;
    for (size_t i = 0; i < half; i++) {
        const double turn = turns * (double)i / (double)(half - 1);
        x[i] = polar(1.5 + turn, 2 * PI * turn);
        x[2 * half - 1 - i] = polar(1 + turn, 2 * PI * turn);
    }
    polyflow_curve *curve = make_polygon(&x->x, 2 * half);
    free(x);
    return curve;
}

polyflow_curve *subdivided_evenly(const polyflow_curve *curve, size_t n) {
    const size_t corners = polyflow_curve_size(curve);
    const double edge = polyflow_curve_length(curve) / (double)n;
    vec2 *x = (vec2 *)vertices_of(curve);
    vec2 *y = calloc(n + 2 * corners, sizeof *y);
    assert_non_null(y);
    size_t m = 0;
    for (size_t i = 0; i < corners; i++) {
        const vec2 e = edge_of(x, corners, after(i, corners));
        const size_t parts = (size_t)larger(1, round(norm(e) / edge));
        for (size_t k = 0; k < parts; k++) {
            y[m++] = combine(1, x[i], (double)k / (double)parts, e);
        }
    }
    /* Rounding may take the two sides of a spike through each other. */
    polyflow_curve *fine = NULL;
    assert_ok(polyflow_curve_create_with(&y->x, m, POLYFLOW_ALLOW_CROSSING, &fine));
    free(x);
    free(y);
    return fine;
}
