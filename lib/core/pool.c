#include "core/pool.h"

#include "core/memory.h"

#include <string.h>

enum {
    CHUNK = 32768
};

struct polyflow_chunk {
    struct polyflow_chunk *before;
    size_t size;
    max_align_t memory[];
};

void *polyflow_pool_take(polyflow_pool *pool, size_t count, size_t size) {
    const size_t unit = _Alignof(max_align_t);
    const size_t bytes = (count * size + unit - 1) / unit * unit;
    if (pool->last == NULL || bytes > pool->size - pool->used) {
        const size_t room = bytes > CHUNK / 4 ? bytes : CHUNK;
        struct polyflow_chunk *chunk = polyflow_allocate(1, sizeof *chunk + room);
        if (chunk == NULL) {
            return NULL;
        }
        chunk->before = pool->last;
        chunk->size = room;
        *pool = (polyflow_pool){chunk, 0, room};
    }
    pool->used += bytes;
    return (char *)pool->last->memory + (pool->used - bytes);
}

void *polyflow_pool_copy(polyflow_pool *pool, const void *array, size_t count, size_t size) {
    void *copy = polyflow_pool_take(pool, count, size);
    return copy != NULL && count > 0 ? memcpy(copy, array, count * size) : copy;
}

/* It is full whenever its count is a power of two. */
void *polyflow_pool_extend(polyflow_pool *pool, void *array, size_t count, size_t size) {
    if ((count & (count - 1)) != 0) {
        return array;
    }
    void *longer = polyflow_pool_take(pool, count > 0 ? 2 * count : 1, size);
    return longer != NULL && count > 0 ? memcpy(longer, array, count * size) : longer;
}

void polyflow_pool_drain(polyflow_pool *pool) {
    while (pool->last != NULL) {
        struct polyflow_chunk *before = pool->last->before;
        free(pool->last);
        pool->last = before;
    }
}

bool polyflow_pool_rewind(polyflow_pool *pool, size_t bytes) {
    size_t held = 0;
    for (const struct polyflow_chunk *chunk = pool->last; chunk != NULL; chunk = chunk->before) {
        held += chunk->size;
    }
    if (pool->last == NULL || pool->last->before != NULL || held < bytes) {
        polyflow_pool_drain(pool);
        if (polyflow_pool_take(pool, 2, held > bytes ? held : bytes) == NULL) {
            return false;
        }
    }
    pool->used = 0;
    return true;
}

void polyflow_pool_absorb(polyflow_pool *pool, polyflow_pool *other) {
    if (other->last == NULL) {
        return;
    }
    struct polyflow_chunk *first = other->last;
    while (first->before != NULL) {
        first = first->before;
    }
    first->before = pool->last;
    *pool = *other;
    *other = (polyflow_pool){0};
}
