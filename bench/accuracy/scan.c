/* The nodes and the effort climb ladders, with vertices to spare. Each pair that reaches the level
 * is timed with the fewest vertices that do. */
#include "accuracy/scan.h"

#include "core/scalar.h"
#include "support/harness.h"

enum {
    FEWEST_NODES = 8,
    MOST_NODES = 4096,
    MOST_STEPS = 2000,
    FRUITLESS_RUNGS = 4 /* end a ladder, once it has reached the level */
};

typedef struct {
    const contest *entry;
    double level;
    double ample_n;
    double deadline;
    trial best; /* its time is infinite until one is found */
} hunt;

/* Bisects to within 1.5 %. */
static trial with_fewest_vertices(const hunt *state, trial enough) {
    double too_few = enough.n / 8;
    double upper = enough.n;
    while (upper - too_few > larger(1, 0.015 * upper)) {
        trial probe = enough;
        probe.n = round(sqrt(too_few * upper));
        const double n = probe.n;
        probe = run_setting(state->entry, probe);
        if (probe.error <= state->level) {
            enough = probe;
            upper = n;
        } else {
            too_few = n;
        }
    }
    return enough;
}

/* Whether that makes it the best. */
static bool trim_and_time(hunt *state, trial run) {
    run = with_fewest_vertices(state, run);
    run.seconds = least_seconds(state->entry, run);
    const bool wins = run.seconds < state->best.seconds;
    state->best = wins ? run : state->best;
    return wins;
}

static double next_effort(double effort) {
    return larger(effort + 1, round(1.12 * effort));
}

/* From a tolerance a thousand times the level, to one of a thousandth. */
static void climb_tolerances(hunt *state) {
    trial run = {.n = state->ample_n, .effort = ceil(effort_for(1e3 * state->level))};
    const double most_effort = effort_for(larger(1e-3 * state->level, 1e-13));
    int fruitless = 0;
    while (run.effort <= most_effort && fruitless < 2 * FRUITLESS_RUNGS &&
           cpu_seconds() < state->deadline) {
        run = run_setting(state->entry, run);
        if (run.error <= state->level) {
            fruitless = trim_and_time(state, run) ? 0 : fruitless + 1;
        }
        run.effort = next_effort(run.effort);
    }
}

/* The steps at a fixed number of nodes, until they no longer pay. */
static void climb_steps(hunt *state, double nodes, double least_steps) {
    trial run = {.n = state->ample_n, .nodes = nodes, .effort = least_steps};
    trial landmark = {.error = INFINITY}; /* the last run that changed the error */
    int fruitless = 0;
    while (run.effort <= MOST_STEPS && fruitless < FRUITLESS_RUNGS &&
           cpu_seconds() < state->deadline) {
        run = run_setting(state->entry, run);
        landmark = fabs(run.error / landmark.error - 1) < 0.05 ? landmark : run;
        const bool has_stalled = run.effort > 2 * landmark.effort;
        const bool is_hopeless = run.seconds > 4 * state->best.seconds + 1e-4;
        if (run.error <= state->level) {
            fruitless = trim_and_time(state, run) ? 0 : fruitless + 1;
        } else if (has_stalled || is_hopeless) {
            return;
        }
        run.effort = next_effort(run.effort);
    }
}

/* 4, 5, 6 or 7 times a power of two, on which FFTW is fastest. */
static double next_nodes(double nodes) {
    return nodes + exp2(floor(log2(nodes)) - 2);
}

static void climb_nodes(hunt *state, trial coarser) {
    double nodes = FEWEST_NODES;
    int fruitless = 0;
    while (nodes <= MOST_NODES && fruitless < FRUITLESS_RUNGS) {
        const double to_beat = state->best.seconds;
        if (nodes > 0.7 * coarser.nodes) {
            climb_steps(state, nodes, larger(1, floor(coarser.effort / 2)));
        }
        fruitless = state->best.seconds < to_beat ? 0 : fruitless + isfinite(to_beat);
        nodes = next_nodes(nodes);
    }
}

bool scan(const contest *entry, double level, double budget, trial *best) {
    hunt state = {entry, level, 2 * vertices_needed(entry->answer, level), cpu_seconds() + budget,
                  (trial){.seconds = INFINITY}};
    /* The start may need more vertices than the end. */
    for (int k = 0; k < 3 && isinf(state.best.seconds); k++) {
        if (entry->solver->has_nodes) {
            climb_nodes(&state, *best);
        } else {
            climb_tolerances(&state);
        }
        state.ample_n *= 2;
    }
    *best = state.best;
    return isfinite(best->seconds);
}
