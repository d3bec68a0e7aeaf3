/* Extensions that became part of OpenGL, and that the piglit lists leave out under either name. */
#include "drawing.h"

static void blend_over(uint32_t destination, uint32_t source)
{
    clear_to(destination);
    glEnable(GL_BLEND);
    set_color(source);
    fill();
}

EXTENSION_TEST(EXT_blend_color, the_constant_colour_and_its_alpha_are_factors)
{
    glBlendColorEXT(0.2f, 0.4f, 0.6f, 0.8f);
    glBlendFunc(GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_ALPHA);
    blend_over(0x64646464, 0xC8C8C8C8);
    EXPECT_PIXEL_NEAR(9, 9, 0x3C648CB4, 1);
}

EXTENSION_TEST(EXT_blend_subtract, either_way_the_difference_stops_at_zero)
{
    glBlendFunc(GL_ONE, GL_ONE);
    glBlendEquationEXT(GL_FUNC_SUBTRACT_EXT);
    blend_over(0x10804000, 0x50204020);
    EXPECT_PIXEL(9, 9, 0x40000020);
    glBlendEquationEXT(GL_FUNC_REVERSE_SUBTRACT_EXT);
    blend_over(0x10804000, 0x50204020);
    EXPECT_PIXEL(9, 9, 0x00600000);
}

EXTENSION_TEST(EXT_blend_func_separate, alpha_has_factors_of_its_own)
{
    glBlendFuncSeparateEXT(GL_ONE, GL_ZERO, GL_ZERO, GL_ONE);
    blend_over(0x11223344, 0x55667788);
    EXPECT_PIXEL(9, 9, 0x55667744);
}

EXTENSION_TEST(EXT_blend_equation_separate, alpha_has_an_equation_of_its_own)
{
    glBlendEquationSeparateEXT(GL_MIN, GL_MAX);
    blend_over(0x11773344, 0x55667788);
    EXPECT_PIXEL(9, 9, 0x11663388);
}

EXTENSION_TEST(EXT_bgra, blue_comes_first_in_both_directions)
{
    GLubyte bytes[4] = {0};
    use_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_BGR_EXT, GL_UNSIGNED_BYTE, "abc");
    EXPECT_EQUAL(texel_at(0, 0, 0), 0x636261FF);
    glReadPixels(9, 9, 1, 1, GL_BGRA_EXT, GL_UNSIGNED_BYTE, bytes);
    EXPECT(memcmp(bytes, "abc\xFF", 4) == 0);
}

EXTENSION_TEST(EXT_texture_object, a_name_keeps_its_image_until_it_is_deleted)
{
    GLuint names[2];
    glGenTexturesEXT(2, names);
    for (int i = 0; i < 2; i++) {
        glBindTextureEXT(GL_TEXTURE_2D, names[i]);
        use_plain_texture(i ? BLUE : RED);
    }
    glBindTextureEXT(GL_TEXTURE_2D, names[0]);
    EXPECT_EQUAL(texel_at(0, 0, 0), RED);
    glDeleteTexturesEXT(1, names);
    EXPECT(!glIsTextureEXT(names[0]) && glIsTextureEXT(names[1]));
    EXPECT_EQUAL(get_integer(GL_TEXTURE_2D_BINDING_EXT), 0);
}

static const GLshort cover[] = {0, 0, 2 * TEST_SIZE, 0, 0, 2 * TEST_SIZE};

static void use_covering_triangle(void)
{
    glVertexPointer(2, GL_SHORT, 0, cover);
    glEnableClientState(GL_VERTEX_ARRAY);
}

EXTENSION_TEST(EXT_draw_range_elements, it_draws_and_refuses_a_reversed_range)
{
    use_covering_triangle();
    glDrawRangeElementsEXT(GL_TRIANGLES, 2, 0, 3, GL_UNSIGNED_BYTE, "\0\1\2");
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_PIXEL(9, 9, BLACK);
    glDrawRangeElementsEXT(GL_TRIANGLES, 0, 2, 3, GL_UNSIGNED_BYTE, "\0\1\2");
    EXPECT_PIXEL(9, 9, WHITE);
}

EXTENSION_TEST(EXT_secondary_color, it_is_added_after_texturing_and_has_no_alpha)
{
    use_plain_texture(0x10F03040);
    glSecondaryColor3ubEXT(0x20, 0x20, 0x20);
    EXPECT_EQUAL(texel_at(0, 0, 0), 0x10F03040);
    glEnable(GL_COLOR_SUM_EXT);
    EXPECT_EQUAL(texel_at(0, 0, 0), 0x30FF5040);
}

EXTENSION_TEST(ARB_texture_env_dot3, the_product_of_signed_vectors_fills_three_channels_or_four)
{
    use_plain_texture(0xFF800011);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glColor4f(0.9f, 0.5f, 0.7f, 1);
    /* 4 * (0.5 * 0.4 - 0.5 * 0.2) is 0.4. */
    for (int i = 0; i < 2; i++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, i ? GL_DOT3_RGBA_ARB : GL_DOT3_RGB_ARB);
        fill();
        EXPECT_PIXEL_NEAR(9, 9, i ? 0x66666666 : 0x66666611, 2);
    }
}

