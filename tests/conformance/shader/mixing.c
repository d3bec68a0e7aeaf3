/* Programs beside fixed function, and beside each other. */
#include "shader.h"

static void expect_fill(uint32_t color)
{
    start();
    fill();
    EXPECT_PIXEL_NEAR(9, 9, color, 1);
}

static void use_blue_fog(void)
{
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_END, 4);
    glFogfv(GL_FOG_COLOR, (const float[]){0, 0, 1, 1});
}

TEST(a_vertex_shader_feeds_fixed_texturing_colour_sum_and_fog)
{
    USE_SHADERS("void main() { gl_Position = ftransform(); gl_TexCoord[0] = vec4(0.5, 0.5, 0, 1);"
                "gl_FrontSecondaryColor = vec4(0, 1, 0, 0); gl_FogFragCoord = 1.0; }",
                NULL);
    use_plain_texture(RED);
    use_blue_fog();
    expect_fill(0xBFBF40FF);
}

TEST(a_vertex_program_has_its_colours_summed_only_when_that_is_enabled)
{
    USE_ASSEMBLY("!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, {1, 0, 0}; MOV result.color.secondary, "
                 "{0, 1}; END");
    expect_fill(RED);
    glEnable(GL_COLOR_SUM);
    expect_fill(0xFFFF00FF);
}

TEST(a_fragment_shader_takes_fixed_lighting_and_generated_coordinates_but_no_fog)
{
    USE_SHADERS(NULL, "void main() { gl_FragColor = vec4(gl_Color.r, gl_TexCoord[0].s, gl_Color.b, 1); }");
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_TEXTURE_GEN_S);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGenfv(GL_S, GL_OBJECT_PLANE, (const float[]){0, 0, 0, 0.25f});
    use_blue_fog();
    glFogf(GL_FOG_START, -4);
    /* Diffuse 0.8, and ambient 0.2 times 0.2. */
    expect_fill(0xD640D6FF);
}

TEST(a_fragment_program_has_fog_by_its_option_alone)
{
    use_blue_fog();
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(3);
    USE_ASSEMBLY("!!ARBfp1.0 MOV result.color, {1, 0, 0}; END");
    expect_fill(RED);
    glDisable(GL_FOG);
    USE_ASSEMBLY("!!ARBfp1.0 OPTION ARB_fog_linear; MOV result.color, {1, 0, 0}; END");
    expect_fill(0x4000BFFF);
}

TEST(glsl_comes_before_an_assembly_program_stage_by_stage)
{
    USE_ASSEMBLY("!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, {1, 0, 0}; END");
    USE_ASSEMBLY("!!ARBfp1.0 ADD result.color, fragment.color, {0, 0, 1}; END");
    expect_fill(0xFF00FFFF);
    USE_SHADERS("void main() { gl_Position = ftransform(); gl_FrontColor = vec4(0, 1, 0, 1); }", NULL);
    expect_fill(0x00FFFFFF);
    USE_SHADERS(NULL, "void main() { gl_FragColor = gl_Color; }");
    expect_fill(RED);
}

TEST(a_vertex_shaders_texture_does_not_disturb_the_fixed_units)
{
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, 1);
    use_plain_texture(GREEN);
    glDisable(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
    use_plain_texture(RED);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    USE_SHADERS("uniform sampler2D image; void main() { gl_Position = ftransform(); gl_FrontColor = texture2D(image, "
                "vec2(0)); }",
                NULL);
    glUniform1i(uniform("image"), 1);
    expect_fill(0xFFFF00FF);
}

TEST(validation_fails_where_an_assembly_program_would_stop_the_draw)
{
    Text all_units = {0};
    text_add(&all_units, "!!ARBfp1.0 TEMP sum, texel;");
    text_repeat(&all_units, "TEX texel, fragment.color, texture[$], 2D; ADD sum, sum, texel;",
                get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS));
    text_add(&all_units, "MOV result.color, sum; END");
    USE_SHADERS("uniform sampler2D image; void main() { gl_Position = texture2D(image, vec2(0)); }", NULL);
    const char *fragment_programs[] = {NULL, all_units.chars, "!!ARBfp1.0 MOV result.color, 1; END"};
    GLuint program = (GLuint)get_integer(GL_CURRENT_PROGRAM);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    for (int i = 0; i < 3; i++) {
        test_case("fragment program %d", i);
        if (fragment_programs[i])
            USE_ASSEMBLY(fragment_programs[i]);
        GLint is_valid = -1;
        glValidateProgram(program);
        glGetProgramiv(program, GL_VALIDATE_STATUS, &is_valid);
        EXPECT_EQUAL(is_valid, i == 2);
        EXPECT_ERROR(GL_NO_ERROR);
        fill();
        EXPECT_ERROR(i == 2 ? GL_NO_ERROR : GL_INVALID_OPERATION);
    }
}

