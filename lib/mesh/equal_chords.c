/* The chords are first stepped off on a table of the curve, then made equal on the curve itself by
 * Newton's method. */
#include "mesh/equal_chords.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/outline.h"
#include "geometry/polygon.h"
#include "mesh/equidistribute.h"

#include <float.h>
#include <string.h>

enum {
    TABLE_MARGIN = 8192, /* points in the table beyond n */
    MAX_TABLES = 4,
    MAX_ITERATIONS = 40,
    MAX_HALVINGS = 10
};

static const double MAX_OPENING = 1e-6;     /* between the ends, over the length */
static const double DIFFERENCE_STEP = 1e-4; /* of an edge's range of u */

typedef struct {
    polyflow_parametric_fn point;
    void *user;
    size_t n, table_size;
    double rounding; /* of a chord */
    double *u, *trial, *change;
    vec2 *table, *velocity; /* one array: the table is done with before velocities are needed */
} inscriber;

static void lay_out(void *owner, polyflow_arena *arena) {
    inscriber *self = owner;
    self->u = TAKE(arena, self->table_size + 1, double);
    self->trial = TAKE(arena, self->table_size + 1, double);
    self->change = TAKE(arena, self->table_size + 1, double);
    self->table = TAKE(arena, self->table_size, vec2);
    self->velocity = self->table;
}

static polyflow_status evaluate(const inscriber *self, double u, vec2 *point) {
    double xy[2] = {NAN, NAN};
    const int code = self->point(u, xy, self->user);
    REQUIRE(code == 0, POLYFLOW_ERROR_CALLBACK, "the curve's callback returned %d at u = %.17g",
            code, u);
    REQUIRE(isfinite(xy[0]) && isfinite(xy[1]), POLYFLOW_ERROR_NOT_FINITE,
            "the curve's callback gave (%g, %g) at u = %.17g; both must be finite", xy[0], xy[1],
            u);
    *point = (vec2){xy[0], xy[1]};
    return POLYFLOW_OK;
}

static polyflow_status evaluate_all(const inscriber *self, const double *u, size_t n, vec2 *x) {
    for (size_t i = 0; i < n; i++) {
        TRY(evaluate(self, u[i], &x[i]));
    }
    return POLYFLOW_OK;
}

static polyflow_status check_table(inscriber *self) {
    const box bounds = box_around(self->table, self->table_size);
    TRY(polyflow_outline_check_bounds(bounds));
    const double length = polyflow_polygon_length(self->table, self->table_size);
    self->rounding = 2 * DBL_EPSILON * (length + box_magnitude(bounds));
    vec2 end;
    TRY(evaluate(self, 1, &end));
    const double opening = norm(sub(end, self->table[0]));
    REQUIRE(opening <= MAX_OPENING * length + self->rounding, POLYFLOW_ERROR_CALLBACK,
            "the callback's curve is not closed: its points at u = 0 and u = 1 are %g apart; go "
            "once round as u runs from 0 to 1",
            opening);
    return POLYFLOW_OK;
}

/* Half of the table's points are shared out by length and half stay. True if that is needed. */
static bool table_is_uneven(const inscriber *self, double *share) {
    const size_t m = self->table_size;
    const double length = polyflow_polygon_length(self->table, m);
    double most = 0;
    for (size_t i = 0; i < m; i++) {
        share[i] = 0.5 * (norm(edge_of(self->table, m, i)) / length + 1 / (double)m);
        most = larger(most, share[i]);
    }
    return most * (double)m > 1.5;
}

static polyflow_status step_off_on_table(inscriber *self) {
    const size_t m = self->table_size;
    double *knots = self->trial;
    const polyflow_polyline table = {self->table, m, knots};
    for (size_t i = 0; i <= m; i++) {
        knots[i] = (double)i / (double)m;
    }
    TRY(evaluate_all(self, knots, m, self->table));
    TRY(check_table(self));
    for (int count = 1; count < MAX_TABLES && table_is_uneven(self, self->change); count++) {
        polyflow_divide_by_shares(table, self->change, self->u);
        memcpy(knots, self->u, (m + 1) * sizeof *knots);
        TRY(evaluate_all(self, knots, m, self->table));
    }
    polyflow_divide_by_chords(table, self->n, self->u);
    return POLYFLOW_OK;
}

