/* A lock that needs no set-up and no system object, so it works in any DLL on any Windows. */
#include "fathom/base.h"

enum { SPINS = 200, YIELDS = 200 };

void lock_acquire(Lock *lock)
{
    for (unsigned tries = 0;; tries++) {
        if (!atomic_load_explicit(&lock->held, memory_order_relaxed) &&
            !atomic_exchange_explicit(&lock->held, 1, memory_order_acquire))
            return;
        if (tries < SPINS)
            __builtin_ia32_pause();
        else if (tries < SPINS + YIELDS)
            thread_yield();
        else if (process_is_exiting())
            return; /* The holder is dead, and this thread is the last. */
        else
            thread_sleep(1);
    }
}

void lock_release(Lock *lock)
{
    atomic_store_explicit(&lock->held, 0, memory_order_release);
}
