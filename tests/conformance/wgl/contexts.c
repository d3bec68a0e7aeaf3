/* Contexts: handles, threads, sharing and copying. */
#include "support.h"

typedef struct Holder {
    Surface surface;
    HANDLE is_current, may_end, thread;
} Holder;

static DWORD WINAPI hold(void *argument)
{
    Holder *holder = argument;
    EXPECT(!wglGetCurrentContext());
    EXPECT(wglMakeCurrent(holder->surface.dc, holder->surface.context));
    SignalObjectAndWait(holder->is_current, holder->may_end, INFINITE, FALSE);
    EXPECT(wglMakeCurrent(NULL, NULL));
    return 0;
}

/* Moves the test's context to another thread, until `let_go`. */
static void hold_elsewhere(Holder *holder)
{
    wglMakeCurrent(NULL, NULL);
    *holder =
        (Holder){*test_surface(), CreateEventA(NULL, FALSE, FALSE, NULL), CreateEventA(NULL, FALSE, FALSE, NULL), NULL};
    holder->thread = CreateThread(NULL, 0, hold, holder, 0, NULL);
    WaitForSingleObject(holder->is_current, INFINITE);
}

static void let_go(const Holder *holder)
{
    SignalObjectAndWait(holder->may_end, holder->thread, INFINITE, FALSE);
    CloseHandle(holder->thread);
    CloseHandle(holder->is_current);
    CloseHandle(holder->may_end);
}

TEST(with_no_context_calls_do_nothing)
{
    const Surface *surface = test_surface();
    PFNGLISBUFFERPROC is_buffer = glIsBuffer;
    clear_to(GREEN);
    EXPECT(wglMakeCurrent(BAD_HANDLE, NULL));
    EXPECT(wglMakeCurrent(NULL, NULL));
    EXPECT(!wglGetCurrentContext() && !wglGetCurrentDC());
    clear_to(RED);
    draw_plane_at(0);
    glEnable(0);
    GLint untouched = 77;
    glGetIntegerv(GL_DEPTH_BITS, &untouched);
    EXPECT_EQUAL(untouched, 77);
    EXPECT(!glGetString(GL_VERSION) && !glGenLists(1) && !glIsEnabled(GL_DITHER) && !glGetError() && !is_buffer(1));
    EXPECT_FAILURE(wglGetProcAddress("glIsBuffer"), ERROR_INVALID_HANDLE);
    REQUIRE(wglMakeCurrent(surface->dc, surface->context));
    EXPECT(wglGetCurrentContext() == surface->context && wglGetCurrentDC() == surface->dc);
    EXPECT_PIXEL(0, 0, GREEN);
}

TEST(a_failure_to_make_current_releases_the_former)
{
    const Surface *surface = test_surface();
    Surface other = surface_open((Format){.single_buffered = true});
    EXPECT_FAILURE(wglMakeCurrent(other.dc, surface->context), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT(!wglGetCurrentContext());
    EXPECT(wglMakeCurrent(surface->dc, surface->context));
    EXPECT_FAILURE(wglMakeCurrent(NULL, surface->context), ERROR_INVALID_HANDLE);
    EXPECT(!wglGetCurrentContext());
    surface_close(&other);
}

TEST(stale_and_false_handles_are_refused)
{
    const Surface *surface = test_surface();
    HGLRC bad[] = {wglCreateContext(surface->dc), BAD_HANDLE};
    EXPECT(wglMakeCurrent(surface->dc, bad[0]) && wglDeleteContext(bad[0]));
    EXPECT(!wglGetCurrentContext());
    HGLRC newer = wglCreateContext(surface->dc);
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        EXPECT_FAILURE(wglDeleteContext(bad[i]), ERROR_INVALID_HANDLE);
        EXPECT_FAILURE(wglMakeCurrent(surface->dc, bad[i]), ERROR_INVALID_HANDLE);
        EXPECT_FAILURE(wglShareLists(bad[i], newer), ERROR_INVALID_HANDLE);
        EXPECT_FAILURE(wglShareLists(newer, bad[i]), ERROR_INVALID_HANDLE);
        EXPECT_FAILURE(wglCopyContext(bad[i], newer, GL_ALL_ATTRIB_BITS), ERROR_INVALID_HANDLE);
        EXPECT_FAILURE(wglCopyContext(newer, bad[i], GL_ALL_ATTRIB_BITS), ERROR_INVALID_HANDLE);
    }
    EXPECT_FAILURE(wglDeleteContext(NULL), ERROR_INVALID_HANDLE);
    EXPECT(wglDeleteContext(newer));
}

