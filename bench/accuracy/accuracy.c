#include "accuracy/accuracy.h"

#include "accuracy/results.h"
#include "core/scalar.h"
#include "support/harness.h"

#include <stdlib.h>

/* The chosen methods on one problem. An entry without a solver is left out. */
typedef struct {
    contest entries[SPACING_COUNT][METHOD_COUNT];
    reference *answer;
    layout *plans[SPACING_COUNT];
} field;

static bool takes_part(const options *asked, const method *solver, const problem *task,
                       polyflow_spacing spacing) {
    return solver->solve && is_chosen(asked->methods, solver->name) &&
           is_chosen(asked->spacings, SPACING_NAMES[spacing]) &&
           !(solver->mcf_only && task->keeps_area);
}

static field create_field(const options *asked, const problem *task) {
    field line_up = {.answer = create_reference(task)};
    for (size_t s = 0; s < SPACING_COUNT; s++) {
        const polyflow_spacing spacing = (polyflow_spacing)s;
        line_up.plans[s] = create_layout(task->start, spacing);
        for (size_t m = 0; m < METHOD_COUNT; m++) {
            if (takes_part(asked, &METHODS[m], task, spacing)) {
                line_up.entries[s][m] =
                    (contest){&METHODS[m], task, line_up.answer, line_up.plans[s], spacing};
            }
        }
    }
    return line_up;
}

static void release_field(field *line_up) {
    free(line_up->answer);
    for (size_t s = 0; s < SPACING_COUNT; s++) {
        free(line_up->plans[s]);
    }
}

/* Most of the time goes to the tabled level, and to those from which it may be extrapolated. */
static search_limits limits_at(const options *asked, size_t level) {
    if (asked->quick) {
        return (search_limits){0.4, level == TABLED_LEVEL ? 0.5 : 0.05, 0};
    }
    if (level == TABLED_LEVEL) {
        return (search_limits){4, 2.5, 6};
    }
    return level < TABLED_LEVEL ? (search_limits){1, 0.2, 6} : (search_limits){0.5, 0.2, 0};
}

static void search_levels(const options *asked, const contest *entry, record *found) {
    const size_t levels = asked->quick ? TABLED_LEVEL + 1 : LEVEL_COUNT;
    const record *twin = entry->solver->has_twin ? found + 1 : NULL;
    trial best = first_trial(entry);
    found->entered = true;
    for (size_t level = 0; level < levels; level++) {
        search_limits limits = limits_at(asked, level);
        if (twin && level < twin->measured) {
            const double slower = level > 0 ? best.seconds / twin->best[level - 1].seconds : 1;
            best = twin->best[level];
            best.seconds *= slower;
            /* Rounding sends adaptive twins down different paths. */
            limits.refinement *= entry->solver->is_adaptive;
            limits.least_runs *= entry->solver->is_adaptive;
        }
        if (!search(entry, LEVELS[level], limits, &best)) {
            return;
        }
        found->best[found->measured++] = best;
    }
}

enum {
    MOST_ROUNDS = 24
};

/* The methods take turns, so that a slow spell of the machine falls on all alike. */
static void retime(const field *line_up, results *all, size_t p, size_t level, double budget) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
        for (size_t k = 0; k < (size_t)SPACING_COUNT * METHOD_COUNT; k++) {
            const size_t s = k / METHOD_COUNT;
            const size_t m = k % METHOD_COUNT;
            record *found = &all->of[s][p][m];
            trial *best = &found->best[level];
            const bool counts =
                level == TABLED_LEVEL || (is_extrapolated(found) && level + 1 == found->measured);
            if (level < found->measured && (round + !counts) * best->seconds < budget) {
                const trial again = run_trial(&line_up->entries[s][m], best->n, best->effort);
                best->seconds = smaller(best->seconds, again.seconds);
            }
        }
    }
}

static void compare_on(const options *asked, size_t p, results *all) {
    field line_up = create_field(asked, &PROBLEMS[p]);
    for (size_t s = 0; s < SPACING_COUNT; s++) {
        for (size_t m = METHOD_COUNT; m-- > 0;) { /* backwards, so that twins come first */
            if (line_up.entries[s][m].solver) {
                search_levels(asked, &line_up.entries[s][m], &all->of[s][p][m]);
            }
        }
    }
    for (size_t level = 0; level < LEVEL_COUNT; level++) {
        retime(&line_up, all, p, level, level == TABLED_LEVEL && !asked->quick ? 0.7 : 0.1);
    }
    release_field(&line_up);
}

void compare_accuracy(const options *asked) {
    results *all = allocate(1, sizeof *all);
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        if (!METHODS[m].solve && is_chosen(asked->methods, METHODS[m].name)) {
            fprintf(stderr, "Leaving out %s, which this build did not find.\n", METHODS[m].title);
        }
    }
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        if (is_chosen(asked->problems, PROBLEMS[p].name)) {
            fprintf(stderr, "Searching %s\n", PROBLEMS[p].name);
            compare_on(asked, p, all);
        }
    }
    write_accuracy_csv(all, asked->folder);
    write_accuracy_tables(all, asked->folder);
    draw_work_precision(all, asked->folder);
    free(all);
}

static void print_trial(const options *asked, const contest *entry) {
    trial best = {.seconds = INFINITY};
    for (size_t k = 0; k < asked->repeats; k++) {
        const trial run = run_trial(entry, (double)asked->n, (double)asked->effort);
        best = run.seconds < best.seconds ? run : best;
    }
    printf("%-13s %-9s %-11s N %.0f, %.0f steps, %.0f iterations: error %.3g in %.3g ms, "
           "%.0f ns a vertex a step\n",
           entry->task->name, SPACING_NAMES[entry->spacing], entry->solver->name, best.n,
           best.steps, best.iterations, best.error, 1e3 * best.seconds,
           1e9 * best.seconds / (best.n * best.steps));
}

void run_trials(const options *asked) {
    if (!asked->methods || asked->n == 0 || asked->effort == 0) {
        fail("a trial needs --method, --n and --effort");
    }
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        if (!is_chosen(asked->problems, PROBLEMS[p].name)) {
            continue;
        }
        field line_up = create_field(asked, &PROBLEMS[p]);
        for (size_t s = 0; s < SPACING_COUNT; s++) {
            for (size_t m = 0; m < METHOD_COUNT; m++) {
                if (line_up.entries[s][m].solver) {
                    print_trial(asked, &line_up.entries[s][m]);
                }
            }
        }
        release_field(&line_up);
    }
}
