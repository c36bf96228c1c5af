/* Separate steppers on separate threads, sharing their flows and their first curve. */
#include "support/check.h"
#include "support/paper.h"
#include "support/runs.h"
#include "support/shapes.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

enum {
    JOBS = 2 * SAMPLE_FLOWS
};

typedef struct {
    const polyflow_flow *flow;
    const polyflow_curve *start;
    int number;
    polyflow_curve *result;
    polyflow_status status;
    bool sees_own_error;
} job;

/* No assertions here: cmocka's are not for threads. */
static void *work(void *argument) {
    job *j = argument;
    polyflow_stepper *stepper = NULL;
    j->status = polyflow_curve_copy(j->start, &j->result);
    if (j->status == POLYFLOW_OK) {
        j->status = polyflow_stepper_create(j->flow, &stepper);
    }
    if (j->status == POLYFLOW_OK) {
        j->status = polyflow_advance(stepper, j->result, 2e-3);
    }
    if (j->status == POLYFLOW_OK) {
        j->status = polyflow_step_implicit(stepper, j->result, 1e-4);
    }
    char words[32];
    snprintf(words, sizeof words, "dt is %d;", -j->number);
    j->sees_own_error = polyflow_step(stepper, j->result, -j->number) < 0 &&
                        strstr(polyflow_last_error(), words) != NULL;
    polyflow_stepper_destroy(stepper);
    return NULL;
}

TEST(concurrent_steppers_give_the_bits_of_serial_ones) {
    polyflow_curve *start = make_ellipse(2, 1, 32);
    polyflow_flow *flows[SAMPLE_FLOWS];
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        flows[kind] = make_sample_flow(kind);
    }
    job serial[JOBS];
    job parallel[JOBS];
    pthread_t threads[JOBS];
    for (int k = 0; k < JOBS; k++) {
        serial[k] = parallel[k] = (job){.flow = flows[k / 2], .start = start, .number = k + 1};
        work(&serial[k]);
    }
    for (int k = 0; k < JOBS; k++) {
        assert_int_equal(pthread_create(&threads[k], NULL, work, &parallel[k]), 0);
    }
    for (int k = 0; k < JOBS; k++) {
        assert_int_equal(pthread_join(threads[k], NULL), 0);
    }
    for (int k = 0; k < JOBS; k++) {
        assert_ok(parallel[k].status);
        assert_true(parallel[k].sees_own_error);
        assert_same_vertices(parallel[k].result, serial[k].result);
        polyflow_curve_destroy(parallel[k].result);
        polyflow_curve_destroy(serial[k].result);
    }
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        polyflow_flow_destroy(flows[kind]);
    }
    polyflow_curve_destroy(start);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(concurrent_steppers_give_the_bits_of_serial_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
