/* The one door to the heap. */
#include "fathom/base.h"

#include <stdlib.h>

/* No block is larger, so a difference of two pointers into one always fits. */
static bool total_size(size_t count, size_t size, size_t *total)
{
    return !__builtin_mul_overflow(count, size, total) && *total <= PTRDIFF_MAX;
}

void *memory_alloc(size_t size)
{
    return memory_resize(NULL, 1, size);
}

void *memory_zeroed(size_t count, size_t size)
{
    size_t total;
    return total_size(count, size, &total) ? calloc(1, total ? total : 1) : NULL;
}

void *memory_resize(void *block, size_t count, size_t size)
{
    size_t total;
    return total_size(count, size, &total) ? realloc(block, total ? total : 1) : NULL;
}

void memory_free(void *block)
{
    free(block);
}

bool memory_reserve(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity)
        return true;
    size_t wanted = *capacity < 8 ? 16 : 2 * *capacity;
    if (wanted < needed)
        wanted = needed;
    void *block;
    memcpy(&block, items, sizeof block);
    block = memory_resize(block, wanted, item_size);
    if (!block)
        return false;
    memcpy(items, &block, sizeof block);
    *capacity = wanted;
    return true;
}

/* The byte before an aligned block says how far back the heap's block starts. */
static void *align_block(uint8_t *block)
{
    if (!block)
        return NULL;
    size_t skip = CACHE_LINE - (uintptr_t)block % CACHE_LINE;
    block[skip - 1] = (uint8_t)skip;
    return block + skip;
}

void *memory_alloc_aligned(size_t size)
{
    return size <= PTRDIFF_MAX ? align_block(memory_alloc(size + CACHE_LINE)) : NULL;
}

void *memory_zeroed_aligned(size_t size)
{
    return size <= PTRDIFF_MAX ? align_block(memory_zeroed(1, size + CACHE_LINE)) : NULL;
}

void memory_free_aligned(void *block)
{
    uint8_t *bytes = block;
    if (bytes)
        memory_free(bytes - bytes[-1]);
}
