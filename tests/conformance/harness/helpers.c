/* Small things that most tests need. */
#include "internal.h"

#include <stdlib.h>
#include <string.h>

typedef union Block {
    union Block *next;
    max_align_t alignment;
} Block;

static Block *blocks;
static uint32_t random_state;

void helpers_reset(void)
{
    for (Block *next; blocks; blocks = next) {
        next = blocks->next;
        free(blocks);
    }
    random_state = 2463534242u;
}

void *test_alloc(size_t size)
{
    Block *block = calloc(1, sizeof *block + size);
    REQUIRE(block);
    block->next = __atomic_exchange_n(&blocks, block, __ATOMIC_SEQ_CST);
    return block + 1;
}

void *test_function(const char *name)
{
    void *function = system_function(name);
    if (function)
        return function;
    FAIL("the library has no %s", name);
    test_abandon();
}

/* Marsaglia's xorshift. */
uint32_t random_bits(void)
{
    random_state ^= random_state << 13;
    random_state ^= random_state >> 17;
    random_state ^= random_state << 5;
    return random_state;
}

int random_between(int low, int high)
{
    return (int)(low + (int64_t)((uint64_t)random_bits() * (uint64_t)((int64_t)high - low + 1) >> 32));
}

double random_real(double low, double high)
{
    return low + (high - low) * (random_bits() * 0x1p-32);
}

int test_repeats(int count)
{
    return sizeof(void *) == 8 || getenv("FATHOM_TEST_FULL") ? count : count / 15;
}

bool list_has(const char *list, const char *name)
{
    size_t length = strlen(name);
    for (const char *at = list; at && (at = strstr(at, name)); at += length)
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

bool has_extension(const char *name)
{
    return list_has((const char *)glGetString(GL_EXTENSIONS), name);
}

int get_integer(GLenum name)
{
    GLint values[16] = {-12345};
    glGetIntegerv(name, values);
    return values[0];
}

double get_double(GLenum name)
{
    GLdouble values[16] = {-12345};
    glGetDoublev(name, values);
    return values[0];
}

static uint32_t read_word(int x, int y, GLenum format, GLenum type)
{
    uint32_t word = 0xDEADBEEF;
    glReadPixels(x, y, 1, 1, format, type, &word);
    return word;
}

uint32_t read_pixel(int x, int y)
{
    return __builtin_bswap32(read_word(x, y, GL_RGBA, GL_UNSIGNED_BYTE));
}

int count_pixels(uint32_t color)
{
    static uint32_t pixels[TEST_SIZE * TEST_SIZE];
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(pixels); i++)
        count += pixels[i] == __builtin_bswap32(color);
    return count;
}

double read_depth(int x, int y)
{
    float depth = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

int read_stencil(int x, int y)
{
    return (int)read_word(x, y, GL_STENCIL_INDEX, GL_UNSIGNED_INT);
}

int read_index(int x, int y)
{
    return (int)read_word(x, y, GL_COLOR_INDEX, GL_UNSIGNED_INT);
}

double depth_unit(void)
{
    int bits = get_integer(GL_DEPTH_BITS);
    return 1.0 / ((1 << (bits < 24 ? bits : 24)) - 1);
}

void set_color(uint32_t color)
{
    glColor4ub((GLubyte)(color >> 24), (GLubyte)(color >> 16), (GLubyte)(color >> 8), (GLubyte)color);
}

void clear_to(uint32_t color)
{
    glClearColor((color >> 24) / 255.0f, (color >> 16 & 255) / 255.0f, (color >> 8 & 255) / 255.0f,
                 (color & 255) / 255.0f);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void use_pixel_coordinates(void)
{
    GLint viewport[4] = {0};
    glGetIntegerv(GL_VIEWPORT, viewport);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, viewport[2], 0, viewport[3], 1, -1);
    glMatrixMode(GL_MODELVIEW);
}

void draw_plane_at(float z)
{
    static const float corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2fv(corners[i]);
        glVertex3f(2 * corners[i][0] - 1, 2 * corners[i][1] - 1, z);
    }
    glEnd();
}

static void attach(GLenum attachment, GLenum format, int width, int height, int samples)
{
    GLuint renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

GLuint bind_target(GLenum depth_format, int width, int height, int samples)
{
    bool packed = depth_format == GL_DEPTH24_STENCIL8 || depth_format == GL_DEPTH32F_STENCIL8;
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach(GL_COLOR_ATTACHMENT0, GL_RGBA8, width, height, samples);
    attach(packed ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT, depth_format, width, height, samples);
    REQUIRE(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
    glViewport(0, 0, width, height);
    return framebuffer;
}
