/* Bump allocation from a chain of blocks. */
#include "fathom/base.h"

enum { BLOCK_SIZE = 256 << 10, HEADER_SIZE = CACHE_LINE };

typedef struct ArenaBlock {
    struct ArenaBlock *next;
    size_t size;
} ArenaBlock;

static uint8_t *add_block(Arena *arena, size_t size)
{
    ArenaBlock *block = arena->spare;
    if (block && size == BLOCK_SIZE)
        arena->spare = block->next;
    else if (size > PTRDIFF_MAX || !(block = memory_alloc_aligned(HEADER_SIZE + size)))
        return NULL;
    *block = (ArenaBlock){arena->blocks, size};
    arena->blocks = block;
    return (uint8_t *)block + HEADER_SIZE;
}

void *arena_alloc(Arena *arena, size_t size, size_t alignment)
{
    /* Blocks end on a cache line, so aligning never passes the end. */
    uint8_t *start = (uint8_t *)align_up((uintptr_t)arena->next, alignment);
    if (UNLIKELY(!start || size > (size_t)(arena->end - start))) {
        start = add_block(arena, size > BLOCK_SIZE ? size : BLOCK_SIZE);
        if (!start)
            return NULL;
        if (size > BLOCK_SIZE) {
            arena->used += size;
            return start;
        }
        arena->end = start + BLOCK_SIZE;
    }
    arena->next = start + size;
    arena->used += size;
    return start;
}

void arena_reset(Arena *arena)
{
    ArenaBlock *spare = arena->spare;
    for (ArenaBlock *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        if (block->size == BLOCK_SIZE) {
            block->next = spare;
            spare = block;
        } else {
            memory_free_aligned(block);
        }
    }
    *arena = (Arena){.spare = spare};
}

void arena_free(Arena *arena)
{
    arena_reset(arena);
    for (ArenaBlock *block = arena->spare, *next; block; block = next) {
        next = block->next;
        memory_free_aligned(block);
    }
    arena->spare = NULL;
}
