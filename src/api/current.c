/* Each thread's current context. */
#include "api/entry.h"

#ifdef _WIN32

#include <windows.h>

atomic_uint api_thread_slot = (unsigned)NO_THREAD_SLOT;

/* Also has Windows allocate this thread's further slots, so that a later store cannot fail. */
static bool prepare_slot(void)
{
    static Lock lock;
    lock_acquire(&lock);
    if (api_thread_slot == TLS_OUT_OF_INDEXES)
        api_thread_slot = TlsAlloc();
    lock_release(&lock);
    return api_thread_slot != TLS_OUT_OF_INDEXES && TlsSetValue(api_thread_slot, api_current());
}

static void store_current(Context *gl)
{
    TlsSetValue(api_thread_slot, gl);
}

void gl_unload(void)
{
    unsigned slot = atomic_exchange(&api_thread_slot, TLS_OUT_OF_INDEXES);
    if (slot != TLS_OUT_OF_INDEXES)
        TlsFree(slot);
}

#else

_Thread_local Context *api_thread_context;

static bool prepare_slot(void)
{
    return true;
}

static void store_current(Context *gl)
{
    api_thread_context = gl;
}

void gl_unload(void)
{
    /* The system owns the slot. */
}

#endif

Context *gl_get_current(void)
{
    return api_current();
}

bool gl_make_current(Context *gl, Drawable *draw, Drawable *read)
{
    Context *former = api_current();
    if (!gl && !former)
        return true;
    if (!former && !prepare_slot())
        return false;
    CallerState caller = caller_enter();
    if (former && former != gl)
        gl_context_attach(former, NULL, NULL);
    if (gl)
        gl_context_attach(gl, draw, read);
    store_current(gl);
    caller_leave(caller);
    return true;
}
