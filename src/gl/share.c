/* Share groups. */
#include "gl/list/list.h"
#include "gl/vertex/buffer.h"

ShareGroup *gl_share_group_create(void)
{
    ShareGroup *group = memory_zeroed(1, sizeof *group);
    if (group)
        group->references = 1;
    return group;
}

ShareGroup *gl_share_group_retain(ShareGroup *group)
{
    atomic_fetch_add(&group->references, 1);
    return group;
}

void gl_share_group_release(ShareGroup *group)
{
    if (!group || atomic_fetch_sub(&group->references, 1) != 1)
        return;
    names_free(&group->lists, gl_list_release);
    names_free(&group->buffers, gl_buffer_release);
    names_free(&group->framebuffers, framebuffer_release);
    names_free(&group->renderbuffers, renderbuffer_release);
    names_free(&group->textures, texture_release);
    names_free(&group->syncs, memory_free);
    names_free(&group->glsl_objects, gl_glsl_object_free);
    names_free(&group->assembly_objects, gl_assembly_object_release);
    memory_free(group);
}

static bool has_objects(ShareGroup *group)
{
    lock_acquire(&group->lock);
    bool any = group->lists.count || group->buffers.count || group->textures.count || group->renderbuffers.count ||
               group->framebuffers.count || group->syncs.count || group->glsl_objects.count ||
               group->assembly_objects.count;
    lock_release(&group->lock);
    return any;
}

bool gl_context_share(Context *gl, Context *source)
{
    ShareGroup *own = gl->shared;
    if (own == source->shared)
        return true;
    if (own->references > 1 || has_objects(own))
        return false;
    gl->shared = gl_share_group_retain(source->shared);
    gl_share_group_release(own);
    return true;
}
