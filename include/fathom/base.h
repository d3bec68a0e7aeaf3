/* The bottom layer: memory, threads, the processor and settings. Nothing here knows of graphics. */
#ifndef FATHOM_BASE_H
#define FATHOM_BASE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Marks a function that foreign code calls: a 32-bit caller aligns its stack to 4 bytes only. */
#ifdef __i386__
#define REALIGN_STACK __attribute__((force_align_arg_pointer))
#else
#define REALIGN_STACK
#endif

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high)
{
    return min_int(max_int(value, low), high);
}

/* NaN becomes `low`. */
static inline double clamp_double(double value, double low, double high)
{
    return value > low ? (value < high ? value : high) : low;
}

static inline double clamp01(double value)
{
    return clamp_double(value, 0.0, 1.0);
}

static inline size_t align_up(size_t value, size_t power_of_two)
{
    return (value + power_of_two - 1) & ~(power_of_two - 1);
}

static inline uint32_t float_bits(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float float_from_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

uint32_t hash_bytes(const void *bytes, size_t size);

/* ---- Memory. Every allocation can fail, and then gives NULL. ---- */

enum { CACHE_LINE = 64 };

void *memory_alloc(size_t size);
void *memory_zeroed(size_t count, size_t size);
/* On failure the old block stays valid. */
void *memory_resize(void *block, size_t count, size_t size);
void memory_free(void *block);

/* Makes the array at `*items` hold at least `needed` items, by doubling. On failure it is left as it was. */
bool memory_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);

/* Aligned to CACHE_LINE. */
void *memory_alloc_aligned(size_t size);
void *memory_zeroed_aligned(size_t size);
void memory_free_aligned(void *block);

/* Pages for generated code: writable until sealed, executable after, never both. */
void *code_pages_alloc(size_t size);
bool code_pages_seal(void *pages, size_t size);
void code_pages_free(void *pages, size_t size);

/* Many allocations with one lifetime. All zero is an empty arena. */
typedef struct Arena {
    struct ArenaBlock *blocks, *spare;
    uint8_t *next, *end;
    size_t used; /* Bytes handed out since the last reset. */
} Arena;

/* Not zeroed. `alignment` is a power of two, at most CACHE_LINE. */
void *arena_alloc(Arena *arena, size_t size, size_t alignment);
/* Forgets every allocation, and keeps blocks of the usual size for reuse. */
void arena_reset(Arena *arena);
void arena_free(Arena *arena);

/* ---- Threads ---- */

/* For short sections; not recursive. All zero is unlocked. */
typedef struct Lock {
    atomic_int held;
} Lock;

void lock_acquire(Lock *lock);
void lock_release(Lock *lock);

/* Wakes one waiter. A signal with no waiter is kept for the next wait. */
typedef struct Event Event;

Event *event_create(void);
void event_destroy(Event *event);
void event_signal(Event *event);
/* A negative time waits for ever. */
void event_wait(Event *event, int milliseconds);

/* Starts a thread that never returns, and pins this module in memory for it. */
bool thread_start(void (*run)(void *), void *argument);
void thread_yield(void);
void thread_sleep(int milliseconds);
/* True once the system has ended our threads, as Windows does before it unloads DLLs. Nothing may wait then. */
bool process_is_exiting(void);
uint64_t clock_nanoseconds(void);

/* ---- The caller's state ---- */

/* What a caller set and must get back: floating-point modes and, on Windows, the last error. */
typedef struct CallerState {
    uint32_t mxcsr;
    uint32_t last_error;
    uint16_t x87;
} CallerState;

enum { MXCSR_DEFAULT = 0x1F80, MXCSR_FLAGS = 0x3F, MXCSR_FLUSH_TO_ZERO = 0x8000, X87_DEFAULT = 0x027F };

/* The last error is read in the thread's block, where every Windows NT keeps it, to spare two calls. */
#if defined(_WIN64)
#define LAST_ERROR_SLOT "%%gs:0x68"
#elif defined(_WIN32)
#define LAST_ERROR_SLOT "%%fs:0x34"
#endif

static inline uint32_t mxcsr_get(void)
{
    uint32_t value;
    __asm__ volatile("stmxcsr %0" : "=m"(value) : : "memory");
    return value;
}

static inline void mxcsr_set(uint32_t value)
{
    __asm__ volatile("ldmxcsr %0" : : "m"(value) : "memory");
}

/* Masks every trap and rounds to nearest. The compiler may move arithmetic on values in registers across this,
 * so do the work in a function that is not inlined. */
static inline CallerState caller_enter(void)
{
    CallerState caller = {.mxcsr = mxcsr_get()};
    if (UNLIKELY((caller.mxcsr & ~MXCSR_FLAGS) != MXCSR_DEFAULT))
        mxcsr_set(MXCSR_DEFAULT);
#ifdef _WIN32
    /* MinGW's maths library uses the x87 on both architectures. */
    static const uint16_t x87_default = X87_DEFAULT;
    __asm__ volatile("fnstcw %0" : "=m"(caller.x87));
    if (UNLIKELY(caller.x87 != X87_DEFAULT))
        __asm__ volatile("fnclex; fldcw %0" : : "m"(x87_default) : "memory");
    __asm__ volatile("movl " LAST_ERROR_SLOT ", %0" : "=r"(caller.last_error));
#endif
    return caller;
}

static inline void caller_leave(CallerState caller)
{
    if (UNLIKELY((caller.mxcsr & ~MXCSR_FLAGS) != MXCSR_DEFAULT))
        mxcsr_set(caller.mxcsr);
#ifdef _WIN32
    /* A flag that we raised would trap as soon as the caller's mask is back. */
    if (UNLIKELY(caller.x87 != X87_DEFAULT))
        __asm__ volatile("fnclex; fldcw %0" : : "m"(caller.x87) : "memory");
    __asm__ volatile("movl %0, " LAST_ERROR_SLOT : : "r"(caller.last_error) : "memory");
#endif
}

/* ---- The processor and settings ---- */

/* ISA_AVX2 includes FMA. ISA_AVX512 is F, BW, DQ and VL. */
typedef enum Isa { ISA_INTERPRETER, ISA_SSE2, ISA_AVX2, ISA_AVX512, ISA_COUNT } Isa;

/* The best that both the processor and the system support. */
Isa cpu_best_isa(void);
int cpu_count(void);
/* As FATHOM_ISA spells it. */
const char *isa_name(Isa isa);

enum { MAX_THREADS = 64 };

/* Bytes of a path in UTF-8, and of any other text that a setting holds. */
enum { PATH_SIZE = 2048 };

enum { OVERLAY_FPS = 1, OVERLAY_DEPTH = 2, OVERLAY_ZFIGHT = 4 };

/* docs/settings.md says what each does. A limit of 0 is no limit. */
typedef struct Settings {
    Isa isa;              /* Never more than the processor has. */
    int threads;          /* That draw, the caller's included. */
    int vector_registers; /* The most that generated code uses. */
    int extension_year, max_extension_bytes;
    int depth_bits; /* For a program that asks for 16. */
    int overlay;    /* A mask. */
    bool clamp_to_edge, lenient_glsl;
    double max_fps, gamma, gl_version, polygon_offset_scale;
    char hide_extensions[PATH_SIZE], log[PATH_SIZE];
} Settings;

/* Read once, at the first call, which also starts the log. */
const Settings *settings(void);

#endif
