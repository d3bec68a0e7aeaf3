/* Queries of generic vertex attributes. */
#include "gl/vertex/buffer.h"
#include "gl/vertex/vertex.h"

bool gl_check_generic_index(Context *gl, GLuint index)
{
    return gl_check(gl, index < MAX_GENERIC_ATTRIBUTES, GL_INVALID_VALUE, "index is not a vertex attribute");
}

void gl_get_vertex_attrib(Context *gl, GLuint index, GLenum pname, Results results)
{
    if (!gl_check_generic_index(gl, index))
        return;
    int attribute = ATTRIBUTE_GENERIC + (int)index;
    const VertexArray *array = &gl->array.bound.arrays[attribute];
    switch (pname) {
    case GL_VERTEX_ATTRIB_ARRAY_ENABLED: result_number(results, 0, gl->array.bound.enabled >> attribute & 1); break;
    case GL_VERTEX_ATTRIB_ARRAY_SIZE: result_number(results, 0, array->size); break;
    case GL_VERTEX_ATTRIB_ARRAY_STRIDE: result_number(results, 0, array->stride); break;
    case GL_VERTEX_ATTRIB_ARRAY_TYPE: result_number(results, 0, array->type); break;
    case GL_VERTEX_ATTRIB_ARRAY_NORMALIZED: result_number(results, 0, array->normalized); break;
    case GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
        result_number(results, 0, array->buffer ? array->buffer->name : 0);
        break;
    case GL_CURRENT_VERTEX_ATTRIB:
        if (gl_check(gl, index != 0, GL_INVALID_OPERATION, "attribute 0 has no current value"))
            results_floats(results, 4, gl->current[attribute]);
        break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a property of a vertex attribute");
    }
}

void gl_get_vertex_attrib_pointerv(Context *gl, GLuint index, GLenum pname, void **pointer)
{
    if (gl_check_generic_index(gl, index) &&
        gl_check(gl, pname == GL_VERTEX_ATTRIB_ARRAY_POINTER, GL_INVALID_ENUM, "pname is not a pointer") && pointer)
        *pointer = (void *)gl->array.bound.arrays[ATTRIBUTE_GENERIC + index].pointer;
}
