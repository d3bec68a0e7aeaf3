#include "program.h"

Window window_open(Context *share)
{
    static const DrawableConfig config = {SURFACE_BGRA8, true, .depth_bits = 24, .stencil_bits = 8, .accum_bits = 16};
    Window window = {gl_context_create(&(ContextOptions){.share = share}),
                     drawable_create(&config, NULL, NULL, WIDTH, HEIGHT)};
    if (window.gl && window.drawable && gl_make_current(window.gl, window.drawable, window.drawable))
        return window;
    window_close(window);
    return (Window){0};
}

void window_close(Window window)
{
    gl_make_current(NULL, NULL, NULL);
    gl_context_destroy(window.gl);
    drawable_release(window.drawable);
}

uint32_t read_color(void)
{
    uint32_t color = 0;
    glReadPixels(WIDTH / 2, HEIGHT / 2, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
    return color;
}

void use_color(uint32_t color)
{
    glColor4ub(color >> 24, color >> 16, color >> 8, color);
}

GLuint make_texture(uint32_t color)
{
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
    return texture;
}

const GLfloat triangle[6] = {-1, -1, 3, -1, -1, 3};

GLuint make_buffer(void)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof triangle, triangle, GL_STATIC_DRAW);
    return buffer;
}

void draw_buffer(GLuint buffer)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDisableClientState(GL_VERTEX_ARRAY);
}

GLuint make_program(void)
{
    static const char *const sources[] = {
        "attribute vec4 place; varying vec4 tint; void main() { gl_Position = place; tint = vec4(0, 1, 0, 1); }",
        "#version 120\n#define SAME(x) (x)\nvarying vec4 tint; uniform float scales[2] = float[](1, 1);"
        "void main() { gl_FragColor = SAME(tint) * scales[int(tint.g)]; }"};
    GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    glBindAttribLocation(program, 0, "place");
    glLinkProgram(program);
    glUseProgram(program);
    return program;
}
