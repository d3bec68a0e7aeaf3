/* Rendering contexts: their handles, and which thread has which. */
#include "wgl/context.h"

#include "wgl/bitmap.h"
#include "wgl/extensions.h"
#include "wgl/window.h"

/* Handles count up, so that a stale one names nothing. They fit the 32 bits of an ICD's handles. */
enum { FIRST_HANDLE = 0x10000 };

static Lock lock; /* For the list, and each context's `thread`. */
static RenderContext *contexts;
static uint32_t next_handle = FIRST_HANDLE;

static RenderContext *find(HGLRC handle)
{
    RenderContext *context = contexts;
    while (context && context->handle != handle)
        context = context->next;
    return context;
}

static DWORD check_free(const RenderContext *context)
{
    if (!context)
        return ERROR_INVALID_HANDLE;
    return context->thread && context->thread != GetCurrentThreadId() ? ERROR_BUSY : ERROR_SUCCESS;
}

/* Keeps other threads from the context, until `unclaim`. */
static DWORD claim(HGLRC handle, RenderContext **claimed)
{
    lock_acquire(&lock);
    RenderContext *context = find(handle);
    DWORD error = check_free(context);
    if (!error)
        context->thread = GetCurrentThreadId();
    lock_release(&lock);
    *claimed = error ? NULL : context;
    return error;
}

static void unclaim(RenderContext *context)
{
    lock_acquire(&lock);
    context->thread = 0;
    lock_release(&lock);
}

RenderContext *context_current(void)
{
    Context *gl = gl_get_current();
    if (!gl)
        return NULL;
    lock_acquire(&lock);
    RenderContext *context = contexts;
    while (context && context->gl != gl)
        context = context->next;
    lock_release(&lock);
    return context;
}

void context_abandon(void)
{
    RenderContext *context = context_current();
    if (context)
        unclaim(context);
}

/* ---- Making current ---- */

static void prepare_to_finish(const RenderContext *context)
{
    if (context && context->draw.kind == TARGET_BITMAP)
        bitmap_check_alive(context->draw.drawable);
}

static void forget_targets(RenderContext *context)
{
    target_release(&context->draw);
    target_release(&context->read);
    context->draw_dc = context->read_dc = NULL;
    context->read_format = 0;
}

static void release_current(void)
{
    RenderContext *context = context_current();
    if (!context)
        return;
    prepare_to_finish(context);
    gl_make_current(NULL, NULL, NULL);
    forget_targets(context);
    unclaim(context);
}

static DWORD find_targets(const RenderContext *context, HDC draw_dc, HDC read_dc, Target *draw, Target *read)
{
    DWORD error = target_find(draw_dc, draw);
    if (!error && read_dc == draw_dc)
        drawable_retain((*read = *draw).drawable);
    else if (!error)
        error = target_find(read_dc, read);
    if (error || draw->format != context->format)
        return error ? error : ERROR_INVALID_PIXEL_FORMAT;
    bool same_type = format_is_indexed(format_get(read->format)) == format_is_indexed(format_get(draw->format));
    return same_type ? ERROR_SUCCESS : ERROR_INVALID_PIXEL_TYPE_ARB;
}

static DWORD bind_targets(RenderContext *context, const RenderContext *former, HDC draw_dc, HDC read_dc)
{
    Target draw = {0}, read = {0};
    DWORD error = find_targets(context, draw_dc, read_dc, &draw, &read);
    if (!error) {
        prepare_to_finish(former);
        if (context != former)
            prepare_to_finish(context);
        if (draw.kind == TARGET_WINDOW)
            window_note_dc(draw.drawable, draw_dc);
        error = gl_make_current(context->gl, draw.drawable, read.drawable) ? ERROR_SUCCESS : ERROR_NOT_ENOUGH_MEMORY;
    }
    if (error) {
        target_release(&draw);
        target_release(&read);
        return error;
    }
    forget_targets(context);
    context->draw = draw;
    context->read = read;
    context->read_format = read.format;
    context->draw_dc = draw_dc;
    context->read_dc = read_dc;
    return ERROR_SUCCESS;
}

DWORD context_make_current(HDC draw_dc, HDC read_dc, HGLRC handle)
{
    RenderContext *former = context_current(), *context = NULL;
    DWORD error = handle ? claim(handle, &context) : ERROR_SUCCESS;
    if (context)
        error = bind_targets(context, former, draw_dc, read_dc);
    if (error && context && context != former)
        unclaim(context);
    if (error || !context) {
        release_current();
    } else if (former && former != context) {
        forget_targets(former);
        unclaim(former);
    }
    return error;
}

