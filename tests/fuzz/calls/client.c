/* The memory that the fuzzer's pointers point at. Sizes are doubles, which do not overflow. */
#include "calls.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_BYTES = 1 << 18, MOST_VERTICES = 256, MOST_COUNT = 200, MOST_STRIDE = 64, MOST_DRAWS = 8 };

/* Not counted among the allocations that are made to fail. */
__typeof__(malloc) __real_malloc;

typedef struct Blocks {
    void *blocks[64];
    size_t count;
} Blocks;

static Blocks for_call, for_program;
/* The list that each of the two contexts last compiled a call of a list into. */
static const void *calling_lists[2];
char client_message[256];

static void *allocate(Blocks *owner, double size, GLenum type)
{
    if (size > MOST_BYTES || owner->count == COUNT_OF(owner->blocks))
        return NULL;
    size_t bytes = size > 0 ? (size_t)size : 0;
    void *block = owner->blocks[owner->count++] = __real_malloc(bytes);
    random_fill(block, bytes, type);
    return block;
}

static void free_all(Blocks *owner)
{
    while (owner->count)
        free(owner->blocks[--owner->count]);
}

void client_end_call(void)
{
    free_all(&for_call);
}

void client_end_program(void)
{
    free_all(&for_program);
    calling_lists[0] = calling_lists[1] = NULL;
}

void *client_block(double count, size_t element_size, GLenum type)
{
    return ONE_IN(200) ? NULL : allocate(&for_call, count * (double)element_size, type);
}

void *client_kept_block(GLsizei count)
{
    return allocate(&for_program, 4.0 * count, 0);
}

static void *random_offset(void)
{
    return (void *)(uintptr_t)(random_argument(KIND_INTEGER, all_enums).integer & (ONE_IN(4) ? -1 : -4));
}

/* ---- Pixels ---- */

void *client_pixel_bytes(bool packs, double size)
{
    const BufferBindings *buffers = &gl_get_current()->buffers;
    return (packs ? buffers->pixel_pack : buffers->pixel_unpack) ? random_offset() : client_block(size, 1, 0);
}

/* Section 3.6.4 of OpenGL 2.1. */
void *client_image(bool packs, GLenum format, GLenum type, int dimensions, double width, double height, double depth)
{
    const PixelStore *store = packs ? &gl_get_current()->pixel.pack : &gl_get_current()->pixel.unpack;
    PixelLayout layout;
    if (pixel_layout(format, type, &layout) != GL_NO_ERROR || width <= 0 || height <= 0 || depth <= 0)
        return client_pixel_bytes(packs, 0);
    double pixel = type == GL_BITMAP ? 1.0 / 8 : layout.stride;
    double row = store->alignment * ceil(pixel * (store->row_length ? store->row_length : width) / store->alignment);
    double rows = store->skip_rows + height - 1;
    if (dimensions == 3)
        rows += (store->image_height ? store->image_height : height) * (store->skip_images + depth - 1);
    return client_pixel_bytes(packs, rows * row + ceil((store->skip_pixels + width) * pixel));
}

static GLint level_parameter(GLenum target, GLint level, GLenum pname)
{
    GLint value = 0;
    glGetTexLevelParameteriv(target, level, pname, &value);
    return value;
}

void *client_texture(GLenum target, GLint level, GLenum format, GLenum type)
{
    return client_image(
        true, format, type, target == GL_TEXTURE_3D ? 3 : 2, level_parameter(target, level, GL_TEXTURE_WIDTH),
        level_parameter(target, level, GL_TEXTURE_HEIGHT), level_parameter(target, level, GL_TEXTURE_DEPTH));
}

void *client_compressed_texture(GLenum target, GLint level)
{
    return client_pixel_bytes(true, level_parameter(target, level, GL_TEXTURE_COMPRESSED_IMAGE_SIZE));
}

/* ---- Text ---- */

static char *copy_text(const char *text, size_t size)
{
    return memcpy(allocate(&for_call, (double)size, 0), text, size);
}

const char *client_text(GLsizei length)
{
    static const char *const names[] = {"", "a", "m", "s", "t", "v", "v[1]", "v[9999999999]", "v[", "i", "gl_Vertex"};
    const char *name = names[random_below(COUNT_OF(names))];
    return length >= 0 ? client_block(length, 1, 0) : copy_text(name, strlen(name) + 1);
}

