/* Shading that is put off, and dropped where it is drawn over, must leave the picture of drawing all in order. */
#include "drawing.h"

enum { SIDE = 96, RECTANGLES = 1500, LAYERS = 16 };

typedef struct Patch {
    int x0, y0, x1, y1, layer;
    uint32_t color;
    bool textured, tests_depth, writes_depth, adds, keeps_green, is_cut_out;
} Patch;

typedef struct Pixel {
    uint32_t color;
    int layer;
} Pixel;

static bool one_in(int count)
{
    return random_between(1, count) == 1;
}

/* `plainness` makes the draws that interrupt a run of textured, opaque ones rarer. */
static Patch choose_rectangle(int plainness)
{
    Patch r = {.x0 = random_between(0, SIDE - 1)};
    r.y0 = random_between(0, SIDE - 1);
    r.x1 = r.x0 + random_between(1, one_in(8) ? SIDE : 12);
    r.y1 = r.y0 + random_between(1, one_in(8) ? SIDE : 12);
    r.layer = random_between(0, LAYERS - 1);
    r.color = (random_bits() & 0x3F3F3F00u) | 0xFF;
    r.textured = !one_in(plainness);
    r.tests_depth = !one_in(4);
    r.writes_depth = !one_in(4);
    r.adds = one_in(5);
    r.keeps_green = one_in(8);
    r.is_cut_out = one_in(plainness);
    return r;
}

static void draw(const Patch *r)
{
    (r->textured ? glEnable : glDisable)(GL_TEXTURE_2D);
    (r->tests_depth ? glEnable : glDisable)(GL_DEPTH_TEST);
    (r->adds ? glEnable : glDisable)(GL_BLEND);
    (r->is_cut_out ? glEnable : glDisable)(GL_ALPHA_TEST);
    glDepthMask(r->writes_depth);
    glColorMask(GL_TRUE, !r->keeps_green, GL_TRUE, GL_TRUE);
    set_color(r->is_cut_out ? r->color & ~0xFFu : r->color);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++)
        glVertex3d(corner % 3 ? r->x1 : r->x0, corner / 2 ? r->y1 : r->y0, (double)r->layer / LAYERS);
    glEnd();
}

static void apply(const Patch *r, Pixel *pixel)
{
    if (r->is_cut_out || (r->tests_depth && r->layer > pixel->layer))
        return;
    pixel->layer = r->tests_depth && r->writes_depth ? r->layer : pixel->layer;
    for (int shift = 8; shift < 32; shift += r->keeps_green ? 16 : 8) {
        uint32_t sum = (r->color >> shift & 0xFF) + (r->adds ? pixel->color >> shift & 0xFF : 0);
        pixel->color = (pixel->color & ~(0xFFu << shift)) | (sum < 0xFF ? sum : 0xFF) << shift;
    }
}

static const Pixel *draw_rectangles(int plainness)
{
    Pixel *pixels = test_alloc(SIDE * SIDE * sizeof *pixels);
    for (int i = 0; i < SIDE * SIDE; i++)
        pixels[i] = (Pixel){BLACK, LAYERS};
    start();
    glClear(GL_DEPTH_BUFFER_BIT);
    use_plain_texture(WHITE);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    glDepthFunc(GL_LEQUAL);
    glBlendFunc(GL_ONE, GL_ONE);
    glAlphaFunc(GL_GREATER, 0.5f);
    for (int i = 0; i < RECTANGLES; i++) {
        Patch r = choose_rectangle(plainness);
        draw(&r);
        for (int y = r.y0; y < r.y1 && y < SIDE; y++)
            for (int x = r.x0; x < r.x1 && x < SIDE; x++)
                apply(&r, &pixels[y * SIDE + x]);
    }
    return pixels;
}

static void expect_pixels(const Pixel *pixels)
{
    uint32_t *colors = test_alloc(SIDE * SIDE * sizeof *colors);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, colors);
    for (int i = 0; i < SIDE * SIDE; i++) {
        test_case("pixel %d, %d", i % SIDE, i / SIDE);
        if (!EXPECT_EQUAL(colors[i], pixels[i].color))
            return;
    }
}

TEST_WITH(mixed_draws_give_the_picture_of_their_order, .width = SIDE, .height = SIDE)
{
    expect_pixels(draw_rectangles(8));
}

TEST_WITH(a_long_run_of_textured_draws_gives_the_picture_of_its_order, .width = SIDE, .height = SIDE)
{
    expect_pixels(draw_rectangles(2000));
}

TEST_WITH(multisampled_draws_give_the_picture_of_their_order, .width = SIDE, .height = SIDE)
{
    bind_target(GL_DEPTH_COMPONENT24, SIDE, SIDE, 4);
    const Pixel *pixels = draw_rectangles(100);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    expect_pixels(pixels);
}
