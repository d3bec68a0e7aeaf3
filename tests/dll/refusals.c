/* The DLL on a Windows that refuses it things. Each test points some of the DLL's imports at stand-ins.
 * tests/reliability does the like for the core, under sanitizers. */
#include "wgl/support.h"

#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* Gives what the import pointed at before. */
static void *replace_import(const char *name, void *function)
{
    char *base = (char *)GetModuleHandleA("opengl32.dll");
    const IMAGE_NT_HEADERS *headers = (const void *)(base + ((const IMAGE_DOS_HEADER *)base)->e_lfanew);
    DWORD imports = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    for (const IMAGE_IMPORT_DESCRIPTOR *library = (const void *)(base + imports); library->Name; library++) {
        void **slot = (void **)(base + library->FirstThunk);
        for (const uintptr_t *entry = (const void *)(base + library->OriginalFirstThunk); *entry; entry++, slot++) {
            if (strcmp((const char *)((const IMAGE_IMPORT_BY_NAME *)(base + *entry))->Name, name) != 0)
                continue;
            DWORD protection;
            REQUIRE(VirtualProtect(slot, sizeof *slot, PAGE_READWRITE, &protection));
            return InterlockedExchangePointer(slot, function);
        }
    }
    FAIL("the DLL does not import %s", name);
    test_abandon();
}

static atomic_int refusals;

/* A function that always fails, with a parameter for each of the real one's. */
#define REFUSING(name, ...)                              \
    static uintptr_t WINAPI refusing_##name(__VA_ARGS__) \
    {                                                    \
        refusals++;                                      \
        return 0;                                        \
    }
#pragma GCC diagnostic ignored "-Wunused-parameter"
REFUSING(CreateThread, void *security, SIZE_T stack, void *run, void *argument, DWORD flags, DWORD *id)
REFUSING(VirtualProtect, void *pages, SIZE_T size, DWORD protection, DWORD *former)
REFUSING(BitBlt, HDC to, int x, int y, int width, int height, HDC from, int from_x, int from_y, DWORD operation)

static void draws_although(const char *name, void *refusing)
{
    void *real = replace_import(name, refusing);
    refusals = 0;
    Surface surface = surface_open((Format){.width = 300, .height = 300});
    gl_fill(0, 0, 300, 300, GREEN);
    EXPECT_AREA(0, 0, 300, 300, GREEN);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT(refusals > 0);
    surface_close(&surface);
    replace_import(name, real);
}

/* This comes first: workers are started only at the process's first draw. With none, the order of allocations below is
 * the same in every run. */
TEST_WITHOUT_CONTEXT(with_no_thread_to_be_had_the_caller_draws)
{
    draws_although("CreateThread", refusing_CreateThread);
}

TEST_WITHOUT_CONTEXT(with_no_executable_memory_kernels_are_interpreted)
{
    draws_although("VirtualProtect", refusing_VirtualProtect);
}

/* As while a Remote Desktop session is disconnected. */
TEST_WITH(swaps_succeed_while_blits_fail_and_show_again_after, .visible = true)
{
    HDC dc = test_surface()->dc;
    void *real = replace_import("BitBlt", refusing_BitBlt);
    refusals = 0;
    clear_to(RED);
    EXPECT(SwapBuffers(dc));
    EXPECT_PIXEL(1, 1, RED);
    EXPECT(refusals > 0);
    replace_import("BitBlt", real);
    clear_to(GREEN);
    EXPECT(SwapBuffers(dc));
    EXPECT_SHOWN(dc, 1, 1, GREEN);
}

/* ---- Each allocation in turn ---- */

static atomic_long successes_left = LONG_MAX;

#define RATIONED(result, convention, name, parameters, arguments) \
    static result convention rationed_##name parameters           \
    {                                                             \
        return successes_left-- ? name arguments : NULL;          \
    }
RATIONED(void *, __cdecl, calloc, (size_t count, size_t size), (count, size))
RATIONED(void *, __cdecl, realloc, (void *block, size_t size), (block, size))
RATIONED(void *, __cdecl, malloc, (size_t size), (size))
RATIONED(HDC, WINAPI, CreateCompatibleDC, (HDC dc), (dc))
RATIONED(HANDLE, WINAPI, CreateEventW, (void *security, BOOL manual, BOOL set, const WCHAR *name),
         (security, manual, set, name))
RATIONED(HBITMAP, WINAPI, CreateDIBSection,
         (HDC dc, const BITMAPINFO *info, UINT usage, void **pixels, HANDLE section, DWORD offset),
         (dc, info, usage, pixels, section, offset))

