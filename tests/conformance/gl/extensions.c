/* The extensions that the piglit lists leave out, but for those of the depth stage. */
#include "drawing.h"

static void load_palette(GLenum target, GLenum format, const uint32_t colors[4])
{
    glColorTableEXT(target, format, 4, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, colors);
}

static void use_indexed_texture(void)
{
    use_texture(GL_TEXTURE_2D);
    load_palette(GL_TEXTURE_2D, GL_RGBA8, (const uint32_t[]){BLACK, RED, 0x00FF0080, BLUE});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 4, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "\1\2\7\0");
}

EXTENSION_TEST(EXT_paletted_texture, indices_are_masked_and_looked_up_before_filtering)
{
    use_indexed_texture();
    EXPECT_EQUAL(texel_at(0.1f, 0, 0), RED);
    EXPECT_EQUAL(texel_at(0.3f, 0, 0), 0x00FF0080);
    EXPECT_EQUAL(texel_at(0.6f, 0, 0), BLUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    texel_at(0.25f, 0, 0);
    EXPECT_PIXEL_NEAR(9, 9, 0x808000BF, 1);
}

EXTENSION_TEST(EXT_paletted_texture, a_new_palette_recolours_later_draws_only)
{
    use_indexed_texture();
    glRecti(0, 0, 8, 8);
    glColorSubTableEXT(GL_TEXTURE_2D, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, "abc");
    glRecti(8, 0, 16, 8);
    set_color(0x11223344);
    load_palette(GL_TEXTURE_2D, GL_ALPHA, (const uint32_t[]){0, 0xFFFFFF77, 0, 0});
    glRecti(16, 0, 24, 8);
    EXPECT_PIXEL(4, 4, RED);
    EXPECT_PIXEL(12, 4, 0x616263FF);
    EXPECT_PIXEL(20, 4, 0x11223377);
}

EXTENSION_TEST(EXT_paletted_texture, palettes_and_indices_read_back_and_bad_ones_are_refused)
{
    uint32_t colors[4] = {0};
    GLubyte indices[4] = {0};
    GLint value = 0;
    use_indexed_texture();
    glColorTableEXT(GL_TEXTURE_2D, GL_RGBA8, 3, GL_RGBA, GL_UNSIGNED_BYTE, colors);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glColorSubTableEXT(GL_TEXTURE_2D, 3, 2, GL_RGBA, GL_UNSIGNED_BYTE, colors);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glGetColorTableEXT(GL_TEXTURE_2D, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, colors);
    EXPECT(colors[1] == RED && colors[3] == BLUE);
    glGetColorTableParameterivEXT(GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH, &value);
    EXPECT_EQUAL(value, 4);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INDEX_SIZE_EXT, &value);
    EXPECT_EQUAL(value, 8);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 3, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_SHORT, &(GLushort){3});
    glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices);
    EXPECT(memcmp(indices, "\1\2\7\3", 4) == 0);
}

EXTENSION_TEST(EXT_shared_texture_palette, the_shared_palette_stands_in_while_it_is_enabled)
{
    use_indexed_texture();
    load_palette(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, (const uint32_t[]){0, GREEN, 0, 0});
    EXPECT_EQUAL(texel_at(0.1f, 0, 0), RED);
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    EXPECT_EQUAL(texel_at(0.1f, 0, 0), GREEN);
    load_palette(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, (const uint32_t[]){0, BLUE, 0, 0});
    EXPECT_EQUAL(texel_at(0.1f, 0, 0), BLUE);
    glDisable(GL_SHARED_TEXTURE_PALETTE_EXT);
    EXPECT_EQUAL(texel_at(0.1f, 0, 0), RED);
}

