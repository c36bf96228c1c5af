#include "mesh/equidistribute.h"

#include "core/scalar.h"
#include "geometry/polygon.h"

#include <float.h>

enum {
    MAX_WALKS = 60,
    LAST_CHORDS = 12
};

/* A last chord that is off by less than this fraction closes the ring well enough. */
static const double SMALL_MISS = 0.1;

/* Chords that grow steadily round the ring, from (1 - tilt) to (1 + tilt) times their mean.
 * The last few share `surplus` more mean chords between them. */
typedef struct {
    double mean, tilt, surplus;
} stride;

static double parameter_at(polyflow_polyline polyline, size_t segment, double fraction) {
    return polyline.knots[segment] +
           fraction * (polyline.knots[segment + 1] - polyline.knots[segment]);
}

/* How far along its line a segment leaves the circle of radius `chord` about `centre`. */
static double exit_from_circle(vec2 start, vec2 segment, vec2 centre, double chord) {
    const vec2 offset = sub(centre, start);
    const double squared = dot(segment, segment);
    const double half = sqrt(larger(0, square(chord) * squared - square(cross(segment, offset))));
    return clamp((dot(segment, offset) + half) / squared, 0, 1);
}

static double chord_of(stride chords, size_t step, size_t n) {
    const double place = smaller(1, (double)(2 * step + 1) / (double)n - 1);
    const double extra = step + LAST_CHORDS >= n ? chords.surplus / LAST_CHORDS : 0;
    return chords.mean * (1 + chords.tilt * place + extra);
}

/* Steps round the polyline as with a pair of dividers, so that what is stepped over lies within one
 * chord of a point. Writes the first n - 1 steps, and returns the count with its fraction. */
static double count_chords(polyflow_polyline polyline, stride chords, size_t n, double *u) {
    vec2 here = polyline.x[0];
    size_t steps = 0;
    double chord = chord_of(chords, 0, n);
    for (size_t i = 0; i < polyline.size; i++) {
        const vec2 end = polyline.x[after(i, polyline.size)];
        const vec2 segment = sub(end, polyline.x[i]);
        while (norm(sub(end, here)) >= chord && steps < 4 * n) {
            const double fraction = exit_from_circle(polyline.x[i], segment, here, chord);
            here = combine(1, polyline.x[i], fraction, segment);
            chord = chord_of(chords, ++steps, n);
            if (steps < n) {
                u[steps] = parameter_at(polyline, i, fraction);
            }
        }
    }
    return (double)steps + norm(sub(polyline.x[0], here)) / chord;
}

typedef struct {
    stride chords;
    double miss; /* of the count, from n */
} closure;

/* The count goes about as 1 / chord, but jumps when a step just misses a sharp corner. So guesses
 * by that rule give way to bisection, which stops once it has only found a jump. */
static void seek_closure(polyflow_polyline polyline, stride chords, size_t n, double *u,
                         closure *best) {
    const double wanted = (double)n;
    const double rounding = DBL_EPSILON * wanted * (wanted + 16);
    double low = 0;
    double high = 2 * chords.mean;
    for (int trial = 0; trial < MAX_WALKS && best->miss > rounding; trial++) {
        const double count = count_chords(polyline, chords, n, u);
        if (count > wanted - 0.9 && fabs(count - wanted) < best->miss) {
            *best = (closure){chords, fabs(count - wanted)};
        }
        *(count < wanted ? &high : &low) = chords.mean;
        if ((high - low) * wanted < 0.05 * smaller(1, best->miss) * high) {
            return;
        }
        const double guess = chords.mean * larger(0.5, count / wanted);
        const bool bisect = guess <= low || guess >= high || (low > 0 && trial >= 6);
        chords.mean = bisect ? 0.5 * (low + high) : guess;
    }
}

/* A tilt of k / n shifts the points by up to k / 4 chords, so they meet the corners differently.
 * If no tilt closes the ring, the last few chords share the miss. */
void polyflow_divide_by_chords(polyflow_polyline polyline, size_t n, double *u) {
    static const double tilts[] = {0, 1, -1, 2, -2, 3, -3, 4, -4};
    const double mean = polyflow_polygon_length(polyline.x, polyline.size) / (double)n;
    closure best = {{mean, 0, 0}, INFINITY};
    for (size_t k = 0; k < sizeof tilts / sizeof *tilts && best.miss > SMALL_MISS; k++) {
        seek_closure(polyline, (stride){mean, tilts[k] / larger(16, (double)n), 0}, n, u, &best);
    }
    stride spread = best.chords;
    spread.surplus = count_chords(polyline, best.chords, n, u) - (double)n;
    if (best.miss > SMALL_MISS &&
        fabs(count_chords(polyline, spread, n, u) - (double)n) > smaller(0.9, best.miss)) {
        (void)count_chords(polyline, best.chords, n, u);
    }
    u[0] = polyline.knots[0];
    u[n] = polyline.knots[polyline.size];
}

double polyflow_walk_to(polyflow_share_walk *walk, double place) {
    const double n = (double)walk->n;
    while (walk->edge != 0 && walk->edge_start + n * walk->share[walk->edge] < place) {
        walk->edge_start += n * walk->share[walk->edge];
        walk->edge = after(walk->edge, walk->n);
    }
    return clamp((place - walk->edge_start) / (n * walk->share[walk->edge]), 0, 1);
}

void polyflow_divide_by_shares(polyflow_polyline polyline, const double *share, double *u) {
    const size_t n = polyline.size;
    polyflow_share_walk walk = {share, n, 1, 0};
    for (size_t i = 1; i < n; i++) {
        const double fraction = polyflow_walk_to(&walk, (double)i);
        u[i] = parameter_at(polyline, before(walk.edge, n), fraction);
    }
    u[0] = polyline.knots[0];
    u[n] = polyline.knots[n];
}
