/* Where each vertex array is, and whether it is enabled. */
#include "gl/vertex/buffer.h"
#include "gl/vertex/vertex.h"

#define TYPE(type) (1u << ((type)-GL_BYTE))

enum {
    REAL_TYPES = TYPE(GL_HALF_FLOAT) | TYPE(GL_FLOAT) | TYPE(GL_DOUBLE),
    COORDINATE_TYPES = REAL_TYPES | TYPE(GL_SHORT) | TYPE(GL_INT),
    COLOR_TYPES =
        COORDINATE_TYPES | TYPE(GL_BYTE) | TYPE(GL_UNSIGNED_BYTE) | TYPE(GL_UNSIGNED_SHORT) | TYPE(GL_UNSIGNED_INT),
    GENERIC_TYPES = COLOR_TYPES | TYPE(GL_FIXED),
};

typedef struct ArrayRules {
    int min_size, max_size;
    unsigned types;
    bool normalized, takes_bgra;
} ArrayRules;

static const ArrayRules array_rules[ATTRIBUTE_TEXCOORD + 1] = {
    [ATTRIBUTE_POSITION] = {2, 4, .types = COORDINATE_TYPES},
    [ATTRIBUTE_NORMAL] = {3, 3, COORDINATE_TYPES | TYPE(GL_BYTE), .normalized = true},
    [ATTRIBUTE_COLOR] = {3, 4, COLOR_TYPES, true, true},
    [ATTRIBUTE_SECONDARY_COLOR] = {3, 3, COLOR_TYPES, true, true},
    [ATTRIBUTE_FOG] = {1, 1, .types = REAL_TYPES},
    [ATTRIBUTE_INDEX] = {1, 1, .types = (COORDINATE_TYPES & ~TYPE(GL_HALF_FLOAT)) | TYPE(GL_UNSIGNED_BYTE)},
    [ATTRIBUTE_EDGE_FLAG] = {1, 1, .types = TYPE(GL_UNSIGNED_BYTE)},
    [ATTRIBUTE_TEXCOORD] = {1, 4, .types = COORDINATE_TYPES},
};

static const ArrayRules generic_rules[2] = {{1, 4, GENERIC_TYPES, false, true}, {1, 4, GENERIC_TYPES, true, true}};

static bool check_size(Context *gl, const ArrayRules *rules, GLint size, GLenum type)
{
    if (size == GL_BGRA && rules->takes_bgra)
        return gl_check(gl, type == GL_UNSIGNED_BYTE && rules->normalized, GL_INVALID_OPERATION,
                        "size is GL_BGRA, which needs a type of normalized unsigned bytes");
    return gl_check(gl, size >= rules->min_size && size <= rules->max_size, GL_INVALID_VALUE,
                    "size does not suit this array");
}

/* No draw is waiting to read an array, so nothing is flushed or dirtied. */
static void set_array_by(Context *gl, const ArrayRules *rules, int attribute, GLint size, GLenum type, GLsizei stride,
                         GLsizei count, const void *pointer)
{
    if (!gl_check(gl, stride >= 0 && count >= 0, GL_INVALID_VALUE, "stride or count is negative") ||
        !gl_check(gl, type >= GL_BYTE && type <= GL_FIXED && rules->types & TYPE(type), GL_INVALID_ENUM,
                  "type does not suit this array") ||
        !check_size(gl, rules, size, type))
        return;
    VertexArray *array = &gl->array.bound.arrays[attribute];
    gl_buffer_assign(&array->buffer, gl->buffers.array);
    *array = (VertexArray){pointer, array->buffer, size, stride, type, count, rules->normalized};
}

static void set_array(Context *gl, int attribute, GLint size, GLenum type, GLsizei stride, GLsizei count,
                      const void *pointer)
{
    set_array_by(gl, &array_rules[min_int(attribute, ATTRIBUTE_TEXCOORD)], attribute, size, type, stride, count,
                 pointer);
}

static int texcoord_attribute(const Context *gl)
{
    return ATTRIBUTE_TEXCOORD + gl->array.client_active_texture;
}

