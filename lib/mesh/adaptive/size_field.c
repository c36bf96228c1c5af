/* A chord of length h lies kappa h^2 / 8 from its arc. */
#include "mesh/adaptive/size_field.h"

#include "core/scalar.h"
#include "geometry/polygon.h"

static const double GRADING =
    0.4; /* the most that the wanted length grows, for each unit along the curve */

/* In errors allowed. A corner of any angle asks for no shorter edges than the first. The tip of a
 * spike is not refined where it is narrower than the second, or it would retract an edge at a time.
 */
static const double SHORTEST = 16;
static const double NARROWEST = 2;

/* Where bends are resolved: the turn wanted at a vertex, and the shortest edge for it, in errors.
 */
static const double RESOLVED_TURN = 0.6;
static const double SHORTEST_RESOLVED = 0.01;

void polyflow_measure_bends(const vec2 *x, size_t n, polyflow_size_field field) {
    for (size_t i = 0; i < n; i++) {
        field.length[i] = norm(edge_of(x, n, i));
    }
    vec2 in = scale(1 / field.length[0], edge_of(x, n, 0));
    for (size_t i = 0; i < n; i++) {
        const size_t next = after(i, n);
        const vec2 out = scale(1 / field.length[next], edge_of(x, n, next));
        field.curvature[i] = copysign(
            2 * norm(sub(out, in)) / (field.length[i] + field.length[next]), cross(in, out));
        in = out;
    }
}

static void grade(const double *length, size_t n, double *wanted) {
    size_t finest = 0;
    for (size_t i = 1; i < n; i++) {
        finest = wanted[i] < wanted[finest] ? i : finest;
    }

    double forward = wanted[finest];
    double backward = forward;
    for (size_t step = 1, i = finest, j = finest; step < n; step++) {
        i = after(i, n);
        wanted[i] = forward = smaller(wanted[i], forward + GRADING * length[i]);
        backward += GRADING * length[j];
        j = before(j, n);
        wanted[j] = backward = smaller(wanted[j], backward);
    }
}

static double wanted_length(polyflow_mesh_goal goal, double kappa, double span) {
    const double turn = kappa * span; /* 2 sin(phi / 2) */
    double shortest = SHORTEST * goal.error;
    if (turn > 1.9) {
        shortest = larger(shortest, NARROWEST * goal.error / sqrt(fabs(4 - square(turn))));
    }
    const double wanted = smaller(goal.longest, larger(shortest, sqrt(8 * goal.error / kappa)));
    return goal.resolves_bends
               ? smaller(wanted, larger(SHORTEST_RESOLVED * goal.error, RESOLVED_TURN / kappa))
               : wanted;
}

void polyflow_find_size_field(const vec2 *x, size_t n, polyflow_mesh_goal goal,
                              polyflow_size_field field) {
    polyflow_measure_bends(x, n, field);
    double *wanted = field.excess;
    for (size_t i = 0; i < n; i++) {
        wanted[i] = wanted_length(goal, fabs(field.curvature[i]),
                                  (field.length[i] + field.length[after(i, n)]) / 2);
    }
    grade(field.length, n, wanted);
    double start = wanted[n - 1];
    for (size_t i = 0; i < n; i++) {
        const double end = wanted[i];
        field.excess[i] = field.length[i] / smaller(start, end);
        start = end;
    }
}
