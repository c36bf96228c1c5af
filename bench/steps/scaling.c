#include "steps/sequence.h"
#include "steps/steps.h"
#include "support/harness.h"
#include "support/report.h"

static const double SECONDS_FOR_REPEATS = 10;

enum {
    FEWEST_VERTICES = 1000,
    SAMPLE_VERTICES = 100000,
    SIZE_COUNT = 4
};

static const sequence RUNS[] = {
    {"AP-MCF, dt = 0.005", polyflow_flow_create_apmcf, 0.005, 4, 6},
    {"AP-MCF, adaptive", polyflow_flow_create_apmcf, 0, 4, 6},
    {"Surface diffusion, dt = 0.001", polyflow_flow_create_surface_diffusion, 0.001, 2, 2},
};

typedef struct {
    size_t count;
    size_t n[SIZE_COUNT];
    step_cost cost[SIZE_COUNT];
} series;

/* A short sample can fall in a lucky moment of a shared machine, and a long one cannot. So each
 * size does at least the work of SAMPLE_VERTICES in a sample, and the mean counts. */
static void take_sample(const sequence *run, size_t n, step_cost *best) {
    const size_t repeats = n < SAMPLE_VERTICES ? SAMPLE_VERTICES / n : 1;
    step_cost cost = NO_COST;
    double seconds = 0;
    for (size_t k = 0; k < repeats; k++) {
        cost = NO_COST;
        time_sequence(run, n, &cost);
        seconds += cost.seconds;
    }
    cost.seconds = seconds / (double)repeats;
    if (!(best->seconds < cost.seconds)) {
        *best = cost;
    }
}

static series measure_series(const options *asked, const sequence *run) {
    const size_t largest = asked->n > 0 ? asked->n : 1000000;
    series sizes = {0};
    for (size_t n = FEWEST_VERTICES; n <= largest && sizes.count < SIZE_COUNT; n *= 10) {
        sizes.n[sizes.count] = n;
        sizes.cost[sizes.count++] = NO_COST;
    }
    for (int round = 0; round < (asked->quick ? 1 : 4); round++) {
        for (size_t k = 0; k < sizes.count; k++) {
            const double spent = round * (run->warm_up + run->steps) * sizes.cost[k].seconds;
            if (round == 0 || spent < SECONDS_FOR_REPEATS) {
                take_sample(run, sizes.n[k], &sizes.cost[k]);
            }
        }
    }
    return sizes;
}

void measure_scaling(const options *asked) {
    if (asked->n > 0 && asked->n < FEWEST_VERTICES) {
        fail("scaling needs an --n of at least %d", FEWEST_VERTICES);
    }
    FILE *csv = open_cost_csv(asked->folder, "scaling.csv");
    FILE *report = open_report(asked->folder, "scaling");
    say(report,
        "| Step | N | ns a vertex | Over that at N = %d | Newton iterations | Bytes a vertex |",
        FEWEST_VERTICES);
    end_headings(report, 6);
    for (size_t r = 0; r < COUNT_OF(RUNS); r++) {
        const series sizes = measure_series(asked, &RUNS[r]);
        const double first = sizes.cost[0].seconds / FEWEST_VERTICES;
        for (size_t k = 0; k < sizes.count; k++) {
            const step_cost cost = sizes.cost[k];
            const double n = (double)sizes.n[k];
            write_cost(csv, &RUNS[r], sizes.n[k], cost, NAN);
            say(report, "| %s | %.0f | %.0f | %.2f | %.2f | %.0f |\n", k == 0 ? RUNS[r].title : "",
                n, 1e9 * cost.seconds / n, cost.seconds / n / first, cost.iterations,
                cost.bytes / n);
        }
    }
    close_output(report);
    close_output(csv);
}
