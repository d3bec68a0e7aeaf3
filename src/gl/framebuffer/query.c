/* Framebuffers' part of the state table. */
#include "gl/framebuffer/query.h"
#include "gl/framebuffer/window.h"
#include "gl/state_table.h"
#include "gl/texture/format.h"

BufferFormat format_of_attached(const AttachedImage *attached)
{
    const TextureImage *image = attached_image(attached);
    return image && image->format ? (BufferFormat){image->format->base, image->format->storage, image->srgb}
                                  : (BufferFormat){0};
}

BufferFormat format_of_window(const Drawable *drawable, int point)
{
    const DrawableConfig *config = drawable ? &drawable->config : NULL;
    if (config && point < POINT_DEPTH)
        return (BufferFormat){window_base_format(config), config->color_format, false};
    if (config && point == POINT_DEPTH && config->depth_bits)
        return (BufferFormat){GL_DEPTH_COMPONENT, window_depth_format(config), false};
    if (config && point == POINT_STENCIL && config->stencil_bits)
        return (BufferFormat){GL_STENCIL_INDEX, SURFACE_STENCIL8, false};
    return (BufferFormat){0};
}

/* Colour is that of the first draw buffer. */
static BufferFormat draw_format(const Context *gl, int point)
{
    const Framebuffer *framebuffer = gl->framebuffer.draw;
    if (!framebuffer)
        return format_of_window(gl->framebuffer.draw_drawable, point);
    if (point < POINT_DEPTH && framebuffer->selection.draw[0] != GL_NONE)
        point = (int)(framebuffer->selection.draw[0] - GL_COLOR_ATTACHMENT0);
    return format_of_attached(&framebuffer->attached[point]);
}

int framebuffer_bits(Context *gl, GLenum component)
{
    int point = component == GL_DEPTH_COMPONENT ? POINT_DEPTH : component == GL_STENCIL_INDEX ? POINT_STENCIL : 0;
    BufferFormat format = draw_format(gl, point);
    return format_bits(format.base, format.storage, component);
}

static int draw_samples(const Context *gl)
{
    const FramebufferState *state = &gl->framebuffer;
    FramebufferShape shape;
    if (state->draw)
        return framebuffer_status(state->draw, &shape) == GL_FRAMEBUFFER_COMPLETE ? shape.samples : 1;
    return state->draw_drawable ? state->draw_drawable->config.samples : 1;
}

static GLuint find_value(Context *gl, GLenum pname)
{
    const FramebufferState *state = &gl->framebuffer;
    const DrawableConfig *config = !state->draw && state->draw_drawable ? &state->draw_drawable->config : NULL;
    BufferFormat color = draw_format(gl, 0);
    if (pname >= GL_RED_BITS && pname <= GL_ALPHA_BITS)
        return format_buffer_bits(color.base, color.storage, (int)(pname - GL_RED_BITS));
    if (pname >= GL_ACCUM_RED_BITS && pname <= GL_ACCUM_ALPHA_BITS)
        return config && config->accum_bits ? 16 : 0;
    switch (pname) {
    case GL_INDEX_BITS: return framebuffer_bits(gl, GL_COLOR_INDEX);
    case GL_DEPTH_BITS: return framebuffer_bits(gl, GL_DEPTH_COMPONENT);
    case GL_STENCIL_BITS: return framebuffer_bits(gl, GL_STENCIL_INDEX);
    case GL_RGBA_MODE: return framebuffer_bits(gl, GL_COLOR_INDEX) == 0;
    case GL_INDEX_MODE: return framebuffer_bits(gl, GL_COLOR_INDEX) > 0;
    case GL_DOUBLEBUFFER: return config && config->double_buffer;
    case GL_SAMPLE_BUFFERS: return draw_samples(gl) > 1;
    case GL_SAMPLES: return draw_samples(gl) > 1 ? MULTISAMPLE_COUNT : 0;
    case GL_DRAW_FRAMEBUFFER_BINDING: return state->draw ? state->draw->name : 0;
    case GL_READ_FRAMEBUFFER_BINDING: return state->read ? state->read->name : 0;
    case GL_RENDERBUFFER_BINDING: return state->renderbuffer ? state->renderbuffer->name : 0;
    case GL_READ_BUFFER: return framebuffer_selection(gl, state->read)->read;
    default: return framebuffer_selection(gl, state->draw)->draw[pname == GL_DRAW_BUFFER ? 0 : pname - GL_DRAW_BUFFER0];
    }
}

