/* The draw framebuffer as a DrawTarget, which is built again only when something has changed. */
#include "gl/framebuffer/object.h"
#include "gl/framebuffer/read.h"
#include "gl/framebuffer/window.h"

static void release_target(DrawTarget *target)
{
    for (int i = 0; i < target->color_count + target->has_marks; i++)
        surface_release(target->target.color[i].surface);
    surface_release(target->target.depth.surface);
    surface_release(target->target.stencil.surface);
}

/* Padding is zeroed, so that two targets compare as bytes. */
static void clear_target(DrawTarget *target, uint32_t serial)
{
    memset(target, 0, sizeof *target);
    target->target.samples = 1;
    target->serial = serial;
}

void framebuffer_forget_target(Context *gl)
{
    FramebufferState *state = &gl->framebuffer;
    release_target(&state->target);
    clear_target(&state->target, state->target.serial + 1);
    state->target_valid = false;
    gl->dirty |= DIRTY_FRAMEBUFFER;
}

static void set_attachment(Attachment *attachment, Surface *surface, int layer)
{
    attachment->surface = surface_retain(surface);
    attachment->layer = layer;
}

static void add_color(DrawTarget *target, Surface *surface, int layer, int output, GLenum base_format)
{
    if (!surface)
        return;
    int index = target->color_count++;
    set_attachment(&target->target.color[index], surface, layer);
    target->color_output[index] = (uint8_t)output;
    target->color_base_format[index] = base_format;
}

static bool build_window(Context *gl, DrawTarget *target)
{
    Drawable *drawable = gl->framebuffer.draw_drawable;
    const GLenum *selected = gl->framebuffer.window.draw;
    if (!drawable)
        return true;
    unsigned mask = WINDOW_WRITES | 1u << WINDOW_DEPTH | 1u << WINDOW_STENCIL | 1u << WINDOW_MARKS;
    for (int output = 0; output < MAX_COLOR_TARGETS; output++)
        mask |= window_color_mask(drawable, selected[output]);
    WindowBuffers buffers;
    if (!window_acquire(drawable, gl, mask, &buffers)) {
        gl_out_of_memory(gl);
        return false;
    }
    target->draws_front = mask & 1u << WINDOW_FRONT;
    for (int output = 0; output < MAX_COLOR_TARGETS; output++) {
        for (WindowBuffer buffer = WINDOW_FRONT; buffer <= WINDOW_BACK; buffer++) {
            if (window_color_mask(drawable, selected[output]) & mask & 1u << buffer) {
                add_color(target, buffers.surfaces[buffer], 0, output, window_base_format(&drawable->config));
                mask &= ~(1u << buffer);
            }
        }
    }
    target->has_marks = buffers.surfaces[WINDOW_MARKS];
    set_attachment(&target->target.color[target->color_count], buffers.surfaces[WINDOW_MARKS], 0);
    set_attachment(&target->target.depth, buffers.surfaces[WINDOW_DEPTH], 0);
    set_attachment(&target->target.stencil, buffers.surfaces[WINDOW_STENCIL], 0);
    target->target.width = buffers.width;
    target->target.height = buffers.height;
    target->target.samples = drawable->config.samples;
    window_buffers_release(&buffers);
    return true;
}

static bool build_object(Context *gl, const Framebuffer *framebuffer, DrawTarget *target)
{
    FramebufferShape shape;
    if (!gl_check(gl, framebuffer_status(framebuffer, &shape) == GL_FRAMEBUFFER_COMPLETE,
                  GL_INVALID_FRAMEBUFFER_OPERATION, "the draw framebuffer is incomplete"))
        return false;
    for (int output = 0; output < MAX_COLOR_TARGETS; output++) {
        GLenum buffer = framebuffer->selection.draw[output];
        const AttachedImage *attached = buffer ? &framebuffer->attached[buffer - GL_COLOR_ATTACHMENT0] : NULL;
        const TextureImage *image = attached ? attached_image(attached) : NULL;
        if (image)
            add_color(target, image->surface, attached->layer, output, image->base_format);
    }
    const TextureImage *depth = attached_image(&framebuffer->attached[POINT_DEPTH]),
                       *stencil = attached_image(&framebuffer->attached[POINT_STENCIL]);
    set_attachment(&target->target.depth, depth ? depth->surface : NULL, 0);
    set_attachment(&target->target.stencil, stencil ? stencil->stencil : NULL, 0);
    target->target.width = shape.width;
    target->target.height = shape.height;
    target->target.samples = shape.samples;
    return true;
}

