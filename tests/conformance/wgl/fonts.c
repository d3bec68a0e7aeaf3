/* Bitmap and outline fonts. GDI's own drawing and measures of the same font are the reference. */
#include "support.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

enum { BASE = 1000, PEN_X = 6, PEN_Y = 20, CYRILLIC_YU = 0x42E };

static HFONT select_font(const char *face, int height)
{
    HFONT font = CreateFontA(height, 0, 0, 0, FW_NORMAL, 0, 0, 0, ANSI_CHARSET, 0, 0, NONANTIALIASED_QUALITY, 0, face);
    SelectObject(test_surface()->dc, font);
    return font;
}

static void delete_font(HFONT font)
{
    SelectObject(test_surface()->dc, GetStockObject(SYSTEM_FONT));
    DeleteObject(font);
}

/* The lists of the characters start at BASE. */
static void expect_text_as_gdi_draws_it(const WCHAR *text)
{
    int length = (int)wcslen(text), lit = 0, wrong = 0;
    uint32_t *expected, *pixels = test_alloc(TEST_SIZE * TEST_SIZE * 4);
    Surface reference = {.dc = CreateCompatibleDC(NULL),
                         .bitmap = create_section(TEST_SIZE, TEST_SIZE, 32, (void **)&expected)};
    SelectObject(reference.dc, reference.bitmap);
    SelectObject(reference.dc, GetCurrentObject(test_surface()->dc, OBJ_FONT));
    SetTextColor(reference.dc, RGB(255, 255, 255));
    SetBkMode(reference.dc, TRANSPARENT);
    SetTextAlign(reference.dc, TA_BASELINE);
    TextOutW(reference.dc, PEN_X, TEST_SIZE - PEN_Y, text, length);
    SIZE extent;
    GetTextExtentPoint32W(reference.dc, text, length, &extent);
    GdiFlush();
    clear_to(BLACK);
    glWindowPos2i(PEN_X, PEN_Y);
    glListBase(BASE);
    glCallLists(length, GL_UNSIGNED_SHORT, text);
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_BGRA, GL_UNSIGNED_BYTE, pixels);
    for (int i = 0; i < TEST_SIZE * TEST_SIZE; i++) {
        lit += expected[i] & 1;
        wrong += (expected[i] ^ pixels[i]) & 1;
    }
    EXPECT(lit > 20);
    EXPECT_EQUAL(wrong, 0);
    EXPECT_EQUAL(get_integer(GL_CURRENT_RASTER_POSITION), PEN_X + extent.cx);
    surface_close(&reference);
}

TEST(truetype_bitmaps_match_gdi)
{
    HFONT font = select_font("Arial", -19);
    EXPECT(wglUseFontBitmapsA(test_surface()->dc, 0, 256, BASE));
    expect_text_as_gdi_draws_it(L"Fj \xE9y");
    EXPECT(wglUseFontBitmapsW(test_surface()->dc, CYRILLIC_YU, 1, BASE + CYRILLIC_YU));
    expect_text_as_gdi_draws_it((WCHAR[]){CYRILLIC_YU, 'g', 0});
    delete_font(font);
}

TEST(wide_glyphs_match_gdi)
{
    HFONT font = select_font("Arial", -50);
    EXPECT(wglUseFontBitmapsW(test_surface()->dc, 'W', 1, BASE + 'W'));
    expect_text_as_gdi_draws_it(L"W");
    delete_font(font);
}

