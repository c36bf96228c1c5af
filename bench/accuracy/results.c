#include "accuracy/results.h"

#include "support/harness.h"

const char *const SPACING_NAMES[SPACING_COUNT] = {"uniform", "curvature"};
const double LEVELS[LEVEL_COUNT] = {1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 1e-6};

static double extend(double earlier, double last, double reach, double most_growth) {
    return last * fmin(pow(last / earlier, reach), most_growth);
}

trial tabled_run(const record *entry, const method *solver) {
    if (!is_extrapolated(entry)) {
        return entry->best[TABLED_LEVEL];
    }
    if (entry->measured < 2) {
        return (trial){.seconds = NAN};
    }
    const size_t last = entry->measured - 1;
    const size_t first = last < 2 ? 0 : last - 2;
    const trial a = entry->best[first];
    const trial b = entry->best[last];
    const double gain = b.error / LEVELS[TABLED_LEVEL];
    const double reach = log(gain) / log(a.error / b.error);
    const double more_steps = pow(gain, 1 / solver->order);
    return (trial){.n = extend(a.n, b.n, reach, sqrt(gain)),
                   .effort = NAN,
                   .error = LEVELS[TABLED_LEVEL],
                   .seconds = extend(a.seconds, b.seconds, reach,
                                     pow(sqrt(gain), vertex_power(solver)) * more_steps),
                   .steps = extend(a.steps, b.steps, reach, more_steps),
                   .iterations = NAN};
}

polyflow_spacing best_spacing(const results *all, size_t p, size_t m) {
    const record *uniform = &all->of[POLYFLOW_SPACING_UNIFORM][p][m];
    const record *graded = &all->of[POLYFLOW_SPACING_CURVATURE][p][m];
    const double to_beat = tabled_run(uniform, &METHODS[m]).seconds;
    const bool graded_wins =
        isnan(to_beat) ? graded->entered : tabled_run(graded, &METHODS[m]).seconds < to_beat;
    return graded_wins ? POLYFLOW_SPACING_CURVATURE : POLYFLOW_SPACING_UNIFORM;
}

static void write_row(FILE *file, const char *key, const method *solver, double level, trial run,
                      bool extrapolated) {
    fprintf(file, "%s,%g,%.0f,%.0f,%.3g,%.0f,%.0f,%.4g,%.4g,%d\n", key, level, run.n, run.effort,
            solver->is_adaptive ? tolerance_of(run.effort) : NAN, run.steps, run.iterations,
            run.error, run.seconds, extrapolated);
}

static void write_record(FILE *file, const char *key, const method *solver, const record *entry) {
    for (size_t level = 0; level < entry->measured; level++) {
        write_row(file, key, solver, LEVELS[level], entry->best[level], false);
    }
    if (is_extrapolated(entry) && isfinite(tabled_run(entry, solver).seconds)) {
        write_row(file, key, solver, LEVELS[TABLED_LEVEL], tabled_run(entry, solver), true);
    }
}

void write_accuracy_csv(const results *all, const char *folder) {
    FILE *file = open_output(folder, "accuracy.csv");
    fputs("spacing,problem,method,level,n,effort,tolerance,steps,iterations,error,seconds,"
          "extrapolated\n",
          file);
    for (size_t s = 0; s < SPACING_COUNT; s++) {
        for (size_t p = 0; p < PROBLEM_COUNT; p++) {
            for (size_t m = 0; m < METHOD_COUNT; m++) {
                char key[128];
                snprintf(key, sizeof key, "%s,%s,%s", SPACING_NAMES[s], PROBLEMS[p].name,
                         METHODS[m].name);
                write_record(file, key, &METHODS[m], &all->of[s][p][m]);
            }
        }
    }
    close_output(file);
}
