/* Reference-counted bytes. */
#include "fathom/raster.h"

Storage *storage_create(size_t size)
{
    Storage *storage = size <= PTRDIFF_MAX ? memory_alloc_aligned(CACHE_LINE + size) : NULL;
    if (storage)
        *storage = (Storage){.references = 1, .size = size, .bytes = (uint8_t *)storage + CACHE_LINE};
    return storage;
}

Storage *storage_retain(Storage *storage)
{
    if (storage)
        atomic_fetch_add_explicit(&storage->references, 1, memory_order_relaxed);
    return storage;
}

void storage_release(Storage *storage)
{
    if (storage && atomic_fetch_sub(&storage->references, 1) == 1)
        memory_free_aligned(storage);
}