EXTENSION_TEST(SGIS_multitexture, glquake_can_light_a_paletted_wall_in_one_pass)
{
    enum { UNIT_0 = 0x835E, UNIT_1 };
    void(APIENTRY * select)(GLenum) = test_function("glSelectTextureSGIS");
    void(APIENTRY * coordinates)(GLenum, GLfloat, GLfloat) = test_function("glMTexCoord2fSGIS");
    void(APIENTRY * vector)(GLenum, const GLfloat *) = test_function("glMTexCoord2fvSGIS");
    static const GLubyte palette[256][3] = {[1] = {0xFF, 0x80, 0}, [255] = {0x80, 0xFF, 0xFF}};
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    glColorTableEXT(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, 256, GL_RGB, GL_UNSIGNED_BYTE, palette);
    for (GLenum unit = UNIT_0; unit <= UNIT_1; unit++) {
        select(unit);
        glBindTexture(GL_TEXTURE_2D, unit);
        use_texture(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 2, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "\x01\xFF");
    }
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    coordinates(UNIT_0, 0.25f, 0);
    vector(UNIT_1, (const GLfloat[]){0.75f, 0});
    fill();
    EXPECT_PIXEL(9, 9, 0x808000FF);
    select(UNIT_0 - 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

EXTENSION_TEST(S3_s3tc, the_s3_formats_compress_on_upload)
{
    static const GLenum formats[] = {GL_RGB_S3TC, GL_RGB4_S3TC, GL_RGBA_S3TC, GL_RGBA4_S3TC};
    uint32_t image[16];
    for (int i = 0; i < 16; i++)
        image[i] = i % 4 < 2 ? RED : 0x0000FF88;
    use_texture(GL_TEXTURE_2D);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        GLint compressed = 0;
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[i], 4, 4, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, image);
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED, &compressed);
        EXPECT(compressed);
        EXPECT_EQUAL(texel_at(0.1f, 0, 0), RED);
        EXPECT_EQUAL(texel_at(0.9f, 0, 0), i < 2 ? BLUE : 0x0000FF88);
    }
}

EXTENSION_TEST(EXT_compiled_vertex_array, locked_arrays_follow_other_state_and_arrays_enabled_later)
{
    static const GLshort corners[] = {0, 0, 8, 0, 8, 8, 0, 8};
    uint32_t colors[4];
    glVertexPointer(2, GL_SHORT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glLockArraysEXT(0, 4);
    EXPECT_EQUAL(get_integer(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT), 4);
    /* As Quake 3 does: each pass refills the same colour array under one lock. */
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < 4; i++)
            colors[i] = __builtin_bswap32(pass ? GREEN : RED);
        glEnableClientState(GL_COLOR_ARRAY);
        glColorPointer(4, GL_UNSIGNED_BYTE, 0, colors);
        glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, "\0\1\2\3");
        glTranslatef(8, 0, 0);
    }
    EXPECT_AREA(0, 0, 8, 8, RED);
    EXPECT_AREA(8, 0, 8, 8, GREEN);
    glLockArraysEXT(0, 4);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glUnlockArraysEXT();
    glUnlockArraysEXT();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glLockArraysEXT(0, 0);
    EXPECT_ERROR(GL_INVALID_VALUE);
}

EXTENSION_TEST(NV_fog_distance, fog_distance_is_radial_planar_or_absolute)
{
    /* The point is at 0.3, 0, -0.4 or 0.3, 0, 0.4 from the eye, and fog ends at 1. */
    static const struct {
        GLenum mode;
        float z;
        uint32_t color;
    } cases[] = {{GL_EYE_RADIAL_NV, -0.4f, 0x808080FF},
                 {GL_EYE_PLANE_ABSOLUTE_NV, -0.4f, 0x999999FF},
                 {GL_EYE_PLANE_ABSOLUTE_NV, 0.4f, 0x999999FF},
                 {GL_EYE_PLANE, 0.4f, 0x999999FF},
                 {GL_EYE_PLANE, -0.4f, WHITE}};
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glPointSize(4);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("mode %#x, z %g", cases[i].mode, cases[i].z);
        glFogi(GL_FOG_DISTANCE_MODE_NV, (GLint)cases[i].mode);
        glBegin(GL_POINTS);
        glVertex3f(0.3f, 0, cases[i].z);
        glEnd();
        EXPECT_PIXEL_NEAR(0, 0, cases[i].color, 1);
    }
}

/* Texture is 0.8, the primary colour 0.4 and the constant 0.2, in that order as sources. */
static void expect_combined(Place place, GLenum mode, GLenum function, double value)
{
    static const GLint sources[] = {GL_TEXTURE, GL_PRIMARY_COLOR, GL_CONSTANT};
    use_plain_texture(0xCCCCCCCC);
    set_color(0x66666666);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (const GLfloat[]){0.2f, 0.2f, 0.2f, 0.2f});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)mode);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, (GLint)function);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, (GLint)function);
    for (GLenum i = 0; i < COUNT_OF(sources); i++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB + i, sources[i]);
        glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_ALPHA + i, sources[i]);
    }
    fill();
    expect_area(place, 9, 9, 1, 1, (uint32_t)lround(value * 255) * 0x01010101, 1);
}

