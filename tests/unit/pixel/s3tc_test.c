/* S3TC, both ways. */
#include "check.h"
#include "gl/texture/s3tc.h"

#include <stdlib.h>

TEST(four_colour_blocks_mix_in_thirds)
{
    uint32_t texels[BLOCK_TEXELS];
    s3tc_decode(COMPRESSION_DXT1, (uint8_t[]){0x00, 0xF8, 0x1F, 0x00, 0xE4, 0, 0, 0}, texels);
    assert_memory_equal(texels, ((uint32_t[]){0xFFFF0000, 0xFF0000FF, 0xFFAA0055, 0xFF5500AA}), 16);
}

TEST(the_fourth_of_three_colours_is_black_and_only_dxt1_has_it)
{
    const uint8_t block[] = {0xFF, 0xFF, 0, 0, 0, 0, 0, 0, 0x1F, 0x00, 0x00, 0xF8, 0xE4, 0, 0, 0};
    uint32_t texels[BLOCK_TEXELS];
    s3tc_decode(COMPRESSION_DXT1, block + 8, texels);
    assert_int_equal(texels[3], 0xFF000000);
    s3tc_decode(COMPRESSION_DXT1_ALPHA, block + 8, texels);
    assert_int_equal(texels[3], 0);
    s3tc_decode(COMPRESSION_DXT3, block, texels);
    assert_int_equal(texels[3], 0xFFAA0055);
    assert_int_equal(texels[4], 0x000000FF);
}

TEST(dxt5_alphas_have_eight_steps_or_six)
{
    uint8_t palette[8];
    s3tc_alpha_palette(70, 0, palette);
    assert_memory_equal(palette, ((uint8_t[]){70, 0, 60, 50, 40, 30, 20, 10}), 8);
    s3tc_alpha_palette(50, 100, palette);
    assert_memory_equal(palette, ((uint8_t[]){50, 100, 60, 70, 80, 90, 0, 255}), 8);
}

/* The largest error of the channels in `mask`. */
static int round_trip(Compression compression, const uint32_t *texels, uint32_t mask)
{
    uint8_t block[16];
    uint32_t decoded[BLOCK_TEXELS];
    s3tc_encode(compression, texels, block);
    s3tc_decode(compression, block, decoded);
    int worst = 0;
    for (int i = 0; i < BLOCK_TEXELS; i++)
        for (int shift = 0; shift < 32; shift += 8)
            worst = max_int(worst,
                            abs((int)((texels[i] & mask) >> shift & 255) - (int)((decoded[i] & mask) >> shift & 255)));
    return worst;
}

TEST(what_a_block_can_hold_is_encoded_exactly)
{
    static const uint32_t ramp[] = {0x00FF0000, 0x55AA5500, 0xAA55AA00, 0xFF00FF00};
    uint32_t texels[BLOCK_TEXELS];
    for (int i = 0; i < BLOCK_TEXELS; i++)
        texels[i] = ramp[i % 4];
    assert_int_equal(round_trip(COMPRESSION_DXT1, texels, 0xFFFFFF), 0);
    assert_int_equal(round_trip(COMPRESSION_DXT3, texels, UINT32_MAX), 0);
    for (int i = 0; i < BLOCK_TEXELS; i++)
        texels[i] = i % 3 == 0 ? 0 : i % 3 == 1 ? 0xFFFF0000 : 0xFF0000FF;
    assert_int_equal(round_trip(COMPRESSION_DXT1_ALPHA, texels, UINT32_MAX), 0);
    assert_int_equal(round_trip(COMPRESSION_DXT5, texels, 0xFF000000), 0);
}

/* Five bits step by 8.2, and thirds of that leave an error of at most 1.4, before rounding. */
TEST(a_flat_block_is_nearer_than_five_bits_alone_would_be)
{
    uint32_t seed = 3, texels[BLOCK_TEXELS];
    for (int round = 0; round < 2000; round++) {
        uint32_t color = next_random(&seed);
        for (int i = 0; i < BLOCK_TEXELS; i++)
            texels[i] = color;
        assert_in_range(round_trip(COMPRESSION_DXT5, texels, UINT32_MAX), 0, 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_colour_blocks_mix_in_thirds),
        cmocka_unit_test(the_fourth_of_three_colours_is_black_and_only_dxt1_has_it),
        cmocka_unit_test(dxt5_alphas_have_eight_steps_or_six),
        cmocka_unit_test(what_a_block_can_hold_is_encoded_exactly),
        cmocka_unit_test(a_flat_block_is_nearer_than_five_bits_alone_would_be),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