void gl_vertex_pointer_counted(Context *gl, GLint size, GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    set_array(gl, ATTRIBUTE_POSITION, size, type, stride, count, pointer);
}

void gl_normal_pointer_counted(Context *gl, GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    set_array(gl, ATTRIBUTE_NORMAL, 3, type, stride, count, pointer);
}

void gl_color_pointer_counted(Context *gl, GLint size, GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    set_array(gl, ATTRIBUTE_COLOR, size, type, stride, count, pointer);
}

void gl_index_pointer_counted(Context *gl, GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    set_array(gl, ATTRIBUTE_INDEX, 1, type, stride, count, pointer);
}

void gl_edge_flag_pointer_counted(Context *gl, GLsizei stride, GLsizei count, const GLboolean *pointer)
{
    set_array(gl, ATTRIBUTE_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, count, pointer);
}

void gl_tex_coord_pointer_counted(Context *gl, GLint size, GLenum type, GLsizei stride, GLsizei count,
                                  const void *pointer)
{
    set_array(gl, texcoord_attribute(gl), size, type, stride, count, pointer);
}

void gl_vertex_pointer(Context *gl, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, ATTRIBUTE_POSITION, size, type, stride, 0, pointer);
}

void gl_normal_pointer(Context *gl, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, ATTRIBUTE_NORMAL, 3, type, stride, 0, pointer);
}

void gl_color_pointer(Context *gl, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, ATTRIBUTE_COLOR, size, type, stride, 0, pointer);
}

void gl_secondary_color_pointer(Context *gl, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, ATTRIBUTE_SECONDARY_COLOR, size, type, stride, 0, pointer);
}

void gl_fog_coord_pointer(Context *gl, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, ATTRIBUTE_FOG, 1, type, stride, 0, pointer);
}

void gl_index_pointer(Context *gl, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, ATTRIBUTE_INDEX, 1, type, stride, 0, pointer);
}

void gl_edge_flag_pointer(Context *gl, GLsizei stride, const void *pointer)
{
    set_array(gl, ATTRIBUTE_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, 0, pointer);
}

void gl_tex_coord_pointer(Context *gl, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(gl, texcoord_attribute(gl), size, type, stride, 0, pointer);
}

void gl_vertex_attrib_pointer(Context *gl, GLuint index, GLint size, GLenum type, GLboolean normalized, GLsizei stride,
                              const void *pointer)
{
    if (gl_check_generic_index(gl, index))
        set_array_by(gl, &generic_rules[normalized != 0], ATTRIBUTE_GENERIC + (int)index, size, type, stride, 0,
                     pointer);
}

void gl_client_active_texture(Context *gl, GLenum texture)
{
    if (gl_check(gl, texture - GL_TEXTURE0 < MAX_TEXTURE_UNITS, GL_INVALID_ENUM,
                 "texture is not a unit with coordinates"))
        gl->array.client_active_texture = (int)(texture - GL_TEXTURE0);
}

static void set_enabled(Context *gl, int attribute, bool enabled)
{
    AttributeSet *set = &gl->array.bound.enabled;
    *set = enabled ? *set | ATTRIBUTE_BIT(attribute) : *set & ~ATTRIBUTE_BIT(attribute);
}

int gl_array_attribute(const Context *gl, GLenum array)
{
    switch (array) {
    case GL_VERTEX_ARRAY: return ATTRIBUTE_POSITION;
    case GL_NORMAL_ARRAY: return ATTRIBUTE_NORMAL;
    case GL_COLOR_ARRAY: return ATTRIBUTE_COLOR;
    case GL_SECONDARY_COLOR_ARRAY: return ATTRIBUTE_SECONDARY_COLOR;
    case GL_FOG_COORD_ARRAY: return ATTRIBUTE_FOG;
    case GL_INDEX_ARRAY: return ATTRIBUTE_INDEX;
    case GL_EDGE_FLAG_ARRAY: return ATTRIBUTE_EDGE_FLAG;
    case GL_TEXTURE_COORD_ARRAY: return texcoord_attribute(gl);
    default: return -1;
    }
}