const char *client_program(GLenum target, GLsizei *length)
{
    const char *text = assembly_sources[target != GL_VERTEX_PROGRAM_ARB][random_below(SOURCE_CHOICES)];
    if (*length < 0)
        return text;
    if (*length > (GLsizei)strlen(text) || !ONE_IN(4))
        *length = (GLsizei)strlen(text);
    return copy_text(text, *length);
}

const char *const *client_sources(GLsizei *count, const GLint **lengths)
{
    static const char *texts[2];
    static GLint sizes[2];
    *count %= 3;
    *lengths = ONE_IN(2) ? NULL : sizes;
    for (int i = 0; i < 2; i++) {
        const char *text = glsl_sources[random_below(2)][random_below(SOURCE_CHOICES)];
        sizes[i] = ONE_IN(2) ? -1 : (GLint)random_below(strlen(text));
        texts[i] = copy_text(text, *lengths && sizes[i] >= 0 ? (size_t)sizes[i] : strlen(text) + 1);
    }
    return texts;
}

void client_debug_callback(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                           const GLchar *message, const void *argument)
{
    (void)source, (void)type, (void)id, (void)severity, (void)argument;
    snprintf(client_message, sizeof client_message, "%.*s", length, message);
}

/* ---- Vertices ---- */

const void *client_array(GLsizei *stride)
{
    static _Alignas(8) uint8_t pool[(MOST_VERTICES + MOST_COUNT + 2) * MOST_STRIDE];
    if (gl_get_current()->buffers.array)
        return random_offset();
    if (*stride > MOST_STRIDE)
        *stride = 0;
    random_fill(pool, sizeof pool, ONE_IN(4) ? 0 : GL_FLOAT);
    return ONE_IN(50) ? NULL : pool + (ONE_IN(4) ? random_below(8) : 4 * random_below(8));
}

static bool reads_client_arrays(void)
{
    const VertexArrays *arrays = &gl_get_current()->array.bound;
    for (int i = 0; i < ATTRIBUTE_ARRAY_COUNT; i++)
        if (arrays->enabled >> i & 1 && !arrays->arrays[i].buffer)
            return true;
    return false;
}

GLint client_first(GLint first)
{
    return first > 0 && reads_client_arrays() ? first % MOST_VERTICES : first;
}

GLsizei client_count(GLsizei count)
{
    return count > 0 ? count % MOST_COUNT : count;
}

const GLint *client_ranges(GLsizei draws, GLint (*limit)(GLint))
{
    GLint *numbers = client_block(draws, sizeof *numbers, 0);
    for (GLsizei i = 0; numbers && i < draws; i++)
        numbers[i] = limit((GLint)random_argument(KIND_SIZE, all_enums).integer);
    return numbers;
}

const void *client_indices(GLsizei *count, GLenum *type)
{
    bool is_limited = reads_client_arrays();
    if (gl_get_current()->array.bound.elements) {
        *type = is_limited ? GL_UNSIGNED_BYTE : *type;
        *count = *count > 1 << 22 ? *count : client_count(*count);
        return random_offset();
    }
    *count = client_count(*count);
    size_t size = *type >= GL_BYTE && *type <= GL_UNSIGNED_INT ? gl_type_size(*type) : 0;
    uint8_t *indices = client_block(*count, size, 0);
    for (GLsizei i = 0; indices && i < *count; i++) {
        uint32_t index = (uint32_t)random_argument(KIND_SIZE, all_enums).integer;
        index %= is_limited ? MOST_VERTICES : UINT32_MAX;
        memcpy(indices + i * size, &index, size);
    }
    return indices;
}

const void *const *client_index_lists(GLsizei draws, GLenum *type)
{
    static const void *lists[MOST_DRAWS];
    for (GLsizei i = 0; i < draws; i++)
        lists[i] = client_indices(&(GLsizei){MOST_COUNT - 1}, type);
    return lists;
}

bool client_may_call_list(void)
{
    const Context *gl = gl_get_current();
    const void **calling = &calling_lists[gl == contexts[1]];
    if (gl->list.building && gl->list.building == *calling)
        return false;
    *calling = gl->list.building;
    return true;
}
