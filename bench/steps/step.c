#include "core/scalar.h"
#include "steps/sequence.h"
#include "steps/steps.h"
#include "steps/yardsticks.h"
#include "support/harness.h"
#include "support/report.h"

/* The first step size gives a shape error near 1e-5. With the second, time adds about as much
 * error as space does at N = 16384. */
static const sequence RUNS[] = {
    {"`polyflow_step_conservative`, dt = 0.005", polyflow_flow_create_apmcf, 0.005, 6, 24},
    {"`polyflow_step_conservative`, dt = 0.0002", polyflow_flow_create_apmcf, 0.0002, 6, 24},
    {"`polyflow_advance_once`, default tolerance", polyflow_flow_create_apmcf, 0, 6, 24},
};

void measure_step(const options *asked) {
    const size_t n = asked->n > 0 ? asked->n : 16384;
    step_cost costs[] = {NO_COST, NO_COST, NO_COST};
    double solve = INFINITY;
    double narrow_lu = INFINITY;
    double narrow_cholesky = INFINITY;
    for (int round = 0; round < (asked->quick ? 2 : 6); round++) {
        for (size_t k = 0; k < COUNT_OF(RUNS); k++) {
            time_sequence(&RUNS[k], n, &costs[k]);
            solve = smaller(solve, time_dgbsv(2 * n, 5, 4));
            narrow_lu = smaller(narrow_lu, time_dgbsv(2 * n, 4, 4));
            narrow_cholesky = smaller(narrow_cholesky, time_dpbsv(2 * n, 4, 4));
        }
    }

    const double ns_per_vertex = 1e9 / (double)n;
    FILE *csv = open_cost_csv(asked->folder, "step.csv");
    FILE *report = open_report(asked->folder, "step");
    say(report,
        "| AP-MCF step, N = %zu | ns a vertex | Newton iterations | Factorisations | "
        "`dgbsv` calls | `dpbsv` calls |",
        n);
    end_headings(report, 6);
    for (size_t k = 0; k < COUNT_OF(RUNS); k++) {
        const step_cost cost = costs[k];
        write_cost(csv, &RUNS[k], n, cost, solve);
        say(report, "| %s | %.0f | %.2f | %.2f | %.2f | %.2f |\n", RUNS[k].title,
            cost.seconds * ns_per_vertex, cost.iterations, cost.factorisations,
            cost.seconds / solve, cost.seconds / narrow_cholesky);
    }
    say(report,
        "\nOne `dgbsv` call of order 2N with 5 bands on each side takes %.0f ns a vertex. With the "
        "4 bands of BGN it takes %.0f ns, and `dpbsv` takes %.0f ns.\n",
        solve * ns_per_vertex, narrow_lu * ns_per_vertex, narrow_cholesky * ns_per_vertex);
    close_output(report);
    close_output(csv);
}
