/* The conformance harness. Tests use only the public API, so they run on any opengl32.dll.
 *
 *   conformance_FOLDER.exe [--renderer TEXT] [--list] [FILTER...]
 *
 * A test runs when its name, FILE/RULE, contains a FILTER. GL_RENDERER must contain TEXT ("Fathom" unless given) and
 * the value of FATHOM_ISA. The last line is "N passed, N failed"; without it the program crashed.
 *
 * The tests that need nothing of Windows also build on the hosted library, where sanitizers can watch them. */
#pragma once

#ifdef _WIN32
#include <windows.h>
#endif

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
/* Windows' header claims these two, and declares only a part of each. */
#undef GL_EXT_paletted_texture
#undef GL_EXT_vertex_array
#include <GL/glext.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])

/* Colours are 0xRRGGBBAA. */
#define BLACK 0x000000FFu
#define WHITE 0xFFFFFFFFu
#define RED 0xFF0000FFu
#define GREEN 0x00FF00FFu
#define BLUE 0x0000FFFFu
#define YELLOW 0xFFFF00FFu

/* To MinGW's GCC, plain `printf` means Microsoft's formats. Clang knows only that name. */
#ifdef __clang__
#define FORMATS_FROM(first) __attribute__((format(printf, first, (first) + 1)))
#else
#define FORMATS_FROM(first) __attribute__((format(gnu_printf, first, (first) + 1)))
#endif

/* ---- Surfaces ---- */

enum { TEST_SIZE = 64, NO_BITS = -1 };

/* What a test draws on. All zeros is a hidden, double-buffered RGBA8 window of TEST_SIZE pixels a side, with 24 bits of
 * depth and 8 of stencil. */
typedef struct Format {
    int width, height;
    int depth;       /* Exactly this many bits, or NO_BITS. Only 24 is sure to come with stencil. */
    int bitmap_bits; /* Not a window but a bottom-up DIB section of this depth. 16 is 5-5-5. */
    bool accumulation, color_index, single_buffered, visible;
    bool no_context; /* For a test that makes its own. */
} Format;

typedef struct Surface {
#ifdef _WIN32
    HWND window;
    HBITMAP bitmap;
    HDC dc;
    HGLRC context;
#else
    unsigned long pbuffer;
    void *context;
#endif
    int width, height, pixel_format;
} Surface;

#ifdef _WIN32
/* A borderless window with a DC of its own, and no pixel format yet. */
HWND window_create(int width, int height, bool visible);
/* A negative height is top-down. 15 bits stand for 5-5-5, and 16 for 5-6-5. 8 bits get the 3-3-2 colour table. */
HBITMAP create_section(int width, int height, int bits, void **pixels);
#endif
/* Makes a drawable and a context, makes them current, and checks GL_RENDERER. Ends the test if it cannot. */
Surface surface_open(Format format);
void surface_make_current(const Surface *surface);
void surface_close(Surface *surface);
/* The one that the harness opened for this test. */
const Surface *test_surface(void);

/* ---- Declaring tests ---- */

typedef struct Test {
    const char *file, *name;
    int line;
    void (*run)(void);
    Format format;
    struct Test *next;
} Test;

void test_register(Test *test);

#define TEST_VARIANT(function, id, label, ...)                                             \
    __attribute__((constructor)) static void register_##id(void)                           \
    {                                                                                      \
        static Test test = {__FILE__, label, __LINE__, function, .format = {__VA_ARGS__}}; \
        test_register(&test);                                                              \
    }

/* TEST_WITH(masks_apply_to_indices, .color_index = true) { ... } runs in a fresh context of that Format. A GL error
 * that is still pending at its end fails it. */
