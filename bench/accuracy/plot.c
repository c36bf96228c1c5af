/* Work-precision diagrams: one panel for each problem, with the rivals' measured runs only. */
#include "accuracy/results.h"
#include "common/figure.h"

#include <limits.h>
#include <stdio.h>

static style style_of(size_t m) {
    static const unsigned COLOURS[METHOD_COUNT] = {[AUTO] = 0xC1272D,
                                                   [CONSERVATIVE_ADAPTIVE] = 0xF08A24,
                                                   [BGN2_INLINE] = 0x0B4F9E,
                                                   [CVODE_TUNED] = 0x00704F,
                                                   [FOURIER] = 0x7B52AB};
    return (style){.colour = COLOURS[m], .width = m == AUTO ? 3 : 0, .marks = true};
}

static void draw_method(panel *plot, const results *all, size_t p, size_t m) {
    double error[LEVEL_COUNT];
    double seconds[LEVEL_COUNT];
    size_t count = 0;
    for (size_t level = 0; level < LEVEL_COUNT; level++) {
        const standing entry = standing_of(all, p, m, level);
        if (entry.found == MEASURED) {
            error[count] = LEVELS[level];
            seconds[count++] = entry.run.seconds;
        }
    }
    panel_line(plot, error, seconds, count, style_of(m));
}

static void draw_legend(panel *legend) {
    const double nothing = NAN;
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        if (METHODS[m].is_rival) {
            style look = style_of(m);
            look.label = METHODS[m].title;
            look.marks = false;
            panel_line(legend, &nothing, &nothing, 0, look);
        }
    }
}

void draw_work_precision(const results *all, const char *folder) {
    figure *page = figure_create(3, 2, 400, 340);
    for (size_t p = 0; p < PEER_PROBLEM_COUNT; p++) {
        panel *plot = figure_panel(page, PROBLEMS[p].title);
        panel_axes(plot, "shape error", SCALE_LOG, "seconds", SCALE_LOG);
        panel_limits(plot, 7e-8, 1.5e-2, 1e-6, 5);
        for (size_t m = METHOD_COUNT; m-- > 0;) {
            if (METHODS[m].is_rival) {
                draw_method(plot, all, p, m);
            }
        }
    }
    draw_legend(figure_panel(page, NULL));
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/work-precision.svg", folder);
    figure_save(page, path);
}
