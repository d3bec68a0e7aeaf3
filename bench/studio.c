/* The textures, camera, lights and shaders that scenes set up. */
#include "bench.h"

#include <stdio.h>

void *allocate(size_t count, size_t size)
{
    void *block = calloc(count, size);
    if (!block)
        exit(1);
    return block;
}

float random_unit(void)
{
    static uint32_t state = 1;
    state = state * 1664525u + 1013904223u;
    return (float)(state >> 8) / (1 << 24);
}

/* Builds the levels here, so that every renderer samples the same texels. Frees them. */
static GLuint upload_mipmaps(uint8_t *texels, int size)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    for (int level = 0; size > 0; level++) {
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        size /= 2;
        for (int i = 0; i < size * size * 4; i++) {
            const uint8_t *four = texels + i / (4 * size) * 16 * size + i / 4 % size * 8 + i % 4;
            texels[i] = (uint8_t)((four[0] + four[4] + four[8 * size] + four[8 * size + 4] + 2) / 4);
        }
    }
    free(texels);
    return texture;
}

GLuint texture_bricks(int size, int hue)
{
    uint8_t *texels = allocate(size * size, 4);
    for (int i = 0; i < size * size; i++) {
        int y = i / size * 256 / size, x = i % size * 256 / size + y / 32 % 2 * 32;
        bool mortar = y % 32 < 3 || x % 64 < 3;
        float shade = 0.75f + 0.15f * sinf((float)(x / 64 * 7 + y / 32 * 3)) + 0.1f * random_unit();
        for (int c = 0; c < 3; c++)
            texels[4 * i + c] = (uint8_t)(shade * (mortar ? 130 : 200 + 55 * sinf((float)hue + 2.1f * (float)c)));
        texels[4 * i + 3] = 200;
    }
    return upload_mipmaps(texels, size);
}

GLuint texture_glow(int size)
{
    uint8_t *texels = allocate(size * size, 4);
    for (int i = 0; i < size * size; i++) {
        int column = i % size, row = i / size;
        float x = (2.0f * column + 1) / size - 1, y = (2.0f * row + 1) / size - 1, glow = fmaxf(1 - x * x - y * y, 0);
        for (int c = 0; c < 4; c++)
            texels[4 * i + c] = (uint8_t)(c < 3 ? 90 + 165 * glow : 255 * glow * glow);
    }
    return upload_mipmaps(texels, size);
}

void look_from(float distance, float tilt, float turn)
{
    const double near_z = 0.25, top = near_z * tan(TAU / 12), right = top * WIDTH / HEIGHT;
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-right, right, -top, top, near_z, 200);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -distance);
    glRotatef(tilt, 1, 0, 0);
    glRotatef(turn, 0, 1, 0);
}

void use_studio_lights(void)
{
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){1, 2, 2, 0});
    glLightfv(GL_LIGHT1, GL_POSITION, (float[]){-3, -1, 0, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (float[]){0.2f, 0.3f, 0.6f, 1});
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (float[]){0.8f, 0.6f, 0.3f, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){0.5f, 0.5f, 0.5f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 40);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glEnable(GL_LIGHTING);
    glEnable(GL_DEPTH_TEST);
    glClearColor(0.1f, 0.12f, 0.16f, 1);
}

void use_shaders(const char *vertex, const char *fragment)
{
    GLint linked = 0;
    GLuint program = later.CreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = later.CreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        later.ShaderSource(shader, 1, i ? &fragment : &vertex, NULL);
        later.CompileShader(shader);
        later.AttachShader(program, shader);
    }
    later.LinkProgram(program);
    later.GetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        fputs("the shaders did not link\n", stderr);
        exit(1);
    }
    later.UseProgram(program);
}
