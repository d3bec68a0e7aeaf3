/* Selection: the name stack, and a record for each state of it under which something was hit. */
#include "gl/draw/draw.h"
#include "gl/vertex/vertex.h"

void gl_select_buffer(Context *gl, GLsizei size, GLuint *buffer)
{
    if (gl_check(gl, gl->render_mode != GL_SELECT, GL_INVALID_OPERATION, "the render mode is GL_SELECT") &&
        gl_check(gl, size >= 0 && (buffer || size == 0), GL_INVALID_VALUE, "size is negative, or buffer is null"))
        gl->select = (SelectState){.buffer = buffer, .size = size, .is_set = true};
}

void gl_select_hit(Context *gl, double depth)
{
    SelectState *select = &gl->select;
    depth = clamp01(depth);
    if (!select->hit || depth < select->hit_min)
        select->hit_min = depth;
    if (!select->hit || depth > select->hit_max)
        select->hit_max = depth;
    select->hit = true;
}

static void hit_primitive(void *gl, const DrawnVertex *vertices, int count, bool resets_stipple)
{
    (void)resets_stipple;
    for (int i = 0; i < count; i++)
        gl_select_hit(gl, vertices[i].window[2]);
}

void gl_select(Context *gl, const Geometry *geometry)
{
    draw_capture(gl, geometry, hit_primitive, gl);
}

static void put(SelectState *select, GLuint value)
{
    if (select->used < select->size)
        select->buffer[select->used++] = value;
    else
        select->overflowed = true;
}

static void write_record(Context *gl)
{
    SelectState *select = &gl->select;
    gl_flush_vertices(gl);
    if (!select->hit)
        return;
    put(select, select->depth);
    put(select, (GLuint)(select->hit_min * UINT32_MAX + 0.5));
    put(select, (GLuint)(select->hit_max * UINT32_MAX + 0.5));
    for (int i = 0; i < select->depth; i++)
        put(select, select->names[i]);
    select->hit_count += !select->overflowed;
    select->hit = false;
}

void gl_init_names(Context *gl)
{
    if (gl->render_mode != GL_SELECT)
        return;
    write_record(gl);
    gl->select.depth = 0;
}

void gl_load_name(Context *gl, GLuint name)
{
    if (gl->render_mode != GL_SELECT ||
        !gl_check(gl, gl->select.depth > 0, GL_INVALID_OPERATION, "the name stack is empty"))
        return;
    write_record(gl);
    gl->select.names[gl->select.depth - 1] = name;
}

void gl_push_name(Context *gl, GLuint name)
{
    if (gl->render_mode != GL_SELECT ||
        !gl_check(gl, gl->select.depth < MAX_NAME_DEPTH, GL_STACK_OVERFLOW, "the name stack is full"))
        return;
    write_record(gl);
    gl->select.names[gl->select.depth++] = name;
}

void gl_pop_name(Context *gl)
{
    if (gl->render_mode != GL_SELECT ||
        !gl_check(gl, gl->select.depth > 0, GL_STACK_UNDERFLOW, "the name stack is empty"))
        return;
    write_record(gl);
    gl->select.depth--;
}

GLint gl_select_end(Context *gl)
{
    SelectState *select = &gl->select;
    write_record(gl);
    GLint result = select->overflowed ? -1 : select->hit_count;
    select->used = select->hit_count = select->depth = 0;
    select->overflowed = false;
    return result;
}
