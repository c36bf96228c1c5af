#include "common/emulsion.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

static const double COVER = 0.16;
static const double LEAST_GAP = 0.5;

typedef struct {
    double x, y, radius;
} drop;

/* Between 0 and 1, and the same on every machine. */
static double next_random(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + 1;
    return ((double)(*state >> 12) + 0.5) / 0x1p52;
}

static bool has_room(const drop *drops, size_t k) {
    for (size_t j = 0; j < k; j++) {
        if (hypot(drops[k].x - drops[j].x, drops[k].y - drops[j].y) <
            drops[k].radius + drops[j].radius + LEAST_GAP) {
            return false;
        }
    }
    return true;
}

static polyflow_curve *outline_of(drop d, size_t vertices) {
    double *xy = resize(NULL, 2 * vertices, sizeof *xy);
    for (size_t i = 0; i < vertices; i++) {
        const double angle = 2 * acos(-1) * (double)i / (double)vertices;
        xy[2 * i] = d.x + d.radius * cos(angle);
        xy[2 * i + 1] = d.y + d.radius * sin(angle);
    }
    polyflow_curve *curve = NULL;
    check(polyflow_curve_create(xy, vertices, &curve));
    free(xy);
    return curve;
}

polyflow_region *create_emulsion(size_t count, size_t vertices) {
    drop *drops = resize(NULL, count, sizeof *drops);
    polyflow_curve **rings = resize(NULL, count, sizeof(polyflow_curve *));
    uint64_t state = 1;
    for (size_t k = 0; k < count; k++) {
        drops[k].radius = 1.5 * pow(next_random(&state), 0.25);
        drops[k].radius *= pow(next_random(&state), 0.2);
        do {
            const double distance = sqrt((double)count / COVER * next_random(&state));
            const double angle = 2 * acos(-1) * next_random(&state);
            drops[k].x = distance * cos(angle);
            drops[k].y = distance * sin(angle);
        } while (!has_room(drops, k));
        rings[k] = outline_of(drops[k], vertices);
    }
    polyflow_region *region = NULL;
    check(polyflow_region_create((const polyflow_curve *const *)rings, count, 0, &region));
    for (size_t k = 0; k < count; k++) {
        polyflow_curve_destroy(rings[k]);
    }
    free(rings);
    free(drops);
    return region;
}

double mean_radius(const polyflow_region *drops) {
    const size_t count = polyflow_region_ring_count(drops);
    double sum = 0;
    for (size_t k = 0; k < count; k++) {
        sum += sqrt(fabs(polyflow_curve_area(polyflow_region_ring(drops, k))) / acos(-1));
    }
    return sum / (double)count;
}
