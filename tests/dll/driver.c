/* Plays the system's opengl32.dll, and drives ours as its installable client driver. */
#include "copy.h"

#include <string.h>

typedef struct Table {
    int count;
#define ENTRY(name) __typeof__ (&(name))(name);
#include "icd_entries.h"
#undef ENTRY
} Table;

typedef struct Driver {
    HMODULE module;
    HWND window;
    HDC dc;
    int format;
    ULONG context;
    const Table *gl;
} Driver;

#define DRV(driver, name, result, ...) ((result(WINAPI *)(__VA_ARGS__))find_export((driver).module, "Drv" #name))

static const Table *set_context(Driver driver, ULONG context)
{
    return DRV(driver, SetContext, const Table *, HDC, ULONG, void *)(driver.dc, context, NULL);
}

static Driver start(const char *name)
{
    Driver driver = {.module = load_copy(name), .window = window_create(TEST_SIZE, TEST_SIZE, true)};
    driver.dc = GetDC(driver.window);
    EXPECT(DRV(driver, ValidateVersion, BOOL, ULONG)(1));
    DRV(driver, SetCallbackProcs, void, int, PROC *)(3, (PROC[3]){0});
    __typeof__(&DescribePixelFormat) describe = CALL_AS(driver.module, DrvDescribePixelFormat, DescribePixelFormat);
    PIXELFORMATDESCRIPTOR offer = {0};
    for (int count = describe(driver.dc, 0, 0, NULL); !(offer.dwFlags & PFD_DOUBLEBUFFER);)
        REQUIRE(describe(driver.dc, ++driver.format, sizeof offer, &offer) == count && count);
    REQUIRE(DRV(driver, SetPixelFormat, BOOL, HDC, LONG)(driver.dc, driver.format));
    REQUIRE(driver.context = DRV(driver, CreateContext, ULONG, HDC)(driver.dc));
    REQUIRE(driver.gl = set_context(driver, driver.context));
    REQUIRE(strstr((const char *)driver.gl->glGetString(GL_RENDERER), "Fathom"));
    return driver;
}

static void stop(Driver driver)
{
    EXPECT(DRV(driver, DeleteContext, BOOL, ULONG)(driver.context));
    DestroyWindow(driver.window);
}

static COLORREF present(Driver driver, float red, float green, int way)
{
    driver.gl->glColor3f(red, green, 0);
    driver.gl->glRecti(-1, -1, 1, 1);
    EXPECT(way == 0   ? DRV(driver, SwapBuffers, BOOL, HDC)(driver.dc)
           : way == 1 ? DRV(driver, SwapLayerBuffers, BOOL, HDC, UINT)(driver.dc, WGL_SWAP_MAIN_PLANE)
                      : DRV(driver, PresentBuffers, BOOL, HDC, void *)(driver.dc, NULL));
    return GetPixel(driver.dc, 5, 5);
}

TEST_WITHOUT_CONTEXT(the_table_holds_each_function_in_its_place)
{
    Driver driver = start("driver_table.dll");
    EXPECT_EQUAL(driver.gl->count, 336);
    EXPECT_EQUAL(sizeof(Table), 337 * sizeof(void *));
#define ENTRY(name) EXPECT((void *)driver.gl->name == find_export(driver.module, #name));
#include "icd_entries.h"
    stop(driver);
}

TEST_WITHOUT_CONTEXT(each_way_to_present_shows_the_frame)
{
    Driver driver = start("driver_frames.dll");
    EXPECT_EQUAL(present(driver, 1, 0, 0), RGB(255, 0, 0));
    EXPECT_EQUAL(present(driver, 0, 1, 1), RGB(0, 255, 0));
    EXPECT_EQUAL(present(driver, 1, 1, 2), RGB(255, 255, 0));
    EXPECT(!DRV(driver, ReleaseContext, BOOL, ULONG)(driver.context + 1));
    EXPECT(DRV(driver, ReleaseContext, BOOL, ULONG)(driver.context));
    EXPECT(!driver.gl->glGetString(GL_RENDERER));
    EXPECT(!set_context(driver, 0) && !set_context(driver, driver.context + 1));
    stop(driver);
}

TEST_WITHOUT_CONTEXT(contexts_share_and_copy)
{
    Driver driver = start("driver_contexts.dll");
    ULONG second = DRV(driver, CreateLayerContext, ULONG, HDC, int)(driver.dc, 0);
    GLuint list = driver.gl->glGenLists(1);
    driver.gl->glDepthFunc(GL_GEQUAL);
    EXPECT(DRV(driver, ShareLists, BOOL, ULONG, ULONG)(driver.context, second));
    EXPECT(DRV(driver, CopyContext, BOOL, ULONG, ULONG, UINT)(driver.context, second, GL_DEPTH_BUFFER_BIT));
    const Table *gl = set_context(driver, second);
    GLint function = 0;
    REQUIRE(gl);
    gl->glGetIntegerv(GL_DEPTH_FUNC, &function);
    EXPECT(gl->glIsList(list) && function == GL_GEQUAL);
    EXPECT(DRV(driver, DeleteContext, BOOL, ULONG)(second));
    stop(driver);
}

TEST_WITHOUT_CONTEXT(there_are_no_layers_and_no_extensions_that_pass_handles)
{
    Driver driver = start("driver_layers.dll");
    HMODULE module = driver.module;
    LAYERPLANEDESCRIPTOR layer;
    COLORREF color = 0;
    EXPECT(!DRV(driver, CreateLayerContext, ULONG, HDC, int)(driver.dc, 1));
    EXPECT(!CALL_AS(module, DrvDescribeLayerPlane, wglDescribeLayerPlane)(driver.dc, 1, 1, sizeof layer, &layer));
    EXPECT(!CALL_AS(module, DrvRealizeLayerPalette, wglRealizeLayerPalette)(driver.dc, 1, TRUE));
    EXPECT(!CALL_AS(module, DrvGetLayerPaletteEntries, wglGetLayerPaletteEntries)(driver.dc, 1, 0, 1, &color));
    EXPECT(!CALL_AS(module, DrvSetLayerPaletteEntries, wglSetLayerPaletteEntries)(driver.dc, 1, 0, 1, &color));
    void *(WINAPI * find)(LPCSTR) = find_export(module, "DrvGetProcAddress");
    EXPECT(find("glActiveTextureARB") && find("wglChoosePixelFormatARB") && !find("wglCreateContextAttribsARB"));
    const char *list = ((const char *(WINAPI *)(void))find("wglGetExtensionsStringEXT"))();
    EXPECT(strstr(list, "WGL_EXT_swap_control") && !strstr(list, "WGL_ARB_create_context"));
    stop(driver);
}
