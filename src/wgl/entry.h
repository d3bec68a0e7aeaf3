/* What each function that a program calls is made of. Behind them, a function that can fail returns a Windows error
 * code, or ERROR_SUCCESS. */
#ifndef FATHOM_WGL_ENTRY_H
#define FATHOM_WGL_ENTRY_H

#include "fathom/drawable.h"
#include "fathom/gl.h"

#include <windows.h>

#include <GL/gl.h>
#define WGL_WGLEXT_PROTOTYPES
#include <GL/wglext.h>

#define ENTRY REALIGN_STACK WINAPI

/* Pairs with caller_enter. The caller's last error changes only on failure. */
static inline BOOL entry_leave(CallerState caller, DWORD error)
{
    if (error)
        caller.last_error = error;
    caller_leave(caller);
    return !error;
}

static inline BOOL entry_fail(DWORD error)
{
    SetLastError(error);
    return FALSE;
}

/* Steps through a list of names and values that ends with 0, and may be NULL. */
#define FOR_EACH_PAIR(pair, list) for (__typeof__(list) pair = (list); (pair) && (pair)[0]; (pair) += 2)

/* gdi32's pixel format calls lead to these, which Windows' headers leave out. */
int WINAPI wglChoosePixelFormat(HDC dc, const PIXELFORMATDESCRIPTOR *wanted);
int WINAPI wglDescribePixelFormat(HDC dc, int number, UINT size, PIXELFORMATDESCRIPTOR *descriptor);
int WINAPI wglGetPixelFormat(HDC dc);
BOOL WINAPI wglSetPixelFormat(HDC dc, int number, const PIXELFORMATDESCRIPTOR *descriptor);
BOOL WINAPI wglSwapBuffers(HDC dc);
PROC WINAPI wglGetDefaultProcAddress(LPCSTR name);

#endif
