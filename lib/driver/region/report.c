#include "driver/region/report.h"

#include "geometry/region.h"

/* By insertion, which keeps a parent's events before its child's at the same time. */
static void sort_events(polyflow_event *events, size_t count) {
    for (size_t k = 1; k < count; k++) {
        const polyflow_event event = events[k];
        size_t place = k;
        for (; place > 0 && events[place - 1].time > event.time; place--) {
            events[place] = events[place - 1];
        }
        events[place] = event;
    }
}

polyflow_status polyflow_report_outcome(const polyflow_stepper *stepper,
                                        const polyflow_region *region,
                                        const polyflow_outcome *outcome, bool stepped) {
    const polyflow_region_parts *parts = &stepper->region;
    bool stopped = false;
    if (parts->on_event != NULL) {
        sort_events(outcome->events, outcome->event_count);
        for (size_t k = 0; k < outcome->event_count; k++) {
            stopped =
                parts->on_event(&outcome->events[k], region, parts->event_user) != 0 || stopped;
        }
    }
    if (stepped && parts->observer != NULL) {
        stopped = parts->observer(stepper, region, parts->observer_user) != 0 || stopped;
    }
    return region->count == 0 ? POLYFLOW_STOP_VANISHED
           : stopped          ? POLYFLOW_STOP_OBSERVER
                              : POLYFLOW_OK;
}
