/* The times at the tabled levels and their ratios, with each method at its faster spacing. */
#include "accuracy/results.h"
#include "support/harness.h"
#include "support/report.h"

static void say_time(FILE *report, standing entry) {
    const trial run = entry.run;
    if (isnan(run.seconds)) {
        say(report, entry.found == MISSED ? " not reached" : "");
        return;
    }
    const bool is_measured = entry.found == MEASURED;
    say(report, " %s%s (%.0f × %.0f", is_measured ? "" : "~", duration(run.seconds).text, run.n,
        run.steps);
    if (run.nodes > 0) {
        say(report, ", %.0f nodes", run.nodes);
    }
    say(report, entry.spacing == POLYFLOW_SPACING_CURVATURE ? ", c)" : ")");
}

static void say_ratio(FILE *report, standing peer, standing ours) {
    if (isfinite(peer.run.seconds)) {
        say(report, " %s%s", peer.found == MISSED ? "~" : "",
            ratio_of(peer.run.seconds, ours.run.seconds).text);
    } else if (peer.found == MISSED) {
        say(report, " not reached");
    }
}

static void say_problems(FILE *report, const char *corner, size_t first, size_t end) {
    say(report, "| %s |", corner);
    for (size_t p = first; p < end; p++) {
        say(report, " %s |", PROBLEMS[p].title);
    }
    end_headings(report, 1 + end - first);
}

static bool was_tried(const results *all, size_t m, size_t level, size_t first, size_t end) {
    for (size_t p = first; p < end; p++) {
        if (standing_of(all, p, m, level).found != NOT_TRIED) {
            return true;
        }
    }
    return false;
}

static void say_full_table(FILE *report, const results *all, size_t level, size_t first,
                           size_t end) {
    say(report, "\n");
    say_problems(report, LEVEL_NAMES[level], first, end);
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        if (!was_tried(all, m, level, first, end)) {
            continue;
        }
        say(report, "| %s |", METHODS[m].title);
        for (size_t p = first; p < end; p++) {
            const standing entry = standing_of(all, p, m, level);
            say_time(report, entry);
            const standing ours = standing_of(all, p, AUTO, level);
            if (m != AUTO && isfinite(entry.run.seconds / ours.run.seconds)) {
                say_ratio(report, entry, ours);
            }
            say(report, " |");
        }
        say(report, "\n");
    }
}

void write_full_tables(const results *all, const char *folder) {
    FILE *report = open_report(folder, "accuracy");
    say(report, "Time to each shape error (vertices × steps), and that time over the automatic "
                "scheme's. A c marks curvature spacing, and ~ an extrapolation.\n");
    for (size_t level = 0; level < LEVEL_COUNT; level++) {
        if (is_tabled(level)) {
            say_full_table(report, all, level, 0, PEER_PROBLEM_COUNT);
        }
    }
    say_full_table(report, all, MAIN_LEVEL, PEER_PROBLEM_COUNT, PROBLEM_COUNT);
    close_output(report);
}

/* The conservative scheme has the faster of fixed and adaptive steps. */
static standing standing_of_rival(const results *all, size_t p, size_t m, size_t level) {
    const standing own = standing_of(all, p, m, level);
    const standing fixed = standing_of(all, p, CONSERVATIVE_FIXED, level);
    return m == CONSERVATIVE_ADAPTIVE && fixed.run.seconds < own.run.seconds ? fixed : own;
}

static void say_ratios(FILE *report, const results *all, size_t level, size_t first, size_t end) {
    say(report, "| **%s**: our time |", LEVEL_NAMES[level]);
    for (size_t p = first; p < end; p++) {
        const double seconds = standing_of(all, p, AUTO, level).run.seconds;
        say(report, " %s |", isnan(seconds) ? "n/a" : duration(seconds).text);
    }
    say(report, "\n");
    for (size_t m = AUTO + 1; m < METHOD_COUNT; m++) {
        if (!METHODS[m].is_rival || !was_tried(all, m, level, first, end)) {
            continue;
        }
        say(report, "| %s |", METHODS[m].title);
        for (size_t p = first; p < end; p++) {
            say_ratio(report, standing_of_rival(all, p, m, level),
                      standing_of(all, p, AUTO, level));
            say(report, " |");
        }
        say(report, "\n");
    }
}

void write_ratios(const results *all, const char *folder) {
    FILE *report = open_report(folder, "ratios");
    say_problems(report, "Shape error", 0, PEER_PROBLEM_COUNT);
    for (size_t level = 0; level < LEVEL_COUNT; level++) {
        if (is_tabled(level)) {
            say_ratios(report, all, level, 0, PEER_PROBLEM_COUNT);
        }
    }
    say(report, "\n");
    say_problems(report, "Shape error", PEER_PROBLEM_COUNT, PROBLEM_COUNT);
    say_ratios(report, all, MAIN_LEVEL, PEER_PROBLEM_COUNT, PROBLEM_COUNT);
    close_output(report);
}
