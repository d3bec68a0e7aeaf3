/* A context's life: creation, binding to drawables, flushing and destruction. */
#include "gl/debug/debug.h"
#include "gl/draw/draw.h"
#include "gl/framebuffer/framebuffer.h"
#include "gl/list/list.h"
#include "gl/state_table.h"
#include "gl/vertex/immediate.h"
#include "gl/vertex/vertex.h"

static bool initialize(Context *gl, const ContextOptions *options)
{
    gl_state_index_build();
    gl->options = *options;
    gl->options.share = NULL;
    gl->debug.output = options->debug;
    gl->dirty = DIRTY_ALL;
    gl_set_defaults(gl);
    pixel_state_init(&gl->pixel);
    gl->program.glsl_options.lenient = settings()->lenient_glsl;
    gl->shared = options->share ? gl_share_group_retain(options->share->shared) : gl_share_group_create();
    gl->queue = raster_create();
    gl->drawing = drawing_create();
    return gl->shared && gl->queue && gl->drawing && gl_immediate_init(gl) && textures_init(gl);
}

Context *gl_context_create(const ContextOptions *options)
{
    Context *gl = memory_zeroed_aligned(sizeof *gl);
    if (gl && !initialize(gl, options)) {
        gl_context_destroy(gl);
        return NULL;
    }
    return gl;
}

void gl_context_destroy(Context *gl)
{
    if (!gl)
        return;
    if (gl->queue)
        raster_destroy(gl->queue);
    if (gl->drawing)
        drawing_destroy(gl->drawing);
    gl_attribute_stacks_free(gl);
    gl_matrix_stacks_free(gl);
    gl_immediate_free(gl);
    gl_buffer_bindings_free(gl);
    gl_array_objects_free(gl);
    gl_debug_free(gl);
    gl_lists_free(gl);
    gl_evaluators_free(gl);
    gl_queries_free(gl);
    gl_programs_free(gl);
    framebuffers_free(gl);
    textures_free(gl);
    gl_share_group_release(gl->shared);
    memory_free(gl->extensions);
    memory_free_aligned(gl);
}

void gl_context_finish(Context *gl)
{
    gl_flush_vertices(gl);
    raster_finish(gl->queue);
    gl->finishes++;
    if (raster_take_failure(gl->queue))
        gl_out_of_memory(gl);
}

void gl_context_attach(Context *gl, Drawable *draw, Drawable *read)
{
    gl_finish(gl);
    framebuffer_set_drawables(gl, draw, read);
    /* Other contexts may have changed the objects that this one shares. */
    gl->dirty = DIRTY_ALL;
    if (draw && !gl->has_been_current) {
        Box whole = {0};
        drawable_size(draw, &whole.width, &whole.height);
        gl->viewport.box = gl->scissor.box = whole;
        gl->has_been_current = true;
    }
}

void gl_flush(Context *gl)
{
    /* Another context may use what this one drew, as soon as it has been flushed. */
    if (gl->shared->references > 1)
        gl_context_finish(gl);
    gl_flush_vertices(gl);
    raster_flush(gl->queue);
    framebuffer_show_front(gl);
}

void gl_finish(Context *gl)
{
    gl_context_finish(gl);
    framebuffer_show_front(gl);
}
