/* One compile, link or lowering: its memory and its log. The first error ends it with a jump back to job_run, so
 * all that it allocates is in pools. */
#ifndef FATHOM_SHADER_JOB_H
#define FATHOM_SHADER_JOB_H

#include "fathom/shader.h"

#include <setjmp.h>

/* Like an Arena, but it starts small: a program may keep thousands of shaders. All zero is empty. */
typedef struct Pool {
    struct PoolChunk *chunks;
    uint8_t *next, *end;
    size_t size;
} Pool;

void pool_free(Pool *pool);

/* Line 0 is nowhere. */
typedef struct Location {
    uint32_t line;
    uint16_t column, source;
} Location;

#define NOWHERE ((Location){0, 0, 0})

typedef struct Job {
    Pool scratch; /* Freed when the job ends. */
    Pool kept;    /* Freed only if it fails. */
    char *log;
    size_t log_length, log_capacity;
    jmp_buf failure;
} Job;

/* False if `work` failed. The caller takes the log. */
bool job_run(Job *job, void (*work)(void *argument), void *argument);

/* Formats take %s and %d only. */
#define JOB_FORMAT __attribute__((format(printf, 3, 4)))
JOB_FORMAT _Noreturn void job_fail(Job *job, Location where, const char *format, ...);
JOB_FORMAT void job_warn(Job *job, Location where, const char *format, ...);
JOB_FORMAT char *job_print(Job *job, Pool *pool, const char *format, ...);
_Noreturn void job_out_of_memory(Job *job);
/* Fails as another job did, and takes that job's log. */
_Noreturn void job_fail_with_log(Job *job, char *log);

/* Zeroed. */
void *job_alloc(Job *job, Pool *pool, size_t count, size_t size);

#define NEW_SCRATCH(job, type, count) ((type *)job_alloc(job, &(job)->scratch, count, sizeof(type)))
#define NEW_KEPT(job, type, count) ((type *)job_alloc(job, &(job)->kept, count, sizeof(type)))

/* A growing array. All zero is empty. */
#define LIST_OF(type)           \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }

void *job_grow(Job *job, Pool *pool, void *items, size_t *capacity, size_t item_size);

/* The item must not add to the same list. */
#define LIST_ADD(job, pool, list, ...)                                                                            \
    do {                                                                                                          \
        if (UNLIKELY((list)->count == (list)->capacity))                                                          \
            (list)->items = job_grow(job, &(job)->pool, (list)->items, &(list)->capacity, sizeof *(list)->items); \
        (list)->items[(list)->count] = __VA_ARGS__;                                                               \
        (list)->count++;                                                                                          \
    } while (0)

/* From text to a pointer. All zero is empty. */
typedef struct Map {
    struct MapEntry *entries;
    size_t count, capacity;
} Map;

/* NULL if absent. */
void *map_find(const Map *map, const char *text, size_t length);
/* The text is not in the map yet, and outlives it. */
void map_add(Job *job, Pool *pool, Map *map, const char *text, size_t length, void *value);

#endif
