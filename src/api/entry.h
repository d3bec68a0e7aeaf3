/* What the generated entry points are made of: the thread's context, and conversions of arguments. */
#ifndef FATHOM_API_ENTRY_H
#define FATHOM_API_ENTRY_H

#include "gl/vertex/immediate.h"

typedef struct NamedProc {
    const char *name;
    GlProc proc;
} NamedProc;

/* Sorted by name. */
extern const NamedProc api_procs[];
extern const size_t api_proc_count;

#ifdef _WIN32

#define API_EXPORT /* The module definition file lists the exports. */

/* TlsGetValue would cost a call and clear the last error, so slots are read in the thread's block. Every Windows NT
 * keeps the first 64 there, and a pointer to the others, which is NULL until the thread sets one. */
#ifdef _WIN64
#define THREAD_SEGMENT "%%gs:"
enum { THREAD_SLOTS_OFFSET = 0x1480, THREAD_MORE_SLOTS_OFFSET = 0x1780 };
#else
#define THREAD_SEGMENT "%%fs:"
enum { THREAD_SLOTS_OFFSET = 0xE10, THREAD_MORE_SLOTS_OFFSET = 0xF94 };
#endif
enum { THREAD_DIRECT_SLOTS = 64, NO_THREAD_SLOT = -1 };

extern atomic_uint api_thread_slot;

static inline void *api_thread_word(uintptr_t offset)
{
    void *word;
    __asm__ volatile("mov " THREAD_SEGMENT "(%1), %0" : "=r"(word) : "r"(offset));
    return word;
}

static inline Context *api_current(void)
{
    unsigned slot = atomic_load_explicit(&api_thread_slot, memory_order_relaxed);
    if (LIKELY(slot < THREAD_DIRECT_SLOTS))
        return api_thread_word(THREAD_SLOTS_OFFSET + slot * sizeof(void *));
    Context **more = api_thread_word(THREAD_MORE_SLOTS_OFFSET);
    return more && slot != (unsigned)NO_THREAD_SLOT ? more[slot - THREAD_DIRECT_SLOTS] : NULL;
}

#else

#define API_EXPORT __attribute__((visibility("default")))

extern _Thread_local Context *api_thread_context __attribute__((tls_model("initial-exec")));

static inline Context *api_current(void)
{
    return api_thread_context;
}

#endif

/* Keeps the compiler from converting an argument before the floating-point modes have been set. */
#define API_PIN(argument) __asm__ volatile("" : "+m"(argument))

/* A lighter caller_enter and caller_leave, for a conversion that uses SSE alone. */
static inline uint32_t api_enter_sse(void)
{
    uint32_t modes = mxcsr_get();
    if (UNLIKELY((modes & ~MXCSR_FLAGS) != MXCSR_DEFAULT))
        mxcsr_set(MXCSR_DEFAULT);
    return modes;
}

static inline __m128 api_leave_sse(uint32_t modes, __m128 result)
{
    __asm__ volatile("" : "+x"(result));
    if (UNLIKELY((modes & ~MXCSR_FLAGS) != MXCSR_DEFAULT))
        mxcsr_set(modes);
    return result;
}

static inline int api_texture_attribute(GLenum unit)
{
    return unit < MAX_TEXTURE_UNITS ? ATTRIBUTE_TEXCOORD + (int)unit : ATTRIBUTE_BAD_TARGET;
}

static inline int api_generic_attribute(GLuint index)
{
    return index == 0                       ? ATTRIBUTE_POSITION
           : index < MAX_GENERIC_ATTRIBUTES ? ATTRIBUTE_GENERIC + (int)index
                                            : ATTRIBUTE_BAD_INDEX;
}

#endif
