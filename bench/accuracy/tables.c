/* The times at the target level, and their ratios beside the targets. */
#include "accuracy/results.h"
#include "support/harness.h"
#include "support/report.h"

typedef struct {
    const results *all;
    polyflow_spacing spacing;
    FILE *report;
} table;

/* A peer keeps its uniform start wherever that serves it better than the graded one. */
static const record *record_for(const table *sheet, size_t p, size_t m) {
    const record *own = &sheet->all->of[sheet->spacing][p][m];
    const record *uniform = &sheet->all->of[POLYFLOW_SPACING_UNIFORM][p][m];
    const double to_beat = at_target(uniform, &METHODS[m]).seconds;
    const bool prefers_uniform =
        m >= FIRST_PEER && isfinite(to_beat) && !(at_target(own, &METHODS[m]).seconds <= to_beat);
    return prefers_uniform ? uniform : own;
}

static bool has_entries(const table *sheet, size_t first_problem, size_t end_problem,
                        size_t first_method, size_t end_method) {
    for (size_t p = first_problem; p < end_problem; p++) {
        for (size_t m = first_method; m < end_method; m++) {
            if (sheet->all->of[sheet->spacing][p][m].entered) {
                return true;
            }
        }
    }
    return false;
}

static bool shows_problem(const table *sheet, size_t p) {
    return has_entries(sheet, p, p + 1, 0, METHOD_COUNT);
}

static void say_time(const table *sheet, size_t p, size_t m) {
    const record *entry = record_for(sheet, p, m);
    const trial run = at_target(entry, &METHODS[m]);
    if (!entry->entered) {
        say(sheet->report, " |");
    } else if (isnan(run.seconds)) {
        say(sheet->report, " not reached |");
    } else if (is_extrapolated(entry)) {
        say(sheet->report, " ~%s (%s × %s) |", duration(run.seconds).text, rounded(run.n, 2).text,
            rounded(run.steps, 2).text);
    } else {
        say(sheet->report, " %s (%.0f × %.0f) |", duration(run.seconds).text, run.n, run.steps);
    }
}

static void say_ratio(const table *sheet, size_t p, size_t m) {
    const record *peer = record_for(sheet, p, m);
    if (!peer->entered) {
        say(sheet->report, " |");
        return;
    }
    double best = NAN;
    for (size_t ours = 0; ours < FIRST_PEER; ours++) {
        const record *entry = record_for(sheet, p, ours);
        const double ratio =
            at_target(peer, &METHODS[m]).seconds / at_target(entry, &METHODS[ours]).seconds;
        const bool estimated = isfinite(ratio) && (is_extrapolated(peer) || is_extrapolated(entry));
        say(sheet->report, "%s %s%s", ours > 0 ? " /" : "", estimated ? "~" : "",
            rounded(ratio, 2).text);
        best = fmax(best, ratio);
    }
    if (METHODS[m].target > 0 && isfinite(best)) {
        say(sheet->report, " %s", verdict(best >= METHODS[m].target));
    }
    say(sheet->report, " |");
}

static void say_headings(const table *sheet, const char *corner, size_t corner_columns) {
    size_t columns = corner_columns;
    say(sheet->report, "| %s |", corner);
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        if (shows_problem(sheet, p)) {
            say(sheet->report, " %s |", PROBLEMS[p].title);
            columns++;
        }
    }
    end_headings(sheet->report, columns);
}

static void say_rows(const table *sheet, bool of_ratios) {
    for (size_t m = of_ratios ? FIRST_PEER : 0; m < METHOD_COUNT; m++) {
        if (!has_entries(sheet, 0, PROBLEM_COUNT, m, m + 1)) {
            continue;
        }
        say(sheet->report, "| %s |", METHODS[m].title);
        if (of_ratios) {
            say(sheet->report, " %s |",
                METHODS[m].target > 0 ? rounded(METHODS[m].target, 1).text : "none");
        }
        for (size_t p = 0; p < PROBLEM_COUNT; p++) {
            if (shows_problem(sheet, p)) {
                (of_ratios ? say_ratio : say_time)(sheet, p, m);
            }
        }
        say(sheet->report, "\n");
    }
}

void write_accuracy_tables(const results *all, polyflow_spacing spacing, const char *folder) {
    const table sheet = {all, spacing, open_report(folder, SPACING_NAMES[spacing])};
    say(sheet.report, "Time to a shape error of 1e-5 with %s spacing (vertices × steps):\n\n",
        SPACING_NAMES[spacing]);
    say_headings(&sheet, "Method", 1);
    say_rows(&sheet, false);
    say(sheet.report,
        "\nThe peer's time over polyflow's, with fixed steps / adaptive. The target is "
        "held against the better of the two; ~ marks an extrapolation.\n\n");
    say_headings(&sheet, "Peer | Target", 2);
    say_rows(&sheet, true);
    close_output(sheet.report);
}
