/* The exports for what we do not have: layer planes and metafile playback. Each reports failure. */
#include "wgl/gdi.h"

BOOL WINAPI GlmfInitPlayback(HDC dc, const ENHMETAHEADER *header, const RECTL *destination);
BOOL WINAPI GlmfBeginGlsBlock(HDC dc);
BOOL WINAPI GlmfPlayGlsRecord(HDC dc, DWORD size, const BYTE *record, const RECTL *bounds);
BOOL WINAPI GlmfEndGlsBlock(HDC dc);
BOOL WINAPI GlmfEndPlayback(HDC dc);
BOOL WINAPI GlmfCloseMetaFile(HDC dc);
BOOL WINAPI glDebugEntry(DWORD command, DWORD argument);

#pragma GCC diagnostic ignored "-Wunused-parameter"

static BOOL no_such_plane(HDC dc)
{
    DWORD error = gdi_check_dc(dc);
    return entry_fail(error ? error : ERROR_INVALID_PARAMETER);
}

HGLRC ENTRY wglCreateLayerContext(HDC dc, int plane)
{
    if (plane == 0)
        return wglCreateContext(dc);
    no_such_plane(dc);
    return NULL;
}

BOOL ENTRY wglDescribeLayerPlane(HDC dc, int format, int plane, UINT size, LAYERPLANEDESCRIPTOR *descriptor)
{
    return no_such_plane(dc);
}

int ENTRY wglGetLayerPaletteEntries(HDC dc, int plane, int start, int count, COLORREF *colors)
{
    return no_such_plane(dc);
}

int ENTRY wglSetLayerPaletteEntries(HDC dc, int plane, int start, int count, const COLORREF *colors)
{
    return no_such_plane(dc);
}

BOOL ENTRY wglRealizeLayerPalette(HDC dc, int plane, BOOL realize)
{
    return no_such_plane(dc);
}

BOOL ENTRY GlmfInitPlayback(HDC dc, const ENHMETAHEADER *header, const RECTL *destination)
{
    return entry_fail(ERROR_NOT_SUPPORTED);
}

BOOL ENTRY GlmfBeginGlsBlock(HDC dc)
{
    return entry_fail(ERROR_NOT_SUPPORTED);
}

BOOL ENTRY GlmfPlayGlsRecord(HDC dc, DWORD size, const BYTE *record, const RECTL *bounds)
{
    return entry_fail(ERROR_NOT_SUPPORTED);
}

BOOL ENTRY GlmfEndGlsBlock(HDC dc)
{
    return entry_fail(ERROR_NOT_SUPPORTED);
}

BOOL ENTRY GlmfEndPlayback(HDC dc)
{
    return entry_fail(ERROR_NOT_SUPPORTED);
}

BOOL ENTRY GlmfCloseMetaFile(HDC dc)
{
    return entry_fail(ERROR_NOT_SUPPORTED);
}

BOOL ENTRY glDebugEntry(DWORD command, DWORD argument)
{
    return entry_fail(ERROR_NOT_SUPPORTED);
}