/* Passes on whether a wgl call succeeded. One that did not must blame memory. */
#define GRANTED(call) granted(HERE, (SetLastError(0), (call) != 0))
static bool granted(Place place, bool succeeded)
{
    DWORD error = GetLastError();
    if (!succeeded && error != ERROR_NOT_ENOUGH_MEMORY && error != ERROR_NO_SYSTEM_RESOURCES)
        test_fail(place, "it failed with error %lu", error);
    return succeeded;
}

static bool use_pbuffer(HDC dc)
{
    static const int as_texture[] = {WGL_TEXTURE_FORMAT_ARB, WGL_TEXTURE_RGB_ARB, WGL_TEXTURE_TARGET_ARB,
                                     WGL_TEXTURE_2D_ARB, 0};
    HPBUFFERARB pbuffer;
    if (!GRANTED(pbuffer = WGL(CreatePbufferARB)(dc, 1, 8, 8, as_texture)))
        return false;
    bool bound = GRANTED(WGL(BindTexImageARB)(pbuffer, WGL_FRONT_LEFT_ARB));
    EXPECT(WGL(DestroyPbufferARB)(pbuffer));
    return bound;
}

static bool use_fonts(HDC dc)
{
    HGDIOBJ former = SelectObject(dc, CreateFontA(12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, "Arial"));
    bool made = GRANTED(wglUseFontBitmapsA(dc, 'l', 1, 1)) &&
                GRANTED(wglUseFontOutlinesA(dc, 'l', 1, 2, 0.1f, 1, WGL_FONT_POLYGONS, NULL));
    DeleteObject(SelectObject(dc, former));
    return made;
}

static bool draw_green(HDC dc)
{
    glColor3f(0, 1, 0);
    glRecti(-1, -1, 1, 1);
    EXPECT(SwapBuffers(dc));
    uint32_t color = read_pixel(1, 1);
    GLenum error = glGetError();
    EXPECT(error ? error == GL_OUT_OF_MEMORY : color == GREEN);
    return !error;
}

/* From the pixel format to the picture. False if something was refused, and said so. */
static bool run_session(HDC dc, PIXELFORMATDESCRIPTOR request)
{
    HGLRC first = NULL, second = NULL;
    bool whole = GRANTED(SetPixelFormat(dc, ChoosePixelFormat(dc, &request), &request)) &&
                 GRANTED(first = wglCreateContext(dc)) && GRANTED(second = wglCreateContext(dc)) &&
                 GRANTED(wglShareLists(first, second)) && GRANTED(wglCopyContext(first, second, GL_ALL_ATTRIB_BITS)) &&
                 GRANTED(wglMakeCurrent(dc, second)) && use_fonts(dc) && use_pbuffer(dc) && draw_green(dc);
    EXPECT((!first || wglDeleteContext(first)) && (!second || wglDeleteContext(second)));
    return whole;
}

/* Says whether the session had that many allocations. */
static bool survive_refusal(long successes, bool in_window)
{
    Surface surface = {0};
    PIXELFORMATDESCRIPTOR request = request_for(in_window ? PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER : PFD_DRAW_TO_BITMAP);
    request.cAlphaBits = 8; /* With alpha, a bitmap is drawn to through a copy. */
    if (in_window)
        surface.dc = GetDC(surface.window = window_create(8, 8, false));
    else
        SelectObject(surface.dc = CreateCompatibleDC(NULL), surface.bitmap = create_section(8, 8, 24, NULL));
    test_case("in a %s, after %ld allocations", in_window ? "window" : "bitmap", successes);
    successes_left = successes;
    bool whole = run_session(surface.dc, request), refused = atomic_exchange(&successes_left, LONG_MAX) < 0;
    EXPECT(whole || (refused && run_session(surface.dc, request)));
    surface_close(&surface);
    return refused;
}

TEST_WITHOUT_CONTEXT(a_failed_allocation_fails_one_call_and_the_next_try_works)
{
#define RATION(name) replace_import(#name, rationed_##name)
    RATION(calloc);
    RATION(realloc);
    RATION(malloc);
    RATION(CreateCompatibleDC);
    RATION(CreateEventW);
    RATION(CreateDIBSection);
    for (int in_window = 0; in_window < 2; in_window++) {
        long successes = 0;
        while (survive_refusal(successes, in_window))
            successes += 15 / test_repeats(15);
        EXPECT(successes > 20);
    }
}
