/* The system's services on Linux, for the hosted build. */
#include "fathom/base.h"

#ifndef _WIN32
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <sys/mman.h>
#include <time.h>

struct Event {
    sem_t signals;
};

typedef struct ThreadStart {
    void (*run)(void *);
    void *argument;
} ThreadStart;

void *code_pages_alloc(size_t size)
{
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return pages == MAP_FAILED ? NULL : pages;
}

bool code_pages_seal(void *pages, size_t size)
{
    return mprotect(pages, size, PROT_READ | PROT_EXEC) == 0;
}

void code_pages_free(void *pages, size_t size)
{
    munmap(pages, size);
}

Event *event_create(void)
{
    Event *event = memory_alloc(sizeof *event);
    if (event)
        sem_init(&event->signals, 0, 0);
    return event;
}

void event_destroy(Event *event)
{
    if (event)
        sem_destroy(&event->signals);
    memory_free(event);
}

void event_signal(Event *event)
{
    sem_post(&event->signals);
}

static struct timespec to_timespec(uint64_t nanoseconds)
{
    return (struct timespec){(time_t)(nanoseconds / 1000000000u), (long)(nanoseconds % 1000000000u)};
}

void event_wait(Event *event, int milliseconds)
{
    if (milliseconds < 0) {
        sem_wait(&event->signals);
    } else {
        struct timespec deadline = to_timespec(clock_nanoseconds() + milliseconds * 1000000ull);
        sem_clockwait(&event->signals, CLOCK_MONOTONIC, &deadline);
    }
}

static void *thread_main(void *block)
{
    ThreadStart start = *(ThreadStart *)block;
    memory_free(block);
    start.run(start.argument);
    return NULL;
}

/* The library is linked with `-z nodelete`, which pins it. */
bool thread_start(void (*run)(void *), void *argument)
{
    ThreadStart *start = memory_alloc(sizeof *start);
    if (!start)
        return false;
    *start = (ThreadStart){run, argument};
    pthread_t thread;
    if (pthread_create(&thread, NULL, thread_main, start) != 0) {
        memory_free(start);
        return false;
    }
    pthread_detach(thread);
    return true;
}

void thread_yield(void)
{
    sched_yield();
}

void thread_sleep(int milliseconds)
{
    struct timespec time = to_timespec(milliseconds * 1000000ull);
    nanosleep(&time, NULL);
}

bool process_is_exiting(void)
{
    return false;
}

uint64_t clock_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000u + (uint64_t)now.tv_nsec;
}

int cpu_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}
#endif
