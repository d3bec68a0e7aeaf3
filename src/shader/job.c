/* Pools, maps and the log. */
#include "job.h"

#include <stdarg.h>

enum { FIRST_CHUNK = 4 << 10, LARGEST_CHUNK = 64 << 10, ALIGNMENT = 8, MAX_POOL_MEGABYTES = 192 };
enum { MAX_MESSAGE = 512, MAX_WARNING_BYTES = 16 << 10 };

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

/* ---- Text ---- */

/* Counts what does not fit. */
typedef struct Writer {
    char *out;
    size_t length, room;
} Writer;

static void put(Writer *writer, char c)
{
    if (writer->length < writer->room)
        writer->out[writer->length] = c;
    writer->length++;
}

static void put_number(Writer *writer, uint32_t number)
{
    if (number >= 10)
        put_number(writer, number / 10);
    put(writer, (char)('0' + number % 10));
}

static void put_list(Writer *writer, const char *format, va_list arguments)
{
    for (; *format; format++) {
        if (*format != '%') {
            put(writer, *format);
        } else if (*++format == 's') {
            for (const char *text = va_arg(arguments, const char *); *text; text++)
                put(writer, *text);
        } else {
            int number = va_arg(arguments, int);
            if (number < 0)
                put(writer, '-');
            put_number(writer, number < 0 ? 0u - (uint32_t)number : (uint32_t)number);
        }
    }
}

static void put_format(Writer *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_list(writer, format, arguments);
    va_end(arguments);
}

char *job_print(Job *job, Pool *pool, const char *format, ...)
{
    Writer writer = {0};
    va_list arguments;
    va_start(arguments, format);
    put_list(&writer, format, arguments);
    va_end(arguments);
    writer = (Writer){job_alloc(job, pool, writer.length + 1, 1), 0, writer.length};
    va_start(arguments, format);
    put_list(&writer, format, arguments);
    va_end(arguments);
    return writer.out;
}

/* False when memory is short. */
static bool add_to_log(Job *job, Location where, const char *severity, const char *format, va_list arguments)
{
    if (!memory_reserve(&job->log, &job->log_capacity, job->log_length + MAX_MESSAGE + 2, 1))
        return false;
    Writer writer = {job->log + job->log_length, 0, MAX_MESSAGE};
    if (where.line)
        put_format(&writer, "%d:%d(%d): ", where.source, (int)where.line, where.column);
    put_format(&writer, "%s: ", severity);
    put_list(&writer, format, arguments);
    job->log_length += writer.length < MAX_MESSAGE ? writer.length : MAX_MESSAGE;
    job->log[job->log_length++] = '\n';
    job->log[job->log_length] = 0;
    return true;
}

void job_fail_with_log(Job *job, char *log)
{
    memory_free(job->log);
    job->log = log;
    longjmp(job->failure, 1);
}

void job_out_of_memory(Job *job)
{
    job_fail_with_log(job, NULL);
}

void job_fail(Job *job, Location where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool logged = add_to_log(job, where, "error", format, arguments);
    va_end(arguments);
    if (!logged)
        job_out_of_memory(job);
    longjmp(job->failure, 1);
}

void job_warn(Job *job, Location where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool logged = job->log_length > MAX_WARNING_BYTES || add_to_log(job, where, "warning", format, arguments);
    va_end(arguments);
    if (!logged)
        job_out_of_memory(job);
}

/* ---- Maps ---- */

typedef struct MapEntry {
    const char *text;
    uint32_t length, hash;
    void *value;
} MapEntry;

/* The text's entry, or the empty one where it belongs. */
static MapEntry *find_entry(const Map *map, const char *text, size_t length, uint32_t hash)
{
    for (uint32_t i = hash;; i++) {
        MapEntry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->text || (entry->hash == hash && entry->length == length && memcmp(entry->text, text, length) == 0))
            return entry;
    }
}

void *map_find(const Map *map, const char *text, size_t length)
{
    return map->count ? find_entry(map, text, length, hash_bytes(text, length))->value : NULL;
}

void map_add(Job *job, Pool *pool, Map *map, const char *text, size_t length, void *value)
{
    if (2 * map->count >= map->capacity) {
        Map grown = {.count = map->count, .capacity = map->capacity ? 4 * map->capacity : 16};
        grown.entries = job_alloc(job, pool, grown.capacity, sizeof *grown.entries);
        for (size_t i = 0; i < map->capacity; i++) {
            const MapEntry *entry = &map->entries[i];
            if (entry->text)
                *find_entry(&grown, entry->text, entry->length, entry->hash) = *entry;
        }
        *map = grown;
    }
    uint32_t hash = hash_bytes(text, length);
    *find_entry(map, text, length, hash) = (MapEntry){text, (uint32_t)length, hash, value};
    map->count++;
}
