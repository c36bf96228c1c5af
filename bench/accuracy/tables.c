/* The times at the tabled level and their ratios, with each method at its best spacing. */
#include "accuracy/results.h"
#include "support/harness.h"
#include "support/report.h"

typedef void (*cell_fn)(FILE *report, const results *all, size_t p, size_t m);

static const record *best_record(const results *all, size_t p, size_t m) {
    return &all->of[best_spacing(all, p, m)][p][m];
}

static bool shows_problem(const results *all, size_t p) {
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        if (best_record(all, p, m)->entered) {
            return true;
        }
    }
    return false;
}

static bool shows_method(const results *all, size_t m) {
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        if (best_record(all, p, m)->entered) {
            return true;
        }
    }
    return false;
}

static void say_time(FILE *report, const results *all, size_t p, size_t m) {
    const record *entry = best_record(all, p, m);
    const trial run = tabled_run(entry, &METHODS[m]);
    const char *mark = best_spacing(all, p, m) == POLYFLOW_SPACING_CURVATURE ? ", c" : "";
    if (isnan(run.seconds)) {
        say(report, " not reached");
    } else if (is_extrapolated(entry)) {
        say(report, " ~%s (%s × %s%s)", duration(run.seconds).text, rounded(run.n, 2).text,
            rounded(run.steps, 2).text, mark);
    } else {
        say(report, " %s (%.0f × %.0f%s)", duration(run.seconds).text, run.n, run.steps, mark);
    }
}

static void say_ratios(FILE *report, const results *all, size_t p, size_t m) {
    const record *peer = best_record(all, p, m);
    for (size_t ours = 0; ours < FIRST_PEER; ours++) {
        const record *entry = best_record(all, p, ours);
        const double ratio =
            tabled_run(peer, &METHODS[m]).seconds / tabled_run(entry, &METHODS[ours]).seconds;
        const bool estimated = isfinite(ratio) && (is_extrapolated(peer) || is_extrapolated(entry));
        say(report, "%s %s%s", ours > 0 ? " /" : "", estimated ? "~" : "", rounded(ratio, 2).text);
    }
}

static void say_headings(FILE *report, const results *all) {
    size_t columns = 1;
    say(report, "| Method |");
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        if (shows_problem(all, p)) {
            say(report, " %s |", PROBLEMS[p].title);
            columns++;
        }
    }
    end_headings(report, columns);
}

static void say_row(FILE *report, const results *all, size_t m, cell_fn say_cell) {
    say(report, "| %s |", METHODS[m].title);
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        if (best_record(all, p, m)->entered) {
            say_cell(report, all, p, m);
        }
        if (shows_problem(all, p)) {
            say(report, " |");
        }
    }
    say(report, "\n");
}

static void say_table(FILE *report, const results *all, size_t first_method, cell_fn say_cell) {
    say_headings(report, all);
    for (size_t m = first_method; m < METHOD_COUNT; m++) {
        if (shows_method(all, m)) {
            say_row(report, all, m, say_cell);
        }
    }
}

void write_accuracy_tables(const results *all, const char *folder) {
    FILE *report = open_report(folder, "accuracy");
    say(report, "Time to a shape error of 1e-5 (vertices × steps). A c marks curvature spacing, "
                "and ~ an extrapolation.\n\n");
    say_table(report, all, 0, say_time);
    say(report, "\nEach time over polyflow's, with fixed steps / adaptive. Below 1, polyflow is "
                "the slower.\n\n");
    say_table(report, all, FIRST_PEER, say_ratios);
    close_output(report);
}
