/* The same ten ellipses are repeated, so that each size of region takes like steps. */
#include "core/scalar.h"
#include "regions/regions.h"
#include "regions/run.h"
#include "support/harness.h"
#include "support/report.h"
#include "support/resident.h"

static const double TOLERANCE = 1e-3;
static const double DURATION = 0.2;      /* no ring vanishes or meets another */
static const double LARGEST_STEP = 0.04; /* or the run would be over in two steps */

typedef struct {
    double seconds;  /* for a step */
    double vertices; /* the mean over the steps */
    double bytes;    /* the peak of the heap between steps, or of resident memory if that is more */
} ring_cost;

static double count_vertices(const polyflow_region *region) {
    size_t vertices = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        vertices += polyflow_curve_size(polyflow_region_ring(region, k));
    }
    return (double)vertices;
}

static ring_cost time_steps(size_t count, bool keep_area) {
    const double bytes_before = heap_bytes();
    const double resident_before = reset_resident_peak();
    polyflow_region *region = create_ellipses(count);
    mover run = create_mover(keep_area, TOLERANCE);
    check(polyflow_stepper_set_max_step(run.stepper, LARGEST_STEP));
    check(polyflow_region_advance_once(run.stepper, region, DURATION)); /* sets up; not timed */
    ring_cost cost = {0};
    while (polyflow_stepper_time(run.stepper) < DURATION) {
        const double began = cpu_seconds();
        const polyflow_status status = polyflow_region_advance_once(run.stepper, region, DURATION);
        cost.seconds += cpu_seconds() - began;
        if (status != POLYFLOW_OK) {
            fail("%zu rings, %s: %s", count, flow_title(keep_area), describe(status));
        }
        cost.vertices += count_vertices(region);
        cost.bytes = larger(cost.bytes, heap_bytes() - bytes_before);
    }
    const double steps = (double)polyflow_stepper_count(run.stepper, POLYFLOW_COUNT_STEPS) - 1;
    const double bytes = fmax(cost.bytes, resident_peak() - resident_before);
    release_mover(&run);
    polyflow_region_destroy(region);
    return (ring_cost){cost.seconds / steps, cost.vertices / steps, bytes};
}

/* The least of each, since a first run also pages in the code. */
static ring_cost least_cost(size_t count, bool keep_area, size_t repeats) {
    ring_cost best = time_steps(count, keep_area);
    for (size_t k = 1; k < repeats; k++) {
        const ring_cost cost = time_steps(count, keep_area);
        best.seconds = smaller(best.seconds, cost.seconds);
        best.bytes = smaller(best.bytes, cost.bytes);
    }
    return best;
}

static void say_rows(FILE *report, bool keep_area, size_t most) {
    double last = 0;
    for (size_t count = 10; count <= most; count *= 10) {
        const ring_cost cost = least_cost(count, keep_area, count < most ? 3 : 2);
        say(report, "| %s | %zu | %.0f | %s | %s | %.0f |\n", flow_title(keep_area), count,
            cost.vertices / (double)count, duration(cost.seconds).text,
            last > 0 ? rounded(cost.seconds / last, 3).text : "", cost.bytes / cost.vertices);
        last = cost.seconds;
    }
}

void measure_rings(const options *asked) {
    FILE *report = open_report(asked->folder, "rings");
    say(report, "| Flow | Rings | Vertices a ring | Time a step | Over the row above | Peak bytes "
                "a vertex |");
    end_headings(report, 6);
    say_rows(report, false, asked->quick ? 1000 : 10000);
    say_rows(report, true, asked->quick ? 1000 : 10000);
    close_output(report);
}
