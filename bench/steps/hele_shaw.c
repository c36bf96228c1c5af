#include "core/scalar.h"
#include "steps/sequence.h"
#include "steps/steps.h"
#include "steps/yardsticks.h"
#include "support/harness.h"
#include "support/report.h"

static polyflow_status create_flow(polyflow_flow **out) {
    return polyflow_flow_create_hele_shaw(1, out);
}

/* There is no warm-up: the mean includes the first step, with whatever it sets up for the rest. */
static const sequence RUNS[] = {
    {"dt = 0.005", create_flow, 0.005, 0, 10},
    {"Adaptive", create_flow, 0, 0, 10},
};

static void measure_size(size_t n, int rounds, FILE *report, FILE *csv) {
    step_cost costs[] = {NO_COST, NO_COST};
    double lu = INFINITY;
    for (int round = 0; round < rounds; round++) {
        for (size_t k = 0; k < COUNT_OF(RUNS); k++) {
            time_sequence(&RUNS[k], n, &costs[k]);
            lu = smaller(lu, time_dgetrf(n, 1));
        }
    }
    for (size_t k = 0; k < COUNT_OF(RUNS); k++) {
        const step_cost cost = costs[k];
        write_cost(csv, &RUNS[k], n, cost, lu);
        say(report, "| %s | %zu | %s | %.1f | %s MB | %s | %.2f |\n", RUNS[k].title, n,
            duration(cost.seconds).text, cost.iterations, rounded(cost.bytes / 1e6, 3).text,
            duration(lu).text, cost.seconds / lu);
    }
}

void measure_hele_shaw(const options *asked) {
    FILE *csv = open_cost_csv(asked->folder, "hele-shaw.csv");
    FILE *report = open_report(asked->folder, "hele-shaw");
    say(report, "| Hele-Shaw step | N | Time | Newton iterations | Memory | One `dgetrf` | "
                "`dgetrf` calls |");
    end_headings(report, 7);
    if (asked->n > 0 || asked->quick) {
        measure_size(asked->n > 0 ? asked->n : 1024, 1, report, csv);
    } else {
        measure_size(1024, 3, report, csv);
        measure_size(2048, 1, report, csv);
        measure_size(4096, 1, report, csv);
    }
    close_output(report);
    close_output(csv);
}
