#include "steps/sequence.h"

#include "support/harness.h"

#include <math.h>

/* Far enough that no adaptive step is cut short by it. */
static const double END_TIME = 1000;

static polyflow_status take_steps(const sequence *run, polyflow_stepper *stepper,
                                  polyflow_curve *curve, int steps) {
    polyflow_status status = POLYFLOW_OK;
    for (int k = 0; k < steps && status == POLYFLOW_OK; k++) {
        status = run->dt > 0 ? polyflow_step_conservative(stepper, curve, run->dt)
                             : polyflow_advance_once(stepper, curve, END_TIME);
    }
    return status;
}

static step_cost read_meters(const polyflow_stepper *stepper) {
    return (step_cost){cpu_seconds(),
                       (double)polyflow_stepper_count(stepper, POLYFLOW_COUNT_NEWTON_ITERATIONS),
                       (double)polyflow_stepper_count(stepper, POLYFLOW_COUNT_FACTORISATIONS), 0};
}

void time_sequence(const sequence *run, size_t n, step_cost *best) {
    const double bytes_before = heap_bytes();
    polyflow_curve *curve = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create_ellipse(2, 1, n, &curve));
    check(run->create_flow(&flow));
    check(polyflow_stepper_create(flow, &stepper));

    polyflow_status status = take_steps(run, stepper, curve, run->warm_up);
    const step_cost start = read_meters(stepper);
    if (status == POLYFLOW_OK) {
        status = take_steps(run, stepper, curve, run->steps);
    }
    const step_cost end = read_meters(stepper);
    const step_cost cost = {(end.seconds - start.seconds) / run->steps,
                            (end.iterations - start.iterations) / run->steps,
                            (end.factorisations - start.factorisations) / run->steps,
                            heap_bytes() - bytes_before};

    if (status != POLYFLOW_OK) {
        fprintf(stderr, "%s, N = %zu: %s\n", run->title, n, describe(status));
    } else if (!(best->seconds < cost.seconds)) {
        *best = cost;
    }
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
}

FILE *open_cost_csv(const char *folder, const char *name) {
    FILE *csv = open_output(folder, name);
    fputs("step,n,seconds,iterations,factorisations,bytes,lapack_seconds\n", csv);
    return csv;
}

void write_cost(FILE *csv, const sequence *run, size_t n, step_cost cost, double lapack_seconds) {
    fprintf(csv, "\"%s\",%zu,%.4g,%.4g,%.4g,%.0f,%.4g\n", run->title, n, cost.seconds,
            cost.iterations, cost.factorisations, cost.bytes, lapack_seconds);
}