#define TEST_WITH(rule, ...)                     \
    static void rule(void);                      \
    TEST_VARIANT(rule, rule, #rule, __VA_ARGS__) \
    static void rule(void)

#define TEST(rule) TEST_WITH(rule, 0)
#define TEST_WITHOUT_CONTEXT(rule) TEST_WITH(rule, .no_context = true)

/* Runs on a 16-, a 24- and a 32-bit depth buffer. */
#define TEST_EACH_DEPTH(rule)                               \
    static void rule(void);                                 \
    TEST_VARIANT(rule, rule##_16, #rule "/16", .depth = 16) \
    TEST_VARIANT(rule, rule##_24, #rule "/24", .depth = 24) \
    TEST_VARIANT(rule, rule##_32, #rule "/32", .depth = 32) \
    static void rule(void)

/* ---- Expectations: each reports, lets the test go on, and says whether it held ---- */

typedef struct Place {
    const char *file;
    int line;
} Place;

#define HERE ((Place){__FILE__, __LINE__})

#define EXPECT(condition) expect_true(HERE, #condition, (condition))
#define EXPECT_EQUAL(actual, expected) expect_equal(HERE, #actual, (int64_t)(actual), (int64_t)(expected))
#define EXPECT_NEAR(actual, expected, tolerance) expect_near(HERE, #actual, actual, expected, tolerance)
/* Takes the pending GL error. */
#define EXPECT_ERROR(expected) EXPECT_EQUAL(glGetError(), expected)
/* Colours are read from the current read buffer. Each channel may be `tolerance` steps of 255 off. */
#define EXPECT_PIXEL(x, y, color) expect_area(HERE, x, y, 1, 1, color, 0)
#define EXPECT_PIXEL_NEAR(x, y, color, tolerance) expect_area(HERE, x, y, 1, 1, color, tolerance)
#define EXPECT_AREA(x, y, width, height, color) expect_area(HERE, x, y, width, height, color, 0)
/* Within 2 units of the depth buffer, and the rounding of a float. */
#define EXPECT_DEPTH(x, y, expected) EXPECT_NEAR(read_depth(x, y), expected, 2 * depth_unit() + 0x1p-23)
#define FAIL(...) test_fail(HERE, __VA_ARGS__)
/* Ends the test unless the condition holds. */
#define REQUIRE(condition) (EXPECT(condition) ? (void)0 : test_abandon())

bool expect_true(Place place, const char *text, bool condition);
bool expect_equal(Place place, const char *text, long long actual, long long expected);
bool expect_near(Place place, const char *text, double actual, double expected, double tolerance);
bool expect_area(Place place, int x, int y, int width, int height, uint32_t color, int tolerance);
FORMATS_FROM(2) void test_fail(Place place, const char *format, ...);
/* Only on the test's own thread. */
_Noreturn void test_abandon(void);
/* Says which case of a loop is running; failures print it until the next call. */
FORMATS_FROM(1) void test_case(const char *format, ...);

/* ---- Digests: tools/test compares them between runs of the same test ---- */

/* For what must be the same on both DLLs, every instruction set and every thread count. */
void digest_invariant(const void *bytes, size_t size);
/* For what must be the same for every thread count. */
void digest_color(const void *bytes, size_t size);
/* Leaves the rest of the test out of both. */
void digest_end(void);

/* ---- Helpers ---- */

/* A function past OpenGL 1.1 is called by its plain name, and a missing one ends the test. */
void *test_function(const char *name);
#define TEST_FUNCTION(name) ((__typeof__(&(name)))test_function(#name))
#include "extension_functions.h"

/* For a test that repeats a slow step: `count`, or a fifteenth of it in a 32-bit program, which QEMU may be running,
 * unless FATHOM_TEST_FULL is set. */
int test_repeats(int count);
/* Zeroed memory that lives until the test ends. */
void *test_alloc(size_t size);
/* Each test starts with the same seed. */
uint32_t random_bits(void);
int random_between(int low, int high); /* Both ends included. */
double random_real(double low, double high);

/* Whether a name is among those that spaces part. */
bool list_has(const char *list, const char *name);
bool has_extension(const char *name);
int get_integer(GLenum name);
double get_double(GLenum name);
uint32_t read_pixel(int x, int y);
/* Of a target of TEST_SIZE. */
int count_pixels(uint32_t color);
double read_depth(int x, int y);
int read_stencil(int x, int y);
int read_index(int x, int y);
/* One step of the depth buffer, or 2^-24 if that is larger. */
double depth_unit(void);
void set_color(uint32_t color);
void clear_to(uint32_t color);
/* Makes object x and y the pixels of the viewport. z stays as it is, so -1 is the near plane. */
void use_pixel_coordinates(void);
/* A quad from -1 to 1 in x and y, with texture coordinates from 0 to 1. */
void draw_plane_at(float z);
/* Binds a new framebuffer object with an RGBA8 colour buffer, and fits the viewport to it. */
GLuint bind_target(GLenum depth_format, int width, int height, int samples);
