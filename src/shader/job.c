/* A job's pools, and the run that frees them. */
#include "job.h"

enum { FIRST_CHUNK = 4 << 10, LARGEST_CHUNK = 64 << 10, ALIGNMENT = 8, MAX_POOL_MEGABYTES = 192 };

typedef struct PoolChunk {
    _Alignas(ALIGNMENT) struct PoolChunk *next;
} PoolChunk;

void pool_free(Pool *pool)
{
    for (PoolChunk *chunk = pool->chunks, *next; chunk; chunk = next) {
        next = chunk->next;
        memory_free(chunk);
    }
    *pool = (Pool){0};
}

static void add_chunk(Job *job, Pool *pool, uint64_t needed)
{
    if (pool->size + needed > (uint64_t)MAX_POOL_MEGABYTES << 20)
        job_fail(job, NOWHERE, "the shader passes the limit of %d MB of compiler memory", MAX_POOL_MEGABYTES);
    size_t size = (size_t)max_int((int)needed, clamp_int((int)pool->size, FIRST_CHUNK, LARGEST_CHUNK));
    PoolChunk *chunk = memory_alloc(sizeof *chunk + size);
    if (!chunk)
        job_out_of_memory(job);
    chunk->next = pool->chunks;
    *pool = (Pool){chunk, (uint8_t *)(chunk + 1), (uint8_t *)(chunk + 1) + size, pool->size + size};
}

static void *take(Job *job, Pool *pool, size_t count, size_t size)
{
    uint64_t bytes = ((uint64_t)count * size + ALIGNMENT - 1) & ~(uint64_t)(ALIGNMENT - 1);
    if (UNLIKELY(!pool->next || bytes > (size_t)(pool->end - pool->next)))
        add_chunk(job, pool, bytes);
    pool->next += bytes;
    return pool->next - bytes;
}

void *job_alloc(Job *job, Pool *pool, size_t count, size_t size)
{
    return memset(take(job, pool, count, size), 0, count * size);
}

void *job_grow(Job *job, Pool *pool, void *items, size_t *capacity, size_t item_size)
{
    size_t old = *capacity;
    *capacity = old ? 2 * old : 8;
    void *grown = take(job, pool, *capacity, item_size);
    return old ? memcpy(grown, items, old * item_size) : grown;
}

bool job_run(Job *job, void (*work)(void *argument), void *argument)
{
    if (setjmp(job->failure)) {
        pool_free(&job->scratch);
        pool_free(&job->kept);
        return false;
    }
    work(argument);
    pool_free(&job->scratch);
    return true;
}
