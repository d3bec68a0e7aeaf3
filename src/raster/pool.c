/* The process's worker threads, and the order in which they take jobs from every queue. */
#include "pass.h"

enum {
    /* Waking a thread costs tens of microseconds, so one that has just run dry looks out for this long first. */
    WATCH_NANOSECONDS = 400000,
    EXIT_CHECK_MILLISECONDS = 50,
    FEW_TILES = 4, /* Not worth a wake-up. */
};

typedef struct Thread {
    Worker *worker;
    Event *wake;
    struct Thread *next_sleeper;
} Thread;

typedef struct Chore {
    ChoreFunction *function;
    const void *user;
    int count;
    atomic_int next, helpers;
} Chore;

static struct {
    Lock lock;
    Schedule *schedules;
    Thread *sleepers;
    Chore *chore;
    atomic_uint changes; /* Counts whatever may end a wait, so that watching needs no lock. */
    atomic_bool started;
    Thread threads[MAX_THREADS];
} pool;

/* A batch, or with none a share of the pass's tiles. */
typedef struct Job {
    Schedule *schedule;
    Pass *pass;
    Batch *batch;
} Job;

static bool take_tiles(Schedule *schedule, Job *job)
{
    unsigned finished = atomic_load(&schedule->finished);
    Pass *pass = schedule_pass(schedule, finished);
    if (finished == schedule->opened || pass->tile_count < 0)
        return false;
    if (atomic_load(&pass->all_taken))
        return false;
    pass->drawers++;
    *job = (Job){schedule, pass, NULL};
    return true;
}

static bool take_batch(Schedule *schedule, Job *job)
{
    for (unsigned number = atomic_load(&schedule->finished); number != schedule->opened; number++) {
        Pass *pass = schedule_pass(schedule, number);
        if (pass->claimed < pass->published) {
            *job = (Job){schedule, pass, &pass->batches[pass->claimed++]};
            return true;
        }
    }
    return false;
}

/* Once a closed pass's geometry is done, its tiles are known. */
static void count_tiles(Pass *pass)
{
    if (!pass->closed || pass->binned < pass->published)
        return;
    Rect tiles = {INT32_MAX, INT32_MAX, 0, 0};
    for (int i = 0; i < pass->published; i++) {
        Rect more = pass->batches[i].tiles;
        tiles = (Rect){min_int(tiles.x0, more.x0), min_int(tiles.y0, more.y0), max_int(tiles.x1, more.x1),
                       max_int(tiles.y1, more.y1)};
    }
    pass->tiles = tiles;
    pass->tile_count = rect_is_empty(tiles) ? 0 : (tiles.x1 - tiles.x0) * (tiles.y1 - tiles.y0);
}

/* Releases the lock, and wakes the schedule's own thread, if there is a schedule, and up to `count` workers. */
static void announce(Schedule *schedule, int count)
{
    Event *events[MAX_THREADS];
    int waking = 0;
    for (; waking < count && pool.sleepers; pool.sleepers = pool.sleepers->next_sleeper)
        events[waking++] = pool.sleepers->wake;
    /* Under the lock, since its thread may destroy the schedule as soon as that is released. */
    if (schedule && schedule->helper_sleeps) {
        event_signal(schedule->progress);
        schedule->helper_sleeps = false;
    }
    atomic_fetch_add(&pool.changes, 1);
    lock_release(&pool.lock);
    while (waking)
        event_signal(events[--waking]);
}

static int workers_for_tiles(Schedule *schedule)
{
    unsigned finished = atomic_load(&schedule->finished);
    const Pass *pass = schedule_pass(schedule, finished);
    return finished != schedule->opened && pass->tile_count > FEW_TILES && pass->drawers == 0 ? pass->tile_count : 0;
}

/* Each thread starts on a share of its own, and then helps with the others'. So threads seldom meet on a page or a
 * cache line, and from pass to pass a tile tends to stay with one core. */
static bool draw_tiles(Pass *pass, Worker *worker)
{
    Tile *tile = &worker->tile;
    tile->failed = !tile_set_target(tile, &pass->target);
    bool usable = !tile->failed;
    int columns = pass->tiles.x1 - pass->tiles.x0, shares = settings()->threads;
    for (int turn = 0; turn < shares && !atomic_load(&pass->all_taken); turn++) {
        int share = (worker->index + turn) % shares;
        int first = pass->tile_count * share / shares, end = pass->tile_count * (share + 1) / shares;
        for (int i; (i = first + atomic_fetch_add(&pass->tiles_taken[share], 1)) < end;)
            if (usable)
                tile_draw(tile, &pass->target, pass->tiles.x0 + i % columns, pass->tiles.y0 + i / columns,
                          pass->batches, pass->published);
    }
    atomic_store(&pass->all_taken, true);
    return !tile->failed;
}

/* Entered with the lock held, and left without. */
static void run_job(Job job, Worker *worker)
{
    lock_release(&pool.lock);
    uint32_t modes = mxcsr_get();
    mxcsr_set(MXCSR_KERNELS);
    if (job.batch)
        batch_run(job.batch, &worker->geometer, &job.pass->outputs[worker->index]);
    if (job.batch ? job.batch->failed : !draw_tiles(job.pass, worker))
        atomic_store(&job.schedule->failed, true);
    mxcsr_set(modes);

    lock_acquire(&pool.lock);
    if (job.batch) {
        job.pass->binned++;
        count_tiles(job.pass);
    } else if (--job.pass->drawers == 0) {
        atomic_fetch_add(&job.schedule->finished, 1);
    }
    announce(job.schedule, workers_for_tiles(job.schedule));
}