/* A font file of version 2.0 with the characters from 'A' on, each of random pixels. */
static void write_raster_font(const char *path, const char *face)
{
    enum { COUNT = 190, WIDTH = 11, HEIGHT = 14, TABLE = 118, BITS = TABLE + 4 * (COUNT + 1), GLYPH = 2 * HEIGHT };
    enum { NAME = BITS + GLYPH * (COUNT + 1), TOTAL = NAME + LF_FACESIZE };
    /* Offsets and values: version, size, points, resolutions, ascent, weight, height, widths, range, name, bits. */
    static const uint16_t fields[][2] = {{0, 0x200},  {2, TOTAL},  {68, 10},    {70, 96},
                                         {72, 96},    {74, 11},    {83, 400},   {88, HEIGHT},
                                         {90, 1},     {91, WIDTH}, {93, WIDTH}, {95, 'A' | ('A' + COUNT - 1) << 8},
                                         {105, NAME}, {113, BITS}};
    uint8_t *bytes = test_alloc(TOTAL);
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        memcpy(bytes + fields[i][0], &fields[i][1], 2);
    for (int i = 0; i <= COUNT; i++) {
        int width = WIDTH - i % 3;
        memcpy(bytes + TABLE + 4 * i, (uint16_t[]){width, BITS + GLYPH * i}, 4);
        for (int j = 0; j < GLYPH; j++)
            bytes[BITS + GLYPH * i + j] = random_bits() & (j < HEIGHT ? 0xFF : 0xFF00 >> (width - 8));
    }
    memcpy(bytes + NAME, face, strlen(face) + 1);
    FILE *file = fopen(path, "wb");
    REQUIRE(file && fwrite(bytes, TOTAL, 1, file) == 1 && fclose(file) == 0);
}

TEST(raster_bitmaps_match_gdi)
{
    HDC dc = test_surface()->dc;
    char folder[MAX_PATH], path[MAX_PATH];
    REQUIRE(GetTempPathA(MAX_PATH, folder) && GetTempFileNameA(folder, "fnt", 0, path));
    write_raster_font(path, "Noise");
    REQUIRE(AddFontResourceExA(path, FR_PRIVATE, NULL));
    HFONT font = select_font("Noise", 14);
    REQUIRE(!GetOutlineTextMetricsA(dc, 0, NULL));
    EXPECT(wglUseFontBitmapsA(dc, 32, 224, BASE + 32));
    expect_text_as_gdi_draws_it(L"Fj\xE9y");
    EXPECT(wglUseFontBitmapsW(dc, 32, 96, BASE + 32));
    expect_text_as_gdi_draws_it(L"Qg|_");
    EXPECT_FAILURE(wglUseFontOutlinesA(dc, 'A', 1, 1, 0, 0, WGL_FONT_LINES, NULL), ERROR_INVALID_DATA);
    EXPECT(!glIsList(1));
    delete_font(font);
    RemoveFontResourceExA(path, FR_PRIVATE, NULL);
    DeleteFileA(path);
}

TEST(unpacking_state_neither_matters_nor_changes)
{
    HFONT font = select_font("Arial", -19);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 900);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 3);
    EXPECT(wglUseFontBitmapsA(test_surface()->dc, 0, 128, BASE));
    EXPECT_EQUAL(get_integer(GL_UNPACK_ALIGNMENT), 1);
    EXPECT_EQUAL(get_integer(GL_UNPACK_SKIP_ROWS), 900);
    EXPECT_EQUAL(get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING), 3);
    expect_text_as_gdi_draws_it(L"Rs");
    delete_font(font);
}

TEST(a_list_base_of_zero_is_harmless)
{
    EXPECT(wglUseFontBitmapsA(test_surface()->dc, 0, 128, 0));
    EXPECT(glIsList('A') && !glIsList(128));
    EXPECT_EQUAL(get_integer(GL_CURRENT_RASTER_POSITION), 0);
}

