/* The filters of mipmaps, resolves and blits. */
#include "check.h"
#include "gl/framebuffer/resolve.h"
#include "gl/framebuffer/stretch.h"
#include "gl/texture/reduce.h"

static Surface *surface_of(int width, int height, int layers, const uint32_t *words)
{
    Surface *surface = surface_create(SURFACE_BGRA8, width, height, layers);
    for (int row = 0; words && row < height * layers; row++)
        surface_write_words(surface, 0, row % height, row / height, width, words + row * width);
    return surface;
}

static void assert_first_row(const Surface *surface, const uint32_t *expected)
{
    assert_memory_equal(surface->pixels, expected, surface->width * sizeof *expected);
}

static void check_reduction(Surface *from, int width, int border, bool srgb, const uint32_t *expected)
{
    Surface *to = surface_of(width, 1, 1, NULL);
    reduce_surface(to, from, (int[]){border, 0, 0}, srgb);
    assert_first_row(to, expected);
    surface_release(to);
    surface_release(from);
}

TEST(a_mipmap_texel_is_the_mean_of_the_area_it_covers)
{
    check_reduction(surface_of(4, 2, 1, (uint32_t[]){0, 4, 10, 20, 8, 12, 30, 40}), 2, 0, false, (uint32_t[]){6, 25});
    check_reduction(surface_of(5, 1, 1, (uint32_t[]){10, 20, 100, 30, 40}), 2, 0, false, (uint32_t[]){32, 48});
    check_reduction(surface_of(2, 1, 2, (uint32_t[]){0, 4, 8, 12}), 1, 0, false, (uint32_t[]){6});
}

TEST(a_border_stays_out_of_the_interior)
{
    check_reduction(surface_of(4, 1, 1, (uint32_t[]){200, 2, 4, 100}), 3, 1, false, (uint32_t[]){200, 3, 100});
}

/* 1.055 * 0.5^(1 / 2.4) - 0.055 = 187.5 / 255. Alpha is linear. */
TEST(srgb_is_averaged_in_linear_light)
{
    check_reduction(surface_of(2, 1, 1, (uint32_t[]){0, 0xFE0000FF}), 1, 0, true, (uint32_t[]){0x7F0000BC});
}

TEST(a_resolve_rounds_the_mean_of_four_samples)
{
    enum { WIDTH = 1001 };
    Surface *from = surface_of(WIDTH, 1, MULTISAMPLE_COUNT, NULL);
    uint32_t seed = 5;
    int sums[4 * WIDTH] = {0};
    for (int sample = 0; sample < MULTISAMPLE_COUNT; sample++)
        for (int i = 0; i < 4 * WIDTH; i++)
            sums[i] += surface_pixel(from, 0, 0, sample)[i] = (uint8_t)next_random(&seed);
    Surface *to = resolve_to_surface(from, (Rect){0, 0, WIDTH, 1});
    for (int i = 0; i < 4 * WIDTH; i++)
        assert_int_equal(to->pixels[i], (sums[i] + 2) / 4);
    surface_release(to);
    surface_release(from);
}

static void check_stretch(int from0, int from1, int to0, int to1, bool linear, const uint32_t *expected)
{
    PixelImage from = pixel_image_of_memory(SURFACE_BGRA8, (uint32_t[]){40, 80}, 2, 1);
    Surface *to = surface_of(4, 1, 1, NULL);
    Stretch stretch = {{from0, 0, from1, 1}, {to0, 0, to1, 1}, {0, 0, 4, 1}, .linear = linear};
    assert_true(stretch_image((Attachment){to, 0}, &from, SURFACE_BGRA8, &stretch));
    assert_first_row(to, expected);
    surface_release(to);
}

TEST(a_blit_scales_mirrors_and_clips)
{
    check_stretch(0, 2, 0, 4, false, (uint32_t[]){40, 40, 80, 80});
    check_stretch(0, 2, 0, 4, true, (uint32_t[]){40, 50, 70, 80});
    check_stretch(0, 2, 3, 1, false, (uint32_t[]){0, 80, 40, 0});
    check_stretch(-1, 3, 0, 4, false, (uint32_t[]){0, 40, 80, 0});
    check_stretch(INT32_MIN, INT32_MAX, INT32_MIN, INT32_MAX, true, (uint32_t[]){40, 80, 0, 0});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mipmap_texel_is_the_mean_of_the_area_it_covers),
        cmocka_unit_test(a_border_stays_out_of_the_interior),
        cmocka_unit_test(srgb_is_averaged_in_linear_light),
        cmocka_unit_test(a_resolve_rounds_the_mean_of_four_samples),
        cmocka_unit_test(a_blit_scales_mirrors_and_clips),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
