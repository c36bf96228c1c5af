#include "core/memory.h"

#include "core/error.h"

#include <stdint.h>
#include <string.h>

enum {
    CACHE_LINE = 64
};

void *polyflow_allocate(size_t count, size_t size) {
    void *memory = calloc(count > 0 ? count : 1, size);
    if (memory == NULL) {
        polyflow_set_error("out of memory: could not allocate %.3g MB; free some, or use fewer "
                           "vertices",
                           1e-6 * (double)count * (double)size);
    }
    return memory;
}

void *polyflow_arena_take(polyflow_arena *arena, size_t count, size_t size) {
    const size_t limit = SIZE_MAX / 2;
    if (arena->used > limit || count > (limit - arena->used) / size) {
        arena->used = limit + 1; /* no allocator grants this, so overflow reads as out of memory */
        return NULL;
    }
    void *array = arena->base != NULL ? arena->base + arena->used : NULL;
    /* The spare line keeps arrays of a power-of-two length out of each other's cache sets. */
    arena->used += (count * size / CACHE_LINE + 1) * CACHE_LINE;
    return array;
}

void *polyflow_allocate_with_arrays(void *prototype, size_t size, polyflow_layout_fn layout) {
    polyflow_arena arena = {NULL, 0};
    layout(prototype, &arena);
    char *owner = polyflow_allocate(size + CACHE_LINE + arena.used, 1);
    if (owner == NULL) {
        return NULL;
    }
    memcpy(owner, prototype, size);
    polyflow_lay_out_again(owner, size, layout);
    return owner;
}

void polyflow_lay_out_again(void *owner, size_t size, polyflow_layout_fn layout) {
    char *end = (char *)owner + size;
    polyflow_arena arena = {end + CACHE_LINE - (uintptr_t)end % CACHE_LINE, 0};
    layout(owner, &arena);
}
