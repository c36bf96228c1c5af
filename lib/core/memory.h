/* Every allocation of the library goes through here, and is released with free(). */
#ifndef POLYFLOW_CORE_MEMORY_H
#define POLYFLOW_CORE_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

/* Zeroed memory; or null, with the error text set for POLYFLOW_ERROR_MEMORY. */
void *polyflow_allocate(size_t count, size_t size);

/* Hands out the arrays of a workspace from one allocation. */
typedef struct {
    char *base; /* null while the sizes are only being added up */
    size_t used;
} polyflow_arena;

void *polyflow_arena_take(polyflow_arena *arena, size_t count, size_t size);

#define TAKE(arena, count, type) ((type *)polyflow_arena_take(arena, count, sizeof(type)))

/* Points the arrays of `owner` into the arena. It is run twice: to measure, then to place. */
typedef void (*polyflow_layout_fn)(void *owner, polyflow_arena *arena);

/* A heap copy of the struct `prototype`, followed by the zeroed arrays that `layout` takes for it,
 * all released by one free(). Null as for polyflow_allocate. `prototype` is used as scratch. */
void *polyflow_allocate_with_arrays(void *prototype, size_t size, polyflow_layout_fn layout);

/* Places the arrays of such a copy anew, for sizes no larger than before. They are not zeroed. */
void polyflow_lay_out_again(void *owner, size_t size, polyflow_layout_fn layout);

#endif
