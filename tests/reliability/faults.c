#include "faults.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

size_t faults_largest_block = SIZE_MAX;
bool faults_no_threads, faults_no_executable_memory;

static atomic_long successes_left = LONG_MAX;
static atomic_bool is_lasting;
static atomic_int system_refusals;

void faults_arm(long successes, bool lasting)
{
    is_lasting = lasting;
    successes_left = successes;
}

bool faults_disarm(void)
{
    return atomic_exchange(&successes_left, LONG_MAX) < 0;
}

int faults_system_refusals(void)
{
    return system_refusals;
}

static bool grants(size_t size)
{
    long left = successes_left--;
    return size <= faults_largest_block && (left > 0 || (left < 0 && !is_lasting));
}

WRAPPED(calloc);
WRAPPED(realloc);
WRAPPED(malloc);
WRAPPED(mmap);
WRAPPED(mprotect);
WRAPPED(pthread_create);

void *__wrap_calloc(size_t count, size_t size)
{
    return grants(count * size) ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *block, size_t size)
{
    return grants(size) ? __real_realloc(block, size) : NULL;
}

/* The compiler makes this of a realloc of NULL. */
void *__wrap_malloc(size_t size)
{
    return grants(size) ? __real_malloc(size) : NULL;
}

void *__wrap_mmap(void *address, size_t size, int protection, int flags, int file, off_t offset)
{
    return grants(size) ? __real_mmap(address, size, protection, flags, file, offset) : MAP_FAILED;
}

int __wrap_mprotect(void *address, size_t size, int protection)
{
    if (!faults_no_executable_memory || !(protection & PROT_EXEC))
        return __real_mprotect(address, size, protection);
    system_refusals++;
    return -1;
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument)
{
    if (!faults_no_threads)
        return __real_pthread_create(thread, attributes, run, argument);
    system_refusals++;
    return EAGAIN;
}