TEST(a_context_moves_between_windows_and_keeps_its_viewport)
{
    const Surface *first = test_surface();
    clear_to(RED);
    Surface second = surface_open((Format){.width = 20, .height = 30});
    REQUIRE(wglMakeCurrent(second.dc, first->context));
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    EXPECT_EQUAL(viewport[2], TEST_SIZE);
    clear_to(BLUE);
    REQUIRE(wglMakeCurrent(first->dc, second.context));
    EXPECT_PIXEL(0, 0, RED);
    REQUIRE(wglMakeCurrent(second.dc, second.context));
    EXPECT_PIXEL(19, 29, BLUE);
    surface_close(&second);
}

TEST(a_context_that_is_current_elsewhere_is_busy)
{
    const Surface *surface = test_surface();
    HGLRC other = wglCreateContext(surface->dc);
    Holder holder;
    hold_elsewhere(&holder);
    EXPECT_FAILURE(wglMakeCurrent(surface->dc, surface->context), ERROR_BUSY);
    EXPECT_FAILURE(wglDeleteContext(surface->context), ERROR_BUSY);
    EXPECT_FAILURE(wglCopyContext(other, surface->context, GL_ALL_ATTRIB_BITS), ERROR_BUSY);
    let_go(&holder);
    EXPECT(wglMakeCurrent(surface->dc, surface->context));
    wglDeleteContext(other);
}

static DWORD WINAPI draw_and_end(void *argument)
{
    const Surface *surface = argument;
    EXPECT(wglMakeCurrent(surface->dc, surface->context));
    gl_fill(0, 0, 8, 8, YELLOW);
    return 0;
}

TEST(a_thread_that_ends_gives_up_its_context)
{
    Surface surface = *test_surface();
    wglMakeCurrent(NULL, NULL);
    run_on_thread(draw_and_end, &surface);
    REQUIRE(wglMakeCurrent(surface.dc, surface.context));
    EXPECT_PIXEL(7, 7, YELLOW);
    surface.context = wglCreateContext(surface.dc);
    run_on_thread(draw_and_end, &surface);
    EXPECT(wglDeleteContext(surface.context));
}

static DWORD WINAPI draw_frames(void *argument)
{
    const Surface *surface = argument;
    EXPECT(wglMakeCurrent(surface->dc, surface->context));
    for (uint32_t frame = 0; frame < 60; frame++) {
        uint32_t color = (uint32_t)surface->width << 24 | frame << 16 | 0xFF;
        gl_fill(0, 0, surface->width, TEST_SIZE, color);
        EXPECT(SwapBuffers(surface->dc));
        EXPECT_AREA(0, 0, surface->width, TEST_SIZE, color);
    }
    EXPECT(wglMakeCurrent(NULL, NULL));
    return 0;
}

TEST_WITHOUT_CONTEXT(threads_draw_at_once_with_their_own)
{
    enum { THREADS = 4 };
    Surface surfaces[THREADS];
    HANDLE threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        surfaces[i] = surface_open((Format){.width = 100 + 30 * i});
    wglMakeCurrent(NULL, NULL);
    for (int i = 0; i < THREADS; i++)
        threads[i] = CreateThread(NULL, 0, draw_frames, &surfaces[i], 0, NULL);
    WaitForMultipleObjects(THREADS, threads, TRUE, INFINITE);
    for (int i = 0; i < THREADS; i++) {
        CloseHandle(threads[i]);
        surface_close(&surfaces[i]);
    }
}

