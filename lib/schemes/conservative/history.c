#include "schemes/conservative/history.h"

#include "core/scalar.h"
#include "solve/vector.h"

#include <string.h>

static const double SLIVER = 0.01; /* of the step before */

void polyflow_history_layout(polyflow_history *history, size_t n, polyflow_arena *arena) {
    history->n = n;
    for (size_t k = 0; k <= MEMORY; k++) {
        history->level[k].z = (polyflow_node *)TAKE(arena, n * NODE_SIZE + SCALARS_SIZE, double);
        history->level[k].sweep = TAKE(arena, n, double);
    }
}

void polyflow_history_push(polyflow_history *history) {
    const polyflow_level oldest = history->level[MEMORY];
    memmove(history->level + 1, history->level, MEMORY * sizeof oldest);
    history->level[0] = oldest;
    history->known += history->known < MEMORY;
}

void polyflow_history_add(polyflow_history *history) {
    const polyflow_level *sliver = &history->level[0];
    polyflow_level *last = &history->level[1];
    if (history->known == 0 || sliver->dt > SLIVER * last->dt) {
        polyflow_history_push(history);
        return;
    }
    for (size_t i = 0; i < history->n; i++) {
        last->z[i].D = add(last->z[i].D, sliver->z[i].D);
        last->sweep[i] += sliver->sweep[i];
    }
    ((polyflow_scalars *)(last->z + history->n))->growth +=
        scalars_of(sliver->z, history->n)->growth;
    last->dt += sliver->dt;
}

/* The time to which a level's rates belong, from the start of the step being tried. */
static double moment_of(const polyflow_history *history, size_t k) {
    double start = 0;
    for (size_t j = 1; j <= k; j++) {
        start -= history->level[j].dt;
    }
    return start + theta_of(history->level[k].form) * history->level[k].dt;
}

/* Of the past levels, by index: for values, and for what grows with dt. */
typedef struct {
    double value[MEMORY + 1], increment[MEMORY + 1];
} weights;

/* Lagrange's, from the last `count` levels to the step being tried. */
static weights extrapolation(const polyflow_history *history, size_t count) {
    weights c = {{0}, {0}};
    for (size_t k = 1; k <= count; k++) {
        c.value[k] = 1;
        for (size_t j = 1; j <= count; j++) {
            if (j != k) {
                c.value[k] *= (moment_of(history, 0) - moment_of(history, j)) /
                              (moment_of(history, k) - moment_of(history, j));
            }
        }
        c.increment[k] = c.value[k] * history->level[0].dt / history->level[k].dt;
    }
    return c;
}

static void blend(polyflow_history *history, weights c) {
    /* Levels that do not count may hold the NaN of a failed try, so they repeat the latest. */
    const polyflow_node *a = history->level[1].z;
    const polyflow_node *b = history->known >= 2 ? history->level[2].z : a;
    const polyflow_node *d = history->known >= 3 ? history->level[3].z : a;
    polyflow_node *restrict z = history->level[0].z;
    const double *v = c.value;
    const double *u = c.increment;
    for (size_t i = 0; i < history->n; i++) {
        z[i] = (polyflow_node){add(combine(u[1], a[i].D, u[2], b[i].D), scale(u[3], d[i].D)),
                               v[1] * a[i].kappa + v[2] * b[i].kappa + v[3] * d[i].kappa,
                               v[1] * a[i].lambda + v[2] * b[i].lambda + v[3] * d[i].lambda};
    }
    const polyflow_scalars p = *scalars_of(a, history->n);
    const polyflow_scalars q = *scalars_of(b, history->n);
    const polyflow_scalars r = *scalars_of(d, history->n);
    *(polyflow_scalars *)(z + history->n) =
        (polyflow_scalars){.nu = v[1] * p.nu + v[2] * q.nu + v[3] * r.nu,
                           .growth = u[1] * p.growth + u[2] * q.growth + u[3] * r.growth,
                           .mu = v[1] * p.mu + v[2] * q.mu + v[3] * r.mu};
}

void polyflow_history_predict(polyflow_history *history) {
    blend(history, extrapolation(history, history->known));
}

void polyflow_history_merge(polyflow_history *history) {
    const double theta = theta_of(history->level[0].form);
    blend(history, (weights){.value = {0, theta, 1 - theta, 0}, .increment = {0, 1, 1, 0}});
}

/* Of the sweep being tried, less c1 and c2 times the last two. */
static double rms(const polyflow_history *history, const double *w, double c1, double c2) {
    const double *now = history->level[0].sweep;
    const double *last = c1 != 0 ? history->level[1].sweep : now;
    const double *earlier = c2 != 0 ? history->level[2].sweep : now;
    double sum = 0;
    double length = 0;
    for (size_t i = 0; i < history->n; i++) {
        sum += w[i] * square(now[i] - c1 * last[i] - c2 * earlier[i]);
        length += w[i];
    }
    return sqrt(sum / length);
}

/* The error is about dt^3 v'' / 12, and the miss of a linear extrapolation reveals v''. */
double polyflow_history_error(const polyflow_history *history, const double *w) {
    const weights c = extrapolation(history, 2);
    const double dt = history->level[0].dt;
    const double now = moment_of(history, 0);
    const double reach = dt / (now - moment_of(history, 1)) * (dt / (now - moment_of(history, 2)));
    return reach / 6 * rms(history, w, c.increment[1], c.increment[2]);
}

double polyflow_history_mismatch(const polyflow_history *history, const double *w) {
    return rms(history, w, 1, 1);
}

double polyflow_history_travel(const polyflow_history *history, const double *w) {
    return rms(history, w, 0, 0);
}

/* A zigzag of amplitude 1 gives 1, and a smooth sweep next to nothing. */
static double ripple(const double *sweep) {
    return (sweep[0] + sweep[4] - 4 * (sweep[1] + sweep[3]) + 6 * sweep[2]) / 16;
}

/* Near equilibrium a step outlasts even the smooth modes, and the whole sweep flips. */
bool polyflow_history_rings(const polyflow_history *history, double noise) {
    if (history->known < 2) {
        return false;
    }
    const double *last = history->level[1].sweep;
    const double *earlier = history->level[2].sweep;
    double agreement = 0;
    for (size_t i = 0; i + 4 < history->n; i++) {
        agreement += ripple(last + i) * ripple(earlier + i);
    }
    return smaller(agreement, inner_product(last, earlier, history->n)) <
           -(double)history->n * square(noise);
}
