/* Seeded outlines, with and without a first line of two numbers that is no vertex. Prints the
 * table of docs/files.md. */
#include "core/scalar.h"
#include "io/read/read.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    OUTLINES = 250,
    MOST_POINTS = 400
};

typedef struct {
    size_t n;
    double xy[2 * MOST_POINTS];
} ring;

typedef enum {
    NO_LINE,
    COUNT_AND_FLAG,
    LEVEL_AND_COUNT,
    COLUMN_NUMBERS,
    NUMERIC_TITLE,
    LINE_KINDS
} first_line;

typedef struct {
    size_t right, refused, wrong;
} tally;

static void append(ring *r, double x, double y, double per_unit) {
    assert_true(r->n < MOST_POINTS);
    double *point = &r->xy[2 * r->n];
    point[0] = round(x * per_unit) / per_unit;
    point[1] = round(y * per_unit) / per_unit;
    r->n += r->n == 0 || point[0] != point[-2] || point[1] != point[-1];
}

/* Neighbouring pixels round a lobed cell, somewhere in an image of 256 by 256. */
static void make_cell(uint64_t *seed, ring *r) {
    const double radius = random_between(seed, 4, 16);
    const double x = random_between(seed, 20, 236);
    const double y = random_between(seed, 20, 236);
    const double phase = random_between(seed, 0, 2 * PI);
    for (int i = 0; i < 300; i++) {
        const double angle = 2 * PI * i / 300;
        const double reach = radius * (1 + 0.2 * cos(3 * angle + phase));
        append(r, x + reach * cos(angle), y + reach * sin(angle), 1);
    }
}

/* NACA's four-digit thickness on a parabolic camber line, with a chord of 1 or 100. */
static void make_airfoil(uint64_t *seed, ring *r) {
    const int n = 2 * (int)random_between(seed, 10, 70);
    const double chord = random_between(seed, 0, 3) < 2 ? 1 : 100;
    const double thickness = random_between(seed, 0.06, 0.2);
    const double camber = random_between(seed, 0, 0.06);
    for (int i = 0; i <= n; i++) {
        const double x = (1 + cos(2 * PI * i / n)) / 2;
        const double half =
            5 * thickness *
            (0.2969 * sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1015 * x))));
        append(r, chord * x, chord * (4 * camber * x * (1 - x) + (2 * i < n ? half : -half)), 1e5);
    }
}

/* Degrees to two decimals, with edges whose lengths differ a hundredfold. */
static void make_coast(uint64_t *seed, ring *r) {
    const double x = random_between(seed, -170, 170);
    const double y = random_between(seed, -60, 60);
    double radius = random_between(seed, 1, 8);
    double angle = 0;
    while (angle < 2 * PI) {
        append(r, x + radius * cos(angle), y + radius * sin(angle), 100);
        const double step = 0.003 * pow(100, random_between(seed, 0, 1));
        radius *= 1 + step * random_between(seed, -1, 1);
        angle += step;
    }
}

/* From 3 to 12 corners with whole coordinates from 0 to 20. */
static void make_small_polygon(uint64_t *seed, ring *r) {
    const int n = (int)random_between(seed, 3, 13);
    const double size = random_between(seed, 2, 10);
    const double start = random_between(seed, 0, 2 * PI);
    for (int i = 0; i < n; i++) {
        const double angle = start + 2 * PI * (i + random_between(seed, 0, 0.8)) / n;
        const double reach = size * random_between(seed, 0.3, 1);
        append(r, size + reach * cos(angle), size + reach * sin(angle), 1);
    }
}

static size_t print_file(char *text, size_t size, const ring *r, size_t rows, first_line kind) {
    const double lines[LINE_KINDS][2] = {
        {0, 0}, {(double)rows, 1}, {0.5, (double)rows}, {0, 1}, {2412, 12}};
    size_t used = 0;
    for (size_t i = kind == NO_LINE; i <= rows; i++) {
        const double *row = i == 0 ? lines[kind] : &r->xy[2 * ((i - 1) % r->n)];
        used += (size_t)snprintf(text + used, size - used, "%.10g,%.10g\n", row[0], row[1]);
    }
    return used;
}

static void try_file(const ring *r, size_t rows, first_line kind, const polyflow_curve *truth,
                     tally *count) {
    char text[32 * MOST_POINTS];
    const size_t size = print_file(text, sizeof text, r, rows, kind);
    polyflow_curve *curve = NULL;
    if (polyflow_parse(text, size, &(polyflow_read_request){.curve = &curve}) != POLYFLOW_OK) {
        count->refused++;
        return;
    }
    const bool same = polyflow_curve_size(curve) == polyflow_curve_size(truth) &&
                      polyflow_curve_length(curve) == polyflow_curve_length(truth);
    ++*(same ? &count->right : &count->wrong);
    polyflow_curve_destroy(curve);
}

/* Each outline is tried as it is, and with its first point repeated. Returns the share of files
 * with a false first line that are misread. */
static double share_misread(const char *name, void (*make)(uint64_t *, ring *)) {
    tally counts[LINE_KINDS] = {{0}};
    uint64_t seed = 1;
    for (size_t made = 0; made < OUTLINES;) {
        ring r = {0};
        make(&seed, &r);
        polyflow_curve *truth = NULL;
        if (polyflow_curve_create(r.xy, r.n, &truth) != POLYFLOW_OK) {
            continue;
        }
        for (first_line kind = NO_LINE; kind < LINE_KINDS; kind++) {
            try_file(&r, r.n, kind, truth, &counts[kind]);
            try_file(&r, r.n + 1, kind, truth, &counts[kind]);
        }
        polyflow_curve_destroy(truth);
        made++;
    }
    size_t wrong = 0;
    printf("| %s |", name);
    for (first_line kind = NO_LINE; kind < LINE_KINDS; kind++) {
        printf(" %zu / %zu / %zu |", counts[kind].right, counts[kind].refused, counts[kind].wrong);
        wrong += counts[kind].wrong;
    }
    printf("\n");
    assert_int_equal(counts[NO_LINE].right, 2 * OUTLINES);
    return (double)wrong / (2 * OUTLINES * (LINE_KINDS - 1));
}

/* A false line passes only where it happens to fall within an edge or so of the ring's start. */
TEST(a_false_first_line_stands_out_from_a_detailed_outline) {
    assert_at_most(share_misread("Pixel contours", make_cell), 0.005);
    assert_at_most(share_misread("Airfoils", make_airfoil), 0.005);
    assert_at_most(share_misread("Coastlines", make_coast), 0.005);
}

/* Above a closed ring, half of the files, the line is always seen. */
TEST(a_small_polygon_keeps_its_first_vertex) {
    assert_at_most(share_misread("3 to 12 whole-number corners", make_small_polygon), 0.5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_false_first_line_stands_out_from_a_detailed_outline),
        cmocka_unit_test(a_small_polygon_keeps_its_first_vertex),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
