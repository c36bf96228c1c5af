#include "common/emulsion.h"
#include "core/scalar.h"
#include "coupled/coupled.h"
#include "support/harness.h"
#include "support/report.h"

enum {
    DROPS = 1000
};

/* Sums over the steps, of the time t and of the cube y of the mean radius. */
typedef struct {
    double count, t, y, tt, ty, yy;
} moments;

static void add_sample(moments *sums, double t, const polyflow_region *drops) {
    const double y = pow(mean_radius(drops), 3);
    *sums = (moments){sums->count + 1,  sums->t + t,      sums->y + y,
                      sums->tt + t * t, sums->ty + t * y, sums->yy + y * y};
}

/* Returns the time by the wall clock. `alone` is that of one thread, or 0. */
static double say_run(FILE *report, double tolerance, int threads, double alone) {
    polyflow_region *drops = create_emulsion(DROPS, (size_t)(2 * PI / sqrt(8 * tolerance)));
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_flow_create_mullins_sekerka(1, &flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, tolerance));
    check(polyflow_stepper_set_threads(stepper, threads));
    const double area = polyflow_region_area(drops);
    const double began = wall_seconds();
    moments sums = {0};
    while (polyflow_region_ring_count(drops) > DROPS / 2) {
        const polyflow_status status = polyflow_region_advance_once(stepper, drops, 1000);
        if (status != POLYFLOW_OK) {
            fail("the drops did not ripen: %s", describe(status));
        }
        add_sample(&sums, polyflow_stepper_time(stepper), drops);
    }
    const double seconds = wall_seconds() - began;
    const double tt = sums.tt - square(sums.t) / sums.count;
    const double ty = sums.ty - sums.t * sums.y / sums.count;
    const double yy = sums.yy - square(sums.y) / sums.count;
    say(report, "| %g | %d | %.3f | %.0f | %s | %s | %.3f | %.4f | %.0e |\n", tolerance, threads,
        polyflow_stepper_time(stepper), sums.count, duration(seconds).text,
        alone > 0 ? rounded(alone / seconds, 3).text : "", ty / tt, square(ty) / (tt * yy),
        fabs(polyflow_region_area(drops) / area - 1));
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(drops);
    return seconds;
}

void measure_ripening(const options *asked) {
    FILE *report = open_report(asked->folder, "ripening");
    say(report, "| Tolerance | Threads | Half are gone at | Steps | Time | Gain | "
                "Slope of the mean radius cubed | r² of that line | Area lost |");
    end_headings(report, 9);
    say_run(report, 1e-2, 2, say_run(report, 1e-2, 1, 0));
    if (!asked->quick) {
        say_run(report, 3e-3, 2, say_run(report, 3e-3, 1, 0));
    }
    close_output(report);
}
