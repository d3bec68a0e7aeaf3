/* Vertex array objects. Draws read Context.array.bound, so binding one swaps its contents with that. */
#include "gl/vertex/buffer.h"
#include "gl/vertex/vertex.h"

void gl_arrays_set_defaults(VertexArrays *arrays)
{
    *arrays = (VertexArrays){0};
    for (int attribute = 0; attribute < ATTRIBUTE_ARRAY_COUNT; attribute++)
        arrays->arrays[attribute] = (VertexArray){.size = 4, .type = GL_FLOAT};
    arrays->arrays[ATTRIBUTE_NORMAL].size = arrays->arrays[ATTRIBUTE_SECONDARY_COLOR].size = 3;
    arrays->arrays[ATTRIBUTE_FOG].size = arrays->arrays[ATTRIBUTE_INDEX].size = 1;
    arrays->arrays[ATTRIBUTE_EDGE_FLAG] = (VertexArray){.size = 1, .type = GL_UNSIGNED_BYTE};
}

static void release_object(void *object)
{
    VertexArrays *arrays = object;
    for (int i = 0; i < ATTRIBUTE_ARRAY_COUNT; i++)
        gl_buffer_release(arrays->arrays[i].buffer);
    gl_buffer_release(arrays->elements);
    memory_free(arrays);
}

void gl_array_objects_free(Context *gl)
{
    names_free(&gl->array_objects, release_object);
}

/* While an object is bound, its memory keeps the default arrays. */
static void swap_with_bound(Context *gl, GLuint name)
{
    if (!name)
        return;
    VertexArrays *object = names_find(&gl->array_objects, name), former = gl->array.bound;
    gl->array.bound = *object;
    *object = former;
}

void gl_bind_vertex_array(Context *gl, GLuint array)
{
    if (array == gl->array.name || !gl_check(gl, !array || names_in_use(&gl->array_objects, array),
                                             GL_INVALID_OPERATION, "array is not a name from glGenVertexArrays"))
        return;
    if (array && !names_find(&gl->array_objects, array)) {
        VertexArrays *object = memory_alloc(sizeof *object);
        if (!object) {
            gl_out_of_memory(gl);
            return;
        }
        gl_arrays_set_defaults(object);
        names_set(&gl->array_objects, array, object);
    }
    swap_with_bound(gl, gl->array.name);
    swap_with_bound(gl, array);
    gl->array.name = array;
}

void gl_gen_vertex_arrays(Context *gl, GLsizei n, GLuint *arrays)
{
    gl_generate_names(gl, &gl->array_objects, n, arrays);
}

GLboolean gl_is_vertex_array(Context *gl, GLuint array)
{
    return names_find(&gl->array_objects, array) != NULL;
}

void gl_delete_vertex_arrays(Context *gl, GLsizei n, const GLuint *arrays)
{
    if (!gl_check(gl, n >= 0, GL_INVALID_VALUE, "n is negative") || !arrays)
        return;
    for (GLsizei i = 0; i < n; i++) {
        if (arrays[i] == gl->array.name)
            gl_bind_vertex_array(gl, 0);
        names_remove_range(&gl->array_objects, arrays[i], arrays[i], release_object);
    }
}
