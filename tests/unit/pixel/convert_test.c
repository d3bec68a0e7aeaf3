/* Formats, types, storage modes and transfer operations. */
#include "check.h"
#include "gl/half.h"
#include "gl/pixel/shuffle.h"
#include "gl/pixel/span.h"

static PixelImage row_of(GLenum format, GLenum type, const void *pixels, int width)
{
    PixelImage image = {.pixels = (uint8_t *)pixels, .width = width, .height = 1, .depth = 1};
    assert_int_equal(pixel_layout(format, type, &image.layout), GL_NO_ERROR);
    return image;
}

static uint32_t to_word(GLenum format, GLenum type, const void *pixel, Conversion conversion)
{
    uint32_t word = 0;
    PixelImage to = pixel_image_of_memory(SURFACE_BGRA8, &word, 1, 1), from = row_of(format, type, pixel, 1);
    pixel_convert(&to, &from, &conversion);
    return word;
}

static uint32_t packed_to_word(GLenum format, GLenum type, uint32_t pixel)
{
    return to_word(format, type, &pixel, (Conversion){0});
}

TEST(packed_types_put_the_first_component_where_the_specification_says)
{
    assert_int_equal(packed_to_word(GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 0xE0), 0xFFFF0000);
    assert_int_equal(packed_to_word(GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 0xC0), 0xFF0000FF);
    assert_int_equal(packed_to_word(GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 0xF800), 0xFFFF0000);
    assert_int_equal(packed_to_word(GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, 0xF800), 0xFF0000FF);
    assert_int_equal(packed_to_word(GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 0x1234), 0x44112233);
    assert_int_equal(packed_to_word(GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, 0x1234), 0x11223344);
    assert_int_equal(packed_to_word(GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 0x003F), 0xFF0000FF);
    assert_int_equal(packed_to_word(GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 0x7C00), 0x00FF0000);
    assert_int_equal(packed_to_word(GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, 0x01020304), 0x04010203);
    assert_int_equal(packed_to_word(GL_ABGR_EXT, GL_UNSIGNED_INT_8_8_8_8_REV, 0x01020304), 0x04010203);
    assert_int_equal(packed_to_word(GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, 0xFFC00001), 0x55FF0000);
    assert_int_equal(packed_to_word(GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 0x800003FF), 0xAAFF0000);
}

static uint32_t rounded_field(unsigned pixel, int shift, int bits)
{
    unsigned largest = (1u << bits) - 1;
    return (2 * 255 * (pixel >> shift & largest) + largest) / (2 * largest);
}

TEST(every_colour_of_16_bits_widens_to_the_nearest_bytes)
{
    enum { COUNT = 65535 }; /* Odd, so that the row ends within a vector. */
    static uint16_t in[COUNT];
    static uint32_t out[COUNT];
    for (unsigned i = 0; i < COUNT; i++)
        in[i] = (uint16_t)(i + 1);
    PixelImage to = pixel_image_of_memory(SURFACE_BGRA8, out, COUNT, 1);
    PixelImage from = row_of(GL_RGB, GL_UNSIGNED_SHORT_5_6_5, in, COUNT);
    pixel_convert(&to, &from, &(Conversion){0});
    for (unsigned i = 0; i < COUNT; i++)
        assert_int_equal(out[i], 0xFF000000u | rounded_field(in[i], 11, 5) << 16 | rounded_field(in[i], 5, 6) << 8 |
                                     rounded_field(in[i], 0, 5));
}

TEST(depths_of_24_bits_read_as_the_nearest_floats)
{
    uint32_t seed = 1, in[201] = {0, 0xFFFFFF};
    float out[201] = {0};
    for (size_t i = 2; i < COUNT_OF(in); i++)
        in[i] = next_random(&seed) & 0xFFFFFF;
    PixelImage to = row_of(GL_DEPTH_COMPONENT, GL_FLOAT, out, 201),
               from = pixel_image_of_memory(SURFACE_DEPTH24, in, 201, 1);
    pixel_convert(&to, &from, &(Conversion){0});
    for (size_t i = 0; i < COUNT_OF(in); i++)
        assert_int_equal(float_bits(out[i]), float_bits((float)(in[i] / 16777215.0)));
}

TEST(pairs_that_do_not_go_together_get_their_errors)
{
    PixelLayout layout;
    assert_int_equal(pixel_layout(GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, &layout), GL_INVALID_OPERATION);
    assert_int_equal(pixel_layout(GL_RGB, GL_UNSIGNED_SHORT_4_4_4_4, &layout), GL_INVALID_OPERATION);
    assert_int_equal(pixel_layout(GL_DEPTH_COMPONENT, GL_UNSIGNED_INT_24_8, &layout), GL_INVALID_OPERATION);
    assert_int_equal(pixel_layout(GL_DEPTH_STENCIL, GL_FLOAT, &layout), GL_INVALID_ENUM);
    assert_int_equal(pixel_layout(GL_RGB, GL_BITMAP, &layout), GL_INVALID_ENUM);
    assert_int_equal(pixel_layout(GL_INTENSITY, GL_FLOAT, &layout), GL_INVALID_ENUM);
}

