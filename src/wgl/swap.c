/* Swapping buffers, and WGL_EXT_swap_control. */
#include "wgl/context.h"
#include "wgl/gdi.h"
#include "wgl/window.h"

enum { MAX_SWAP_INTERVAL = 60 };

/* Many programs release their DC, and go on swapping with the stale handle. */
static DWORD find_swapped(HDC dc, const RenderContext *current, Target *target)
{
    DWORD error = target_find(dc, target);
    if (!error || !current || dc != current->draw_dc || current->draw.kind != TARGET_WINDOW)
        return error;
    if (!IsWindow(current->draw.key))
        return ERROR_INVALID_HANDLE;
    drawable_retain((*target = current->draw).drawable);
    return ERROR_SUCCESS;
}

/* WGL_ARB_render_texture makes a swap do nothing then. */
static bool is_texture(const Target *target)
{
    return target->kind == TARGET_PBUFFER &&
           (drawable_is_bound(target->drawable, false) || drawable_is_bound(target->drawable, true));
}

static DWORD swap(HDC dc)
{
    const RenderContext *current = context_current();
    Context *gl = current ? current->gl : NULL;
    Target target;
    DWORD error = find_swapped(dc, current, &target);
    if (error)
        return error;
    if (target.kind == TARGET_WINDOW)
        window_note_dc(target.drawable, dc);
    if (drawable_config(target.drawable)->double_buffer && !is_texture(&target)) {
        if (gl)
            gl_context_finish(gl);
        if (target.kind == TARGET_WINDOW)
            pacer_wait(window_pacer(target.drawable), target.key);
        drawable_swap(target.drawable, gl);
    } else if (current && current->draw.drawable == target.drawable) {
        glFlush();
        if (target.kind == TARGET_WINDOW && settings()->max_fps)
            pacer_wait(window_pacer(target.drawable), target.key);
    }
    target_release(&target);
    return ERROR_SUCCESS;
}

BOOL ENTRY wglSwapBuffers(HDC dc)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, swap(dc));
}

/* The other planes have no back buffer, so there is nothing to do for them. */
BOOL ENTRY wglSwapLayerBuffers(HDC dc, UINT planes)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, planes & WGL_SWAP_MAIN_PLANE ? swap(dc) : gdi_check_dc(dc));
}

/* One bit for each swap that succeeded. */
DWORD ENTRY wglSwapMultipleBuffers(UINT count, const WGLSWAP *swaps)
{
    if (count > WGL_SWAPMULTIPLE_MAX || (count && !swaps))
        return entry_fail(ERROR_INVALID_PARAMETER);
    DWORD swapped = 0;
    for (UINT i = 0; i < count; i++)
        if (wglSwapBuffers(swaps[i].hdc))
            swapped |= 1u << i;
    return swapped;
}

BOOL ENTRY wglSwapIntervalEXT(int interval)
{
    const RenderContext *current = context_current();
    if (!current)
        return entry_fail(ERROR_DC_NOT_FOUND);
    if (interval < 0)
        return entry_fail(ERROR_INVALID_DATA);
    if (current->draw.kind == TARGET_WINDOW)
        window_pacer(current->draw.drawable)->interval = min_int(interval, MAX_SWAP_INTERVAL);
    return TRUE;
}

int ENTRY wglGetSwapIntervalEXT(void)
{
    const RenderContext *current = context_current();
    if (!current)
        return entry_fail(ERROR_DC_NOT_FOUND);
    return current->draw.kind == TARGET_WINDOW ? window_pacer(current->draw.drawable)->interval : 0;
}
