/* A run of a region gives the same on any number of threads. */
#include "core/parallel.h"
#include "core/scalar.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/region_runs.h"
#include "support/runs.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    polyflow_region *region;
    polyflow_stepper *stepper;
    polyflow_status status;
    char message[1024];
    char events[16384]; /* every field of each */
    size_t length;
    int kinds[3];
} record;

static void note(record *run, double value) {
    const size_t room = sizeof run->events - run->length;
    run->length += (size_t)snprintf(run->events + run->length, room, "%a ", value);
    assert_true(run->length < sizeof run->events);
}

static int hear(const polyflow_event *event, const polyflow_region *region, void *user) {
    (void)region;
    record *run = user;
    run->kinds[event->kind]++;
    note(run, event->kind);
    note(run, event->time);
    note(run, event->place[0]);
    note(run, event->place[1]);
    for (size_t k = 0; k < event->parent_count; k++) {
        note(run, (double)event->parents[k]);
    }
    for (size_t k = 0; k < event->child_count; k++) {
        note(run, -(double)event->children[k]);
    }
    return 0;
}

typedef struct {
    polyflow_flow *flow;
    polyflow_region *start;
    double t_end;
    bool by_ring, stops_at_contact;
} problem;

static void begin(const problem *task, int threads, record *run) {
    *run = (record){0};
    assert_ok(polyflow_region_copy(task->start, &run->region));
    assert_ok(polyflow_stepper_create(task->flow, &run->stepper));
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-3));
    assert_ok(polyflow_stepper_set_area_rule(run->stepper, task->by_ring ? POLYFLOW_AREA_BY_RING
                                                                         : POLYFLOW_AREA_SHARED));
    assert_ok(polyflow_stepper_set_stop_at_contact(run->stepper, task->stops_at_contact));
    assert_ok(polyflow_stepper_set_event_callback(run->stepper, hear, run));
    assert_ok(polyflow_stepper_set_threads(run->stepper, threads));
}

static void finish(record *run, double t_end) {
    run->status = polyflow_region_advance(run->stepper, run->region, t_end);
    snprintf(run->message, sizeof run->message, "%s", run->status < 0 ? polyflow_last_error() : "");
}

static void release(record *run) {
    polyflow_stepper_destroy(run->stepper);
    polyflow_region_destroy(run->region);
}

static void assert_same_run(const record *a, const record *b) {
    assert_status(a->status, b->status);
    assert_string_equal(a->message, b->message);
    assert_string_equal(a->events, b->events);
    assert_same_region(a->region, b->region);
    assert_true(polyflow_stepper_time(a->stepper) == polyflow_stepper_time(b->stepper));
    for (polyflow_counter counter = 0; counter <= POLYFLOW_COUNT_SMOOTH_STEPS; counter++) {
        assert_int_equal(polyflow_stepper_count(a->stepper, counter),
                         polyflow_stepper_count(b->stepper, counter));
    }
}

/* Takes over the problem's objects, and returns what happened on one thread. */
static record compare_threads(problem task) {
    record alone;
    begin(&task, 1, &alone);
    finish(&alone, task.t_end);
    for (int threads = 2; threads <= 3; threads++) {
        record shared;
        begin(&task, threads, &shared);
        finish(&shared, task.t_end);
        assert_same_run(&shared, &alone);
        release(&shared);
    }
    release(&alone);
    polyflow_flow_destroy(task.flow);
    polyflow_region_destroy(task.start);
    return alone;
}

static polyflow_region *greece(void) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_read(SOURCE_DIR "/examples/data/greece_50m.wkt", &region));
    return region;
}

TEST(greece_under_apmcf) {
    for (int by_ring = 0; by_ring <= 1; by_ring++) {
        const record run = compare_threads((problem){.flow = make_flow(polyflow_flow_create_apmcf),
                                                     .start = greece(),
                                                     .t_end = 0.05,
                                                     .by_ring = by_ring});
        assert_ok(run.status);
        assert_true(run.kinds[by_ring ? POLYFLOW_EVENT_MERGE : POLYFLOW_EVENT_VANISH] > 0);
    }
}

TEST(greece_under_surface_diffusion) {
    const record run =
        compare_threads((problem){.flow = make_flow(polyflow_flow_create_surface_diffusion),
                                  .start = greece(),
                                  .t_end = 0.01});
    assert_ok(run.status);
    assert_true(run.kinds[POLYFLOW_EVENT_MERGE] > 0);
}

/* The first two pinch off in the same step, so two threads give out new ids at once. */
static polyflow_region *films(void) {
    return make_region("MULTIPOLYGON (((0 0, 100 0, 100 1, 0 1, 0 0)), ((0 20, 100 20, 100 21, "
                       "0 21, 0 20)), ((0 40, 200 40, 200 41, 0 41, 0 40)))");
}

