#include "outlines/grid.h"

#include "core/scalar.h"
#include "support/harness.h"

#include <stdlib.h>

outline_trial run_on_outline(const outline_contest *entry, double pieces, double effort,
                             double longest_run) {
    const method *solver = entry->solver;
    job run = create_outline_job(entry->shape, pieces,
                                 solver->is_adaptive ? effort : 2 * ceil(effort / 2));
    const double began = cpu_seconds();
    run.deadline = began + longest_run;
    const bool solved = solver->solve(&run);
    const double seconds = cpu_seconds() - began;
    const double error = solved ? outline_error(entry->answer, &run) : INFINITY;
    free(run.x);
    return (outline_trial){pieces, run.effort, run.n, run.steps, error, seconds};
}

typedef struct {
    const outline_contest *entry;
    outline_trial best;
    double deadline;
} hunt;

static bool has_reached(const hunt *state) {
    return state->best.error <= state->entry->level;
}

static outline_trial attempt(hunt *state, double pieces, double effort) {
    const double longest_run =
        has_reached(state) ? state->best.seconds : (state->deadline - cpu_seconds()) / 4;
    const outline_trial run = run_on_outline(state->entry, pieces, effort, longest_run);
    if (has_reached(state) ? run.error <= state->entry->level && run.seconds < state->best.seconds
                           : run.error < state->best.error) {
        state->best = run;
    }
    return run;
}

/* The loosest tolerance that does, in eight rungs a decade. */
outline_trial search_tolerance(const outline_contest *entry) {
    hunt state = {entry, {.error = INFINITY}, INFINITY};
    for (int rung = -8; rung <= 16 && !has_reached(&state); rung++) {
        attempt(&state, 0, effort_for(entry->level * pow(10, -rung / 8.0)));
    }
    return state.best;
}

enum {
    COLUMNS = 10,
    FEWEST_PIECES = 128
};

/* The runs on one subdivision, with the effort doubling from each to the next. */
typedef struct {
    double effort, seconds; /* of the next run; the time is a guess */
    double error;
    int idle_runs; /* those in a row that left the error as it was */
} column;

static bool is_spent(const hunt *state, const column *runs) {
    const bool is_adaptive = state->entry->solver->is_adaptive;
    return runs->idle_runs >= 2 || (is_adaptive && tolerance_of(runs->effort) < 1e-9);
}

static size_t cheapest_column(const hunt *state, const column *grid) {
    size_t cheapest = COLUMNS;
    for (size_t k = 0; k < COLUMNS; k++) {
        if (!is_spent(state, &grid[k]) &&
            (cheapest == COLUMNS || grid[k].seconds < grid[cheapest].seconds)) {
            cheapest = k;
        }
    }
    return cheapest;
}

/* Doubles the pieces and the effort in every combination, the cheapest first. */
static void explore(hunt *state) {
    const double first_effort = state->entry->solver->is_adaptive ? 4 : 16;
    column grid[COLUMNS];
    for (size_t k = 0; k < COLUMNS; k++) {
        grid[k] = (column){first_effort, k == 0 ? 0 : INFINITY, INFINITY, 0};
    }
    while (!has_reached(state)) {
        const size_t k = cheapest_column(state, grid);
        if (k == COLUMNS || cpu_seconds() + grid[k].seconds > state->deadline) {
            return;
        }
        const outline_trial run = attempt(state, ldexp(FEWEST_PIECES, (int)k), grid[k].effort);
        const bool is_idle = fabs(run.error / grid[k].error - 1) < 0.05;
        grid[k] = (column){2 * run.effort, 2 * run.seconds, run.error,
                           is_idle ? grid[k].idle_runs + 1 : 0};
        if (k + 1 < COLUMNS && isinf(grid[k + 1].seconds)) {
            grid[k + 1].seconds = 2 * run.seconds;
        }
    }
}

/* Whether a neighbouring setting, at powers of `factor` from the best, is clearly faster. */
static bool improves(hunt *state, double factor) {
    static const struct {
        double pieces, effort;
    } MOVES[] = {{-1, 0}, {0, -1}, {-1, 1}, {1, -2}, {-2, 1}, {1, -1}};
    const outline_trial from = state->best;
    for (size_t k = 0; k < COUNT_OF(MOVES) && cpu_seconds() < state->deadline; k++) {
        attempt(state, from.pieces * pow(factor, MOVES[k].pieces),
                larger(1, from.effort * pow(factor, MOVES[k].effort)));
        if (state->best.seconds < 0.97 * from.seconds) {
            return true;
        }
    }
    return false;
}

outline_trial search_grid(const outline_contest *entry, double budget) {
    static const double FACTORS[] = {1.4, 1.2, 1.08};
    hunt state = {entry, {.error = INFINITY}, cpu_seconds() + budget};
    explore(&state);
    state.deadline = cpu_seconds() + budget;
    size_t k = 0;
    while (has_reached(&state) && k < COUNT_OF(FACTORS)) {
        k += !improves(&state, FACTORS[k]);
    }
    return state.best;
}
