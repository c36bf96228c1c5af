/* A run that starts rough and ends smooth, so that the automatic scheme must change over. */
#include "core/scalar.h"
#include "outlines/outline.h"
#include "outlines/outlines.h"
#include "support/harness.h"
#include "support/report.h"

#include <stdlib.h>

enum {
    SCHEME_COUNT = 2 /* automatic, then conservative */
};

typedef struct {
    const char *title;
    double tolerance;
    solve_fn solve[SCHEME_COUNT];
} mesh_option;

static const mesh_option OPTIONS[] = {
    {"Adaptive mesh", 1e-3, {solve_auto_on_adaptive_mesh, solve_on_adaptive_mesh}},
    {"Adaptive mesh", 1e-5, {solve_auto_on_adaptive_mesh, solve_on_adaptive_mesh}},
    {"Its own vertices", 1e-5, {solve_auto, solve_adaptive}},
};

static double time_to_circle(const outline *shape, solve_fn solve, double tolerance) {
    job run = create_outline_job(shape, 0, effort_for(tolerance));
    const double began = cpu_seconds();
    const bool solved = solve(&run);
    const double seconds = cpu_seconds() - began;
    free(run.x);
    return solved ? seconds : INFINITY;
}

static void say_row(FILE *report, const outline *shape, const mesh_option *mesh, size_t repeats) {
    double seconds[SCHEME_COUNT] = {INFINITY, INFINITY};
    for (size_t k = 0; k < SCHEME_COUNT * repeats; k++) {
        const size_t s = k % SCHEME_COUNT;
        seconds[s] = smaller(seconds[s], time_to_circle(shape, mesh->solve[s], mesh->tolerance));
    }
    say(report, "| %s, tolerance 1e%.0f | %s |", mesh->title, log10(mesh->tolerance),
        duration(seconds[0]).text);
    say(report, " %s |\n", ratio_of(seconds[1], seconds[0]).text);
}

void compare_to_circle(const options *asked) {
    outline shape = read_outline(ICELAND_PATH);
    shape.task.duration = shape.area; /* the slowest mode has then decayed by exp(-3 pi) */
    FILE *report = open_report(asked->folder, "circle");
    say(report, "| Iceland to the circle | Our time | %s |", METHODS[CONSERVATIVE_ADAPTIVE].title);
    end_headings(report, 3);
    for (size_t k = 0; k < COUNT_OF(OPTIONS); k++) {
        say_row(report, &shape, &OPTIONS[k], asked->repeats);
    }
    close_output(report);
    release_outline(&shape);
}
