#include "depth.h"

GLuint bind_target_like_this(int width, int height, int samples)
{
    int bits = get_integer(GL_DEPTH_BITS);
    GLenum fixed = bits == 16 ? GL_DEPTH_COMPONENT16 : bits == 24 ? GL_DEPTH24_STENCIL8 : GL_DEPTH_COMPONENT32;
    GLuint framebuffer = bind_target(depth_is_float() ? GL_DEPTH32F_STENCIL8 : fixed, width, height, samples);
    REQUIRE(get_integer(GL_DEPTH_BITS) == bits);
    return framebuffer;
}

bool depth_is_float(void)
{
    GLint type = 0;
    if (get_integer(GL_READ_FRAMEBUFFER_BINDING))
        glGetFramebufferAttachmentParameteriv(GL_READ_FRAMEBUFFER, GL_DEPTH_ATTACHMENT,
                                              GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, &type);
    return type == GL_FLOAT;
}

double depth_maximum(void)
{
    return depth_is_float() ? 1 : ldexp(1, get_integer(GL_DEPTH_BITS)) - 1;
}

void read_stored(int x, int y, int width, int height, uint32_t *words)
{
    bool is_float = depth_is_float();
    glReadPixels(x, y, width, height, GL_DEPTH_COMPONENT, is_float ? GL_FLOAT : GL_UNSIGNED_INT, words);
    /* Scaling up to 32 bits leaves the stored ones on top. */
    int shift = 32 - get_integer(GL_DEPTH_BITS);
    for (int i = 0; i < width * height; i++)
        words[i] >>= shift;
    digest_invariant(words, (size_t)width * height * sizeof *words);
}

uint32_t stored_at(int x, int y)
{
    uint32_t word = 0;
    read_stored(x, y, 1, 1, &word);
    return word;
}

uint32_t *snapshot(void)
{
    uint32_t *words = test_alloc(sizeof(uint32_t[TEST_SIZE][TEST_SIZE]));
    read_stored(0, 0, TEST_SIZE, TEST_SIZE, words);
    return words;
}

int count_differing(const uint32_t *a, const uint32_t *b)
{
    int count = 0;
    for (int i = 0; i < TEST_SIZE * TEST_SIZE; i++)
        count += a[i] != b[i];
    return count;
}

void start(double depth, GLenum func)
{
    glClearDepth(depth);
    clear_to(BLACK);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(func);
}

void draw_ramp(double left, double right)
{
    glBegin(GL_QUADS);
    glVertex3d(-1, -1, 2 * left - 1);
    glVertex3d(1, -1, 2 * right - 1);
    glVertex3d(1, 1, 2 * right - 1);
    glVertex3d(-1, 1, 2 * left - 1);
    glEnd();
}

void draw_flat(double depth)
{
    draw_ramp(depth, depth);
}

double ramp_at(double left, double right, int x)
{
    return left + (right - left) * (x + 0.5) / TEST_SIZE;
}
