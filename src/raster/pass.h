/* A pass is a stretch of queued calls with one target. Its batches become bins on any thread while it is still being
 * recorded; once it is closed and the pass before it is done, its tiles are drawn. */
#ifndef FATHOM_RASTER_PASS_H
#define FATHOM_RASTER_PASS_H

#include "tile.h"

enum { MAX_BATCHES = 256, PASS_COUNT = 3 };

typedef enum HoldKind { HOLD_READ, HOLD_WRITE, HOLD_STORAGE, HOLD_KERNEL } HoldKind;

typedef struct Hold {
    void *object;
    HoldKind kind;
} Hold;

typedef struct Pass {
    RenderTarget target;
    Arena arena;                /* The recording thread's. */
    Arena outputs[MAX_THREADS]; /* What the geometry stage makes, by thread. */
    Batch batches[MAX_BATCHES];

    Hold *holds;
    size_t hold_count, hold_capacity, held_bytes;
    const void *recently_held[512];

    /* Under the pool's lock. */
    int published, claimed, binned; /* Batches. */
    bool closed;
    int drawers; /* Threads among the tiles. */
    Rect tiles;
    int tile_count; /* -1 until the geometry is done. */

    atomic_int tiles_taken[MAX_THREADS]; /* Of each thread's share. */
    atomic_bool all_taken;
} Pass;

/* Keeps the object alive until the pass is retired. False when memory is short. */
bool pass_hold(Pass *pass, void *object, HoldKind kind);
/* A copy that lives as long as the pass. NULL when memory is short. */
static inline void *pass_copy(Pass *pass, const void *data, size_t size)
{
    void *copy = arena_alloc(&pass->arena, size, 16);
    return copy ? memcpy(copy, data, size) : NULL;
}

/* Lets go of all that a finished pass holds. */
void pass_retire(Pass *pass);
void pass_free(Pass *pass);

/* What a thread needs for either stage. */
typedef struct Worker {
    Tile tile;
    Geometer geometer;
    int index;
} Worker;

Worker *worker_create(int index);
void worker_destroy(Worker *worker);

/* A queue's passes, in a ring, as the pool sees them. */
typedef struct Schedule {
    Pass passes[PASS_COUNT];
    unsigned opened; /* Passes so far; under the pool's lock. */
    atomic_uint finished;
    atomic_bool failed;
    Worker *helper; /* For the thread that records. */
    Event *progress;
    bool helper_sleeps;
    struct Schedule *next;
} Schedule;

static inline Pass *schedule_pass(Schedule *schedule, unsigned number)
{
    return &schedule->passes[number % PASS_COUNT];
}

void pool_join(Schedule *schedule);
/* No pass may be unfinished. */
void pool_leave(Schedule *schedule);
/* Starts the next pass, whose place in the ring is free. */
void pool_open_pass(Schedule *schedule);
/* Offers the newest pass's next batch, or closes it, or both. With `wake`, sleeping workers hear of it. */
void pool_publish(Schedule *schedule, bool batch, bool close, bool wake);
/* Both work for the schedule until they can return. */
void pool_wait_for_passes(Schedule *schedule, unsigned count);
void pool_wait_for_geometry(Schedule *schedule);

#endif
