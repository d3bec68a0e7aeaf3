/* Draws an A4 page at 600 dots to the inch, as CAD programs print: GDI, then OpenGL, then GDI again, all in one bitmap.
 * StretchDIBits would send that bitmap to a printer. Here it goes to a file.
 *
 *   print.exe [PAGE.bmp] */
#include <windows.h>

#include <GL/gl.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* In dots. */
enum { PAGE_WIDTH = 4961, PAGE_HEIGHT = 7016, MARGIN = 300, RING_RADIUS = 1400, TUBE_RADIUS = 500 };
enum { ROW_BYTES = (3 * PAGE_WIDTH + 3) / 4 * 4, PAGE_BYTES = ROW_BYTES * PAGE_HEIGHT };
/* Facets around the ring and around the tube, and how many of them lie between two drawn lines. */
enum { AROUND_RING = 288, AROUND_TUBE = 96, LINE_SPACING = 6 };

static const BITMAPINFOHEADER page_header = {
    sizeof page_header,      PAGE_WIDTH, PAGE_HEIGHT, 1, 24, .biCompression = BI_RGB, .biXPelsPerMeter = 23622,
    .biYPelsPerMeter = 23622};

static void draw_paper(HDC dc)
{
    PatBlt(dc, 0, 0, PAGE_WIDTH, PAGE_HEIGHT, WHITENESS);
    HBRUSH tint = CreateSolidBrush(RGB(232, 240, 248));
    FillRect(dc, &(RECT){MARGIN, MARGIN, PAGE_WIDTH - MARGIN, PAGE_HEIGHT - MARGIN}, tint);
    DeleteObject(tint);
    GdiFlush();
}

static void torus_vertex(int ring_step, int tube_step)
{
    double ring = 2 * M_PI * ring_step / AROUND_RING, tube = 2 * M_PI * tube_step / AROUND_TUBE;
    double reach = RING_RADIUS + TUBE_RADIUS * cos(tube);
    glNormal3d(cos(ring) * cos(tube), sin(ring) * cos(tube), sin(tube));
    glVertex3d(reach * cos(ring), reach * sin(ring), TUBE_RADIUS * sin(tube));
}

static void draw_surface(void)
{
    for (int ring = 0; ring < AROUND_RING; ring++) {
        glBegin(GL_QUAD_STRIP);
        for (int tube = 0; tube <= AROUND_TUBE; tube++) {
            torus_vertex(ring, tube);
            torus_vertex(ring + 1, tube);
        }
        glEnd();
    }
}

static void draw_lines(void)
{
    glBegin(GL_LINES);
    for (int ring = 0; ring < AROUND_RING; ring++) {
        for (int tube = 0; tube < AROUND_TUBE; tube++) {
            if (ring % LINE_SPACING == 0) {
                torus_vertex(ring, tube);
                torus_vertex(ring, tube + 1);
            }
            if (tube % LINE_SPACING == 0) {
                torus_vertex(ring, tube);
                torus_vertex(ring + 1, tube);
            }
        }
    }
    glEnd();
}

/* The colour buffer is the page, so it is not cleared. */
static void draw_model(void)
{
    glMatrixMode(GL_PROJECTION);
    glOrtho(-PAGE_WIDTH / 2.0, PAGE_WIDTH / 2.0, -PAGE_HEIGHT / 2.0, PAGE_HEIGHT / 2.0, -2000, 2000);
    glMatrixMode(GL_MODELVIEW);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){-0.4f, 0.6f, 1, 0});
    glRotated(-45, 1, 0, 0);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);

    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){1, 0.6f, 0.1f, 1});
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(3, 2);
    draw_surface();

    glDisable(GL_LIGHTING);
    glColor3f(0.3f, 0.15f, 0);
    glLineWidth(4);
    draw_lines();
    glFinish();
}

static bool draw_with_opengl(HDC dc, char *renderer, size_t size)
{
    PIXELFORMATDESCRIPTOR wanted = {.nSize = sizeof wanted,
                                    .nVersion = 1,
                                    .dwFlags = PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI | PFD_SUPPORT_OPENGL,
                                    .iPixelType = PFD_TYPE_RGBA,
                                    .cColorBits = 24,
                                    .cDepthBits = 24};
    HGLRC context = SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), &wanted) ? wglCreateContext(dc) : NULL;
    if (!context || !wglMakeCurrent(dc, context))
        return false;
    snprintf(renderer, size, "%s", (const char *)glGetString(GL_RENDERER));
    draw_model();
    bool drawn = glGetError() == GL_NO_ERROR;
    wglDeleteContext(context);
    return drawn;
}

static void draw_text(HDC dc, int baseline, int height, const char *text)
{
    HFONT font = CreateFontA(-height, 0, 0, 0, FW_BOLD, 0, 0, 0, ANSI_CHARSET, 0, 0, ANTIALIASED_QUALITY, 0, "Arial");
    HGDIOBJ former = SelectObject(dc, font);
    SetBkMode(dc, TRANSPARENT);
    SetTextColor(dc, RGB(0, 32, 96));
    SetTextAlign(dc, TA_CENTER | TA_BASELINE);
    TextOutA(dc, PAGE_WIDTH / 2, baseline, text, (int)strlen(text));
    DeleteObject(SelectObject(dc, former));
}

static bool save(const char *path, const void *pixels)
{
    DWORD headers = sizeof(BITMAPFILEHEADER) + sizeof page_header;
    BITMAPFILEHEADER header = {.bfType = 'B' | 'M' << 8, .bfSize = headers + PAGE_BYTES, .bfOffBits = headers};
    FILE *file = fopen(path, "wb");
    bool written = file && fwrite(&header, sizeof header, 1, file) &&
                   fwrite(&page_header, sizeof page_header, 1, file) && fwrite(pixels, ROW_BYTES, PAGE_HEIGHT, file);
    return file && fclose(file) == 0 && written;
}

static int fail(const char *what)
{
    fprintf(stderr, "Could not %s (error %lu).\n", what, GetLastError());
    return 1;
}

int main(int argc, char **argv)
{
    const char *path = argc > 1 ? argv[1] : "page.bmp";
    char renderer[100];
    void *pixels;
    HDC dc = CreateCompatibleDC(NULL);
    HBITMAP page = CreateDIBSection(dc, &(BITMAPINFO){.bmiHeader = page_header}, DIB_RGB_COLORS, &pixels, NULL, 0);
    if (!page || !SelectObject(dc, page))
        return fail("make the page");

    draw_paper(dc);
    if (!draw_with_opengl(dc, renderer, sizeof renderer))
        return fail("draw into a bitmap with OpenGL");
    draw_text(dc, 1100, 320, "Torus, R 1400, r 500");
    draw_text(dc, PAGE_HEIGHT / 2 + 1100, 280, "GDI over OpenGL");
    draw_text(dc, PAGE_HEIGHT - 600, 120, renderer);
    GdiFlush();

    if (!save(path, pixels))
        return fail("write the file");
    printf("%s drew %dx%d into %s\n", renderer, PAGE_WIDTH, PAGE_HEIGHT, path);
    DeleteDC(dc);
    DeleteObject(page);
    return 0;
}
