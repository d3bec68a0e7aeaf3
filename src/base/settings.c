/* The user's settings, from the environment. */
#include "system.h"

#include <stdlib.h>

static Isa read_isa(void)
{
    Isa best = cpu_best_isa();
    char value[32];
    if (system_environment("FATHOM_ISA", value, sizeof value))
        for (Isa isa = ISA_INTERPRETER; isa < best; isa++)
            if (strcmp(value, isa_name(isa)) == 0)
                return isa;
    return best;
}

static long read_number(const char *name)
{
    char value[32];
    return system_environment(name, value, sizeof value) ? strtol(value, NULL, 10) : 0;
}

static int read_vector_registers(void)
{
    long registers = read_number("FATHOM_VECTOR_REGISTERS");
    return registers > 0 && registers < 32 ? (int)registers : 0;
}

static int read_threads(void)
{
    long threads = read_number("FATHOM_THREADS");
    if (threads < 1)
        threads = cpu_count();
    return threads < MAX_THREADS ? (int)threads : MAX_THREADS;
}

const Settings *settings(void)
{
    static Settings values;
    static atomic_bool ready;
    static Lock lock;
    if (UNLIKELY(!atomic_load_explicit(&ready, memory_order_acquire))) {
        lock_acquire(&lock);
        if (!atomic_load(&ready))
            values =
                (Settings){.isa = read_isa(), .threads = read_threads(), .vector_registers = read_vector_registers()};
        atomic_store(&ready, true);
        lock_release(&lock);
    }
    return &values;
}
