/* A small picture with every kind of texture. */
#include "scene.h"
#include "fathom/drawable.h"
#include "fathom/gl.h"

#include <math.h>
#include <stdlib.h>

enum { SIZE = 4 };

static uint32_t random_state;

static void make_texture(GLenum target)
{
    static const uint32_t texels[SIZE * SIZE * SIZE] = {0x11223344, 0xFFFFFFFF, 0x80808080};
    GLenum format = target == GL_TEXTURE_RECTANGLE ? GL_DEPTH_COMPONENT : GL_RGBA;
    glTexParameteri(target, GL_GENERATE_MIPMAP, target != GL_TEXTURE_RECTANGLE);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, GL_RGBA, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    else if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, GL_RGBA, SIZE, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    for (GLenum face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     texels);
    if (target == GL_TEXTURE_2D || target == GL_TEXTURE_RECTANGLE)
        glTexImage2D(target, 0, (GLint)format, SIZE, SIZE, 0, format, GL_UNSIGNED_BYTE, texels);
}

static void open_context(void)
{
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP,
                                     GL_TEXTURE_RECTANGLE};
    /* So that coverage follows from the input alone. */
    setenv("FATHOM_THREADS", "1", false);
    Drawable *drawable = drawable_create(&(DrawableConfig){SURFACE_BGRA8, .depth_bits = 24}, NULL, NULL, SIZE, SIZE);
    Context *gl = gl_context_create(&(ContextOptions){0});
    if (!drawable || !gl || !gl_make_current(gl, drawable, drawable))
        abort();
    drawable_release(drawable);
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        make_texture(targets[i]);
    glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glEnable(GL_VERTEX_PROGRAM_POINT_SIZE);
    glEnable(GL_VERTEX_PROGRAM_TWO_SIDE);
    glEnable(GL_CLIP_PLANE0);
    if (glGetError())
        abort();
}

Input scene_start(const uint8_t *data, size_t size)
{
    if (!gl_get_current())
        open_context();
    random_state = hash_bytes(data, size);
    return (Input){(const char *)data, (const char *)data + size};
}

bool scene_next_piece(Input *input, const char **text, GLint *length)
{
    if (!input->next)
        return false;
    const char *mark = memchr(input->next, '@', (size_t)(input->end - input->next));
    *text = input->next;
    *length = (GLint)((mark ? mark : input->end) - input->next);
    input->next = mark ? mark + 1 : NULL;
    return true;
}

static uint32_t pick(size_t count)
{
    random_state = random_state * 1664525 + 1013904223;
    return (random_state >> 16) % (uint32_t)count;
}

void scene_floats(float *out, int count)
{
    static const float numbers[] = {0, 1, -1, 0.5f, 2, 3, 7, -0.25f, 100, 1e-40f, 3e9f, -1e38f, INFINITY, NAN};
    for (int i = 0; i < count; i++)
        out[i] = numbers[pick(COUNT_OF(numbers))];
}

GLint scene_integer(void)
{
    static const GLint numbers[] = {0, 1, 2, 3, 5, -1, 64, INT32_MIN, 0x40000001};
    return numbers[pick(COUNT_OF(numbers))];
}

void scene_draw(void)
{
    static const float corners[][2] = {{-1, -1}, {3, -1}, {-1, 3}, {0, 0}};
    glGetError();
    for (int i = 0; i < 4; i++) {
        float value[4];
        scene_floats(value, 4);
        if (i % 3 == 0)
            glBegin(i ? GL_POINTS : GL_TRIANGLES);
        glColor4fv(value);
        glTexCoord4fv(value);
        glVertexAttrib4fv(1, value);
        glVertex2fv(corners[i]);
        if (i >= 2)
            glEnd();
    }
    glFinish();
    /* What loaded or linked must fit a kernel. Samplers that disagree are the program's own fault. */
    GLenum error = glGetError();
    if (error != GL_NO_ERROR && error != GL_INVALID_OPERATION)
        abort();
}
