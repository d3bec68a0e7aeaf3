/* Prints what a program can see of each setting, as "name: value". PROBE_MODE may be brief, gdi or multisample. */
#include "thread_count.h"
#include "wgl/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STRIPE = 32, STRIPES = 9, WIDTH = STRIPE * STRIPES, HEIGHT = 64, PACED_SWAPS = 6 };

static const char *mode;

static void print_strings(HDC dc)
{
    printf("renderer: %s\nversion: %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));
    printf("language: %s\nextensions: %s\n", glGetString(GL_SHADING_LANGUAGE_VERSION), glGetString(GL_EXTENSIONS));
    printf("wgl_extensions: %s\n", WGL(GetExtensionsStringARB)(dc));
    HGLRC modern = WGL(CreateContextAttribsARB)(dc, NULL, (int[]){WGL_CONTEXT_MAJOR_VERSION_ARB, 2, 0});
    printf("makes_version_2: %d\n", modern && wglDeleteContext(modern));
}

static void make_mistakes(void)
{
    for (int i = 0; i < 3; i++) {
        glLineWidth(-1);
        glDepthFunc(GL_RED);
        wglGetProcAddress("glNothingEXT");
    }
    glGetError();
}

static void print_clamped_edge(void)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){200, 200, 200, 255});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glEnable(GL_TEXTURE_2D);
    glTexCoord2f(0, 0.5f);
    glRecti(-1, -1, 1, 1);
    glDisable(GL_TEXTURE_2D);
    printf("clamped_edge: %u\n", read_pixel(5, 5) >> 24);
}

static void print_leniency(void)
{
    static const char *const source = "void main() { float one = 1; gl_FragColor = vec4(one); }";
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    GLint compiled;
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    printf("compiles_loose_shader: %d\n", compiled);
}

static void print_depth(HDC dc)
{
    printf("depth_bits: %d\ndescribed_depth_bits: %d\n", get_integer(GL_DEPTH_BITS),
           describe(dc, GetPixelFormat(dc)).cDepthBits);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    draw_plane_at(0.25f);
    double plain = read_depth(5, 5);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(0, 10);
    draw_plane_at(0.25f);
    glDisable(GL_POLYGON_OFFSET_FILL);
    printf("offset_steps: %.0f\n", (read_depth(5, 5) - plain) / depth_unit());
}

static void draw_stripe(int stripe, float z)
{
    glViewport(stripe * STRIPE, 0, STRIPE, HEIGHT);
    draw_plane_at(z);
}

/* test_settings.py names the stripes. All that is drawn has one colour. */
static void draw_stripes(void)
{
    const float step = 2 * (float)depth_unit();
    clear_to(0x202020FF);
    glClear(GL_DEPTH_BUFFER_BIT);
    glDepthFunc(GL_LEQUAL);
    set_color(0x4080C0FF);
    draw_stripe(1, -0.5f);
    draw_stripe(2, 1);
    for (int stripe = 3; stripe < STRIPES; stripe++)
        draw_stripe(stripe, 0.5f);
    draw_stripe(3, 0.5f - 2 * step);
    draw_stripe(4, 0.5f + 2 * step);
    draw_stripe(5, 0.5f - 8 * step);
    draw_stripe(6, 0.5f);
    draw_stripe(6, 0);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_LESS, 0.5f);
    draw_stripe(7, 0.5f);
    glDisable(GL_ALPHA_TEST);
    glDepthFunc(GL_EQUAL);
    draw_stripe(8, 0.5f);
}

static void print_stripes(const char *name, HDC shown_in)
{
    printf("%s:", name);
    for (int x = STRIPE / 2; x < WIDTH; x += STRIPE)
        printf(" %06x", (shown_in ? shown_color(shown_in, x, HEIGHT - 5) : read_pixel(x, 4)) >> 8);
    puts("");
}

static void print_picture(HDC dc)
{
    for (int frame = 0; frame < 2; frame++) {
        draw_stripes();
        SwapBuffers(dc);
    }
    print_stripes("shown", dc);
    int letters = 0, own = 0;
    for (int x = 0; x < WIDTH / 2; x++)
        letters += shown_color(dc, x, 7) == YELLOW;
    print_stripes("read", NULL);
    if (strcmp(mode, "gdi") == 0) {
        gdi_fill(dc, 0, HEIGHT - 8, STRIPE, 8, GREEN);
        glFlush();
    } else {
        clear_to(BLACK);
    }
    glReadBuffer(GL_FRONT);
    print_stripes("front", NULL);
    for (int x = 0; x < WIDTH / 2; x++)
        own += read_pixel(x, HEIGHT - 8) == YELLOW;
    printf("caption_pixels: %d\ncaption_pixels_read: %d\n", letters, own);
}

static void print_pace(HDC dc)
{
    SwapBuffers(dc);
    DWORD start = GetTickCount();
    for (int i = 0; i < PACED_SWAPS; i++)
        SwapBuffers(dc);
    printf("swap_milliseconds: %lu\n", (GetTickCount() - start) / PACED_SWAPS);
}

/* As Quake III does, with no call of ChoosePixelFormat. */
static void print_picked_depth(HDC listing)
{
    int number = 1;
    while (describe(listing, number).cDepthBits != 16)
        number++;
    HDC dc = GetDC(window_create(8, 8, false));
    SetPixelFormat(dc, number, NULL);
    wglMakeCurrent(dc, wglCreateContext(dc));
    printf("picked_depth_bits: %d\n", get_integer(GL_DEPTH_BITS));
}

static HDC open_own_window(int number)
{
    PIXELFORMATDESCRIPTOR request =
        request_for(PFD_DRAW_TO_WINDOW | (strcmp(mode, "gdi") == 0 ? PFD_SUPPORT_GDI : PFD_DOUBLEBUFFER));
    request.cDepthBits = 16;
    HWND window = window_create(WIDTH, HEIGHT, strcmp(mode, "brief") != 0);
    pump_messages();
    HDC dc = GetDC(window);
    REQUIRE(SetPixelFormat(dc, number ? number : ChoosePixelFormat(dc, &request), &request));
    REQUIRE(wglMakeCurrent(dc, wglCreateContext(dc)));
    return dc;
}

TEST_WITHOUT_CONTEXT(probe)
{
    mode = getenv("PROBE_MODE") ? getenv("PROBE_MODE") : "";
    HDC dc = open_own_window(0);
    if (strcmp(mode, "multisample") == 0)
        dc = open_own_window(
            choose_by_attributes((int[]){WGL_SAMPLES_ARB, 4, WGL_DEPTH_BITS_ARB, 32, WGL_DOUBLE_BUFFER_ARB, 1, 0}));
    print_strings(dc);
    make_mistakes();
    if (strcmp(mode, "brief") == 0)
        return;
    int threads = count_threads();
    print_clamped_edge();
    print_leniency();
    print_depth(dc);
    print_picture(dc);
    printf("threads: %d\n", 1 + count_threads() - threads);
    print_pace(dc);
    print_picked_depth(dc);
}
