#include "problems/reference.h"

#include "core/ring.h"
#include "core/scalar.h"
#include "problems/spectral.h"
#include "support/harness.h"

static double curvature_through(vec2 behind, vec2 point, vec2 ahead) {
    const vec2 chord = sub(ahead, behind);
    return 8 * cross(sub(point, behind), sub(ahead, point)) / (dot(chord, chord) * norm(chord));
}

reference *create_reference(const problem *task) {
    reference *answer = allocate(1, sizeof *answer);
    vec2 *points = answer->points;
    if (task->exact_end) {
        for (size_t i = 0; i < REFERENCE_POINTS; i++) {
            points[i] = task->exact_end((double)i / REFERENCE_POINTS);
        }
    } else {
        solve_spectrally(task, task->modes, points, REFERENCE_POINTS);
    }
    for (size_t i = 0; i < REFERENCE_POINTS; i++) {
        const vec2 behind = points[before(i, REFERENCE_POINTS)];
        const double kappa =
            curvature_through(behind, points[i], points[after(i, REFERENCE_POINTS)]);
        answer->length += norm(sub(points[i], behind));
        answer->greatest_curvature = larger(answer->greatest_curvature, fabs(kappa));
    }
    return answer;
}

/* An edge of length h can stay within kappa h^2 / 12 of the curve. */
double vertices_needed(const reference *answer, double error) {
    const double size = answer->length / (2 * PI);
    return answer->length * sqrt(answer->greatest_curvature / (12 * error * size));
}

/* A place on the reference. It is not wrapped, so that it counts the way that it has come. */
typedef long cursor;

static vec2 point_at(const reference *answer, cursor place) {
    return answer->points[(unsigned long)place % REFERENCE_POINTS];
}

static double squared_gap(const reference *answer, cursor place, vec2 p) {
    const vec2 gap = sub(p, point_at(answer, place));
    return dot(gap, gap);
}

static cursor nearest_place(const reference *answer, vec2 p) {
    cursor nearest = 0;
    for (cursor place = 1; place < REFERENCE_POINTS; place++) {
        if (squared_gap(answer, place, p) < squared_gap(answer, nearest, p)) {
            nearest = place;
        }
    }
    return nearest;
}

/* Slides the cursor to the foot of p, and returns how far p lies outside the reference. */
static double height(const reference *answer, cursor *place, vec2 p) {
    for (cursor way = -1; way <= 1; way += 2) {
        while (squared_gap(answer, *place + way, p) < squared_gap(answer, *place, p)) {
            *place += way;
        }
    }
    const vec2 behind = point_at(answer, *place - 1);
    const vec2 foot = point_at(answer, *place);
    const vec2 ahead = point_at(answer, *place + 1);
    const vec2 tangent = scale(1 / norm(sub(ahead, behind)), sub(ahead, behind));
    const double along = dot(sub(p, foot), tangent);
    return cross(sub(p, foot), tangent) +
           curvature_through(behind, foot, ahead) * square(along) / 2;
}

/* Where one curve is a graph over the other, the Hausdorff distance is the greatest height. Along
 * an edge the height is close to a parabola, whose top these samples miss by under 0.4 % of its
 * rise, and only if it is off the middle. */
enum {
    SAMPLES_PER_EDGE = 16
};

shape_distance distance_to_reference(const reference *answer, const vec2 *x, size_t n) {
    const shape_distance unrelated = {INFINITY, INFINITY};
    if (first_not_finite(&x->x, 2 * n) < 2 * n) {
        return unrelated;
    }
    shape_distance distance = {0, 0};
    const cursor first = nearest_place(answer, x[0]);
    cursor place = first;
    for (size_t i = 0; i < n; i++) {
        const vec2 edge = sub(x[after(i, n)], x[i]);
        for (int k = 1; k <= SAMPLES_PER_EDGE; k++) {
            const vec2 p = add(x[i], scale((double)k / SAMPLES_PER_EDGE, edge));
            const double gap = fabs(height(answer, &place, p));
            distance.hausdorff = larger(distance.hausdorff, gap);
            distance.symmetric_difference += gap * norm(edge) / SAMPLES_PER_EDGE;
        }
    }
    return place - first == REFERENCE_POINTS ? distance : unrelated;
}

double shape_error(const reference *answer, const vec2 *x, size_t n) {
    return distance_to_reference(answer, x, n).hausdorff / (answer->length / (2 * PI));
}
