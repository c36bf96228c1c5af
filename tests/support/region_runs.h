/* A region and its stepper, with a watch on both laws and a record of the events. */
#ifndef TESTS_SUPPORT_REGION_RUNS_H
#define TESTS_SUPPORT_REGION_RUNS_H

#include <polyflow/polyflow.h>

enum {
    MOST_EVENTS = 256
};

typedef struct {
    polyflow_region *region;
    polyflow_stepper *stepper;
    double first_area, length;
    double area_drift, length_rise; /* the worst after any step, relative */

    polyflow_event events[MOST_EVENTS]; /* without their lists */
    uint64_t first_parent[MOST_EVENTS];
    size_t event_count;
    int parts, holes; /* as the events tell */
} region_run;

typedef struct {
    double x, y, radius;
} disc;

/* Polygons of 1,024 vertices with the areas of these discs. One inside another is a hole. */
polyflow_region *make_discs(const disc *discs, size_t count);
polyflow_region *make_region(const char *wkt);

/* Takes over the flow and the region. After each event the region must be valid, and its ids and
 * its numbers of parts and holes must be those that the events tell. */
region_run *start_region_run(polyflow_flow *flow, polyflow_region *region, double tolerance);
void end_region_run(region_run *run);

void advance_region_to(region_run *run, double t_end);

/* Of the disc with that ring's area. */
double radius_of_ring(const polyflow_region *region, size_t index);

void assert_same_region(const polyflow_region *a, const polyflow_region *b);

#endif