TEST(bad_font_calls_are_refused)
{
    HDC dc = test_surface()->dc;
    HFONT font = select_font("Arial", -19);
    EXPECT_FAILURE(wglUseFontBitmapsA(BAD_HANDLE, 0, 1, 1), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(wglUseFontBitmapsW(dc, 1, UINT32_MAX, 1), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglUseFontOutlinesA(dc, 0, 1, 1, -1, 0, WGL_FONT_LINES, NULL), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglUseFontOutlinesA(dc, 0, 1, 1, 0, NAN, WGL_FONT_LINES, NULL), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglUseFontOutlinesW(dc, 0, 1, 1, 0, 0, 2, NULL), ERROR_INVALID_PARAMETER);
    glNewList(9, GL_COMPILE);
    EXPECT_FAILURE(wglUseFontBitmapsA(dc, 0, 1, 1), ERROR_INVALID_OPERATION);
    glEndList();
    EXPECT(!glIsList(1));
    EXPECT_ERROR(GL_NO_ERROR);
    wglMakeCurrent(NULL, NULL);
    EXPECT_FAILURE(wglUseFontBitmapsA(dc, 0, 1, 1), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(wglUseFontOutlinesA(dc, 0, 1, 1, 0, 0, WGL_FONT_LINES, NULL), ERROR_INVALID_HANDLE);
    delete_font(font);
}

/* ---- Outlines ---- */

static GLYPHMETRICSFLOAT make_outline(WCHAR character, float deviation, float extrusion, int format)
{
    GLYPHMETRICSFLOAT metrics;
    HFONT font = select_font("Arial", -12);
    REQUIRE((character < 128 ? wglUseFontOutlinesA : wglUseFontOutlinesW)(test_surface()->dc, character, 1, 1,
                                                                          deviation, extrusion, format, &metrics));
    delete_font(font);
    return metrics;
}

TEST(outline_metrics_are_in_ems)
{
    enum { EM = 1000 };
    static const MAT2 identity = {{0, 1}, {0, 0}, {0, 0}, {0, 1}};
    for (const WCHAR *character = (WCHAR[]){'g', CYRILLIC_YU, 0}; *character; character++) {
        GLYPHMETRICSFLOAT metrics = make_outline(*character, 0, 0, WGL_FONT_POLYGONS);
        GLYPHMETRICS expected;
        HFONT font = select_font("Arial", -EM);
        GetGlyphOutlineW(test_surface()->dc, *character, GGO_METRICS, &expected, 0, NULL, &identity);
        delete_font(font);
        EXPECT_NEAR(metrics.gmfBlackBoxX * EM, expected.gmBlackBoxX, 3);
        EXPECT_NEAR(metrics.gmfBlackBoxY * EM, expected.gmBlackBoxY, 3);
        EXPECT_NEAR(metrics.gmfptGlyphOrigin.x * EM, expected.gmptGlyphOrigin.x, 3);
        EXPECT_NEAR(metrics.gmfptGlyphOrigin.y * EM, expected.gmptGlyphOrigin.y, 3);
        EXPECT_NEAR(metrics.gmfCellIncX * EM, expected.gmCellIncX, 3);
        GLfloat matrix[16];
        glLoadIdentity();
        glCallList(1);
        glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
        EXPECT_NEAR(matrix[12], metrics.gmfCellIncX, 0);
    }
}

TEST(a_glyph_has_metrics_even_where_its_list_would_be_list_zero)
{
    enum { EM = 1000 };
    GLYPHMETRICSFLOAT metrics[2];
    INT widths[2];
    HFONT font = select_font("Arial", -EM);
    REQUIRE(GetCharWidth32A(test_surface()->dc, 'H', 'I', widths));
    EXPECT(wglUseFontOutlinesA(test_surface()->dc, 'H', 2, 0, 0, 0, WGL_FONT_LINES, metrics));
    EXPECT_NEAR(metrics[0].gmfCellIncX * EM, widths[0], 3);
    EXPECT_NEAR(metrics[1].gmfCellIncX * EM, widths[1], 3);
    delete_font(font);
}

TEST_WITH(filled_outlines_cover_what_gdi_covers, .width = 256, .height = 256)
{
    enum { SIDE = 256, EM = 200, LEFT = 20, BASELINE = 60 };
    uint32_t *expected, *pixels = test_alloc(SIDE * SIDE * 4);
    Surface reference = {.dc = CreateCompatibleDC(NULL), .bitmap = create_section(SIDE, SIDE, 32, (void **)&expected)};
    HFONT font = select_font("Arial", -EM);
    SelectObject(reference.dc, reference.bitmap);
    SelectObject(reference.dc, font);
    SetTextAlign(reference.dc, TA_BASELINE);
    use_pixel_coordinates();
    glEnable(GL_CULL_FACE);
    for (const WCHAR *character = (WCHAR[]){'B', 'g', '%', CYRILLIC_YU, 0}; *character; character++) {
        test_case("character %x", *character);
        gdi_fill(reference.dc, 0, 0, SIDE, SIDE, WHITE);
        TextOutW(reference.dc, LEFT, SIDE - BASELINE, character, 1);
        GdiFlush();
        make_outline(*character, 0, 0, WGL_FONT_POLYGONS);
        clear_to(BLACK);
        glLoadIdentity();
        glTranslatef(LEFT, BASELINE, 0);
        glScalef(EM, EM, 1);
        glCallList(1);
        glReadPixels(0, 0, SIDE, SIDE, GL_BGRA, GL_UNSIGNED_BYTE, pixels);
        int inked = 0, wrong = 0;
        for (int i = 0; i < SIDE * SIDE; i++) {
            inked += ~expected[i] & 1;
            wrong += (~expected[i] ^ pixels[i]) & 1;
        }
        /* Hinting may move an edge by a pixel. A filled hole would be many times more. */
        EXPECT(inked > 3000 && wrong < inked / 10);
    }
    surface_close(&reference);
    delete_font(font);
}

TEST(an_extruded_glyph_is_a_closed_solid_with_outward_normals)
{
    make_outline('O', 0, 0.25f, WGL_FONT_POLYGONS);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0, 0, 0, 0});
    for (int angle = 0; angle < 360; angle += 60) {
        test_case("turned by %d degrees", angle);
        uint8_t seen[2][TEST_SIZE * TEST_SIZE];
        for (int back = 0; back < 2; back++) {
            clear_to(0);
            glEnable(GL_CULL_FACE);
            glCullFace(back ? GL_FRONT : GL_BACK);
            glLoadIdentity();
            glRotated(angle + 10, 0.2, 1, 0);
            glCallList(1);
            glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_ALPHA, GL_UNSIGNED_BYTE, seen[back]);
            uint8_t light[TEST_SIZE * TEST_SIZE];
            glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_RED, GL_UNSIGNED_BYTE, light);
            int covered = 0, lit = 0;
            for (size_t i = 0; i < sizeof light; i++) {
                covered += seen[back][i] != 0;
                lit += light[i] > 0;
            }
            EXPECT(covered > 80 && (back ? lit < covered / 10 : lit > covered * 9 / 10));
        }
        EXPECT(memcmp(seen[0], seen[1], sizeof seen[0]) == 0);
    }
}

