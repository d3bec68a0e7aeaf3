/* The system's services on Windows, from Windows 2000 on. */
#include "fathom/base.h"

#ifdef _WIN32
#include <windows.h>

enum { THREAD_STACK_SIZE = 256 << 10 };

typedef struct ThreadStart {
    void (*run)(void *);
    void *argument;
} ThreadStart;

/* Our threads never return, so this one ends only when the process does. */
static _Atomic(HANDLE) first_thread;

void *code_pages_alloc(size_t size)
{
    return VirtualAlloc(NULL, size, MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE);
}

bool code_pages_seal(void *pages, size_t size)
{
    DWORD old;
    return VirtualProtect(pages, size, PAGE_EXECUTE_READ, &old) &&
           FlushInstructionCache(GetCurrentProcess(), pages, size);
}

void code_pages_free(void *pages, size_t size)
{
    (void)size;
    VirtualFree(pages, 0, MEM_RELEASE);
}

Event *event_create(void)
{
    return CreateEventW(NULL, FALSE, FALSE, NULL);
}

void event_destroy(Event *event)
{
    if (event)
        CloseHandle(event);
}

void event_signal(Event *event)
{
    SetEvent(event);
}

void event_wait(Event *event, int milliseconds)
{
    WaitForSingleObject(event, milliseconds < 0 ? INFINITE : (DWORD)milliseconds);
}

/* Takes a reference that is never dropped. The module is found by address, since the file may have any name. */
static bool pin_module(void)
{
    enum { LONGEST_PATH = 32768 };
    MEMORY_BASIC_INFORMATION region;
    WCHAR *path = memory_alloc(LONGEST_PATH * sizeof *path);
    bool pinned = path && VirtualQuery((const void *)&first_thread, &region, sizeof region) &&
                  GetModuleFileNameW(region.AllocationBase, path, LONGEST_PATH) && LoadLibraryW(path);
    memory_free(path);
    return pinned;
}

static REALIGN_STACK DWORD WINAPI thread_main(void *block)
{
    ThreadStart start = *(ThreadStart *)block;
    memory_free(block);
    start.run(start.argument);
    return 0;
}

bool thread_start(void (*run)(void *), void *argument)
{
    if (!atomic_load(&first_thread) && !pin_module())
        return false;
    ThreadStart *start = memory_alloc(sizeof *start);
    if (!start)
        return false;
    *start = (ThreadStart){run, argument};
    DWORD id;
    HANDLE thread = CreateThread(NULL, THREAD_STACK_SIZE, thread_main, start, STACK_SIZE_PARAM_IS_A_RESERVATION, &id);
    if (!thread) {
        memory_free(start);
        return false;
    }
    HANDLE none = NULL;
    if (!atomic_compare_exchange_strong(&first_thread, &none, thread))
        CloseHandle(thread);
    return true;
}

void thread_yield(void)
{
    SwitchToThread();
}

void thread_sleep(int milliseconds)
{
    Sleep((DWORD)milliseconds);
}

bool process_is_exiting(void)
{
    HANDLE thread = atomic_load(&first_thread);
    return thread && WaitForSingleObject(thread, 0) == WAIT_OBJECT_0;
}

uint64_t clock_nanoseconds(void)
{
    LARGE_INTEGER now, rate;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&rate);
    uint64_t ticks = (uint64_t)now.QuadPart, per_second = (uint64_t)rate.QuadPart;
    return ticks / per_second * 1000000000u + ticks % per_second * 1000000000u / per_second;
}

int cpu_count(void)
{
    DWORD_PTR process, system;
    return GetProcessAffinityMask(GetCurrentProcess(), &process, &system) && process ? __builtin_popcountll(process)
                                                                                     : 1;
}
#endif
