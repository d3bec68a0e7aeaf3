/* Reads one element of the arrays as attribute calls, for glArrayElement and for compiling draws into lists. */
#include "gl/half.h"
#include "gl/vertex/buffer.h"
#include "gl/vertex/immediate.h"
#include "gl/vertex/vertex.h"

StreamFormat gl_array_format(const VertexArray *array)
{
    static const uint8_t components[] = {COMPONENT_I8,
                                         COMPONENT_U8,
                                         COMPONENT_I16,
                                         COMPONENT_U16,
                                         COMPONENT_I32,
                                         COMPONENT_U32,
                                         COMPONENT_F32,
                                         [GL_DOUBLE - GL_BYTE] = COMPONENT_F64,
                                         [GL_HALF_FLOAT - GL_BYTE] = COMPONENT_F16,
                                         [GL_FIXED - GL_BYTE] = COMPONENT_FIXED};
    bool is_integer = array->type < GL_FLOAT, bgra = array->size == GL_BGRA;
    return (StreamFormat){components[array->type - GL_BYTE], bgra ? 4 : array->size, array->normalized && is_integer,
                          bgra};
}

static int element_bytes(const VertexArray *array)
{
    return stream_format_bytes(gl_array_format(array));
}

uint32_t gl_array_stride(const VertexArray *array)
{
    return array->stride ? array->stride : element_bytes(array);
}

static float read_component(const VertexArray *array, const uint8_t *element, int index)
{
    bool normalized = array->normalized;
    StreamFormat format = gl_array_format(array);
    size_t size = (size_t)(stream_format_bytes(format) / format.size);
    union {
        GLbyte i8;
        GLubyte u8;
        GLshort i16;
        GLushort u16;
        GLint i32;
        GLuint u32;
        GLdouble f64;
    } value;
    memcpy(&value, element + (format.bgra && index < 3 ? 2 - index : index) * size, size);
    switch (array->type) {
    case GL_BYTE: return normalized ? gl_normalize_byte(value.i8) : (float)value.i8;
    case GL_UNSIGNED_BYTE: return normalized ? gl_normalize_ubyte(value.u8) : (float)value.u8;
    case GL_SHORT: return normalized ? gl_normalize_short(value.i16) : (float)value.i16;
    case GL_UNSIGNED_SHORT: return normalized ? gl_normalize_ushort(value.u16) : (float)value.u16;
    case GL_INT: return normalized ? gl_normalize_int(value.i32) : (float)value.i32;
    case GL_UNSIGNED_INT: return normalized ? gl_normalize_uint(value.u32) : (float)value.u32;
    case GL_FIXED: return (float)value.i32 * 0x1p-16f;
    case GL_HALF_FLOAT: return half_to_float(value.u16);
    case GL_DOUBLE: return (float)value.f64;
    default: return float_from_bits(value.u32);
    }
}

/* NULL if the element is not all within the array's buffer. */
static const uint8_t *find_element(const VertexArray *array, uint32_t index)
{
    uint64_t offset = (uint64_t)index * gl_array_stride(array), start = (uintptr_t)array->pointer;
    const Buffer *buffer = array->buffer;
    if (!buffer)
        return gl_client_address(array->pointer) ? (const uint8_t *)array->pointer + offset : NULL;
    if (start > buffer->size || offset + element_bytes(array) > buffer->size - start)
        return NULL;
    return buffer->storage->bytes + start + offset;
}

void gl_fetch_element(Context *gl, uint32_t index,
                      void (*take)(Context *gl, int attribute, int size, const float value[4]))
{
    for (AttributeSet left = gl_array_attributes(&gl->array.bound); left;) {
        int attribute = 63 - __builtin_clzll(left);
        left ^= ATTRIBUTE_BIT(attribute);
        const VertexArray *array = &gl->array.bound.arrays[gl_source_array(&gl->array.bound, attribute)];
        const uint8_t *bytes = find_element(array, index);
        float value[4] = {0, 0, 0, 1};
        int size = array->size == GL_BGRA ? 4 : array->size;
        if (!bytes && !array->buffer)
            continue;
        for (int i = 0; bytes && i < size; i++) {
            if (array->type == GL_FLOAT)
                memcpy(&value[i], bytes + i * sizeof(float), sizeof(float));
            else
                value[i] = read_component(array, bytes, i);
        }
        if (attribute == ATTRIBUTE_EDGE_FLAG)
            value[0] = value[0] != 0;
        take(gl, attribute, size, value);
    }
}

static void take(Context *gl, int attribute, int size, const float value[4])
{
    gl_take_attribute(gl, attribute, size, _mm_loadu_ps(value));
}

void gl_array_element(Context *gl, GLint i)
{
    if (i < 0)
        gl_vertex_error(gl, GL_INVALID_VALUE, "i is negative");
    else
        gl_fetch_element(gl, i, take);
}
