/* Memory that is handed out piece by piece, and released all at once. */
#ifndef POLYFLOW_CORE_POOL_H
#define POLYFLOW_CORE_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* Zero is an empty pool. */
typedef struct {
    struct polyflow_chunk *last;
    size_t used, size; /* of that chunk */
} polyflow_pool;

/* All three give null as polyflow_allocate does. */
void *polyflow_pool_take(polyflow_pool *pool, size_t count, size_t size);
void *polyflow_pool_copy(polyflow_pool *pool, const void *array, size_t count, size_t size);

/* The array with room for one more element. It must have grown this way from null. */
void *polyflow_pool_extend(polyflow_pool *pool, void *array, size_t count, size_t size);

void polyflow_pool_drain(polyflow_pool *pool);

/* Takes all pieces back, but keeps room for `bytes` and for as much as was taken, so that the like
 * can be taken again without allocating. It is not zeroed. False as for polyflow_allocate. */
bool polyflow_pool_rewind(polyflow_pool *pool, size_t bytes);

/* Takes over all that `other` has handed out, and leaves it empty. */
void polyflow_pool_absorb(polyflow_pool *pool, polyflow_pool *other);

#endif
