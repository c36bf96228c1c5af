/* Central differences and Euler steps, in single precision, which is faster and loses nothing at
 * these errors. The speed fades to zero at the band's edge. Lengths are in cells. */
#include "regions/level_set.h"

#include "core/scalar.h"
#include "regions/narrow_band.h"
#include "regions/wide.h"

#include <stdlib.h>

/* The operator is a second difference along the front, so steps above 1/2 are unstable. */
static const double LARGEST_STEP = 0.5;
static const size_t STEPS_BETWEEN_CHECKS = 4;

/* Integrals along the front, lane by lane. */
typedef struct {
    float turning[LANES], length[LANES];
} front_sums;

static inline float positive_part(float x) {
    return (x + fabsf(x)) / 2;
}

__attribute__((always_inline)) static inline void step_block(const float *restrict phi,
                                                             float *restrict next, ptrdiff_t up,
                                                             float dt, float edge, float pressure,
                                                             front_sums *restrict sums) {
#pragma GCC unroll 1
    for (ptrdiff_t i = 0; i < LANES; i++) {
        const float *p = phi + i;
        const float x = p[1] - p[-1];
        const float y = p[up] - p[-up];
        const float xx = p[1] + p[-1] - 2 * p[0];
        const float yy = p[up] + p[-up] - 2 * p[0];
        const float xy = p[up + 1] - p[up - 1] - p[1 - up] + p[-1 - up];
        /* Where the gradient vanishes, the small terms leave the mean over all directions. */
        const float x2 = x * x + 1e-8F;
        const float y2 = y * y + 1e-8F;
        float rate = (xx * y2 + yy * x2 - xy * x * y / 2) / (x2 + y2);
        if (sums) {
            const float slope = sqrtf(x2 + y2) / 2;
            const float delta = positive_part(1 - fabsf(p[0]));
            sums->turning[i] += delta * rate;
            sums->length[i] += delta * slope;
            rate -= pressure * slope;
        }
        const float room = edge - fabsf(p[0]);
        next[i] = p[0] + dt * rate * (fabsf(room) - fabsf(room - 1) + 1) / 2;
    }
}

/* Returns the pressure for the next step: the mean curvature if the area is kept, or else 0. */
WIDE static float take_step(narrow_band *band, float dt, bool keep_area, float pressure) {
    const ptrdiff_t up = (ptrdiff_t)band->columns;
    const float edge = (float)band->reach - 1;
    float *phi = band->phi;
    float *next = band->spare;
    front_sums sums = {{0}, {0}};
    for (size_t k = 0; k < band->count; k++) {
        const size_t node = band->blocks[k];
        if (keep_area) {
            step_block(phi + node, next + node, up, dt, edge, pressure, &sums);
        } else {
            step_block(phi + node, next + node, up, dt, edge, 0, NULL);
        }
    }
    band->phi = next;
    band->spare = phi;
    float turning = 0;
    float length = 0;
    for (size_t i = 0; i < LANES; i++) {
        turning += sums.turning[i];
        length += sums.length[i];
    }
    return length > 0 ? turning / length : 0;
}

static void mark_inside(narrow_band *band, const boundary *start, vec2 origin, double pitch) {
    size_t count = 0;
    row_crossing *found = cross_with_rows(start, origin.y, pitch, &count);
    for (size_t k = 0; k + 1 < count; k += 2) {
        const size_t row = found[k].row * band->columns;
        const size_t end = row + (size_t)ceil((found[k + 1].x - origin.x) / pitch);
        for (size_t i = row + (size_t)ceil((found[k].x - origin.x) / pitch); i < end; i++) {
            band->phi[i] = band->spare[i] = (float)-band->reach;
        }
    }
    free(found);
}

static contour in_cells(const boundary *start, vec2 origin, double pitch) {
    contour front = {0};
    for (size_t k = 0; k < start->count; k++) {
        const vec2 from = sub(start->edges[k].from, origin);
        const vec2 to = sub(start->edges[k].to, origin);
        add_arc(&front,
                (contour_arc){{from.x / pitch, from.y / pitch}, {to.x / pitch, to.y / pitch}, 0});
    }
    return front;
}

/* Leaves the last contour in `front`. An `area` of 0 is not kept. */
static void evolve(narrow_band *band, contour *front, double duration, double area,
                   band_setting setting) {
    const size_t steps = (size_t)ceil(duration / LARGEST_STEP);
    float pressure = 0;
    size_t deadline = setting.steps;
    for (size_t k = 1; k <= steps; k++) {
        pressure = take_step(band, (float)(duration / (double)steps), area > 0, pressure);
        const bool due = k == deadline ||
                         (k % STEPS_BETWEEN_CHECKS == 0 && has_drifted(band, (float)setting.drift));
        if (due || (k == steps && area > 0)) {
            deadline = k + setting.steps;
            trace_front(band, front);
            reinitialise(band, front, area > 0 ? clamp(offset_to_area(front, area), -0.5, 0.5) : 0);
        }
    }
    trace_front(band, front);
}

boundary move_level_set(const boundary *start, bool keep_area, double duration, size_t cells,
                        band_setting setting) {
    const extent box = extent_of(start);
    const vec2 size = sub(box.high, box.low);
    const double pitch = larger(size.x, size.y) / (double)cells;
    /* Under MCF the front stays in its box. Under AP-MCF large parts swell a little. */
    const double margin = setting.reach + 2 * LANES + 0.37 + (keep_area ? (double)cells / 50 : 0);
    const vec2 origin = {box.low.x - margin * pitch, box.low.y - margin * pitch};
    narrow_band band = create_band((size_t)(size.x / pitch + 2 * margin),
                                   (size_t)(size.y / pitch + 2 * margin), setting.reach);
    mark_inside(&band, start, origin, pitch);
    contour front = in_cells(start, origin, pitch);
    reinitialise(&band, &front, 0);
    evolve(&band, &front, duration / square(pitch),
           keep_area ? area_within(start) / square(pitch) : 0, setting);
    const boundary end = flatten_contour(&front, origin, pitch);
    free(front.arcs);
    release_band(&band);
    return end;
}
