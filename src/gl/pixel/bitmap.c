/* Images of single bits: glBitmap, and the polygon stipple. */
#include "gl/draw/draw.h"
#include "gl/framebuffer/read.h"
#include "gl/pixel/client.h"
#include "gl/pixel/zoom.h"

#include <math.h>

static ClientImage client_bits(int width, int height, const void *pointer)
{
    return (ClientImage){GL_COLOR_INDEX, GL_BITMAP, 2, width, height, 1, pointer};
}

static PixelImage image_of_bits(void *bits, int width, int height, bool lsb_first)
{
    PixelImage image = {.pixels = bits, .pitch = (width + 7) / 8, .width = width, .height = height, .depth = 1};
    pixel_layout(GL_COLOR_INDEX, GL_BITMAP, &image.layout);
    image.layout.lsb_first = lsb_first;
    return image;
}

static void draw_bits(Context *gl, const DrawTarget *target, PixelImage image, double x, double y)
{
    int left = (int)floor(clamp_double(x, -0x1p30, 0x1p30)), bottom = (int)floor(clamp_double(y, -0x1p30, 0x1p30));
    Rect area = rect_intersect(rect_of_box(left, bottom, image.width, image.height), framebuffer_scissored(gl, target));
    if (rect_is_empty(area))
        return;
    image =
        pixel_image_crop(image, (Region){area.x0 - left, area.y0 - bottom, 0, area.x1 - area.x0, area.y1 - area.y0, 1});
    if (image.first_bit == 0 && !image.layout.lsb_first) {
        draw_bitmap(gl, area, image.pixels, (size_t)image.pitch);
        return;
    }
    PixelImage aligned = image_of_bits(NULL, image.width, image.height, false);
    aligned.pixels = memory_zeroed(image.height, (size_t)aligned.pitch);
    if (!aligned.pixels) {
        gl_out_of_memory(gl);
        return;
    }
    pixel_convert(&aligned, &image, &(Conversion){0});
    draw_bitmap(gl, area, aligned.pixels, (size_t)aligned.pitch);
    memory_free(aligned.pixels);
}

typedef struct Glyph {
    float origin[2], move[2];
} Glyph;

static void draw_glyph(Context *gl, const void *arguments, const ClientImage *client)
{
    const Glyph *glyph = arguments;
    PixelImage image;
    if (!gl_check(gl, client->width >= 0 && client->height >= 0, GL_INVALID_VALUE, "width or height is negative") ||
        !client_unpack(gl, client, &image))
        return;
    gl_flush_vertices(gl);
    const DrawTarget *target = framebuffer_draw_target(gl);
    if (!target || !gl_programs_can_draw(gl) || !gl->raster.valid)
        return;
    if (gl->render_mode == GL_FEEDBACK)
        gl_feedback_raster(gl, GL_BITMAP_TOKEN);
    else if (gl->render_mode == GL_RENDER && image.pixels)
        draw_bits(gl, target, image, raster_coordinate(gl, 0) - glyph->origin[0],
                  raster_coordinate(gl, 1) - glyph->origin[1]);
    gl->raster.window[0] += glyph->move[0];
    gl->raster.window[1] += glyph->move[1];
}

void gl_bitmap(Context *gl, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig, GLfloat xmove, GLfloat ymove,
               const GLubyte *bitmap)
{
    ClientImage client = client_bits(width, height, bitmap);
    draw_glyph(gl, &(Glyph){{xorig, yorig}, {xmove, ymove}}, &client);
}

bool gl_save_bitmap(Context *gl, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig, GLfloat xmove,
                    GLfloat ymove, const GLubyte *bitmap)
{
    ClientImage client = client_bits(width, height, bitmap);
    client_save(gl, draw_glyph, &(Glyph){{xorig, yorig}, {xmove, ymove}}, sizeof(Glyph), &client);
    return true;
}

static void set_stipple(Context *gl, const void *arguments, const ClientImage *client)
{
    (void)arguments;
    uint32_t pattern[32] = {0};
    PixelImage from, to = image_of_bits(pattern, 32, 32, true);
    if (!client_unpack(gl, client, &from) || !from.pixels)
        return;
    pixel_convert(&to, &from, &(Conversion){0});
    gl_set_bytes(gl, DIRTY_POLYGON_STIPPLE, gl->polygon.stipple_pattern, pattern, sizeof pattern);
}

void gl_polygon_stipple(Context *gl, const GLubyte *mask)
{
    ClientImage client = client_bits(32, 32, mask);
    set_stipple(gl, NULL, &client);
}

bool gl_save_polygon_stipple(Context *gl, const GLubyte *mask)
{
    ClientImage client = client_bits(32, 32, mask);
    client_save(gl, set_stipple, NULL, 0, &client);
    return true;
}

void gl_get_polygon_stipple(Context *gl, GLubyte *mask)
{
    ClientImage client = client_bits(32, 32, mask);
    PixelImage to, from = image_of_bits(gl->polygon.stipple_pattern, 32, 32, true);
    if (client_pack(gl, &client, &to) && to.pixels)
        pixel_convert(&to, &from, &(Conversion){0});
}
