#include "core/scalar.h"
#include "steps/sequence.h"
#include "steps/steps.h"
#include "support/harness.h"
#include "support/report.h"

static const double MOST_GROWTH = 14;  /* of the time, for ten times the vertices */
static const double MOST_SPREAD = 1.5; /* of the cost per vertex, from FLAT_FROM vertices up */
static const double MOST_BYTES = 600;
static const double SECONDS_FOR_REPEATS = 10;

enum {
    FEWEST_VERTICES = 1000,
    FLAT_FROM = 10000,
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

/* Each is NaN if a step failed, and so misses its target. */
typedef struct {
    double growth, time_spread, memory_spread, bytes;
} worst_case;

static double worse(double a, double b) {
    return isnan(a) ? a : larger(a, b);
}

static worst_case judge(const series *sizes) {
    worst_case worst = {0, 1, 1, 0};
    for (size_t k = 0; k < sizes->count; k++) {
        const step_cost cost = sizes->cost[k];
        worst.bytes = worse(worst.bytes, cost.bytes / (double)sizes->n[k]);
        if (k > 0) {
            worst.growth = worse(worst.growth, cost.seconds / sizes->cost[k - 1].seconds);
        }
        for (size_t j = 0; j < sizes->count; j++) {
            if (sizes->n[j] >= FLAT_FROM && sizes->n[k] >= FLAT_FROM) {
                const double fewer = (double)sizes->n[j] / (double)sizes->n[k];
                const step_cost other = sizes->cost[j];
                worst.time_spread = worse(worst.time_spread, fewer * cost.seconds / other.seconds);
                worst.memory_spread = worse(worst.memory_spread, fewer * cost.bytes / other.bytes);
            }
        }
    }
    return worst;
}

static void say_targets(FILE *report, const worst_case *worst) {
    say(report,
        "\n| Worst case | Time for 10 times the vertices (target: %g) | Spread of time a vertex "
        "from N = 1e4 (%g) | Spread of memory (%g) | Bytes a vertex (%g) |",
        MOST_GROWTH, MOST_SPREAD, MOST_SPREAD, MOST_BYTES);
    end_headings(report, 5);
    for (size_t r = 0; r < COUNT_OF(RUNS); r++) {
        const worst_case w = worst[r];
        say(report, "| %s | %.1f %s | %.2f %s | %.2f %s | %.0f %s |\n", RUNS[r].title, w.growth,
            verdict(w.growth <= MOST_GROWTH), w.time_spread, verdict(w.time_spread <= MOST_SPREAD),
            w.memory_spread, verdict(w.memory_spread <= MOST_SPREAD), w.bytes,
            verdict(w.bytes <= MOST_BYTES));
    }
}

void measure_scaling(const options *asked) {
    if (asked->n > 0 && asked->n < FLAT_FROM) {
        fail("scaling needs an --n of at least %d", FLAT_FROM);
    }
    worst_case worst[COUNT_OF(RUNS)];
    FILE *csv = open_cost_csv(asked->folder, "scaling.csv");
    FILE *report = open_report(asked->folder, "scaling");
    say(report, "| Step | N | ns a vertex | Newton iterations | Bytes a vertex |");
    end_headings(report, 5);
    for (size_t r = 0; r < COUNT_OF(RUNS); r++) {
        const series sizes = measure_series(asked, &RUNS[r]);
        for (size_t k = 0; k < sizes.count; k++) {
            const step_cost cost = sizes.cost[k];
            const double n = (double)sizes.n[k];
            write_cost(csv, &RUNS[r], sizes.n[k], cost, NAN);
            say(report, "| %s | %.0f | %.0f | %.2f | %.0f |\n", k == 0 ? RUNS[r].title : "", n,
                1e9 * cost.seconds / n, cost.iterations, cost.bytes / n);
        }
        worst[r] = judge(&sizes);
    }
    say_targets(report, worst);
    close_output(report);
    close_output(csv);
}
