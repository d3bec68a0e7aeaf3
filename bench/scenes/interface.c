/* A 2D program: a video uploaded each frame, translucent panels, icons, bitmap text, an image and a read-back. */
#include "../bench.h"

enum { VIDEO_SIZE = 512, GLYPHS = 96, GLYPH_HEIGHT = 13, PANELS = 6, LINES = 18, LINE_LENGTH = 34, IMAGE_SIZE = 192 };

static uint8_t film[2 * VIDEO_SIZE][VIDEO_SIZE][4], thumbnail[IMAGE_SIZE][IMAGE_SIZE][3],
    captured[HEIGHT / 2][WIDTH / 2][4];
static uint8_t text[PANELS * LINES + LINE_LENGTH];
static GLuint video, icon;

static void make_font(void)
{
    GLuint first = glGenLists(GLYPHS);
    for (int glyph = 0; glyph < GLYPHS; glyph++) {
        uint8_t rows[GLYPH_HEIGHT] = {0};
        for (int y = 2; y < GLYPH_HEIGHT - 2; y++)
            rows[y] = (uint8_t)(random_unit() * 256) & (uint8_t)(256 * random_unit()) & 0x7E;
        glNewList(first + glyph, GL_COMPILE);
        glBitmap(8, GLYPH_HEIGHT, 0, 0, 8, 0, rows);
        glEndList();
    }
    glListBase(first);
    for (size_t i = 0; i < sizeof text; i++)
        text[i] = (uint8_t)(random_unit() * GLYPHS);
}

static void prepare(void)
{
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    make_font();
    for (int y = 0; y < 2 * VIDEO_SIZE; y++)
        for (int x = 0; x < VIDEO_SIZE; x++)
            for (int c = 0; c < 4; c++)
                thumbnail[y % IMAGE_SIZE][x % IMAGE_SIZE][c % 3] = film[y][x][c] =
                    (uint8_t)(128 + 100 * sinf(0.02f * x + c) * cosf(0.013f * y + 2.0f * c));
    icon = texture_glow(32);
    glGenTextures(1, &video);
    glBindTexture(GL_TEXTURE_2D, video);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, VIDEO_SIZE, VIDEO_SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw_picture(GLuint texture, int x, int y, int width, int height)
{
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, texture);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int s = corner == 1 || corner == 2, t = corner >= 2;
        glTexCoord2i(s, t);
        glVertex2i(x + s * width, y + t * height);
    }
    glEnd();
    glDisable(GL_TEXTURE_2D);
}

static void draw_panel(int index, int x, int y)
{
    glEnable(GL_BLEND);
    glColor4f(0.1f, 0.1f, 0.2f, 0.7f);
    glRecti(x, y, x + 300, y + 320);
    glColor3f(1, 0.8f, 0.3f);
    for (int i = 0; i < 8; i++)
        draw_picture(icon, x + 8 + 36 * i, y + 284, 32, 32);
    glDisable(GL_BLEND);
    glColor3f(0.9f, 0.9f, 0.9f);
    for (int line = 0; line < LINES; line++) {
        glRasterPos2f(x + 12.25f, y + 8.25f + 15 * line);
        glCallLists(LINE_LENGTH, GL_UNSIGNED_BYTE, text + index * LINES + line);
    }
}

static void draw(float turn)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glBindTexture(GL_TEXTURE_2D, video);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, VIDEO_SIZE, VIDEO_SIZE, GL_RGBA, GL_UNSIGNED_BYTE,
                    film[(int)(turn * VIDEO_SIZE)]);
    glColor3f(1, 1, 1);
    draw_picture(video, 0, 0, WIDTH, HEIGHT);
    for (int i = 0; i < PANELS; i++)
        draw_panel(i, 30 + 330 * (i % 3), 40 + 360 * (i / 3));
    glRasterPos2f(416.25f, 288.25f);
    glDrawPixels(IMAGE_SIZE, IMAGE_SIZE, GL_RGB, GL_UNSIGNED_BYTE, thumbnail);
    glReadPixels(WIDTH / 4, HEIGHT / 4, WIDTH / 2, HEIGHT / 2, GL_RGBA, GL_UNSIGNED_BYTE, captured);
}

const Scene scene_interface = {"interface", prepare, draw};
