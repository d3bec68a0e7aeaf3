/* The exports of an installable client driver, through which the system's opengl32.dll can use this one. */
#include "wgl/driver.h"

typedef ULONG DriverContext;
typedef void(WINAPI *SetTable)(const IcdTable *table);

BOOL WINAPI DrvValidateVersion(ULONG version);
void WINAPI DrvSetCallbackProcs(int count, const PROC *callbacks);
LONG WINAPI DrvDescribePixelFormat(HDC dc, int number, ULONG size, PIXELFORMATDESCRIPTOR *descriptor);
BOOL WINAPI DrvSetPixelFormat(HDC dc, LONG number);
DriverContext WINAPI DrvCreateContext(HDC dc);
DriverContext WINAPI DrvCreateLayerContext(HDC dc, int plane);
const IcdTable *WINAPI DrvSetContext(HDC dc, DriverContext context, SetTable set_table);
BOOL WINAPI DrvReleaseContext(DriverContext context);
BOOL WINAPI DrvDeleteContext(DriverContext context);
BOOL WINAPI DrvCopyContext(DriverContext source, DriverContext target, UINT mask);
BOOL WINAPI DrvShareLists(DriverContext source, DriverContext target);
PROC WINAPI DrvGetProcAddress(LPCSTR name);
BOOL WINAPI DrvSwapBuffers(HDC dc);
BOOL WINAPI DrvSwapLayerBuffers(HDC dc, UINT planes);
BOOL WINAPI DrvPresentBuffers(HDC dc, const void *data);
BOOL WINAPI DrvDescribeLayerPlane(HDC dc, int format, int plane, UINT size, LAYERPLANEDESCRIPTOR *descriptor);
BOOL WINAPI DrvRealizeLayerPalette(HDC dc, int plane, BOOL realize);
int WINAPI DrvGetLayerPaletteEntries(HDC dc, int plane, int start, int count, COLORREF *colors);
int WINAPI DrvSetLayerPaletteEntries(HDC dc, int plane, int start, int count, const COLORREF *colors);

static atomic_bool in_use;

bool driver_is_in_use(void)
{
    return in_use;
}

/* The version is that of the display driver, on which we do not depend. */
BOOL ENTRY DrvValidateVersion(ULONG version)
{
    (void)version;
    return TRUE;
}

/* Presenting with GDI needs none of the system's callbacks. */
void ENTRY DrvSetCallbackProcs(int count, const PROC *callbacks)
{
    (void)count;
    (void)callbacks;
}

LONG ENTRY DrvDescribePixelFormat(HDC dc, int number, ULONG size, PIXELFORMATDESCRIPTOR *descriptor)
{
    return wglDescribePixelFormat(dc, number, size, descriptor);
}

BOOL ENTRY DrvSetPixelFormat(HDC dc, LONG number)
{
    return wglSetPixelFormat(dc, number, NULL);
}

DriverContext ENTRY DrvCreateContext(HDC dc)
{
    return DrvCreateLayerContext(dc, 0);
}

DriverContext ENTRY DrvCreateLayerContext(HDC dc, int plane)
{
    in_use = true;
    return HandleToULong(wglCreateLayerContext(dc, plane));
}

/* The table never changes, so there is no call for `set_table`. */
const IcdTable *ENTRY DrvSetContext(HDC dc, DriverContext context, SetTable set_table)
{
    (void)set_table;
    bool made = context ? wglMakeCurrent(dc, ULongToHandle(context)) : entry_fail(ERROR_INVALID_HANDLE);
    return made ? &gl_icd_table : NULL;
}

BOOL ENTRY DrvReleaseContext(DriverContext context)
{
    bool is_current = context && ULongToHandle(context) == wglGetCurrentContext();
    return is_current ? wglMakeCurrent(NULL, NULL) : entry_fail(ERROR_INVALID_HANDLE);
}

BOOL ENTRY DrvDeleteContext(DriverContext context)
{
    return wglDeleteContext(ULongToHandle(context));
}

BOOL ENTRY DrvCopyContext(DriverContext source, DriverContext target, UINT mask)
{
    return wglCopyContext(ULongToHandle(source), ULongToHandle(target), mask);
}

BOOL ENTRY DrvShareLists(DriverContext source, DriverContext target)
{
    return wglShareLists(ULongToHandle(source), ULongToHandle(target));
}

PROC ENTRY DrvGetProcAddress(LPCSTR name)
{
    return wglGetProcAddress(name);
}

BOOL ENTRY DrvSwapBuffers(HDC dc)
{
    return wglSwapBuffers(dc);
}

BOOL ENTRY DrvSwapLayerBuffers(HDC dc, UINT planes)
{
    return wglSwapLayerBuffers(dc, planes);
}

BOOL ENTRY DrvPresentBuffers(HDC dc, const void *data)
{
    (void)data;
    return wglSwapBuffers(dc);
}

BOOL ENTRY DrvDescribeLayerPlane(HDC dc, int format, int plane, UINT size, LAYERPLANEDESCRIPTOR *descriptor)
{
    return wglDescribeLayerPlane(dc, format, plane, size, descriptor);
}

BOOL ENTRY DrvRealizeLayerPalette(HDC dc, int plane, BOOL realize)
{
    return wglRealizeLayerPalette(dc, plane, realize);
}

int ENTRY DrvGetLayerPaletteEntries(HDC dc, int plane, int start, int count, COLORREF *colors)
{
    return wglGetLayerPaletteEntries(dc, plane, start, count, colors);
}

int ENTRY DrvSetLayerPaletteEntries(HDC dc, int plane, int start, int count, const COLORREF *colors)
{
    return wglSetLayerPaletteEntries(dc, plane, start, count, colors);
}
