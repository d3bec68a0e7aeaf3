/* The DLL's entry point. It runs under the loader's lock, so it starts no thread and waits for none. */
#include "fathom/log.h"
#include "wgl/context.h"

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *process_ends);

/* FreeLibrary gets here only if no worker has pinned the module, so no other thread of ours exists. */
static void unload(void)
{
    contexts_unload();
    targets_unload();
    gl_unload();
    log_close();
}

BOOL ENTRY DllMain(HINSTANCE module, DWORD reason, void *process_ends)
{
    (void)module;
    CallerState caller = caller_enter();
    if (reason == DLL_THREAD_DETACH)
        context_abandon();
    /* When the process ends, threads have been stopped at any point, and the system frees everything. */
    if (reason == DLL_PROCESS_DETACH && !process_ends)
        unload();
    caller_leave(caller);
    return TRUE;
}