/* The largest relative difference of an edge from the mean. */
static double unevenness(const vec2 *x, size_t n) {
    const double mean = polyflow_polygon_length(x, n) / (double)n;
    double worst = 0;
    for (size_t i = 0; i < n; i++) {
        worst = larger(worst, fabs(norm(edge_of(x, n, i)) - mean));
    }
    return worst / mean;
}

static polyflow_status differentiate(inscriber *self, const vec2 *x) {
    for (size_t i = 0; i < self->n; i++) {
        const double u = self->u[i] + DIFFERENCE_STEP * (self->u[i + 1] - self->u[i]);
        vec2 ahead;
        TRY(evaluate(self, u, &ahead));
        self->velocity[i] = scale(1 / (u - self->u[i]), sub(ahead, x[i]));
    }
    return POLYFLOW_OK;
}

/* Each chord, linearised, gives the change at its end from that at its start. The change is linear
 * in the common length too, which is chosen so that the last chord ends at vertex 0. */
static void find_newton_step(inscriber *self, const vec2 *x) {
    const size_t n = self->n;
    const double mean = polyflow_polygon_length(x, n) / (double)n;
    double *change = self->change;
    double *per_length = self->trial;
    change[0] = 0;
    per_length[0] = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 chord = edge_of(x, n, after(i, n));
        const double length = norm(chord);
        const double start = dot(chord, self->velocity[i]) / length;
        const double end = dot(chord, self->velocity[after(i, n)]) / length;
        change[i + 1] = (mean - length + start * change[i]) / end;
        per_length[i + 1] = (1 + start * per_length[i]) / end;
    }
    const double lengthening = -change[n] / per_length[n];
    for (size_t i = 0; i < n; i++) {
        change[i] += lengthening * per_length[i];
    }
    change[n] = 0;
}

static bool trial_is_in_order(inscriber *self, double fraction) {
    for (size_t i = 0; i <= self->n; i++) {
        self->trial[i] = self->u[i] + fraction * self->change[i];
        if (!isfinite(self->trial[i]) || (i > 0 && self->trial[i] <= self->trial[i - 1])) {
            return false;
        }
    }
    return true;
}

/* Takes as much of the step as lowers `error`, which may be none. */
static polyflow_status search_line(inscriber *self, vec2 *x, double *error) {
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
        if (trial_is_in_order(self, ldexp(1, -halvings))) {
            TRY(evaluate_all(self, self->trial, self->n, x));
            const double trial_error = unevenness(x, self->n);
            if (trial_error < *error) {
                *error = trial_error;
                memcpy(self->u, self->trial, (self->n + 1) * sizeof *self->u);
                return POLYFLOW_OK;
            }
        }
    }
    return evaluate_all(self, self->u, self->n, x);
}

static polyflow_status inscribe(inscriber *self, vec2 *x) {
    TRY(step_off_on_table(self));
    TRY(evaluate_all(self, self->u, self->n, x));
    double error = unevenness(x, self->n);
    const double least = self->rounding * (double)self->n / polyflow_polygon_length(x, self->n);
    double previous = INFINITY;
    for (int i = 0; i < MAX_ITERATIONS && error > least && error < previous; i++) {
        previous = error;
        TRY(differentiate(self, x));
        find_newton_step(self, x);
        TRY(search_line(self, x, &error));
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_inscribe(polyflow_parametric_fn point, void *user, size_t n, vec2 *x) {
    /* A multiple of 8 puts the tips of a symmetric curve in the table. */
    inscriber prototype = {
        .point = point, .user = user, .n = n, .table_size = n / 8 * 8 + TABLE_MARGIN};
    inscriber *self = polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out);
    if (self == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = inscribe(self, x);
    free(self);
    return status;
}