TEST(each_begin_end_pair_has_its_own_uniforms_and_materials)
{
    static const float colors[][4] = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}};
    USE_SHADERS(NULL, "uniform vec4 more; void main() { gl_FragColor = gl_FrontMaterial.emission + more; }");
    start();
    for (int way = 0; way < 3; way++) {
        if (way == 1) {
            glColorMaterial(GL_FRONT, GL_EMISSION);
            glEnable(GL_COLOR_MATERIAL);
        }
        set_color(BLACK);
        for (int x = 0; x < 3; x++) {
            if (way == 0)
                glMaterialfv(GL_FRONT, GL_EMISSION, colors[x]);
            else if (way == 1)
                glColor4fv(colors[x]);
            else
                glUniform4fv(uniform("more"), 1, colors[x]);
            glRecti(x, way, x + 1, way + 1);
        }
    }
    EXPECT_AREA(0, 0, 1, 3, RED);
    EXPECT_AREA(1, 0, 1, 3, GREEN);
    EXPECT_AREA(2, 0, 1, 3, BLUE);
}

TEST(bitmaps_and_images_go_through_the_fragment_shader_and_the_raster_position_through_the_vertex_shader)
{
    USE_SHADERS("void main() { gl_Position = vec4(0, 0, 0, 1); gl_FrontColor = vec4(1, 0, 0, 1); }",
                "void main() { gl_FragColor = gl_Color.grba; }");
    start();
    glRasterPos2i(3, 3);
    glBitmap(1, 1, 0, 0, 1, 0, (const GLubyte[]){0x80});
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, (const uint32_t[]){GREEN});
    EXPECT_PIXEL(TEST_SIZE / 2, TEST_SIZE / 2, GREEN);
    EXPECT_PIXEL(TEST_SIZE / 2 + 1, TEST_SIZE / 2, RED);
}

TEST(the_raster_distance_is_a_vertex_shaders_fog_coordinate)
{
    GLfloat distance;
    USE_SHADERS("void main() { gl_Position = vec4(0, 0, 0, 1); gl_FogFragCoord = -3.0; }", NULL);
    glRasterPos2i(0, 0);
    glGetFloatv(GL_CURRENT_RASTER_DISTANCE, &distance);
    EXPECT_NEAR(distance, -3, 0);
}

/* Section 3.3: the limits of glPointParameter belong to fixed function's attenuation. */
TEST(a_vertex_shaders_points_have_only_the_implementations_limits)
{
    USE_SHADERS("void main() { gl_Position = ftransform(); gl_FrontColor = vec4(1); gl_PointSize = 6.0; }", NULL);
    glPointParameterf(GL_POINT_SIZE_MIN, 3);
    glPointParameterf(GL_POINT_SIZE_MAX, 4);
    glPointSize(2);
    start();
    draw_point(20, 20);
    EXPECT_EQUAL(count_pixels(WHITE), 2 * 2);
    glEnable(GL_VERTEX_PROGRAM_POINT_SIZE);
    draw_point(20, 20);
    EXPECT_EQUAL(count_pixels(WHITE), 6 * 6);
}

TEST(min_and_max_pass_over_nan)
{
    USE_SHADERS(NULL, "uniform float zero, one; void main() { float nan = zero / zero;"
                      "gl_FragColor = vec4(min(one, nan), min(nan, one), max(1.0, nan), max(nan, 1.0)); }");
    glUniform1f(uniform("one"), 1);
    expect_fill(WHITE);
}

TEST(a_centroid_varying_stays_within_its_primitive)
{
    USE_SHADERS("#version 120\n centroid varying float inside; varying float plain;"
                "void main() { inside = plain = gl_Vertex.x; gl_Position = ftransform(); }",
                "#version 120\n centroid varying float inside; varying float plain;"
                "void main() { gl_FragColor = vec4(plain > 8.4, inside <= 8.4, abs(inside - plain) < 0.001, 1); }");
    bind_target(GL_DEPTH_COMPONENT24, TEST_SIZE, TEST_SIZE, 4);
    start();
    /* The last column has two of its four samples, and not its centre. */
    glRectf(0, 0, 8.4f, 8);
    resolve();
    EXPECT_AREA(3, 0, 2, 2, 0x00FFFFFF);
    EXPECT_PIXEL_NEAR(8, 3, 0x808000FF, 1);
}
