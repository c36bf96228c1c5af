#include "support/region_runs.h"

#include "core/scalar.h"
#include "support/check.h"
#include "support/geos.h"
#include "support/runs.h"

#include <stdlib.h>

enum {
    VERTICES = 1024,
    MOST_DISCS = 16
};

polyflow_region *make_discs(const disc *discs, size_t count) {
    const double turn = 2 * PI / VERTICES;
    polyflow_curve *curves[MOST_DISCS];
    assert_true(count <= MOST_DISCS);
    for (size_t k = 0; k < count; k++) {
        const double radius = discs[k].radius * sqrt(turn / sin(turn));
        double xy[2 * VERTICES];
        for (size_t i = 0; i < VERTICES; i++) {
            xy[2 * i] = discs[k].x + radius * cos(turn * (double)i);
            xy[2 * i + 1] = discs[k].y + radius * sin(turn * (double)i);
        }
        assert_ok(polyflow_curve_create(xy, VERTICES, &curves[k]));
    }
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_create((const polyflow_curve *const *)curves, count, 0, &region));
    for (size_t k = 0; k < count; k++) {
        polyflow_curve_destroy(curves[k]);
    }
    return region;
}

polyflow_region *make_region(const char *wkt) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_from_wkt(wkt, &region));
    return region;
}

static int count_holes(const polyflow_region *region) {
    int holes = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        holes += polyflow_region_ring_part(region, k) != k;
    }
    return holes;
}

static int record_event(const polyflow_event *event, const polyflow_region *region, void *user) {
    region_run *run = user;
    assert_true(run->event_count < MOST_EVENTS);
    assert_true(run->event_count == 0 || run->events[run->event_count - 1].time <= event->time);
    assert_valid_in_geos(region);
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        for (size_t parent = 0; parent < event->parent_count; parent++) {
            assert_int_not_equal(polyflow_region_ring_id(region, k), event->parents[parent]);
        }
    }
    run->parts += event->parts_gained;
    run->holes += event->holes_gained;
    run->first_parent[run->event_count] = event->parents[0];
    run->events[run->event_count++] = *event;
    return 0;
}

static int watch(const polyflow_stepper *stepper, const polyflow_region *region, void *user) {
    (void)stepper;
    region_run *run = user;
    const double length = polyflow_region_length(region);
    run->area_drift =
        larger(run->area_drift, fabs(polyflow_region_area(region) / run->first_area - 1));
    run->length_rise = larger(run->length_rise, length / run->length - 1);
    run->length = length;
    assert_int_equal(count_holes(region), run->holes);
    assert_int_equal(polyflow_region_ring_count(region), run->parts + run->holes);
    return 0;
}

region_run *start_region_run(polyflow_flow *flow, polyflow_region *region, double tolerance) {
    region_run *run = malloc(sizeof *run);
    assert_non_null(run);
    *run = (region_run){.region = region,
                        .first_area = polyflow_region_area(region),
                        .length = polyflow_region_length(region),
                        .parts = (int)polyflow_region_ring_count(region) - count_holes(region),
                        .holes = count_holes(region)};
    assert_ok(polyflow_stepper_create(flow, &run->stepper));
    polyflow_flow_destroy(flow);
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, tolerance));
    assert_ok(polyflow_stepper_set_event_callback(run->stepper, record_event, run));
    assert_ok(polyflow_stepper_set_region_observer(run->stepper, watch, run));
    return run;
}

void end_region_run(region_run *run) {
    polyflow_stepper_destroy(run->stepper);
    polyflow_region_destroy(run->region);
    free(run);
}

void advance_region_to(region_run *run, double t_end) {
    assert_ok(polyflow_region_advance(run->stepper, run->region, t_end));
    assert_true(polyflow_stepper_time(run->stepper) == t_end);
}

double radius_of_ring(const polyflow_region *region, size_t index) {
    return sqrt(fabs(polyflow_curve_area(polyflow_region_ring(region, index))) / PI);
}

void assert_same_region(const polyflow_region *a, const polyflow_region *b) {
    assert_int_equal(polyflow_region_ring_count(a), polyflow_region_ring_count(b));
    for (size_t k = 0; k < polyflow_region_ring_count(a); k++) {
        assert_int_equal(polyflow_region_ring_id(a, k), polyflow_region_ring_id(b, k));
        assert_same_vertices(polyflow_region_ring(a, k), polyflow_region_ring(b, k));
    }
}