EXTENSION_TEST(ATI_texture_env_combine3, combine3_multiplies_the_outer_sources_and_adds_the_middle)
{
    expect_combined(HERE, GL_COMBINE, GL_MODULATE_ADD_ATI, 0.8 * 0.2 + 0.4);
    expect_combined(HERE, GL_COMBINE, GL_MODULATE_SIGNED_ADD_ATI, 0.8 * 0.2 + 0.4 - 0.5);
    expect_combined(HERE, GL_COMBINE, GL_MODULATE_SUBTRACT_ATI, 0);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND2_RGB, GL_ONE_MINUS_SRC_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND2_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    expect_combined(HERE, GL_COMBINE, GL_MODULATE_SUBTRACT_ATI, 0.8 * 0.8 - 0.4);
}

EXTENSION_TEST(NV_texture_env_combine4, combine4_adds_two_products)
{
    /* The fourth argument starts as one minus zero. */
    expect_combined(HERE, GL_COMBINE4_NV, GL_ADD, 0.8 * 0.4 + 0.2);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE3_RGB_NV, GL_TEXTURE0);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE3_ALPHA_NV, GL_TEXTURE0);
    expect_combined(HERE, GL_COMBINE4_NV, GL_ADD, 0.8 * 0.4 + 0.2 * 0.2);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_RGB, GL_ONE_MINUS_SRC_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND2_RGB, GL_ONE_MINUS_SRC_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND2_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    expect_combined(HERE, GL_COMBINE4_NV, GL_ADD_SIGNED, 0.8 * 0.6 + 0.8 * 0.2 - 0.5);
}

EXTENSION_TEST(EXT_texture_env_dot3, the_older_dot3_ignores_the_scale)
{
    use_plain_texture(0xFF8080FF);
    set_color(0xA0808000);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGBA_EXT);
    fill();
    EXPECT_PIXEL_NEAR(9, 9, 0x41414141, 1);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGB);
    fill();
    EXPECT_PIXEL_NEAR(9, 9, 0x82828200, 2);
}

EXTENSION_TEST(ARB_texture_env_crossbar, a_unit_may_read_a_later_units_texture)
{
    for (GLuint unit = 0; unit < 2; unit++) {
        glActiveTextureARB(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, unit + 1);
        use_plain_texture(unit ? GREEN : RED);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, unit ? GL_ADD : GL_REPLACE);
        glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, (GLint)(GL_TEXTURE1 - unit));
    }
    fill();
    EXPECT_PIXEL(9, 9, 0xFFFF00FF);
}

EXTENSION_TEST(EXT_stencil_two_side, back_faces_have_their_own_stencil_state_only_while_that_is_enabled)
{
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glActiveStencilFaceEXT(GL_BACK);
    glStencilOp(GL_KEEP, GL_KEEP, GL_DECR_WRAP_EXT);
    glRecti(8, 0, 0, 8);
    glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
    glRecti(16, 0, 8, 8);
    glRecti(16, 0, 24, 8);
    EXPECT_EQUAL(read_stencil(4, 4), 1);
    EXPECT_EQUAL(read_stencil(12, 4), 255);
    EXPECT_EQUAL(read_stencil(20, 4), 1);
}

EXTENSION_TEST(NV_blend_square, a_colour_may_be_its_own_factor)
{
    clear_to(0x66666666);
    set_color(0x99999999);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_COLOR, GL_DST_COLOR);
    fill();
    EXPECT_PIXEL_NEAR(9, 9, 0x85858585, 1);
}

EXTENSION_TEST(NV_texgen_reflection, coordinates_come_from_the_normal_or_the_reflection)
{
    static const GLfloat expected[2][3] = {{0.6f, 0, 0.8f}, {0.96f, 0, 0.28f}};
    for (int reflect = 0; reflect < 2; reflect++) {
        GLfloat coordinates[4];
        for (GLenum i = 0; i < 3; i++) {
            glEnable(GL_TEXTURE_GEN_S + i);
            glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, reflect ? GL_REFLECTION_MAP_NV : GL_NORMAL_MAP_NV);
        }
        glNormal3f(0.6f, 0, 0.8f);
        glRasterPos3f(0, 0, -0.5f);
        glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, coordinates);
        for (int i = 0; i < 3; i++)
            EXPECT_NEAR(coordinates[i], expected[reflect][i], 1e-3);
    }
    glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP_NV);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

