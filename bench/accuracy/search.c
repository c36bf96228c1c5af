/* The search first scales N and the effort together until the error is just below the level. Then
 * it tries less and more effort, in ever smaller moves, each with the fewest vertices that do. */
#include "accuracy/search.h"

#include "core/scalar.h"
#include "support/harness.h"

enum {
    FIRST_VERTICES = 64,
    MOST_DOUBLINGS = 10,
    MOST_APPROACHES = 24
};

trial first_trial(const contest *entry) {
    trial chosen = run_trial(entry, FIRST_VERTICES, 2);
    for (int k = 0; k < MOST_DOUBLINGS; k++) {
        const trial next = run_trial(entry, FIRST_VERTICES, 2 * chosen.effort);
        if (chosen.error < 0.05 && next.error > 0.8 * chosen.error) {
            break;
        }
        chosen = next;
    }
    return chosen;
}

typedef struct {
    const contest *entry;
    double level;
    trial best;           /* its error is infinite until one is found */
    double spent, budget; /* seconds */
} hunt;

/* Settings are ranked by counted work, so that a noisy clock cannot mislead the search. */
static double work(const hunt *state, trial run) {
    return pow(run.n, vertex_power(state->entry->solver)) * (run.steps + run.iterations);
}

static bool reaches(const hunt *state, trial run) {
    return run.error <= state->level;
}

static bool is_cheaper(const hunt *state, trial run) {
    return !reaches(state, state->best) || work(state, run) < work(state, state->best);
}

static trial attempt(hunt *state, double n, double effort) {
    const trial run = run_trial(state->entry, n, effort);
    state->spent += run.seconds;
    if (reaches(state, run) && is_cheaper(state, run)) {
        state->best = run;
    }
    return run;
}

/* Whether N should wait while the effort alone rises, as an explicit method needs near its limit of
 * stability. It waits from a move that gave much less than it promised, until more effort stops
 * paying. */
static bool lacks_effort(trial before, trial after, double promised, double least_error) {
    if (isinf(after.error) || after.error > 2 * least_error) {
        return true;
    }
    const double gain = before.error / after.error;
    return after.n > before.n ? gain < sqrt(promised) : gain > 1.1 && isfinite(gain);
}

/* Every method is of second order in space. */
static void approach(hunt *state, trial last, double longest_run) {
    const method *solver = state->entry->solver;
    double least_error = last.error;
    bool n_waits = isinf(last.error);
    for (int k = 0; k < MOST_APPROACHES; k++) {
        const double excess = clamp(last.error / (0.97 * state->level), 0.1, n_waits ? 1.6 : 10);
        const double more_n = n_waits ? 1 : sqrt(excess);
        const double more_effort = pow(excess, 1 / solver->order);
        if (last.seconds * pow(more_n, vertex_power(solver)) * more_effort > longest_run) {
            return;
        }
        const double least_effort = n_waits ? last.effort + effort_unit(state->entry) : 1;
        const trial next =
            attempt(state, ceil(last.n * more_n), larger(least_effort, last.effort * more_effort));
        if (reaches(state, next) && (next.error > 0.9 * state->level || k >= 3)) {
            return;
        }
        n_waits = !reaches(state, next) && lacks_effort(last, next, excess, least_error);
        least_error = smaller(least_error, next.error);
        last = next;
    }
}

static bool has_time(const hunt *state) {
    return state->spent + state->best.seconds < state->budget;
}

typedef enum {
    VERTICES,
    EFFORT
} setting;

/* Lowers one setting of a run that reaches the level, to within 2 % of the least that does. The
 * moves double until one overshoots, and then halve. */
static void lower(hunt *state, trial last, setting which) {
    const double unit = which == EFFORT ? effort_unit(state->entry) : 1;
    double enough = which == EFFORT ? last.effort : last.n;
    double too_little = which == EFFORT ? 0 : FEWEST_VERTICES - 1;
    double move = enough * larger(0.02, 0.5 * (1 - last.error / state->level));
    while (enough - too_little > larger(unit, 0.02 * enough) && has_time(state)) {
        move = unit * larger(1, floor(smaller(move, (enough - too_little) / 2) / unit));
        const double value = enough - move;
        const trial next =
            which == EFFORT ? attempt(state, last.n, value) : attempt(state, value, last.effort);
        if (reaches(state, next)) {
            enough = value;
            move *= 2;
        } else {
            too_little = value;
        }
    }
}

/* Whether more effort (a positive share) or less does better, with the N that costs the same. */
static bool improves(hunt *state, double share) {
    const trial best = state->best;
    const double unit = effort_unit(state->entry);
    const double change = unit * larger(1, round(fabs(share) * best.effort / unit));
    const double effort = best.effort + copysign(change, share);
    if (effort < unit || !has_time(state)) {
        return false;
    }
    const double root = 1 / vertex_power(state->entry->solver);
    trial probe = attempt(state, best.n * pow(best.effort / effort, root), effort);
    /* Work is in proportion to effort only for fixed steps without iterations. */
    const double room = pow(work(state, best) / work(state, probe), root);
    if (!reaches(state, probe) && isfinite(probe.error) && room > 1.02) {
        probe = attempt(state, probe.n * room, effort);
    }
    if (reaches(state, probe)) {
        lower(state, probe, VERTICES);
    }
    return work(state, state->best) < work(state, best);
}

static void refine(hunt *state) {
    static const double SHARES[] = {0.25, 0.12, 0.05};
    lower(state, state->best, EFFORT);
    lower(state, state->best, VERTICES);
    size_t k = 0;
    while (k < COUNT_OF(SHARES)) {
        k += !improves(state, -SHARES[k]) && !improves(state, SHARES[k]);
    }
}

bool search(const contest *entry, double level, search_limits limits, trial *best) {
    hunt state = {entry, level, {.error = INFINITY}, 0, 0};
    if (reaches(&state, *best) && best->seconds <= limits.longest_run) {
        attempt(&state, best->n, best->effort);
    }
    if (!reaches(&state, state.best) || state.best.error < 0.8 * level) {
        approach(&state, *best, limits.longest_run);
    }
    if (!reaches(&state, state.best)) {
        return false;
    }
    state.budget = state.spent + larger(limits.refinement, limits.least_runs * state.best.seconds);
    refine(&state);
    *best = state.best;
    return true;
}
