/* Object labels. They are kept with the names, so no object knows of them. */
#include "gl/debug/debug.h"

static NameTable *table_of(Context *gl, GLenum identifier)
{
    switch (identifier) {
    case GL_BUFFER: return &gl->shared->buffers;
    case GL_SHADER:
    case GL_PROGRAM: return &gl->shared->glsl_objects;
    case GL_VERTEX_ARRAY: return &gl->array_objects;
    case GL_QUERY: return &gl->query.names;
    case GL_TEXTURE: return &gl->shared->textures;
    case GL_RENDERBUFFER: return &gl->shared->renderbuffers;
    case GL_FRAMEBUFFER: return &gl->shared->framebuffers;
    case GL_DISPLAY_LIST: return &gl->shared->lists;
    default: gl_error(gl, GL_INVALID_ENUM, "identifier is not a kind of object"); return NULL;
    }
}

/* Shaders and programs share a table, so the other kind's name stands for none. */
static GLuint name_if_kind_suits(Context *gl, GLenum identifier, GLuint name)
{
    bool suits = identifier == GL_SHADER ? gl_is_shader(gl, name) : identifier != GL_PROGRAM || gl_is_program(gl, name);
    return suits ? name : 0;
}

/* Takes the lock, and keeps it if the object is found. Else it records the error. */
static char **acquire_label(Context *gl, NameTable *table, GLuint name)
{
    lock_acquire(&gl->shared->lock);
    /* Only of lists is a reserved name an object. */
    if (table == &gl->shared->lists ? names_in_use(table, name) : names_find(table, name) != NULL)
        return names_label(table, name);
    lock_release(&gl->shared->lock);
    gl_error(gl, GL_INVALID_VALUE, "name is not that of such an object");
    return NULL;
}

static void set_label(Context *gl, NameTable *table, GLuint name, GLsizei length, const GLchar *text)
{
    if (!table || (text && (length = debug_measure_text(gl, text, length, MAX_LABEL_LENGTH)) < 0))
        return;
    char *copy = text ? memory_zeroed((size_t)length + 1, 1) : NULL;
    if (text && !copy) {
        gl_out_of_memory(gl);
        return;
    }
    char **label = acquire_label(gl, table, name);
    if (!label) {
        memory_free(copy);
        return;
    }
    memory_free(*label);
    *label = copy ? memcpy(copy, text, length) : NULL;
    lock_release(&gl->shared->lock);
}

static void get_label(Context *gl, NameTable *table, GLuint name, GLsizei size, GLsizei *length, GLchar *out)
{
    if (!table || !gl_check(gl, size >= 0, GL_INVALID_VALUE, "bufSize is negative"))
        return;
    char **label = acquire_label(gl, table, name);
    if (!label)
        return;
    const char *text = *label ? *label : "";
    int count = (int)strlen(text);
    if (out && size > 0) {
        count = min_int(count, size - 1);
        ((GLchar *)memcpy(out, text, count))[count] = 0;
    }
    lock_release(&gl->shared->lock);
    if (length)
        *length = count;
}

void gl_object_label(Context *gl, GLenum identifier, GLuint name, GLsizei length, const GLchar *label)
{
    set_label(gl, table_of(gl, identifier), name_if_kind_suits(gl, identifier, name), length, label);
}

void gl_get_object_label(Context *gl, GLenum identifier, GLuint name, GLsizei bufSize, GLsizei *length, GLchar *label)
{
    get_label(gl, table_of(gl, identifier), name_if_kind_suits(gl, identifier, name), bufSize, length, label);
}

void gl_object_ptr_label(Context *gl, const void *ptr, GLsizei length, const GLchar *label)
{
    set_label(gl, &gl->shared->syncs, gl_sync_name(ptr), length, label);
}

void gl_get_object_ptr_label(Context *gl, const void *ptr, GLsizei bufSize, GLsizei *length, GLchar *label)
{
    get_label(gl, &gl->shared->syncs, gl_sync_name(ptr), bufSize, length, label);
}
