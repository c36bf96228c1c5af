#include "accuracy/results.h"

const char *const SPACING_NAMES[SPACING_COUNT] = {"uniform", "curvature"};
const char *const LEVEL_NAMES[LEVEL_COUNT] = {"1e-2", "1e-3", "1e-4", "1e-5", "1e-6", "1e-7"};
const double LEVELS[LEVEL_COUNT] = {1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7};

static double extend(double earlier, double last, double reach, double most_growth) {
    return last * fmin(pow(last / earlier, reach), most_growth);
}

static trial extrapolate(trial a, trial b, const method *solver, double level) {
    const double gain = b.error / level;
    const double reach = log(gain) / log(a.error / b.error);
    const double more_steps = pow(gain, 1 / solver->order);
    return (trial){.n = extend(a.n, b.n, reach, sqrt(gain)),
                   .effort = NAN,
                   .error = level,
                   .seconds = extend(a.seconds, b.seconds, reach,
                                     pow(sqrt(gain), vertex_power(solver)) * more_steps),
                   .steps = extend(a.steps, b.steps, reach, more_steps),
                   .iterations = NAN};
}

trial run_at(const record *entry, const method *solver, size_t level) {
    if (entry->at[level] == MEASURED) {
        return entry->best[level];
    }
    size_t last = level;
    while (last > 0 && entry->at[last] == MISSED) {
        last--;
    }
    if (solver->is_high_order || last == 0 || entry->at[last] != MEASURED ||
        entry->at[last - 1] != MEASURED) {
        return (trial){.seconds = NAN};
    }
    return extrapolate(entry->best[last - 1], entry->best[last], solver, LEVELS[level]);
}

standing standing_of(const results *all, size_t p, size_t m, size_t level) {
    standing best = {.run.seconds = NAN};
    for (size_t s = 0; s < SPACING_COUNT; s++) {
        const record *entry = &all->of[s][p][m];
        const trial run = run_at(entry, &METHODS[m], level);
        if (entry->at[level] != NOT_TRIED &&
            (isnan(best.run.seconds) || run.seconds < best.run.seconds)) {
            best = (standing){run, entry->at[level], (polyflow_spacing)s};
        }
    }
    return best;
}