/* How many segments list 1 has, and the least window z among them. */
static int count_segments(double *least_z)
{
    enum { VALUES = 50000, SEGMENT_VALUES = 7 };
    GLfloat *values = test_alloc(VALUES * sizeof *values);
    glLoadIdentity();
    glFeedbackBuffer(VALUES, GL_3D, values);
    glRenderMode(GL_FEEDBACK);
    glCallList(1);
    int count = glRenderMode(GL_RENDER);
    *least_z = 1;
    for (int i = 0; i < count; i += SEGMENT_VALUES) {
        REQUIRE(values[i] == GL_LINE_TOKEN || values[i] == GL_LINE_RESET_TOKEN);
        *least_z = fmin(*least_z, values[i + 3]);
    }
    return count / SEGMENT_VALUES;
}

TEST(lines_follow_deviation_and_extrusion)
{
    double least_z;
    make_outline('O', 0.05f, 0, WGL_FONT_LINES);
    int coarse = count_segments(&least_z);
    EXPECT_NEAR(least_z, 0.5, 1e-6);
    make_outline('O', 0, 0, WGL_FONT_LINES);
    EXPECT(coarse >= 8 && count_segments(&least_z) > 2 * coarse);
    make_outline('O', 0.05f, 0.5f, WGL_FONT_LINES);
    EXPECT_EQUAL(count_segments(&least_z), 3 * coarse);
    EXPECT_NEAR(least_z, 0.25, 1e-6);
}