static void set_client_state(Context *gl, GLenum array, bool enabled)
{
    int attribute = gl_array_attribute(gl, array);
    if (gl_check(gl, attribute >= 0, GL_INVALID_ENUM, "array is not a vertex array"))
        set_enabled(gl, attribute, enabled);
}

void gl_enable_client_state(Context *gl, GLenum array)
{
    set_client_state(gl, array, true);
}

void gl_disable_client_state(Context *gl, GLenum array)
{
    set_client_state(gl, array, false);
}

void gl_enable_vertex_attrib_array(Context *gl, GLuint index)
{
    if (gl_check_generic_index(gl, index))
        set_enabled(gl, ATTRIBUTE_GENERIC + (int)index, true);
}

void gl_disable_vertex_attrib_array(Context *gl, GLuint index)
{
    if (gl_check_generic_index(gl, index))
        set_enabled(gl, ATTRIBUTE_GENERIC + (int)index, false);
}

void gl_interleaved_arrays(Context *gl, GLenum format, GLsizei stride, const void *pointer)
{
    /* The components of each, in the order of the enums from GL_V2F. */
    enum { TEXCOORD, BYTE_COLOR, FLOAT_COLOR, NORMAL, POSITION, PARTS };
    static const uint8_t formats[][PARTS] = {{0, 0, 0, 0, 2}, {0, 0, 0, 0, 3}, {0, 4, 0, 0, 2}, {0, 4, 0, 0, 3},
                                             {0, 0, 3, 0, 3}, {0, 0, 0, 3, 3}, {0, 0, 4, 3, 3}, {2, 0, 0, 0, 3},
                                             {4, 0, 0, 0, 4}, {2, 4, 0, 0, 3}, {2, 0, 3, 0, 3}, {2, 0, 0, 3, 3},
                                             {2, 0, 4, 3, 3}, {4, 0, 4, 3, 4}};
    if (!gl_check(gl, stride >= 0, GL_INVALID_VALUE, "stride is negative") ||
        !gl_check(gl, format - GL_V2F < COUNT_OF(formats), GL_INVALID_ENUM, "format is not an interleaved format"))
        return;
    const uint8_t *sizes = formats[format - GL_V2F];
    const int attributes[PARTS] = {texcoord_attribute(gl), ATTRIBUTE_COLOR, ATTRIBUTE_COLOR, ATTRIBUTE_NORMAL,
                                   ATTRIBUTE_POSITION};
    if (stride == 0)
        stride = sizes[BYTE_COLOR] + 4 * (sizes[TEXCOORD] + sizes[FLOAT_COLOR] + sizes[NORMAL] + sizes[POSITION]);
    gl->array.bound.enabled &= ~(ATTRIBUTE_BIT(ATTRIBUTE_TEXCOORD) - 1) & ~ATTRIBUTE_BIT(attributes[TEXCOORD]);
    uintptr_t address = (uintptr_t)pointer;
    for (int part = 0; part < PARTS; part++) {
        GLenum type = part == BYTE_COLOR ? GL_UNSIGNED_BYTE : GL_FLOAT;
        if (!sizes[part])
            continue;
        set_enabled(gl, attributes[part], true);
        set_array(gl, attributes[part], sizes[part], type, stride, 0, (const void *)address);
        address += sizes[part] * gl_type_size(type);
    }
}

void gl_lock_arrays(Context *gl, GLint first, GLsizei count)
{
    if (!gl_check(gl, first >= 0 && count > 0, GL_INVALID_VALUE, "first is negative, or count is not positive") ||
        !gl_check(gl, gl->array.lock_count == 0, GL_INVALID_OPERATION, "the arrays are locked already"))
        return;
    gl->array.lock_first = first;
    gl->array.lock_count = count;
}

void gl_unlock_arrays(Context *gl)
{
    if (gl_check(gl, gl->array.lock_count > 0, GL_INVALID_OPERATION, "the arrays are not locked"))
        gl->array.lock_first = gl->array.lock_count = 0;
}