TEST(base_formats_expand_as_sampling_returns_them)
{
    const uint8_t bytes[] = {0x10, 0x20, 0x30, 0x40};
    const float floats[] = {0x10 / 255.0f, 0x20 / 255.0f, 0x30 / 255.0f, 0x40 / 255.0f};
    const uint32_t cases[][2] = {
        {GL_ALPHA, 0x40000000},     {GL_LUMINANCE, 0xFF101010}, {GL_LUMINANCE_ALPHA, 0x40101010},
        {GL_INTENSITY, 0x10101010}, {GL_RED, 0xFF100000},       {GL_RG, 0xFF102000},
        {GL_RGB, 0xFF102030},       {GL_RGBA, 0x40102030}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(to_word(GL_RGBA, GL_UNSIGNED_BYTE, bytes, (Conversion){.to_base = cases[i][0]}), cases[i][1]);
        assert_int_equal(to_word(GL_RGBA, GL_FLOAT, floats, (Conversion){.to_base = cases[i][0]}), cases[i][1]);
    }
}

TEST(luminance_is_read_as_the_clamped_sum)
{
    uint32_t words[] = {0xFF102030, 0xFF808080};
    uint8_t out[2] = {0};
    PixelImage to = row_of(GL_LUMINANCE, GL_UNSIGNED_BYTE, out, 2);
    PixelImage from = pixel_image_of_memory(SURFACE_BGRA8, words, 2, 1);
    pixel_convert(&to, &from, &(Conversion){.sum_luminance = true});
    assert_int_equal(out[0], 0x60);
    assert_int_equal(out[1], 0xFF);
}

TEST(scale_and_bias_come_before_the_colour_maps)
{
    static PixelMap maps[PIXEL_MAP_COUNT];
    for (int i = 0; i < PIXEL_MAP_COUNT; i++)
        maps[i] = (PixelMap){4, {0.2f, 0.4f, 0.6f, 0.8f}};
    PixelTransfer transfer = {.scale = {0, 1, -1, 1}, .bias = {0.3f, 0, 0, 0}, .map_color = true, .index_offset = 5};
    Conversion conversion = {.transfer = &transfer, .maps = maps};
    assert_int_equal(to_word(GL_RGB, GL_FLOAT, (float[]){1, 0.7f, 1}, conversion), 0xCC669933);
    /* (1 + 5) mod 4 = 2, and indices skip scale and bias. */
    assert_int_equal(to_word(GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (uint8_t[]){1}, conversion), 0x99999999);
}

TEST(depths_of_32_bits_keep_every_bit)
{
    uint32_t seed = 1, in[200], swapped[200] = {0}, out[200];
    for (size_t i = 0; i < COUNT_OF(in); i++)
        in[i] = i < 2 ? UINT32_MAX - i : next_random(&seed);
    PixelImage from = pixel_image_of_memory(SURFACE_DEPTH32, in, 200, 1);
    PixelImage middle = row_of(GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, swapped, 200);
    PixelImage to = pixel_image_of_memory(SURFACE_DEPTH32, out, 200, 1);
    middle.layout.swap_bytes = true;
    pixel_convert(&middle, &from, &(Conversion){0});
    pixel_convert(&to, &middle, &(Conversion){0});
    assert_int_equal(swapped[1], 0xFEFFFFFF);
    assert_memory_equal(in, out, sizeof in);
}

TEST(depth_and_stencil_share_a_word)
{
    uint32_t depth = 0x123456, out = UINT32_MAX;
    uint8_t stencil = 0x78;
    PixelSource to = pixel_source_of(row_of(GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &out, 1));
    PixelImage depths = pixel_image_of_memory(SURFACE_DEPTH24, &depth, 1, 1);
    PixelImage stencils = pixel_image_of_memory(SURFACE_STENCIL8, &stencil, 1, 1);
    pixel_convert(&to.image, &depths, &(Conversion){0});
    pixel_convert(&to.stencil, &stencils, &(Conversion){0});
    assert_int_equal(out, 0x12345678);
}

