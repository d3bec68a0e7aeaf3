/* Reference-counted bytes, and the sizes of what streams keep in them. */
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

int stream_format_bytes(StreamFormat format)
{
    static const uint8_t bytes[] = {
        [COMPONENT_I8] = 1,  [COMPONENT_U8] = 1,  [COMPONENT_I16] = 2, [COMPONENT_U16] = 2, [COMPONENT_I32] = 4,
        [COMPONENT_U32] = 4, [COMPONENT_F16] = 2, [COMPONENT_F32] = 4, [COMPONENT_F64] = 8, [COMPONENT_FIXED] = 4};
    return bytes[format.type] * format.size;
}
