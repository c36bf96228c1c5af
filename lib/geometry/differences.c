#include "geometry/differences.h"

void polyflow_differences_layout(polyflow_differences *table, size_t capacity,
                                 polyflow_arena *arena) {
    for (size_t k = 0; k < DIFFERENCE_LEVELS; k++) {
        vec2 *padded = TAKE(arena, capacity + 2, vec2);
        table->level[k] = padded != NULL ? padded + 1 : NULL;
    }
}

static void wrap(vec2 *values, size_t n) {
    values[-1] = values[n - 1];
    values[n] = values[0];
}

void polyflow_differences_fill(polyflow_differences *table, size_t n) {
    table->n = n;
    wrap(table->level[0], n);
    for (size_t k = 1; k < DIFFERENCE_LEVELS; k++) {
        const vec2 *restrict lower = table->level[k - 1];
        vec2 *restrict higher = table->level[k];
        for (size_t j = 0; j < n; j++) {
            const vec2 *here = lower + j;
            higher[j] = sub(sub(here[1], here[0]), sub(here[0], here[-1]));
        }
        wrap(table->level[k], n);
    }
}

static vec2 across(const vec2 *here) {
    return sub(here[1], here[-1]);
}

void polyflow_differentiate(const polyflow_differences *table, vec2 *restrict first,
                            vec2 *restrict second) {
    const polyflow_differences t = *table;
    vec2 *const *d = t.level;
    for (size_t j = 0; j < t.n; j++) {
        first[j] = add(combine(1.0 / 2, across(d[0] + j), -1.0 / 12, across(d[1] + j)),
                       combine(1.0 / 60, across(d[2] + j), -1.0 / 280, across(d[3] + j)));
        second[j] = add(combine(1, d[1][j], -1.0 / 12, d[2][j]),
                        combine(1.0 / 90, d[3][j], -1.0 / 560, d[4][j]));
    }
}
