#include "topology/list.h"

#include "core/error.h"
#include "core/memory.h"

#include <string.h>

polyflow_status polyflow_list_reserve(polyflow_list *list, size_t count) {
    if (list->items != NULL && count <= list->capacity) {
        return POLYFLOW_OK;
    }
    void *items = polyflow_allocate(count, list->size);
    if (items == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    if (list->items != NULL) {
        memcpy(items, list->items, list->count * list->size);
    }
    free(list->items);
    list->items = items;
    list->capacity = count;
    return POLYFLOW_OK;
}

polyflow_status polyflow_list_append(polyflow_list *list, const void *item) {
    if (list->count == list->capacity) {
        TRY(polyflow_list_reserve(list, 2 * list->count + 16));
    }
    memcpy((char *)list->items + list->count++ * list->size, item, list->size);
    return POLYFLOW_OK;
}

typedef struct {
    size_t count, size;
    polyflow_before_fn is_before;
    size_t runs;
    size_t *run_start; /* and the end of the last */
    char *spare;
} sorting;

static void lay_out(void *owner, polyflow_arena *arena) {
    sorting *s = owner;
    s->run_start = TAKE(arena, s->count / 2 + 2, size_t);
    s->spare = polyflow_arena_take(arena, s->count, s->size);
}

static bool falls_at(const sorting *s, const char *items, size_t i) {
    return s->is_before(items + i * s->size, items + (i - 1) * s->size);
}

/* Copies the items to the spare array, with each falling run turned round. */
static void find_runs(sorting *s, const char *items) {
    for (size_t start = 0; start < s->count;) {
        size_t end = start + 1;
        const bool falls = end < s->count && falls_at(s, items, end);
        while (end < s->count && falls_at(s, items, end) == falls) {
            end++;
        }
        for (size_t i = start; i < end; i++) {
            memcpy(s->spare + i * s->size, items + (falls ? start + end - 1 - i : i) * s->size,
                   s->size);
        }
        s->run_start[++s->runs] = end;
        start = end;
    }
}

static void merge(const sorting *s, const char *a, const char *middle, const char *end, char *to) {
    const char *b = middle;
    for (; a < middle && b < end; to += s->size) {
        const char **next = s->is_before(b, a) ? &b : &a;
        memcpy(to, *next, s->size);
        *next += s->size;
    }
    memcpy(to, a, (size_t)(middle - a));
    memcpy(to + (middle - a), b, (size_t)(end - b));
}

static void merge_runs_in_pairs(sorting *s, const char *from, char *to) {
    for (size_t k = 0; k < s->runs; k += 2) {
        const size_t start = s->run_start[k] * s->size;
        const size_t end = s->run_start[k + 2 <= s->runs ? k + 2 : k + 1];
        merge(s, from + start, from + s->run_start[k + 1] * s->size, from + end * s->size,
              to + start);
        s->run_start[k / 2 + 1] = end;
    }
    s->runs = (s->runs + 1) / 2;
}

polyflow_status polyflow_sort(void *items, size_t count, size_t size,
                              polyflow_before_fn is_before) {
    if (count < 2) {
        return POLYFLOW_OK;
    }
    sorting prototype = {.count = count, .size = size, .is_before = is_before};
    sorting *s = polyflow_allocate_with_arrays(&prototype, sizeof *s, lay_out);
    if (s == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    find_runs(s, items);
    char *from = s->spare;
    while (s->runs > 1) {
        char *to = from == s->spare ? items : s->spare;
        merge_runs_in_pairs(s, from, to);
        from = to;
    }
    if (from == s->spare) {
        memcpy(items, from, count * size);
    }
    free(s);
    return POLYFLOW_OK;
}
