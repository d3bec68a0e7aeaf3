/* A thousand cycles of create, draw and delete leave nothing behind. */
#include "wgl/support.h"

#include <malloc.h>
#include <stdlib.h>

enum { CYCLES = 1000, WARM_UP = 40, HANDLES_PROBED = 4096, GDI_OBJECTS_PROBED = 0x10000 };

typedef struct Usage {
    int64_t heap_bytes, heap_blocks, committed_bytes, handles, gdi_objects;
} Usage;

/* Wine's own counters of handles and GDI objects always say zero, so each possible one is tried. */
static Usage measure(void)
{
    Usage usage = {0};
    for (_HEAPINFO block = {0}; _heapwalk(&block) == _HEAPOK;) {
        usage.heap_bytes += block._useflag == _USEDENTRY ? (int64_t)block._size : 0;
        usage.heap_blocks += block._useflag == _USEDENTRY;
    }
    MEMORY_BASIC_INFORMATION region;
    for (const char *at = NULL; VirtualQuery(at, &region, sizeof region); at += region.RegionSize)
        usage.committed_bytes += region.State == MEM_COMMIT ? (int64_t)region.RegionSize : 0;
    for (DWORD i = 1, flags; i < HANDLES_PROBED; i++)
        usage.handles += GetHandleInformation(ULongToHandle(4 * i), &flags) != 0;
    for (DWORD i = 1; i < GDI_OBJECTS_PROBED; i++)
        usage.gdi_objects += GetObjectType(ULongToHandle(i)) != 0;
    return usage;
}

static void draw(HDC dc)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){0, 255, 0});
    glEnable(GL_TEXTURE_2D);
    glNewList(1, GL_COMPILE);
    draw_plane_at(0);
    glEndList();
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_DEPTH_TEST);
    clear_to(RED);
    glCallList(1);
    SwapBuffers(dc);
    glReadBuffer(GL_FRONT);
    EXPECT_EQUAL(read_pixel(5, 5), GREEN);
}

static void use_extras(const Surface *surface)
{
    HGDIOBJ font = SelectObject(surface->dc, CreateFontA(12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, "Arial"));
    EXPECT(wglUseFontBitmapsA(surface->dc, 'a', 2, 10));
    EXPECT(wglUseFontOutlinesA(surface->dc, 'a', 1, 20, 0.01f, 1, WGL_FONT_POLYGONS, NULL));
    DeleteObject(SelectObject(surface->dc, font));
    HPBUFFERARB pbuffer = WGL(CreatePbufferARB)(
        surface->dc, surface->pixel_format, 32, 32,
        (int[]){WGL_TEXTURE_FORMAT_ARB, WGL_TEXTURE_RGB_ARB, WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_2D_ARB, 0});
    EXPECT(WGL(BindTexImageARB)(pbuffer, WGL_FRONT_LEFT_ARB) && WGL(DestroyPbufferARB)(pbuffer));
    MoveWindow(surface->window, 0, 0, 200, 150, FALSE);
    SwapBuffers(surface->dc);
}

static void cycle(int number)
{
    Surface surface = {0};
    if (number % 4 < 2) {
        surface = surface_open((Format){.visible = number % 20 == 1});
    } else {
        PIXELFORMATDESCRIPTOR request = request_for(PFD_DRAW_TO_BITMAP);
        request.cAlphaBits = number % 2 * 8; /* With alpha it draws into a copy. */
        SelectObject(surface.dc = CreateCompatibleDC(NULL), surface.bitmap = create_section(200, 100, 24, NULL));
        surface.context = open_context(surface.dc, request);
    }
    draw(surface.dc);
    if (number % 8 == 0)
        use_extras(&surface);
    surface_close(&surface);
    pump_messages();
}

/* It draws nothing: that would start workers, and one that comes up late frees a block between the two measurements. */
TEST_WITHOUT_CONTEXT(a_leak_would_be_seen)
{
    DeleteDC(CreateCompatibleDC(NULL)); /* GDI sets itself up at its first use. */
    Usage before = measure();
    void *volatile block = malloc(100);
    void *pages = VirtualAlloc(NULL, 1 << 16, MEM_COMMIT, PAGE_READWRITE);
    HANDLE event = CreateEventA(NULL, FALSE, FALSE, NULL);
    HDC dc = CreateCompatibleDC(NULL);
    Usage after = measure();
    EXPECT(after.heap_blocks > before.heap_blocks && after.heap_bytes >= before.heap_bytes + 100);
    EXPECT(after.committed_bytes >= before.committed_bytes + (1 << 16));
    EXPECT_EQUAL(after.handles, before.handles + 1);
    EXPECT_EQUAL(after.gdi_objects, before.gdi_objects + 1);
    free(block);
    VirtualFree(pages, 0, MEM_RELEASE);
    CloseHandle(event);
    DeleteDC(dc);
}

/* What a worker keeps for reuse depends on which jobs fell to it, so memory may differ by less than a leak in one
 * cycle of eight would add. */
TEST_WITHOUT_CONTEXT(a_thousand_cycles_leak_nothing)
{
    for (int i = 0; i < WARM_UP; i++)
        cycle(i);
    Usage before = measure();
    /* It ends on the same kind of cycle as the warm-up: a destroyed window is noticed only later. */
    for (int i = 0; i < test_repeats(CYCLES) || i % WARM_UP; i++)
        cycle(i);
    Usage after = measure();
    EXPECT_NEAR(after.heap_blocks, before.heap_blocks, 16);
    EXPECT_NEAR(after.heap_bytes, before.heap_bytes, 256 << 10);
    EXPECT_NEAR(after.committed_bytes, before.committed_bytes, 4 << 20);
    EXPECT_EQUAL(after.handles, before.handles);
    EXPECT_EQUAL(after.gdi_objects, before.gdi_objects);
}