EXTENSION_TEST(ARB_window_pos, the_position_skips_the_matrices_and_is_valid_outside_the_window)
{
    glScalef(5, 5, 5);
    glWindowPos2iARB(-1, 3);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, (const uint32_t[]){RED, GREEN});
    EXPECT_PIXEL(0, 3, GREEN);
    EXPECT_PIXEL(1, 3, BLACK);
}

EXTENSION_TEST(ATI_separate_stencil, each_face_has_its_own_function_and_operations)
{
    glClear(GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilFuncSeparateATI(GL_ALWAYS, GL_NEVER, 5, 0xFF);
    glStencilOpSeparateATI(GL_FRONT, GL_KEEP, GL_KEEP, GL_REPLACE);
    glStencilOpSeparateATI(GL_BACK, GL_INCR, GL_KEEP, GL_KEEP);
    glRecti(0, 0, 8, 8);
    glRecti(16, 0, 8, 8);
    EXPECT_EQUAL(read_stencil(4, 4), 5);
    EXPECT_EQUAL(read_stencil(12, 4), 1);
}

EXTENSION_TEST(ARB_half_float_pixel, halves_are_unpacked_and_packed)
{
    /* 0.25, -2, the largest and the smallest. */
    static const GLushort halves[4] = {0x3400, 0xC000, 0x7BFF, 0x0001};
    GLushort again[4] = {0};
    GLfloat floats[4] = {0};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_HALF_FLOAT_ARB, halves);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, floats);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_HALF_FLOAT_ARB, again);
    EXPECT(floats[0] == 0.25f && floats[1] == -2 && floats[2] == 65504 && floats[3] == 0x1p-24f);
    EXPECT(memcmp(halves, again, sizeof again) == 0);
}

/* Drawn as arrays, and element by element as a list takes them. */
static void expect_arrays_to_draw(uint32_t color)
{
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndList();
    glDrawArrays(GL_TRIANGLES, 0, 3);
    EXPECT_PIXEL_NEAR(9, 9, color, 1);
    clear_to(BLACK);
    glCallList(1);
    EXPECT_PIXEL_NEAR(9, 9, color, 1);
}

EXTENSION_TEST(EXT_vertex_array_bgra, colours_come_blue_first)
{
    use_covering_triangle();
    glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, "aceZaceZaceZ");
    glSecondaryColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, "\0\0\20x\0\0\20x\0\0\20x");
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_SECONDARY_COLOR_ARRAY);
    glEnable(GL_COLOR_SUM);
    expect_arrays_to_draw(0x7563615A);
}

EXTENSION_TEST(ARB_half_float_vertex, colours_may_be_halves)
{
    use_covering_triangle();
    glColorPointer(3, GL_HALF_FLOAT, 0, (const GLushort[]){0x3400, 0x3C00, 0, 0x3400, 0x3C00, 0, 0x3400, 0x3C00, 0});
    glEnableClientState(GL_COLOR_ARRAY);
    expect_arrays_to_draw(0x40FF00FF);
}

EXTENSION_TEST(ARB_vertex_array_object, each_keeps_its_arrays_and_the_stack_restores_the_binding)
{
    GLuint names[2];
    glGenVertexArrays(2, names);
    glBindVertexArray(names[0]);
    use_covering_triangle();
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    for (int i = 0; i < 2; i++) {
        glBindVertexArray(i ? names[1] : 0);
        EXPECT(!glIsEnabled(GL_VERTEX_ARRAY));
    }
    glPopClientAttrib();
    EXPECT_EQUAL(get_integer(GL_VERTEX_ARRAY_BINDING), names[0]);
    expect_arrays_to_draw(WHITE);
    glDeleteVertexArrays(2, names);
    EXPECT(!glIsEnabled(GL_VERTEX_ARRAY));
    glBindVertexArray(names[0]);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

EXTENSION_TEST(ARB_map_buffer_range, no_kind_of_synchronized_map_changes_an_earlier_draw)
{
    static const GLbitfield kinds[] = {0, GL_MAP_READ_BIT, GL_MAP_INVALIDATE_RANGE_BIT, GL_MAP_INVALIDATE_BUFFER_BIT};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        clear_to(BLACK);
        glBufferData(GL_ARRAY_BUFFER, sizeof cover, cover, GL_STREAM_DRAW);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        void *bytes = glMapBufferRange(GL_ARRAY_BUFFER, 4, 8, GL_MAP_WRITE_BIT | kinds[i]);
        REQUIRE(bytes);
        memset(bytes, 0, 8);
        glUnmapBuffer(GL_ARRAY_BUFFER);
        EXPECT_PIXEL(9, 9, WHITE);
    }
}

EXTENSION_TEST(ARB_sync, after_its_fence_a_draw_no_longer_reads_its_buffer)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof cover, cover, GL_STREAM_DRAW);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    GLenum outcome = glClientWaitSync(fence, GL_SYNC_FLUSH_COMMANDS_BIT, GL_TIMEOUT_IGNORED);
    EXPECT(outcome == GL_CONDITION_SATISFIED || outcome == GL_ALREADY_SIGNALED);
    void *bytes = glMapBufferRange(GL_ARRAY_BUFFER, 0, sizeof cover, GL_MAP_WRITE_BIT | GL_MAP_UNSYNCHRONIZED_BIT);
    REQUIRE(bytes);
    memset(bytes, 0, sizeof cover);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    EXPECT_PIXEL(9, 9, WHITE);
    glDeleteSync(fence);
    EXPECT(!glIsSync(fence));
}
