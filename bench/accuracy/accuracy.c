#include "accuracy/accuracy.h"

#include "accuracy/results.h"
#include "accuracy/scan.h"
#include "accuracy/search.h"
#include "core/scalar.h"
#include "support/harness.h"

#include <stdlib.h>

/* The chosen methods on one problem. An entry without a solver is left out. */
typedef struct {
    contest entries[SPACING_COUNT][METHOD_COUNT];
    size_t p;
    reference *answer;
    layout *plans[SPACING_COUNT];
} field;

static bool takes_part(const options *asked, const method *solver, const problem *task,
                       polyflow_spacing spacing) {
    return solver->solve && is_chosen(asked->methods, solver->name) &&
           is_chosen(asked->spacings, SPACING_NAMES[spacing]) &&
           (solver->any_flow || task->flow == FLOW_MCF ||
            (keeps_area(task) && !solver->mcf_only)) &&
           (spacing == POLYFLOW_SPACING_UNIFORM || !solver->has_nodes);
}

static field create_field(const options *asked, size_t p) {
    const problem *task = &PROBLEMS[p];
    field line_up = {.p = p};
    for (size_t s = 0; s < SPACING_COUNT; s++) {
        const polyflow_spacing spacing = (polyflow_spacing)s;
        line_up.plans[s] = create_layout(task->start, spacing);
        for (size_t m = 0; m < METHOD_COUNT; m++) {
            if (takes_part(asked, &METHODS[m], task, spacing)) {
                line_up.answer = line_up.answer ? line_up.answer : create_reference(task);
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

/* Most of the time goes to the rivals at the tabled levels. */
static search_limits limits_at(const options *asked, const contest *entry, size_t level) {
    const bool is_rival = entry->solver->is_rival;
    const bool is_stiff = flow_order(entry->task->flow) > 2;
    if (asked->quick) {
        return (search_limits){0.4, level == MAIN_LEVEL ? 0.3 : 0.05, 0};
    }
    if (level == MAIN_LEVEL) {
        return is_rival || is_stiff ? (search_limits){3, 2, 6} : (search_limits){0.5, 1, 2};
    }
    if (level == FINE_LEVEL) {
        return (search_limits){3, 1, 3};
    }
    return (search_limits){is_rival ? 1 : 0.5, is_tabled(level) ? 0.3 : 0.1, 2};
}

/* Past the main level, a method of second order keeps to the spacing that won there. */
static bool is_due(const options *asked, const field *line_up, const results *all, size_t s,
                   size_t m, size_t level) {
    if (!line_up->entries[s][m].solver || !is_chosen(asked->levels, LEVEL_NAMES[level])) {
        return false;
    }
    if (level <= MAIN_LEVEL) {
        return true;
    }
    if (!METHODS[m].is_rival || line_up->p >= PEER_PROBLEM_COUNT || asked->quick) {
        return false;
    }
    const standing won = standing_of(all, line_up->p, m, MAIN_LEVEL);
    return METHODS[m].is_high_order || asked->spacings || won.found == NOT_TRIED ||
           won.spacing == s;
}

/* The twin is the next record. It takes the same steps, so little is left to search. */
static trial start_from_twin(const contest *entry, const record *found, size_t level,
                             search_limits *limits) {
    const record *twin = found + 1;
    trial start = twin->best[level];
    if (level > 0 && found->at[level - 1] == MEASURED && twin->at[level - 1] == MEASURED) {
        start.seconds *= found->best[level - 1].seconds / twin->best[level - 1].seconds;
    }
    /* Rounding sends adaptive twins down different paths. */
    limits->refinement *= entry->solver->is_adaptive;
    limits->least_runs *= entry->solver->is_adaptive;
    return start;
}

static bool search_level(const options *asked, const contest *entry, record *found, size_t level) {
    const outcome coarser = level > 0 ? found->at[level - 1] : NOT_TRIED;
    trial *best = &found->best[level];
    *best = coarser == MEASURED ? found->best[level - 1] : (trial){0};
    if (entry->solver->is_high_order) {
        return scan(entry, LEVELS[level], asked->quick ? 1 : 8, best);
    }
    if (coarser == MISSED) {
        return false;
    }
    search_limits limits = limits_at(asked, entry, level);
    if (entry->solver->has_twin && found[1].at[level] == MEASURED) {
        *best = start_from_twin(entry, found, level, &limits);
    } else if (coarser == NOT_TRIED) {
        *best = first_trial(entry);
    }
    return search(entry, LEVELS[level], limits, best);
}

enum {
    MOST_ROUNDS = 12,
    ENTRY_COUNT = SPACING_COUNT * METHOD_COUNT
};

/* The methods take turns, so that a slow spell of the machine falls on all alike. */
static void retime(const options *asked, const field *line_up, results *all, size_t level) {
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        for (size_t k = 0; k < ENTRY_COUNT; k++) {
            const size_t s = k / METHOD_COUNT;
            const size_t m = k % METHOD_COUNT;
            record *found = &all->of[s][line_up->p][m];
            trial *best = &found->best[level];
            const double budget =
                METHODS[m].is_rival && is_tabled(level) && !asked->quick ? 0.5 : 0.05;
            if (is_due(asked, line_up, all, s, m, level) && found->at[level] == MEASURED &&
                round * best->seconds < budget) {
                best->seconds =
                    smaller(best->seconds, least_seconds(&line_up->entries[s][m], *best));
            }
        }
    }
}

static void compare_on(const options *asked, size_t p, results *all) {
    field line_up = create_field(asked, p);
    for (size_t level = 0; level < LEVEL_COUNT; level++) {
        for (size_t k = ENTRY_COUNT; k-- > 0;) { /* backwards, so that twins come first */
            const size_t s = k / METHOD_COUNT;
            const size_t m = k % METHOD_COUNT;
            record *found = &all->of[s][p][m];
            if (is_due(asked, &line_up, all, s, m, level)) {
                const bool reached = search_level(asked, &line_up.entries[s][m], found, level);
                found->at[level] = reached ? MEASURED : MISSED;
            }
        }
        retime(asked, &line_up, all, level);
    }
    release_field(&line_up);
}

static bool is_partial(const options *asked) {
    return asked->problems || asked->methods || asked->spacings || asked->levels;
}

void compare_accuracy(const options *asked) {
    results *all = allocate(1, sizeof *all);
    if (is_partial(asked) && read_accuracy_csv(all, asked->folder)) {
        fprintf(stderr, "What is not chosen keeps its time from %s/accuracy.csv.\n", asked->folder);
    }
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        if (!METHODS[m].solve && is_chosen(asked->methods, METHODS[m].name)) {
            fprintf(stderr, "Leaving out %s, which this build did not find.\n", METHODS[m].title);
        }
    }
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        if (is_chosen(asked->problems, PROBLEMS[p].name)) {
            const double began = cpu_seconds();
            compare_on(asked, p, all);
            fprintf(stderr, "Searched %s in %.0f s\n", PROBLEMS[p].name, cpu_seconds() - began);
        }
    }
    write_accuracy_csv(all, asked->folder);
    write_full_tables(all, asked->folder);
    write_ratios(all, asked->folder);
    draw_work_precision(all, asked->folder);
    free(all);
}

static void print_trial(const options *asked, const contest *entry) {
    const trial setting = {
        .n = (double)asked->n, .nodes = (double)asked->nodes, .effort = (double)asked->effort};
    if (entry->solver->has_nodes && asked->nodes == 0) {
        fail("a trial of %s needs --nodes", entry->solver->name);
    }
    trial best = {.seconds = INFINITY};
    for (size_t k = 0; k < asked->repeats; k++) {
        const trial run = run_setting(entry, setting);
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
        field line_up = create_field(asked, p);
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
