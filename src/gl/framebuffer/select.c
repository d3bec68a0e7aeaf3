/* glDrawBuffer, glDrawBuffers and glReadBuffer. */
#include "gl/framebuffer/object.h"
#include "gl/framebuffer/window.h"

enum { FRONT = 1 << WINDOW_FRONT, BACK = 1 << WINDOW_BACK };

static unsigned named_mask(GLenum buffer)
{
    switch (buffer) {
    case GL_FRONT:
    case GL_FRONT_LEFT: return FRONT;
    case GL_BACK:
    case GL_BACK_LEFT: return BACK;
    case GL_LEFT:
    case GL_FRONT_AND_BACK: return FRONT | BACK;
    default: return 0;
    }
}

/* A context that chose the back buffer of one drawable gets the only buffer of another that has none. */
unsigned window_color_mask(const Drawable *drawable, GLenum buffer)
{
    unsigned mask = named_mask(buffer);
    return mask && !drawable->config.double_buffer ? FRONT : mask;
}

static GLenum check_buffer(const Framebuffer *framebuffer, const Drawable *drawable, GLenum buffer)
{
    GLenum color = buffer - GL_COLOR_ATTACHMENT0;
    if (buffer == GL_NONE)
        return GL_NO_ERROR;
    if (color >= COLOR_ATTACHMENT_NAMES && (buffer < GL_FRONT_LEFT || buffer > GL_AUX3))
        return GL_INVALID_ENUM;
    unsigned present = drawable && !drawable->config.double_buffer ? FRONT : FRONT | BACK;
    bool exists = framebuffer ? color < MAX_COLOR_TARGETS : (named_mask(buffer) & present) != 0;
    return exists ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

GLenum framebuffer_select_draw(Context *gl, const GLenum buffers[MAX_COLOR_TARGETS])
{
    Framebuffer *framebuffer = gl->framebuffer.draw;
    for (int i = 0; i < MAX_COLOR_TARGETS; i++) {
        GLenum error = check_buffer(framebuffer, gl->framebuffer.draw_drawable, buffers[i]);
        for (int j = 0; j < i && !error; j++)
            error = buffers[i] != GL_NONE && buffers[i] == buffers[j] ? GL_INVALID_OPERATION : GL_NO_ERROR;
        if (error)
            return error;
    }
    BufferSelection *selection = framebuffer_selection(gl, framebuffer);
    if (memcmp(selection->draw, buffers, sizeof selection->draw) != 0) {
        framebuffer_begin_change(gl, framebuffer);
        memcpy(selection->draw, buffers, sizeof selection->draw);
    }
    return GL_NO_ERROR;
}

GLenum framebuffer_select_read(Context *gl, GLenum buffer)
{
    Framebuffer *framebuffer = gl->framebuffer.read;
    GLenum error = check_buffer(framebuffer, gl->framebuffer.read_drawable, buffer);
    if (error)
        return error;
    /* It can make an object incomplete. */
    if (framebuffer && framebuffer->selection.read != buffer)
        framebuffer_begin_change(gl, framebuffer);
    framebuffer_selection(gl, framebuffer)->read = buffer;
    return GL_NO_ERROR;
}

static void report(Context *gl, GLenum error)
{
    gl_check(gl, error == GL_NO_ERROR, error, "a buffer is unknown, is named twice, or is not this framebuffer's");
}

void gl_draw_buffer(Context *gl, GLenum buf)
{
    report(gl, framebuffer_select_draw(gl, (GLenum[MAX_COLOR_TARGETS]){buf}));
}

void gl_draw_buffers(Context *gl, GLsizei n, const GLenum *bufs)
{
    GLenum buffers[MAX_COLOR_TARGETS] = {GL_NONE};
    if (!gl_check(gl, n >= 0 && n <= MAX_COLOR_TARGETS, GL_INVALID_VALUE, "n is out of range") || (n && !bufs))
        return;
    for (int i = 0; i < n; i++) {
        buffers[i] = bufs[i];
        if (!gl_check(gl, bufs[i] < GL_FRONT || bufs[i] > GL_FRONT_AND_BACK, GL_INVALID_ENUM,
                      "bufs has a name that stands for several buffers"))
            return;
    }
    report(gl, framebuffer_select_draw(gl, buffers));
}

void gl_read_buffer(Context *gl, GLenum src)
{
    report(gl, framebuffer_select_read(gl, src));
}
