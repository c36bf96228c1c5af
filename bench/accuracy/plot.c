/* Work-precision diagrams: one panel for each problem, with the measured runs only. */
#include "accuracy/results.h"
#include "common/figure.h"

#include <limits.h>
#include <stdio.h>

/* At each level, the run of whichever spacing is faster there. */
static record fastest_runs(const results *all, size_t p, size_t m) {
    record fastest = {0};
    for (size_t s = 0; s < SPACING_COUNT; s++) {
        const record *entry = &all->of[s][p][m];
        for (size_t level = 0; level < entry->measured; level++) {
            if (level == fastest.measured) {
                fastest.best[fastest.measured++] = entry->best[level];
            } else if (entry->best[level].seconds < fastest.best[level].seconds) {
                fastest.best[level] = entry->best[level];
            }
        }
    }
    return fastest;
}

static void draw_method(panel *plot, size_t m, const record *entry, bool labelled) {
    /* A method and its variant have shades of one colour. */
    static const unsigned COLOURS[METHOD_COUNT] = {0xF08A24, 0xC1272D, 0x0B4F9E, 0x56B4E9,
                                                   0x00704F, 0x4CC38A, 0x7B52AB, 0xCC79A7,
                                                   0x333333, 0x999999};
    double error[LEVEL_COUNT];
    double seconds[LEVEL_COUNT];
    for (size_t level = 0; level < entry->measured; level++) {
        error[level] = entry->best[level].error;
        seconds[level] = entry->best[level].seconds;
    }
    const style look = {.label = labelled ? METHODS[m].title : NULL,
                        .colour = COLOURS[m],
                        .width = m < FIRST_PEER ? 2.5 : 0,
                        .dashed = m > 0 && METHODS[m - 1].has_twin,
                        .marks = !labelled};
    panel_line(plot, error, seconds, entry->measured, look);
}

void draw_work_precision(const results *all, const char *folder) {
    figure *page = figure_create(3, 2, 400, 340);
    bool drawn[METHOD_COUNT] = {false};
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        panel *plot = figure_panel(page, PROBLEMS[p].title);
        panel_axes(plot, "shape error", SCALE_LOG, "seconds", SCALE_LOG);
        panel_limits(plot, 7e-7, 1.5e-2, 3e-6, 5);
        for (size_t m = METHOD_COUNT; m-- > 0;) {
            const record fastest = fastest_runs(all, p, m);
            draw_method(plot, m, &fastest, false);
            drawn[m] = drawn[m] || fastest.measured > 0;
        }
    }
    panel *legend = figure_panel(page, NULL);
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        if (drawn[m]) {
            draw_method(legend, m, &(const record){0}, true);
        }
    }
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/work-precision.svg", folder);
    figure_save(page, path);
}
