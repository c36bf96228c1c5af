#include "core/scalar.h"
#include "steps/sequence.h"
#include "steps/steps.h"
#include "steps/yardsticks.h"
#include "support/harness.h"
#include "support/report.h"

static polyflow_status create_flow(polyflow_flow **out) {
    return polyflow_flow_create_hele_shaw(1, out);
}

/* The solver that the automatic choice takes for a small ellipse. */
static polyflow_status create_dense_flow(polyflow_flow **out) {
    const polyflow_status status = create_flow(out);
    return status != POLYFLOW_OK ? status
                                 : polyflow_hele_shaw_set_method(*out, POLYFLOW_PRESSURE_MFS);
}

/* There is no warm-up: the mean includes the first step, with whatever it sets up for the rest. */
static const sequence RUNS[] = {
    {"dt = 0.005", create_flow, 0.005, 0, 10},
    {"Adaptive", create_flow, 0, 0, 10},
};

static void measure_run(const sequence *run, size_t n, int rounds, FILE *report, FILE *csv) {
    sequence dense_run = *run;
    dense_run.create_flow = create_dense_flow;
    step_cost cost = NO_COST;
    step_cost dense = NO_COST;
    double lu = NAN;
    for (int round = 0; round < rounds; round++) {
        time_sequence(run, n, &cost);
        if (n <= POLYFLOW_HELE_SHAW_MAX_VERTICES) {
            time_sequence(&dense_run, n, &dense);
            lu = smaller(lu, time_dgetrf(n, 1));
        }
    }
    write_cost(csv, run, n, cost, lu);
    say(report, "| %s | %zu | %s | %.1f | %s MB |", run->title, n, duration(cost.seconds).text,
        cost.iterations, rounded(cost.bytes / 1e6, 3).text);
    if (isnan(dense.seconds)) {
        say(report, " | | |\n");
    } else {
        say(report, " %.2f | %s | %.1f |\n", cost.seconds / lu, duration(dense.seconds).text,
            dense.seconds / cost.seconds);
    }
}

static void measure_size(size_t n, int rounds, FILE *report, FILE *csv) {
    for (size_t k = 0; k < COUNT_OF(RUNS); k++) {
        measure_run(&RUNS[k], n, rounds, report, csv);
    }
}

void measure_hele_shaw(const options *asked) {
    FILE *csv = open_cost_csv(asked->folder, "hele-shaw.csv");
    FILE *report = open_report(asked->folder, "hele-shaw");
    say(report, "| Hele-Shaw step | N | Time | Newton iterations | Memory | `dgetrf` calls | "
                "With dense MFS | Speed-up |");
    end_headings(report, 8);
    if (asked->n > 0 || asked->quick) {
        measure_size(asked->n > 0 ? asked->n : 1024, 1, report, csv);
    } else {
        measure_size(1024, 3, report, csv);
        measure_size(2048, 1, report, csv);
        measure_size(4096, 1, report, csv);
        measure_size(16384, 1, report, csv);
    }
    close_output(report);
    close_output(csv);
}