/* Serials only rise, so while the attachments stay the same their sum tells whether any has. */
static uint64_t current_stamp(const FramebufferState *state)
{
    if (!state->draw)
        return state->draw_drawable ? atomic_load_explicit(&state->draw_drawable->generation, memory_order_relaxed) : 0;
    uint32_t sum = 0;
    for (int point = 0; point < POINT_COUNT; point++) {
        const AttachedImage *attached = &state->draw->attached[point];
        sum += attached->texture        ? attached->texture->serial
               : attached->renderbuffer ? attached->renderbuffer->serial
                                        : 0;
    }
    return (uint64_t)state->draw->serial << 32 | sum;
}

static bool rebuild(Context *gl)
{
    FramebufferState *state = &gl->framebuffer;
    if (!state->draw && state->draw_drawable && atomic_load(&state->draw_drawable->needs_host))
        window_consult_host(state->draw_drawable, gl);
    uint64_t stamp = current_stamp(state);
    DrawTarget target;
    clear_target(&target, state->target.serial);
    state->target_valid = state->draw ? build_object(gl, state->draw, &target) : build_window(gl, &target);
    state->target_stamp = stamp;
    if (memcmp(&target, &state->target, sizeof target) != 0) {
        target.serial++;
        gl->dirty |= DIRTY_FRAMEBUFFER;
    }
    release_target(&state->target);
    memcpy(&state->target, &target, sizeof target);
    return state->target_valid;
}

const DrawTarget *framebuffer_draw_target(Context *gl)
{
    FramebufferState *state = &gl->framebuffer;
    return LIKELY(state->target_valid && state->target_stamp == current_stamp(state)) || rebuild(gl) ? &state->target
                                                                                                     : NULL;
}

Rect scissored_area(const Context *gl, Rect area)
{
    const Box *box = &gl->scissor.box;
    return gl->scissor.enabled ? rect_intersect(area, rect_of_box(box->x, box->y, box->width, box->height)) : area;
}

Rect framebuffer_scissored(const Context *gl, const DrawTarget *target)
{
    return scissored_area(gl, (Rect){0, 0, target->target.width, target->target.height});
}

void framebuffer_set_drawables(Context *gl, Drawable *draw, Drawable *read)
{
    FramebufferState *state = &gl->framebuffer;
    if (state->front_drawn)
        framebuffer_show_front(gl);
    framebuffer_forget_target(gl);
    drawable_retain(draw);
    drawable_retain(read);
    drawable_release(state->draw_drawable);
    drawable_release(state->read_drawable);
    state->draw_drawable = draw;
    state->read_drawable = read;
    if (draw && !state->window_selected) {
        state->window.draw[0] = state->window.read = draw->config.double_buffer ? GL_BACK : GL_FRONT;
        state->window_selected = true;
    }
    if (draw && draw->host.synchronize)
        window_consult_host(draw, gl);
    if (read != draw && read && read->host.synchronize)
        window_consult_host(read, gl);
    framebuffer_follow_size(gl);
    if (draw)
        window_expire(draw);
}

void framebuffer_follow_size(Context *gl)
{
    Drawable *drawables[] = {gl->framebuffer.draw_drawable, gl->framebuffer.read_drawable};
    for (int i = 0; i < (drawables[0] == drawables[1] ? 1 : 2); i++) {
        int width, height;
        Drawable *drawable = drawables[i];
        if (drawable && drawable->host.get_size && drawable->host.get_size(drawable->owner, &width, &height))
            drawable_resize(drawable, gl, width, height);
    }
}
