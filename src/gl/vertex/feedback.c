/* Feedback: primitives as tokens and window coordinates. */
#include "gl/draw/draw.h"
#include "gl/vertex/vertex.h"

void gl_feedback_buffer(Context *gl, GLsizei size, GLenum type, GLfloat *buffer)
{
    if (gl_check(gl, gl->render_mode != GL_FEEDBACK, GL_INVALID_OPERATION, "the render mode is GL_FEEDBACK") &&
        gl_check(gl, size >= 0 && (buffer || size == 0), GL_INVALID_VALUE, "size is negative, or buffer is null") &&
        gl_check(gl, type >= GL_2D && type <= GL_4D_COLOR_TEXTURE, GL_INVALID_ENUM, "type is not a feedback type"))
        gl->feedback = (FeedbackState){.buffer = buffer, .size = size, .type = type, .is_set = true};
}

static void put(FeedbackState *feedback, float value)
{
    if (feedback->used < feedback->size)
        feedback->buffer[feedback->used++] = value;
    else
        feedback->overflowed = true;
}

static void put_vertex(Context *gl, const float window[4], const float *color, const float texcoord[4])
{
    FeedbackState *feedback = &gl->feedback;
    GLenum type = feedback->type;
    for (int i = 0; i < (type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3); i++)
        put(feedback, window[i]);
    for (int i = 0; type >= GL_3D_COLOR && i < (gl->options.color_index ? 1 : 4); i++)
        put(feedback, color[i]);
    for (int i = 0; type >= GL_3D_COLOR_TEXTURE && i < 4; i++)
        put(feedback, texcoord[i]);
}

static void put_primitive(void *user, const DrawnVertex *vertices, int count, bool resets_stipple)
{
    Context *gl = user;
    if (count > 2) {
        put(&gl->feedback, GL_POLYGON_TOKEN);
        put(&gl->feedback, (float)count);
    } else {
        put(&gl->feedback, count == 1 ? GL_POINT_TOKEN : resets_stipple ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN);
    }
    for (const DrawnVertex *vertex = vertices; vertex < vertices + count; vertex++) {
        const float window[4] = {vertex->window[0], vertex->window[1], vertex->window[2], vertex->clip_w};
        put_vertex(gl, window, vertex->color, vertex->texcoords[0]);
    }
}

void gl_feed_back(Context *gl, const Geometry *geometry)
{
    draw_capture(gl, geometry, put_primitive, gl);
}

void gl_feedback_raster(Context *gl, GLenum token)
{
    const RasterPosition *raster = &gl->raster;
    if (gl->render_mode != GL_FEEDBACK || !raster->valid)
        return;
    gl_flush_vertices(gl);
    put(&gl->feedback, (float)token);
    put_vertex(gl, raster->window, gl->options.color_index ? &raster->index : raster->color, raster->texcoord[0]);
}

void gl_pass_through(Context *gl, GLfloat token)
{
    if (gl->render_mode != GL_FEEDBACK)
        return;
    gl_flush_vertices(gl);
    put(&gl->feedback, GL_PASS_THROUGH_TOKEN);
    put(&gl->feedback, token);
}

GLint gl_feedback_end(Context *gl)
{
    GLint result = gl->feedback.overflowed ? -1 : gl->feedback.used;
    gl->feedback.used = 0;
    gl->feedback.overflowed = false;
    return result;
}