/* Whether the pool changes within a short time. */
static bool watch(unsigned seen)
{
    uint64_t start = clock_nanoseconds();
    do {
        for (int i = 0; i < 100; i++) {
            if (atomic_load_explicit(&pool.changes, memory_order_relaxed) != seen)
                return true;
            __builtin_ia32_pause();
        }
        thread_yield();
    } while (clock_nanoseconds() - start < WATCH_NANOSECONDS);
    return false;
}

static void do_chore(Chore *chore)
{
    for (int number; (number = atomic_fetch_add(&chore->next, 1)) < chore->count;)
        chore->function(chore->user, number);
}

/* Entered with the lock held, and if there is a chore to help with, left without. */
static bool help_with_chore(void)
{
    Chore *chore = pool.chore;
    if (!chore || atomic_load(&chore->next) >= chore->count)
        return false;
    atomic_fetch_add(&chore->helpers, 1);
    lock_release(&pool.lock);
    do_chore(chore);
    atomic_fetch_sub(&chore->helpers, 1);
    return true;
}

void raster_share_chore(ChoreFunction *function, const void *user, int count)
{
    Chore chore = {function, user, count, 0, 0};
    lock_acquire(&pool.lock);
    pool.chore = &chore;
    announce(NULL, count - 1);
    do_chore(&chore);
    lock_acquire(&pool.lock);
    if (pool.chore == &chore)
        pool.chore = NULL;
    lock_release(&pool.lock);
    while (atomic_load(&chore.helpers) && !process_is_exiting())
        thread_yield();
}

static void work(void *argument)
{
    Thread *thread = argument;
    for (bool rested = false;;) {
        lock_acquire(&pool.lock);
        if (help_with_chore()) {
            rested = false;
            continue;
        }
        Job job;
        Schedule *schedule = pool.schedules;
        while (schedule && !take_tiles(schedule, &job) && !take_batch(schedule, &job))
            schedule = schedule->next;
        if (schedule) {
            run_job(job, thread->worker);
            rested = false;
        } else if (!rested) {
            unsigned seen = atomic_load(&pool.changes);
            lock_release(&pool.lock);
            rested = !watch(seen);
        } else {
            thread->next_sleeper = pool.sleepers;
            pool.sleepers = thread;
            lock_release(&pool.lock);
            event_wait(thread->wake, -1);
            rested = false;
        }
    }
}

/* With fewer threads than were asked for, or none, the recording thread does more. */
static void start_workers(void)
{
    for (int i = 1; i < settings()->threads; i++) {
        Thread *thread = &pool.threads[i];
        *thread = (Thread){.worker = worker_create(i), .wake = event_create()};
        if (!thread->worker || !thread->wake || !thread_start(work, thread)) {
            worker_destroy(thread->worker);
            event_destroy(thread->wake);
            return;
        }
    }
}

void pool_join(Schedule *schedule)
{
    lock_acquire(&pool.lock);
    schedule->next = pool.schedules;
    pool.schedules = schedule;
    lock_release(&pool.lock);
}

void pool_leave(Schedule *schedule)
{
    lock_acquire(&pool.lock);
    Schedule **link = &pool.schedules;
    while (*link != schedule)
        link = &(*link)->next;
    *link = schedule->next;
    lock_release(&pool.lock);
}

void pool_open_pass(Schedule *schedule)
{
    if (!atomic_load_explicit(&pool.started, memory_order_relaxed) && !atomic_exchange(&pool.started, true))
        start_workers();
    lock_acquire(&pool.lock);
    Pass *pass = schedule_pass(schedule, schedule->opened++);
    pass->published = pass->claimed = pass->binned = pass->drawers = 0;
    pass->closed = false;
    pass->tile_count = -1;
    atomic_store(&pass->all_taken, false);
    for (int i = 0; i < settings()->threads; i++)
        atomic_store_explicit(&pass->tiles_taken[i], 0, memory_order_relaxed);
    lock_release(&pool.lock);
}

void pool_publish(Schedule *schedule, bool batch, bool close, bool wake)
{
    lock_acquire(&pool.lock);
    Pass *pass = schedule_pass(schedule, schedule->opened - 1);
    pass->published += batch;
    pass->closed = close;
    count_tiles(pass);
    announce(schedule, max_int(wake, workers_for_tiles(schedule)));
}

static bool geometry_is_done(Schedule *schedule)
{
    for (unsigned number = atomic_load(&schedule->finished); number != schedule->opened; number++)
        if (schedule_pass(schedule, number)->binned < schedule_pass(schedule, number)->published)
            return false;
    return true;
}

static void help(Schedule *schedule, bool geometry, unsigned passes)
{
    for (bool rested = false;;) {
        lock_acquire(&pool.lock);
        if (geometry ? geometry_is_done(schedule) : (int)(atomic_load(&schedule->finished) - passes) >= 0) {
            lock_release(&pool.lock);
            return;
        }
        Job job;
        if ((!geometry && take_tiles(schedule, &job)) || take_batch(schedule, &job)) {
            run_job(job, schedule->helper);
            rested = false;
            continue;
        }
        unsigned seen = atomic_load(&pool.changes);
        schedule->helper_sleeps = rested;
        lock_release(&pool.lock);
        if (!rested) {
            rested = !watch(seen);
        } else if (process_is_exiting()) {
            /* A worker died in mid-job. Nobody will see the picture. */
            atomic_store(&schedule->finished, geometry ? atomic_load(&schedule->finished) : passes);
            return;
        } else {
            event_wait(schedule->progress, EXIT_CHECK_MILLISECONDS);
        }
    }
}

void pool_wait_for_passes(Schedule *schedule, unsigned count)
{
    help(schedule, false, count);
}

void pool_wait_for_geometry(Schedule *schedule)
{
    help(schedule, true, 0);
}
