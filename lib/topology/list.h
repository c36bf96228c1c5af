/* An array that grows, and its sorting. */
#ifndef POLYFLOW_TOPOLOGY_LIST_H
#define POLYFLOW_TOPOLOGY_LIST_H

#include <polyflow/status.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An index that points at nothing. */
#define NO_INDEX SIZE_MAX

typedef struct {
    void *items; /* to free() */
    size_t size; /* of one item */
    size_t count, capacity;
} polyflow_list;

#define LIST_OF(type) ((polyflow_list){.size = sizeof(type)})

/* Makes room for `count` items in all. */
polyflow_status polyflow_list_reserve(polyflow_list *list, size_t count);

polyflow_status polyflow_list_append(polyflow_list *list, const void *item);

typedef bool (*polyflow_before_fn)(const void *a, const void *b);

/* Stable, and O(n log r) for r runs that rise or fall, of which a smooth ring has few. Unlike
 * qsort, it allocates through the library, and gives the same order on every system. */
polyflow_status polyflow_sort(void *items, size_t count, size_t size, polyflow_before_fn is_before);

#endif
