#include "outlines/outlines.h"

#include "core/scalar.h"
#include "outlines/grid.h"
#include "support/harness.h"
#include "support/report.h"

#include <glob.h>
#include <limits.h>

static const double LEVEL = 1e-3;

static const method ADAPTIVE_MESH = {"mesh", "Adaptive mesh", solve_on_adaptive_mesh,
                                     .is_adaptive = true};

enum {
    PEER_COUNT = 3,
    ENTRY_COUNT = 1 + PEER_COUNT,
    ROUNDS = 5
};

static const size_t PEERS[PEER_COUNT] = {CONSERVATIVE_ADAPTIVE, BGN2_INLINE, CVODE_TUNED};

/* The first entry is the adaptive mesh. One without a solver is left out. */
typedef struct {
    outline_contest entries[ENTRY_COUNT];
    outline_trial best[ENTRY_COUNT];
} race;

/* In proportion to our own time, so that a failure means the same on any machine. */
static double search_budget(const options *asked, outline_trial ours) {
    return (asked->quick ? 0.2 : 1) * larger(2, 400 * ours.seconds);
}

static void search_peers(const options *asked, race *field) {
    for (size_t k = 1; k < ENTRY_COUNT; k++) {
        const method *peer = &METHODS[PEERS[k - 1]];
        if (peer->solve && is_chosen(asked->methods, peer->name)) {
            field->entries[k] = field->entries[0];
            field->entries[k].solver = peer;
            field->best[k] = search_grid(&field->entries[k], search_budget(asked, field->best[0]));
        }
    }
}

/* The methods take turns, so that a slow spell of the machine falls on all alike. */
static void retime(race *field) {
    for (int round = 0; round < ROUNDS; round++) {
        for (size_t k = 0; k < ENTRY_COUNT; k++) {
            outline_trial *best = &field->best[k];
            if (field->entries[k].solver && best->error <= LEVEL && round * best->seconds < 2) {
                const outline_trial again =
                    run_on_outline(&field->entries[k], best->pieces, best->effort, INFINITY);
                best->seconds = smaller(best->seconds, again.seconds);
            }
        }
    }
}

static void say_cell(FILE *report, const race *field, size_t k) {
    const outline_trial run = field->best[k];
    if (!field->entries[k].solver) {
        say(report, " |");
    } else if (isinf(run.error)) {
        say(report, " not reached |");
    } else if (run.error > LEVEL) {
        say(report, " not reached (%.1e) |", run.error);
    } else if (k == 0) {
        say(report, " %s (tolerance %.1e) |", duration(run.seconds).text, tolerance_of(run.effort));
    } else {
        const double ours = field->best[0].error > LEVEL ? NAN : field->best[0].seconds;
        say(report, " %s (%zu × %zu) |", ratio_of(run.seconds, ours).text, run.n, run.steps);
    }
}

static void compare_on(const options *asked, const char *path, FILE *report) {
    outline shape = read_outline(path);
    polyflow_curve *answer = create_outline_answer(&shape, asked->folder);
    race field = {.entries = {{&ADAPTIVE_MESH, &shape, answer, LEVEL}}};
    field.best[0] = search_tolerance(&field.entries[0]);
    search_peers(asked, &field);
    retime(&field);
    say(report, "| `%s` |", shape.name);
    for (size_t k = 0; k < ENTRY_COUNT; k++) {
        say_cell(report, &field, k);
    }
    say(report, "\n");
    polyflow_curve_destroy(answer);
    release_outline(&shape);
}

static void compare_on_folder(const options *asked, FILE *report) {
    char pattern[PATH_MAX];
    snprintf(pattern, sizeof pattern, "%s/*.txt", asked->outlines);
    glob_t found;
    if (glob(pattern, 0, NULL, &found) != 0) {
        fail("no outline matches %s", pattern);
    }
    for (size_t k = 0; k < found.gl_pathc; k++) {
        compare_on(asked, found.gl_pathv[k], report);
    }
    globfree(&found);
}

void compare_on_outlines(const options *asked) {
    FILE *report = open_report(asked->folder, "outlines");
    say(report, "| Outline | %s |", ADAPTIVE_MESH.title);
    for (size_t k = 0; k < PEER_COUNT; k++) {
        say(report, " %s |", METHODS[PEERS[k]].title);
    }
    end_headings(report, 1 + ENTRY_COUNT);
    if (asked->outlines) {
        compare_on_folder(asked, report);
    } else {
        compare_on(asked, ICELAND_PATH, report);
    }
    close_output(report);
}
