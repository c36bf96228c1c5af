#include "evolve/events.h"

#include <inttypes.h>
#include <stdio.h>

static void print_rings(const uint64_t *ids, size_t count) {
    fputs(count == 1 ? "ring" : "rings", stdout);
    for (size_t k = 0; k < count; k++) {
        printf("%s %" PRIu64, k > 0 ? "," : "", ids[k]);
    }
}

static const char *verb_for(polyflow_event_kind kind) {
    switch (kind) {
    case POLYFLOW_EVENT_SPLIT:
        return "split";
    case POLYFLOW_EVENT_MERGE:
        return "merged";
    case POLYFLOW_EVENT_VANISH:
        return "vanished";
    }
    return "changed";
}

void print_event(const polyflow_event *event) {
    printf("event    t = %.9g at (%.7g, %.7g): ", event->time, event->place[0], event->place[1]);
    print_rings(event->parents, event->parent_count);
    printf(" %s", verb_for(event->kind));
    if (event->child_count > 0) {
        fputs(" into ", stdout);
        print_rings(event->children, event->child_count);
    }
    putchar('\n');
    fflush(stdout); /* a log shows it at once, and whole */
}