TEST(shared_objects_outlive_their_first_context)
{
    const Surface *first = test_surface();
    static const float corners[] = {-1, -1, 3, -1, -1, 3};
    glBindTexture(GL_TEXTURE_2D, 5);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){255, 255, 0});
    glBindBuffer(GL_ARRAY_BUFFER, 6);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glNewList(7, GL_COMPILE);
    glColor3f(0, 1, 1);
    glEndList();
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &(const char *){"void main() { gl_FragColor = vec4(0, 0, 1, 1); }"}, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    Holder holder;
    hold_elsewhere(&holder);
    Surface second = surface_open((Format){.bitmap_bits = 32});
    EXPECT(wglShareLists(first->context, second.context));
    let_go(&holder);
    EXPECT(wglDeleteContext(first->context));
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, 5);
    glBindBuffer(GL_ARRAY_BUFFER, 6);
    glCallList(7);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    EXPECT_PIXEL(8, 8, GREEN);
    glUseProgram(program);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    EXPECT_PIXEL(8, 8, BLUE);
    surface_close(&second);
}

TEST(a_context_with_lists_cannot_join_another)
{
    const Surface *surface = test_surface();
    HGLRC other = wglCreateContext(surface->dc);
    glNewList(1, GL_COMPILE);
    glEndList();
    EXPECT_FAILURE(wglShareLists(other, surface->context), ERROR_INVALID_OPERATION);
    EXPECT(glIsList(1));
    wglMakeCurrent(surface->dc, other);
    EXPECT(!glIsList(1));
    wglDeleteContext(other);
}

TEST(a_context_that_shares_does_so_for_life)
{
    const Surface *surface = test_surface();
    HGLRC partner = wglCreateContext(surface->dc), third = wglCreateContext(surface->dc);
    EXPECT(wglShareLists(surface->context, partner));
    EXPECT_FAILURE(wglShareLists(third, partner), ERROR_INVALID_OPERATION);
    GLuint list = glGenLists(1);
    wglMakeCurrent(surface->dc, partner);
    EXPECT(glIsList(list));
    wglDeleteContext(partner);
    wglDeleteContext(third);
}

TEST(copying_goes_by_the_mask)
{
    const Surface *surface = test_surface();
    HGLRC target = wglCreateContext(surface->dc);
    glDepthFunc(GL_GREATER);
    glLineWidth(3);
    glColor3f(0.5f, 0, 0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    EXPECT_FAILURE(wglCopyContext(target, surface->context, GL_ALL_ATTRIB_BITS), ERROR_BUSY);
    EXPECT(wglCopyContext(surface->context, target, GL_DEPTH_BUFFER_BIT | GL_CURRENT_BIT));
    wglMakeCurrent(surface->dc, target);
    EXPECT_EQUAL(get_integer(GL_DEPTH_FUNC), GL_GREATER);
    EXPECT_NEAR(get_double(GL_CURRENT_COLOR), 0.5, 0);
    EXPECT_EQUAL(get_integer(GL_LINE_WIDTH), 1);
    wglMakeCurrent(NULL, NULL);
    EXPECT(wglCopyContext(surface->context, target, GL_ALL_ATTRIB_BITS));
    wglMakeCurrent(surface->dc, target);
    EXPECT_EQUAL(get_integer(GL_LINE_WIDTH), 3);
    EXPECT_EQUAL(get_integer(GL_UNPACK_ALIGNMENT), 4);
    gl_fill(0, 0, 4, 4, BLUE);
    EXPECT_PIXEL(1, 1, BLUE);
    wglDeleteContext(target);
}