BOOL ENTRY wglMakeCurrent(HDC dc, HGLRC handle)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, context_make_current(dc, dc, handle));
}

HGLRC ENTRY wglGetCurrentContext(void)
{
    const RenderContext *context = context_current();
    return context ? context->handle : NULL;
}

HDC ENTRY wglGetCurrentDC(void)
{
    const RenderContext *context = context_current();
    return context ? context->draw_dc : NULL;
}

/* ---- Creating and deleting ---- */

/* Runs under the lock, which keeps the context to share with alive. */
static DWORD add_context(RenderContext *context, ContextRequest request)
{
    const RenderContext *share = find(request.share);
    if (request.share && !share)
        return ERROR_INVALID_OPERATION;
    ContextOptions options = {.share = share ? share->gl : NULL,
                              .color_index = format_is_indexed(format_get(context->format)),
                              .debug = request.debug,
                              .window_extensions = "WGL_EXT_swap_control "};
    context->gl = gl_context_create(&options);
    if (!context->gl)
        return ERROR_NOT_ENOUGH_MEMORY;
    do
        context->handle = ULongToHandle(next_handle++);
    while (!context->handle || find(context->handle));
    context->next = contexts;
    contexts = context;
    return ERROR_SUCCESS;
}

DWORD context_create(HDC dc, ContextRequest request, HGLRC *handle)
{
    *handle = NULL;
    extensions_prepare();
    Target target;
    DWORD error = target_find(dc, &target);
    RenderContext *context = error ? NULL : memory_alloc(sizeof *context);
    if (context)
        *context = (RenderContext){.format = target.format};
    target_release(&target);
    if (!context)
        return error ? error : ERROR_NOT_ENOUGH_MEMORY;
    lock_acquire(&lock);
    error = add_context(context, request);
    *handle = context->handle;
    lock_release(&lock);
    if (error)
        memory_free(context);
    return error;
}

HGLRC ENTRY wglCreateContext(HDC dc)
{
    CallerState caller = caller_enter();
    HGLRC handle;
    entry_leave(caller, context_create(dc, (ContextRequest){0}, &handle));
    return handle;
}

static void destroy(RenderContext *context)
{
    prepare_to_finish(context);
    gl_context_destroy(context->gl);
    forget_targets(context);
    memory_free(context);
}

static void trim_if_unused(int format)
{
    lock_acquire(&lock);
    const RenderContext *context = contexts;
    while (context && context->format != format && context->read_format != format)
        context = context->next;
    if (!context)
        targets_trim(format);
    lock_release(&lock);
}

static DWORD delete_context(HGLRC handle)
{
    if (handle && handle == wglGetCurrentContext())
        release_current();
    lock_acquire(&lock);
    RenderContext **link = &contexts;
    while (*link && (*link)->handle != handle)
        link = &(*link)->next;
    RenderContext *context = *link;
    DWORD error = check_free(context);
    if (!error)
        *link = context->next;
    lock_release(&lock);
    if (error)
        return error;
    int format = context->format;
    destroy(context);
    targets_sweep();
    trim_if_unused(format);
    return ERROR_SUCCESS;
}

BOOL ENTRY wglDeleteContext(HGLRC handle)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, delete_context(handle));
}

void contexts_unload(void)
{
    while (contexts) {
        RenderContext *context = contexts;
        contexts = context->next;
        destroy(context);
    }
}

/* ---- Two contexts. The lock is held throughout, so that neither is deleted or made current meanwhile. ---- */

static DWORD share_lists(const RenderContext *source, const RenderContext *target)
{
    DWORD error = source ? check_free(target) : ERROR_INVALID_HANDLE;
    return error || gl_context_share(target->gl, source->gl) ? error : ERROR_INVALID_OPERATION;
}

BOOL ENTRY wglShareLists(HGLRC source, HGLRC target)
{
    CallerState caller = caller_enter();
    lock_acquire(&lock);
    DWORD error = share_lists(find(source), find(target));
    lock_release(&lock);
    return entry_leave(caller, error);
}

static DWORD copy_context(const RenderContext *source, const RenderContext *target, UINT mask)
{
    DWORD error = target ? check_free(source) : ERROR_INVALID_HANDLE;
    if (error || target->thread)
        return error ? error : ERROR_BUSY;
    return gl_context_copy(target->gl, source->gl, mask) ? ERROR_SUCCESS : ERROR_NOT_ENOUGH_MEMORY;
}

BOOL ENTRY wglCopyContext(HGLRC source, HGLRC target, UINT mask)
{
    CallerState caller = caller_enter();
    lock_acquire(&lock);
    DWORD error = copy_context(find(source), find(target), mask);
    lock_release(&lock);
    return entry_leave(caller, error);
}