TEST(rings_that_split_at_once) {
    const record run = compare_threads((problem){
        .flow = make_flow(polyflow_flow_create_surface_diffusion), .start = films(), .t_end = 1e5});
    assert_true(run.kinds[POLYFLOW_EVENT_SPLIT] >= 2);
}

TEST(a_stop_at_contact) {
    const record run =
        compare_threads((problem){.flow = make_flow(polyflow_flow_create_surface_diffusion),
                                  .start = films(),
                                  .t_end = 1e5,
                                  .stops_at_contact = true});
    assert_status(run.status, POLYFLOW_STOP_CONTACT);
}

TEST(a_surface_energy) {
    polyflow_flow *flow = make_flow(polyflow_flow_create_apmcf);
    assert_ok(polyflow_flow_set_kfold_energy(flow, 4, 0.05, 0));
    assert_ok(compare_threads((problem){.flow = flow, .start = greece(), .t_end = 0.003}).status);
}

static int swirl(double time, const double *xy, size_t count, double *uv, void *user) {
    (void)time;
    (void)user;
    for (size_t i = 0; i < 2 * count; i += 2) {
        uv[i] = sin(xy[i]) * cos(xy[i + 1]);
        uv[i + 1] = -cos(xy[i]) * sin(xy[i + 1]);
    }
    return 0;
}

TEST(transport) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_transport(swirl, NULL, &flow));
    assert_ok(compare_threads((problem){.flow = flow, .start = greece(), .t_end = 0.3}).status);
}

static int spreads(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = 1;
    }
    return 0;
}

TEST(fronts_that_merge) {
    const record run = compare_threads(
        (problem){.flow = make_pointwise_flow(spreads, NULL), .start = greece(), .t_end = 0.03});
    assert_ok(run.status);
    assert_true(run.kinds[POLYFLOW_EVENT_MERGE] > 0);
}

/* Each disc fails with a code of its own, which the message quotes. The first does not. */
static int fails_by_place(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i];
    }
    return sites->time > 0.1 ? -(int)lround(sites->position[0] / 10) : 0;
}

static polyflow_region *four_discs(void) {
    const disc discs[] = {{0, 0, 1}, {10, 0, 1}, {20, 0, 2}, {30, 0, 3}};
    return make_discs(discs, COUNT_OF(discs));
}

TEST(the_first_ring_that_fails_is_the_one_reported) {
    const record run = compare_threads((problem){
        .flow = make_pointwise_flow(fails_by_place, NULL), .start = four_discs(), .t_end = 0.4});
    assert_status(run.status, POLYFLOW_ERROR_CALLBACK);
    assert_non_null(strstr(run.message, "returned -1 "));
}

typedef struct {
    pthread_t caller;
    atomic_bool elsewhere;
} whereabouts;

static int notes_its_thread(const polyflow_sites *sites, double *v, void *user) {
    whereabouts *seen = user;
    if (!pthread_equal(pthread_self(), seen->caller)) {
        seen->elsewhere = true;
    }
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i];
    }
    return 0;
}

TEST(other_threads_work_only_when_asked) {
    whereabouts seen = {.caller = pthread_self()};
    region_run *run =
        start_region_run(make_pointwise_flow(notes_its_thread, &seen), greece(), 1e-4);
    advance_region_to(run, 1e-4);
    assert_false(seen.elsewhere);
    assert_status(polyflow_stepper_set_threads(run->stepper, 0), POLYFLOW_ERROR_RANGE);
    assert_status(polyflow_stepper_set_threads(NULL, 2), POLYFLOW_ERROR_NULL);
    assert_ok(polyflow_stepper_set_threads(run->stepper, 2));
    advance_region_to(run, 0.01);
    assert_int_equal(seen.elsewhere, polyflow_team_size(2, 2) == 2);
    end_region_run(run);
}

/* Only the calling thread's allocations fail. */
TEST(a_failed_allocation_changes_nothing) {
    const problem task = {.flow = make_flow(polyflow_flow_create_apmcf), .start = four_discs()};
    record run;
    begin(&task, 3, &run);
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    for (size_t failing = 1; status == POLYFLOW_ERROR_MEMORY; failing++) {
        assert_same_region(run.region, task.start);
        watch_allocations(failing);
        status = polyflow_region_advance_once(run.stepper, run.region, 0.1);
        watch_allocations(0);
    }
    assert_ok(status);
    release(&run);
    polyflow_flow_destroy(task.flow);
    polyflow_region_destroy(task.start);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(greece_under_apmcf),
        cmocka_unit_test(greece_under_surface_diffusion),
        cmocka_unit_test(rings_that_split_at_once),
        cmocka_unit_test(a_stop_at_contact),
        cmocka_unit_test(a_surface_energy),
        cmocka_unit_test(transport),
        cmocka_unit_test(fronts_that_merge),
        cmocka_unit_test(the_first_ring_that_fails_is_the_one_reported),
        cmocka_unit_test(other_threads_work_only_when_asked),
        cmocka_unit_test(a_failed_allocation_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
