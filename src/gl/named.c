/* Objects by name, under the share group's lock. */
#include "gl/context.h"

void gl_generate_names(Context *gl, NameTable *table, GLsizei n, GLuint *names)
{
    if (!gl_check(gl, n >= 0, GL_INVALID_VALUE, "n is negative") || n == 0 || !names)
        return;
    lock_acquire(&gl->shared->lock);
    GLuint first = names_reserve(table, n);
    lock_release(&gl->shared->lock);
    if (!first) {
        gl_out_of_memory(gl);
        return;
    }
    for (GLsizei i = 0; i < n; i++)
        names[i] = first + i;
}

static void *retain(void *object)
{
    if (object)
        atomic_fetch_add_explicit((atomic_int *)object, 1, memory_order_relaxed);
    return object;
}

void *gl_find_named(Context *gl, NameTable *table, GLuint name)
{
    lock_acquire(&gl->shared->lock);
    void *object = retain(names_find(table, name));
    lock_release(&gl->shared->lock);
    return object;
}

void *gl_find_or_create_named(Context *gl, NameTable *table, GLuint name, ObjectCreator *create, int kind)
{
    lock_acquire(&gl->shared->lock);
    void *object = names_find(table, name);
    if (!object && (object = create(name, kind)) != NULL && !names_set(table, name, object)) {
        memory_free(object);
        object = NULL;
    }
    retain(object);
    lock_release(&gl->shared->lock);
    if (!object)
        gl_out_of_memory(gl);
    return object;
}

bool gl_has_named(Context *gl, NameTable *table, GLuint name)
{
    lock_acquire(&gl->shared->lock);
    bool exists = names_find(table, name);
    lock_release(&gl->shared->lock);
    return exists;
}

void gl_delete_named(Context *gl, NameTable *table, GLsizei n, const GLuint *names, ObjectRetirer *retire)
{
    if (!gl_check(gl, n >= 0, GL_INVALID_VALUE, "n is negative") || !names)
        return;
    for (GLsizei i = 0; i < n; i++) {
        lock_acquire(&gl->shared->lock);
        void *object = names_remove(table, names[i]);
        lock_release(&gl->shared->lock);
        if (object)
            retire(gl, object);
    }
}
