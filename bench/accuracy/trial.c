#include "accuracy/trial.h"

#include "core/scalar.h"
#include "support/harness.h"

#include <stdlib.h>

static bool suits_an_fft(size_t n) {
    static const size_t PRIMES[] = {2, 3, 5, 7};
    for (size_t k = 0; k < COUNT_OF(PRIMES); k++) {
        while (n % PRIMES[k] == 0) {
            n /= PRIMES[k];
        }
    }
    return n == 1;
}

static job nearest_job(const contest *entry, trial setting) {
    const double unit = effort_unit(entry);
    job run = {.task = entry->task,
               .spacing = entry->spacing,
               .n = (size_t)larger(FEWEST_VERTICES, round(setting.n)),
               .effort = unit * larger(1, round(setting.effort / unit))};
    if (entry->solver->has_nodes) {
        run.nodes = 2 * (size_t)larger(2, round(setting.nodes / 2));
        while (run.n % 2 != 0 || !suits_an_fft(run.n)) {
            run.n++;
        }
    }
    return run;
}

static double time_job(const contest *entry, job *run, bool *solved) {
    const double began = cpu_seconds();
    *solved = entry->solver->solve(run);
    const double seconds = cpu_seconds() - began;
    return run->own_seconds > 0 ? run->own_seconds : seconds;
}

trial run_setting(const contest *entry, trial setting) {
    job run = nearest_job(entry, setting);
    run.x = create_polygon(entry->plan, run.n);
    bool solved = false;
    const double seconds = time_job(entry, &run, &solved);
    const trial result = {.n = (double)run.n,
                          .nodes = (double)run.nodes,
                          .effort = run.effort,
                          .error = solved ? shape_error(entry->answer, run.x, run.n) : INFINITY,
                          .seconds = seconds,
                          .steps = (double)run.steps,
                          .iterations = (double)run.iterations};
    free(run.x);
    return result;
}

double least_seconds(const contest *entry, trial setting) {
    const job fresh = nearest_job(entry, setting);
    vec2 *start = create_polygon(entry->plan, fresh.n);
    double least = INFINITY;
    double spent = 0;
    for (int k = 0; k < 8 && spent < 3e-3; k++) {
        job run = fresh;
        run.x = memcpy(allocate(run.n, sizeof *start), start, run.n * sizeof *start);
        bool solved = false;
        const double began = cpu_seconds();
        least = smaller(least, time_job(entry, &run, &solved));
        spent += cpu_seconds() - began;
        free(run.x);
    }
    free(start);
    return least;
}