TEST(halves_round_trip_and_round_to_even)
{
    for (uint32_t half = 0; half < 0x10000; half++)
        if ((half & 0x7FFF) <= 0x7C00)
            assert_int_equal(float_to_half(half_to_float((uint16_t)half)), half);
    assert_true(half_to_float(0x7BFF) == 65504.0f);
    assert_true(half_to_float(0x0001) == 0x1p-24f);
    assert_int_equal(float_to_half(1 + 0x1p-11f), 0x3C00);
    assert_int_equal(float_to_half(1 + 0x3p-11f), 0x3C02);
    assert_int_equal(float_to_half(65520.0f), 0x7C00);
}

TEST(storage_modes_place_rows_and_images)
{
    size_t start, end;
    PixelImage image = row_of(GL_RGB, GL_UNSIGNED_BYTE, NULL, 2);
    image.height = image.depth = 2;
    PixelStore store = {8, .row_length = 5, .image_height = 3, .skip_pixels = 1, .skip_rows = 1, .skip_images = 2};
    assert_true(pixel_image_place(&image, &store, 3, &start, &end));
    assert_int_equal(start, 2 * 48 + 16 + 3);
    assert_int_equal(end, start + 48 + 16 + 6);

    image = row_of(GL_COLOR_INDEX, GL_BITMAP, NULL, 7);
    assert_true(pixel_image_place(&image, &(PixelStore){1, .skip_pixels = 10}, 2, &start, &end));
    assert_int_equal(start, 1);
    assert_int_equal(image.first_bit, 2);
    assert_int_equal(end, 3);
}

TEST(an_image_larger_than_the_address_space_is_refused)
{
    size_t start, end;
    PixelImage image = row_of(GL_RGBA, GL_FLOAT, NULL, INT32_MAX);
    image.height = image.depth = INT32_MAX;
    assert_false(pixel_image_place(&image, &(PixelStore){.alignment = 4}, 3, &start, &end));
}

/* The rows are exactly as long as they must be, for AddressSanitizer to watch. */
static void check_shuffle(const Shuffle *shuffle, int width, Isa isa, uint32_t *seed)
{
    uint8_t *in = memory_alloc((size_t)width * shuffle->from_bytes),
            *out = memory_alloc((size_t)width * shuffle->to_bytes);
    for (int i = 0; i < width * shuffle->from_bytes; i++)
        in[i] = (uint8_t)next_random(seed);
    PixelImage from = {{.stride = shuffle->from_bytes}, in, .width = width, .height = 1, .depth = 1}, to = from;
    to.layout.stride = shuffle->to_bytes;
    to.pixels = out;
    shuffle_image(&to, &from, shuffle, isa);
    for (int i = 0; i < width * shuffle->to_bytes; i++) {
        int source = shuffle->source[i % shuffle->to_bytes], pixel = i / shuffle->to_bytes;
        assert_int_equal(out[i], source < 4               ? in[pixel * shuffle->from_bytes + source]
                                 : source == SHUFFLE_FULL ? 255
                                                          : 0);
    }
    memory_free(in);
    memory_free(out);
}

TEST(shuffles_move_each_byte_on_every_instruction_set)
{
    uint32_t seed = 7;
    for (int round = 0; round < 2000; round++) {
        Shuffle shuffle = {.from_bytes = round % 4 + 1, .to_bytes = round / 4 % 4 + 1};
        for (int i = 0; i < 4; i++) {
            int choice = (int)(next_random(&seed) % (shuffle.from_bytes + 2));
            shuffle.source[i] = choice == 0 ? SHUFFLE_ZERO : choice == 1 ? SHUFFLE_FULL : choice - 2;
        }
        int width = (int)(next_random(&seed) % 40) + 1;
        check_shuffle(&shuffle, width, ISA_SSE2, &seed);
        check_shuffle(&shuffle, width, cpu_best_isa(), &seed);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(packed_types_put_the_first_component_where_the_specification_says),
        cmocka_unit_test(every_colour_of_16_bits_widens_to_the_nearest_bytes),
        cmocka_unit_test(depths_of_24_bits_read_as_the_nearest_floats),
        cmocka_unit_test(pairs_that_do_not_go_together_get_their_errors),
        cmocka_unit_test(base_formats_expand_as_sampling_returns_them),
        cmocka_unit_test(luminance_is_read_as_the_clamped_sum),
        cmocka_unit_test(scale_and_bias_come_before_the_colour_maps),
        cmocka_unit_test(depths_of_32_bits_keep_every_bit),
        cmocka_unit_test(depth_and_stencil_share_a_word),
        cmocka_unit_test(halves_round_trip_and_round_to_even),
        cmocka_unit_test(storage_modes_place_rows_and_images),
        cmocka_unit_test(an_image_larger_than_the_address_space_is_refused),
        cmocka_unit_test(shuffles_move_each_byte_on_every_instruction_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