static void get_value(Context *gl, GLenum pname, Results results)
{
    result_number(results, 0, find_value(gl, pname));
}

static const StateRow rows[] = {
    COMPUTED_ROW(GL_RED_BITS, get_value),
    COMPUTED_ROW(GL_GREEN_BITS, get_value),
    COMPUTED_ROW(GL_BLUE_BITS, get_value),
    COMPUTED_ROW(GL_ALPHA_BITS, get_value),
    COMPUTED_ROW(GL_INDEX_BITS, get_value),
    COMPUTED_ROW(GL_DEPTH_BITS, get_value),
    COMPUTED_ROW(GL_STENCIL_BITS, get_value),
    COMPUTED_ROW(GL_ACCUM_RED_BITS, get_value),
    COMPUTED_ROW(GL_ACCUM_GREEN_BITS, get_value),
    COMPUTED_ROW(GL_ACCUM_BLUE_BITS, get_value),
    COMPUTED_ROW(GL_ACCUM_ALPHA_BITS, get_value),
    COMPUTED_ROW(GL_RGBA_MODE, get_value),
    COMPUTED_ROW(GL_INDEX_MODE, get_value),
    COMPUTED_ROW(GL_DOUBLEBUFFER, get_value),
    COMPUTED_ROW(GL_SAMPLE_BUFFERS, get_value),
    COMPUTED_ROW(GL_SAMPLES, get_value),
    COMPUTED_ROW(GL_DRAW_FRAMEBUFFER_BINDING, get_value),
    COMPUTED_ROW(GL_READ_FRAMEBUFFER_BINDING, get_value),
    COMPUTED_ROW(GL_RENDERBUFFER_BINDING, get_value),
    COMPUTED_ROW(GL_READ_BUFFER, get_value),
    COMPUTED_ROW(GL_DRAW_BUFFER, get_value),
    COMPUTED_ROW(GL_DRAW_BUFFER0, get_value),
    COMPUTED_ROW(GL_DRAW_BUFFER1, get_value),
    COMPUTED_ROW(GL_DRAW_BUFFER2, get_value),
    COMPUTED_ROW(GL_DRAW_BUFFER3, get_value),
    COMPUTED_ROW(GL_DRAW_BUFFER4, get_value),
    COMPUTED_ROW(GL_DRAW_BUFFER5, get_value),
    COMPUTED_ROW(GL_DRAW_BUFFER6, get_value),
    COMPUTED_ROW(GL_DRAW_BUFFER7, get_value),
    ROW(GL_ACCUM_CLEAR_VALUE, NORMALIZED, framebuffer.accum_clear, GL_ACCUM_BUFFER_BIT, 0),
    CONSTANT_ROW(GL_AUX_BUFFERS, 0),
    CONSTANT_ROW(GL_STEREO, GL_FALSE),
    CONSTANT_ROW(GL_MAX_DRAW_BUFFERS, MAX_COLOR_TARGETS),
    CONSTANT_ROW(GL_MAX_COLOR_ATTACHMENTS, MAX_COLOR_TARGETS),
    CONSTANT_ROW(GL_MAX_RENDERBUFFER_SIZE, MAX_SURFACE_SIZE),
    CONSTANT_ROW(GL_MAX_SAMPLES, MULTISAMPLE_COUNT),
};

/* A selection that does not suit the framebuffer bound by then is not restored. */

static void save_draw_buffers(Context *gl, void *saved)
{
    *(BufferSelection *)saved = *framebuffer_selection(gl, gl->framebuffer.draw);
}

static void restore_draw_buffers(Context *gl, const void *saved)
{
    framebuffer_select_draw(gl, ((const BufferSelection *)saved)->draw);
}

static void save_read_buffer(Context *gl, void *saved)
{
    *(GLenum *)saved = framebuffer_selection(gl, gl->framebuffer.read)->read;
}

static void restore_read_buffer(Context *gl, const void *saved)
{
    framebuffer_select_read(gl, *(const GLenum *)saved);
}

static const StateHook hooks[] = {
    {GL_COLOR_BUFFER_BIT, sizeof(BufferSelection), save_draw_buffers, restore_draw_buffers, NULL},
    {GL_PIXEL_MODE_BIT, sizeof(GLenum), save_read_buffer, restore_read_buffer, NULL},
};

const StateSection gl_framebuffer_section = {rows, COUNT_OF(rows), hooks, COUNT_OF(hooks)};
