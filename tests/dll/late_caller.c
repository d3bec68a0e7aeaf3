/* A DLL that tidies up its context as the process ends, when Windows has already stopped every other thread. */
#include <windows.h>

#include <GL/gl.h>

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *process_ends);

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *process_ends)
{
    (void)module;
    if (reason == DLL_PROCESS_DETACH && process_ends) {
        glRectf(-1, -1, 1, 1);
        SwapBuffers(wglGetCurrentDC());
        glClear(GL_COLOR_BUFFER_BIT);
        /* Windows swallows a crash here, so only getting to the end keeps the process's own status. */
        if (!wglDeleteContext(wglGetCurrentContext()))
            TerminateProcess(GetCurrentProcess(), 1);
    }
    return TRUE;
}
