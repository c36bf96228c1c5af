/* Under MCF a ring loses area at 2 pi, so the time at which each disc vanishes is known. */
#include "core/scalar.h"
#include "regions/regions.h"
#include "regions/run.h"
#include "support/harness.h"
#include "support/report.h"

#include <stdlib.h>

static const double TOLERANCE = 1e-3;
static const double END_TIME = 1; /* the largest disc lasts half as long */

typedef struct {
    double seconds;
    double error; /* the worst of the vanishing times, each relative to itself */
} disc_cost;

typedef struct {
    double *lifetimes; /* by id */
    size_t vanished;
    double error;
} tally;

/* Radii from 0.01 to 1, even in the logarithm, by Knuth's MMIX generator. */
static polyflow_region *create_discs(size_t count) {
    polyflow_curve **rings = (polyflow_curve **)allocate(count, sizeof(polyflow_curve *));
    uint64_t state = 1;
    for (size_t k = 0; k < count; k++) {
        state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        const double radius = pow(0.01, ldexp((double)(state >> 11), -53));
        rings[k] = create_lattice_ring(k, count, radius, radius);
    }
    return gather_rings(rings, count);
}

static double lifetime_of(const polyflow_curve *disc) {
    return polyflow_curve_area(disc) / (2 * PI);
}

static int note_vanishing(const polyflow_event *event, const polyflow_region *region, void *user) {
    (void)region;
    tally *seen = user;
    if (event->kind != POLYFLOW_EVENT_VANISH) {
        fail("discs split or merged under MCF, at t = %g", event->time);
    }
    seen->vanished++;
    seen->error = larger(seen->error, fabs(event->time / seen->lifetimes[event->parents[0]] - 1));
    return 0;
}

static disc_cost run_together(const polyflow_region *discs) {
    const size_t count = polyflow_region_ring_count(discs);
    tally seen = {.lifetimes = allocate(count + 1, sizeof(double))};
    for (size_t k = 0; k < count; k++) {
        seen.lifetimes[polyflow_region_ring_id(discs, k)] =
            lifetime_of(polyflow_region_ring(discs, k));
    }
    const double began = cpu_seconds();
    polyflow_region *region = NULL;
    check(polyflow_region_copy(discs, &region));
    mover run = create_mover(false, TOLERANCE);
    check(polyflow_stepper_set_event_callback(run.stepper, note_vanishing, &seen));
    const polyflow_status status = polyflow_region_advance(run.stepper, region, END_TIME);
    if (status != POLYFLOW_STOP_VANISHED || seen.vanished != count) {
        fail("%zu of %zu discs vanished: %s", seen.vanished, count, describe(status));
    }
    release_mover(&run);
    polyflow_region_destroy(region);
    free(seen.lifetimes);
    return (disc_cost){cpu_seconds() - began, seen.error};
}

static disc_cost run_one_by_one(const polyflow_region *discs) {
    const double began = cpu_seconds();
    double error = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(discs); k++) {
        polyflow_curve *disc = NULL;
        check(polyflow_curve_copy(polyflow_region_ring(discs, k), &disc));
        const double lifetime = lifetime_of(disc);
        mover run = create_mover(false, TOLERANCE);
        const polyflow_status status = polyflow_advance(run.stepper, disc, END_TIME);
        if (status != POLYFLOW_STOP_VANISHED) {
            fail("disc %zu did not vanish: %s", k, describe(status));
        }
        error = larger(error, fabs(polyflow_stepper_time(run.stepper) / lifetime - 1));
        release_mover(&run);
        polyflow_curve_destroy(disc);
    }
    return (disc_cost){cpu_seconds() - began, error};
}

static void say_row(FILE *report, size_t count, size_t repeats) {
    polyflow_region *discs = create_discs(count);
    disc_cost together = run_together(discs);
    disc_cost apart = run_one_by_one(discs);
    for (size_t k = 1; k < repeats; k++) {
        together.seconds = smaller(together.seconds, run_together(discs).seconds);
        apart.seconds = smaller(apart.seconds, run_one_by_one(discs).seconds);
    }
    say(report, "| %zu | %s | %.1e | %s | %.1e |\n", count, duration(together.seconds).text,
        together.error, ratio_of(apart.seconds, together.seconds).text, apart.error);
    polyflow_region_destroy(discs);
}

void measure_discs(const options *asked) {
    FILE *report = open_report(asked->folder, "discs");
    say(report, "| Discs | As a region | Worst error | One by one | Worst error |");
    end_headings(report, 5);
    say_row(report, 100, asked->quick ? 1 : 3);
    say_row(report, 1000, asked->quick ? 1 : 2);
    close_output(report);
}
