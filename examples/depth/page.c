/* The page: its lettering, which GDI draws once into a texture, and a panel for each picture. */
#include "depth.h"

#include <stdio.h>

enum { MARGIN = 24, GAP = 12, TOP = 118, CAPTION = 36, TEXTURE_WIDTH = 2048, TEXTURE_HEIGHT = 1024 };
enum {
    PANEL_WIDTH = (PAGE_WIDTH - 2 * MARGIN - (SCENE_COUNT - 1) * GAP) / SCENE_COUNT,
    ROW_HEIGHT = (PAGE_HEIGHT - TOP - MARGIN - GAP) / 2,
    PANEL_HEIGHT = ROW_HEIGHT - CAPTION,
};

#define PAPER RGB(13, 17, 26)
#define CARD RGB(29, 37, 54)
#define BRIGHT RGB(236, 241, 250)
#define FAINT RGB(150, 163, 186)

/* The top left corner, with y running down. */
static POINT panel_corner(int scene, bool with_feature)
{
    return (POINT){MARGIN + scene * (PANEL_WIDTH + GAP), TOP + with_feature * (ROW_HEIGHT + GAP)};
}

/* Gives the x at which the text ends. */
static int letter(HDC dc, int x, int y, int height, int weight, COLORREF color, const char *text)
{
    HFONT font = CreateFontA(-height, 0, 0, 0, weight, FALSE, FALSE, FALSE, ANSI_CHARSET, OUT_TT_PRECIS,
                             CLIP_DEFAULT_PRECIS, ANTIALIASED_QUALITY, FF_SWISS, "Arial");
    HGDIOBJ former = SelectObject(dc, font);
    SIZE size = {0};
    SetTextColor(dc, color);
    TextOutA(dc, x, y, text, lstrlenA(text));
    GetTextExtentPoint32A(dc, text, lstrlenA(text), &size);
    DeleteObject(SelectObject(dc, former));
    return x + size.cx;
}

static void paint(HDC dc, RECT area, COLORREF color)
{
    SetDCBrushColor(dc, color);
    FillRect(dc, &area, GetStockObject(DC_BRUSH));
}

static void letter_page(HDC dc)
{
    char subtitle[200];
    snprintf(subtitle, sizeof subtitle, "drawn by %s", glGetString(GL_RENDERER));
    paint(dc, (RECT){0, 0, PAGE_WIDTH, PAGE_HEIGHT}, PAPER);
    SetBkMode(dc, TRANSPARENT);
    SetTextAlign(dc, TA_BASELINE);
    letter(dc, letter(dc, MARGIN, 54, 32, FW_BOLD, BRIGHT, "The depth stage") + 16, 54, 17, FW_NORMAL, FAINT, subtitle);
    for (int scene = 0; scene < SCENE_COUNT; scene++) {
        letter(dc, panel_corner(scene, false).x, TOP - 14, 20, FW_BOLD, BRIGHT, scenes[scene].title);
        for (int with = 0; with < 2; with++) {
            POINT at = panel_corner(scene, with);
            int baseline = at.y + ROW_HEIGHT - 13;
            paint(dc, (RECT){at.x, at.y, at.x + PANEL_WIDTH, at.y + ROW_HEIGHT}, CARD);
            int x = letter(dc, at.x + 12, baseline, 14, FW_BOLD, with ? RGB(94, 224, 160) : RGB(255, 128, 112),
                           with ? "With" : "Without");
            letter(dc, x + 8, baseline, 14, FW_NORMAL, with ? BRIGHT : FAINT,
                   with ? scenes[scene].remedy : scenes[scene].problem);
        }
    }
}

bool page_prepare(void)
{
    BITMAPINFO info = {.bmiHeader = {sizeof info.bmiHeader, TEXTURE_WIDTH, -TEXTURE_HEIGHT, 1, .biBitCount = 32}};
    void *pixels;
    HBITMAP bitmap = CreateDIBSection(NULL, &info, DIB_RGB_COLORS, &pixels, NULL, 0);
    if (!bitmap)
        return false;
    HDC dc = CreateCompatibleDC(NULL);
    SelectObject(dc, bitmap);
    letter_page(dc);
    GdiFlush();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, TEXTURE_WIDTH, TEXTURE_HEIGHT, 0, GL_BGRA_EXT, GL_UNSIGNED_BYTE, pixels);
    DeleteDC(dc);
    DeleteObject(bitmap);
    return true;
}

static void draw_lettering(void)
{
    glViewport(0, 0, PAGE_WIDTH, PAGE_HEIGHT);
    glEnable(GL_TEXTURE_2D);
    glBegin(GL_QUAD_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        int right = corner >> 1, down = corner & 1;
        glTexCoord2f((float)right * PAGE_WIDTH / TEXTURE_WIDTH, (float)down * PAGE_HEIGHT / TEXTURE_HEIGHT);
        glVertex2i(2 * right - 1, 1 - 2 * down);
    }
    glEnd();
    glDisable(GL_TEXTURE_2D);
}

static void draw_panel(int scene, bool with_feature, float seconds)
{
    const double half_height = 0.3, half_width = half_height * PANEL_WIDTH / PANEL_HEIGHT;
    POINT at = panel_corner(scene, with_feature);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glViewport(at.x, PAGE_HEIGHT - at.y - PANEL_HEIGHT, PANEL_WIDTH, PANEL_HEIGHT);
    glScissor(at.x, PAGE_HEIGHT - at.y - PANEL_HEIGHT, PANEL_WIDTH, PANEL_HEIGHT);
    glEnable(GL_SCISSOR_TEST);
    glClearColor(0.082f, 0.11f, 0.165f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-half_width, half_width, -half_height, half_height, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0, 0, -4);
    scenes[scene].draw(with_feature, seconds);
    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glPopAttrib();
}

void page_draw(float seconds)
{
    draw_lettering();
    for (int panel = 0; panel < 2 * SCENE_COUNT; panel++)
        draw_panel(panel % SCENE_COUNT, panel >= SCENE_COUNT, seconds);
}
