/* Sync objects. A fence is signalled once its context has finished drawing, which waiting for it brings about: a
 * program that polled would only take a processor from the drawing. */
#include "gl/context.h"

typedef struct Fence {
    const Context *owner; /* Only compared. NULL if it was signalled at once. */
    uint64_t finishes;    /* The owner's count when the fence was set. */
} Fence;

GLsync gl_fence_sync(Context *gl, GLenum condition, GLbitfield flags)
{
    if (!gl_check(gl, condition == GL_SYNC_GPU_COMMANDS_COMPLETE, GL_INVALID_ENUM,
                  "condition is not GL_SYNC_GPU_COMMANDS_COMPLETE") ||
        !gl_check(gl, flags == 0, GL_INVALID_VALUE, "flags is not 0"))
        return NULL;
    /* Another context could not finish this one's drawing. */
    bool is_shared = gl->shared->references > 1;
    if (is_shared)
        gl_context_finish(gl);
    Fence *fence = memory_alloc(sizeof *fence);
    GLuint name = 0;
    if (fence) {
        *fence = (Fence){is_shared ? NULL : gl, gl->finishes};
        lock_acquire(&gl->shared->lock);
        if ((name = names_reserve(&gl->shared->syncs, 1)) != 0)
            names_set(&gl->shared->syncs, name, fence);
        lock_release(&gl->shared->lock);
    }
    if (!name) {
        memory_free(fence);
        gl_out_of_memory(gl);
    }
    return (GLsync)(uintptr_t)name;
}

/* A copy, since another thread may delete it. */
static bool find(Context *gl, GLsync sync, Fence *copy)
{
    lock_acquire(&gl->shared->lock);
    const Fence *fence = names_find(&gl->shared->syncs, gl_sync_name(sync));
    if (fence)
        *copy = *fence;
    lock_release(&gl->shared->lock);
    return fence != NULL;
}

static bool check_sync(Context *gl, GLsync sync, Fence *copy)
{
    return gl_check(gl, find(gl, sync, copy), GL_INVALID_VALUE, "sync is not a sync object");
}

/* Says whether there was anything to wait for. */
static bool wait_for(Context *gl, Fence fence)
{
    bool is_pending = fence.owner == gl && fence.finishes == gl->finishes;
    if (is_pending)
        gl_context_finish(gl);
    return is_pending;
}

GLboolean gl_is_sync(Context *gl, GLsync sync)
{
    return find(gl, sync, &(Fence){0});
}

void gl_delete_sync(Context *gl, GLsync sync)
{
    lock_acquire(&gl->shared->lock);
    Fence *fence = names_remove(&gl->shared->syncs, gl_sync_name(sync));
    lock_release(&gl->shared->lock);
    gl_check(gl, fence || !sync, GL_INVALID_VALUE, "sync is not a sync object");
    memory_free(fence);
}

GLenum gl_client_wait_sync(Context *gl, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    Fence fence = {0};
    if (!check_sync(gl, sync, &fence) ||
        !gl_check(gl, !(flags & ~GL_SYNC_FLUSH_COMMANDS_BIT), GL_INVALID_VALUE, "flags has an unknown bit"))
        return GL_WAIT_FAILED;
    /* With no time to wait, the answer is one of "signalled" and "timed out". */
    return wait_for(gl, fence) && timeout ? GL_CONDITION_SATISFIED : GL_ALREADY_SIGNALED;
}

/* A context's own commands are in order already, and another's fence is signalled. */
void gl_wait_sync(Context *gl, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    if (check_sync(gl, sync, &(Fence){0}) && gl_check(gl, flags == 0, GL_INVALID_VALUE, "flags is not 0"))
        gl_check(gl, timeout == GL_TIMEOUT_IGNORED, GL_INVALID_VALUE, "timeout is not GL_TIMEOUT_IGNORED");
}

void gl_get_synciv(Context *gl, GLsync sync, GLenum pname, GLsizei count, GLsizei *length, GLint *values)
{
    /* From GL_OBJECT_TYPE on. */
    static const GLint answers[] = {GL_SYNC_FENCE, GL_SYNC_GPU_COMMANDS_COMPLETE, GL_SIGNALED, 0};
    Fence fence = {0};
    if (!check_sync(gl, sync, &fence) ||
        !gl_check(gl, pname - GL_OBJECT_TYPE < COUNT_OF(answers), GL_INVALID_ENUM,
                  "pname is not a property of a sync object") ||
        !gl_check(gl, count >= 0, GL_INVALID_VALUE, "count is negative"))
        return;
    if (pname == GL_SYNC_STATUS)
        wait_for(gl, fence);
    if (values && count > 0)
        values[0] = answers[pname - GL_OBJECT_TYPE];
    if (length)
        *length = count > 0;
}