EXTENSION_TEST(EXT_rescale_normal, rescaling_undoes_a_uniform_scale)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glScalef(4, 4, 4);
    fill();
    EXPECT_PIXEL_NEAR(9, 9, 0x3D3D3DFF, 1);
    glEnable(GL_RESCALE_NORMAL_EXT);
    fill();
    EXPECT_PIXEL_NEAR(9, 9, 0xD6D6D6FF, 1);
}

EXTENSION_TEST(EXT_separate_specular_color, a_separate_highlight_survives_a_black_texture)
{
    use_plain_texture(BLACK);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const GLfloat[]){0, 1, 0, 1});
    EXPECT_EQUAL(texel_at(0, 0, 0), BLACK);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL_EXT, GL_SEPARATE_SPECULAR_COLOR_EXT);
    EXPECT_EQUAL(texel_at(0, 0, 0), GREEN);
}

EXTENSION_TEST(EXT_texture_filter_anisotropic, anisotropy_keeps_stripes_that_run_along_the_squeeze)
{
    GLubyte image[64][64];
    for (int i = 0; i < 64 * 64; i++)
        image[i / 64][i % 64] = i & 2 ? 255 : 0;
    use_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP_SGIS, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 64, 64, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, image);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glMatrixMode(GL_TEXTURE);
    glScalef(1.0f / 64, 12.0f / 64, 1);
    fill();
    EXPECT_PIXEL_NEAR(10, 9, 0x808080FF, 2);
    EXPECT_NEAR(get_double(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT), 16, 0);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 16);
    fill();
    EXPECT_PIXEL_NEAR(9, 9, BLACK, 16);
    EXPECT_PIXEL_NEAR(10, 9, WHITE, 16);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0.5f);
    EXPECT_ERROR(GL_INVALID_VALUE);
}

EXTENSION_TEST(EXT_vertex_array, the_first_spellings_of_arrays_and_texture_objects_work)
{
    static const GLfloat corners[] = {0, 0, 200, 0, 0, 200};
    GLuint name = 0;
    void *pointer = NULL;
    glGenTexturesEXT(1, &name);
    glBindTextureEXT(GL_TEXTURE_2D, name);
    use_plain_texture(GREEN);
    glVertexPointerEXT(2, GL_FLOAT, 0, 3, corners);
    glEnable(GL_VERTEX_ARRAY_EXT);
    glDrawArraysEXT(GL_TRIANGLES, 0, 3);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, GREEN);
    glGetPointervEXT(GL_VERTEX_ARRAY_POINTER_EXT, &pointer);
    EXPECT(pointer == corners);
    EXPECT_EQUAL(get_integer(GL_VERTEX_ARRAY_COUNT_EXT), 3);
    EXPECT(glIsTextureEXT(name));
    glDeleteTexturesEXT(1, &name);
    EXPECT(!glIsTextureEXT(name));
}

EXTENSION_TEST(EXT_multi_draw_arrays, one_call_draws_several_primitives)
{
    static const GLshort corners[] = {0, 0, 8, 0, 8, 8, 0, 8, 20, 0, 28, 0, 28, 8, 20, 8};
    glVertexPointer(2, GL_SHORT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glMultiDrawArraysEXT(GL_TRIANGLE_FAN, (const GLint[]){0, 2, 4}, (const GLsizei[]){4, 0, 4}, 3);
    glTranslatef(0, 20, 0);
    glMultiDrawElementsEXT(GL_POLYGON, (const GLsizei[]){4, 4}, GL_UNSIGNED_BYTE,
                           (const void *[]){"\4\5\6\7", "\0\1\2\3"}, 2);
    EXPECT_NEAR(red_area(), 4 * 64, 0);
    EXPECT_AREA(20, 20, 8, 8, WHITE);
}

EXTENSION_TEST(ARB_transpose_matrix, matrices_go_in_and_out_by_rows)
{
    static const GLfloat rows[16] = {1, 0, 0, 5, 0, 2, 0, 6, 0, 0, 1, 7, 0, 0, 0, 1};
    GLfloat matrix[16];
    glLoadTransposeMatrixfARB(rows);
    glMultTransposeMatrixfARB(rows);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    EXPECT(matrix[12] == 10 && matrix[13] == 18 && matrix[7] == 0);
    glGetFloatv(GL_TRANSPOSE_MODELVIEW_MATRIX_ARB, matrix);
    EXPECT(matrix[3] == 10 && matrix[7] == 18 && matrix[13] == 0);
}
