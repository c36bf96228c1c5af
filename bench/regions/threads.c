/* Two threads beside one. Only the wall clock shows what they gain, so it needs two idle cores. */
#include "core/scalar.h"
#include "regions/regions.h"
#include "regions/run.h"
#include "support/harness.h"
#include "support/report.h"

static double time_run(const polyflow_region *start, double t_end, double tolerance, int threads) {
    polyflow_region *region = NULL;
    check(polyflow_region_copy(start, &region));
    mover run = create_mover(true, tolerance);
    check(polyflow_stepper_set_threads(run.stepper, threads));
    const double began = wall_seconds();
    const polyflow_status status = polyflow_region_advance(run.stepper, region, t_end);
    const double seconds = wall_seconds() - began;
    if (status != POLYFLOW_OK) {
        fail("on %d threads: %s", threads, describe(status));
    }
    release_mover(&run);
    polyflow_region_destroy(region);
    return seconds;
}

/* Takes over the region. */
static void say_row(FILE *report, const char *title, polyflow_region *start, double t_end,
                    bool quick) {
    double one = INFINITY;
    double two = INFINITY;
    for (int k = 0; k < 3; k++) {
        one = smaller(one, time_run(start, t_end, quick ? 1e-4 : 1e-5, 1));
        two = smaller(two, time_run(start, t_end, quick ? 1e-4 : 1e-5, 2));
    }
    say(report, "| %s | %s | %s |\n", title, duration(two).text, ratio_of(one, two).text);
    polyflow_region_destroy(start);
}

void measure_threads(const options *asked) {
    FILE *report = open_report(asked->folder, "threads");
    say(report, "| Region | On two threads | On one |");
    end_headings(report, 3);
    say_row(report, "300 ellipses", create_ellipses(300), 0.2, asked->quick);
    polyflow_region *greece = NULL;
    check(polyflow_region_read(GREECE_PATH, &greece));
    say_row(report, "Greece", greece, polyflow_region_area(greece) / 1000, asked->quick);
    close_output(report);
}
