/* Each grid of the level set gives an error, which our tolerance is then searched to match. */
#include "core/scalar.h"
#include "regions/level_set.h"
#include "regions/regions.h"
#include "regions/run.h"
#include "support/harness.h"
#include "support/report.h"

#include <stdlib.h>

static const double SHORT_RUN = 0.2; /* seconds; a run below this is timed three times */
static const double TOLERANCE_RATIO = 1.25;
static const size_t FINEST_GRID = 4096;
static const band_setting BANDS[] = {{6, 1, 60}, {6, 2, 60}, {8, 2, 60}, {12, 4, 60}, {16, 4, 120}};

typedef struct {
    polyflow_region *region;
    bool keep_area;
    double duration;
    double answer_tolerance;
    boundary start, answer;
} contest;

/* The level set if it has cells, or else the library. */
typedef struct {
    size_t cells;
    band_setting band;
    double tolerance;
    double seconds, error;
} attempt;

static attempt run_once(const contest *task, attempt run) {
    const double began = cpu_seconds();
    const boundary end =
        run.cells > 0
            ? move_level_set(&task->start, task->keep_area, task->duration, run.cells, run.band)
            : move_region(task->region, task->keep_area, task->duration, run.tolerance);
    run.seconds = cpu_seconds() - began;
    run.error = region_error(&end, &task->answer);
    free(end.edges);
    return run;
}

static attempt retime(const contest *task, attempt run) {
    for (int k = 0; k < 2 && run.seconds < SHORT_RUN; k++) {
        run.seconds = smaller(run.seconds, run_once(task, run).seconds);
    }
    return run;
}

/* Time grows as cells^3 and the error falls as cells^-2, so this product compares bands fairly. */
static double inefficiency(attempt run) {
    return run.seconds * pow(run.error, 1.5);
}

static attempt search_bands(const contest *task, size_t cells, size_t first_band) {
    attempt best = {.seconds = INFINITY, .error = INFINITY};
    for (size_t k = first_band; k < COUNT_OF(BANDS); k++) {
        const attempt run = run_once(task, (attempt){.cells = cells, .band = BANDS[k]});
        if (inefficiency(run) < inefficiency(best)) {
            best = run;
        }
    }
    return retime(task, best);
}

/* From a tolerance that is surely too loose, down to the first that is not. */
static attempt search_tolerance(const contest *task, double error) {
    attempt run = {.tolerance = smaller(0.1, 3 * error), .error = INFINITY};
    while (run.error > error && run.tolerance > 2 * task->answer_tolerance) {
        run.tolerance /= TOLERANCE_RATIO;
        run = run_once(task, run);
    }
    return retime(task, run);
}

static void say_row(FILE *report, const contest *task, attempt peer) {
    const attempt ours = search_tolerance(task, peer.error);
    say(report, "| %s | %.1e | %zu cells, band %d | ", flow_title(task->keep_area), peer.error,
        peer.cells, peer.band.reach);
    if (ours.error > peer.error) {
        say(report, "not reached (%.1e) | |\n", ours.error);
        return;
    }
    say(report, "%s (tolerance %.1e) | %s |\n", duration(ours.seconds).text, ours.tolerance,
        ratio_of(peer.seconds, ours.seconds).text);
}

static void say_rows(FILE *report, bool keep_area, bool quick) {
    contest task = {.keep_area = keep_area, .answer_tolerance = quick ? 1e-5 : 2e-7};
    check(polyflow_region_read(GREECE_PATH, &task.region));
    task.duration = polyflow_region_area(task.region) / 1000;
    task.start = boundary_of(task.region);
    task.answer = move_region(task.region, keep_area, task.duration, task.answer_tolerance);
    for (size_t cells = 256; cells <= (quick ? 512 : FINEST_GRID); cells *= 2) {
        /* The finest grid is too dear to search, and the last band suits it. */
        const size_t first_band = cells == FINEST_GRID ? COUNT_OF(BANDS) - 1 : 0;
        say_row(report, &task, search_bands(&task, cells, first_band));
    }
    free(task.start.edges);
    free(task.answer.edges);
    polyflow_region_destroy(task.region);
}

void compare_on_greece(const options *asked) {
    FILE *report = open_report(asked->folder, "greece");
    say(report, "| Flow | Shape error | Level set's grid | Our time | Level set |");
    end_headings(report, 5);
    say_rows(report, false, asked->quick);
    say_rows(report, true, asked->quick);
    close_output(report);
}
