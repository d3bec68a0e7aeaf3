/* Depth under programs: positions that are fixed function's to the bit, and depths that a program writes. */
#include "shader.h"

enum { PIXELS = TEST_SIZE * TEST_SIZE };

typedef struct Scene {
    float corners[3 * 24][3];
} Scene;

static const uint32_t *depth_of(const Scene *scene)
{
    uint32_t *depths = test_alloc(PIXELS * sizeof *depths);
    clear_to(BLACK);
    glVertexPointer(3, GL_FLOAT, 0, scene->corners);
    glDrawArrays(GL_TRIANGLES, 0, COUNT_OF(scene->corners));
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, depths);
    return depths;
}

/* Random triangles in perspective. */
static void make_scene(Scene *scene)
{
    for (size_t i = 0; i < 3 * COUNT_OF(scene->corners); i++)
        scene->corners[i / 3][i % 3] = (float)random_real(-2, 2);
    glEnable(GL_DEPTH_TEST);
    glEnableClientState(GL_VERTEX_ARRAY);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.7, 0.6, -0.65, 0.75, 1.1, 9.3);
    glMatrixMode(GL_MODELVIEW);
    glLoadMatrixf((const float[]){0.81f, 0.33f, -0.47f, 0, -0.29f, 0.93f, 0.17f, 0, 0.51f, -0.03f, 0.87f, 0, 0.1f, 0.2f,
                                  -3.3f, 1});
}

TEST_EACH_DEPTH(invariant_positions_have_the_depth_bits_of_fixed_function)
{
    static const char *const programs[] = {
        "void main() { gl_Position = ftransform(); gl_FrontColor = normalize(gl_Vertex * gl_Vertex + gl_Color); }",
        "void main() { vec4 p = gl_ModelViewProjectionMatrix * gl_Vertex; gl_FrontColor = p; gl_Position = p; }",
        "!!ARBvp1.0 OPTION ARB_position_invariant; MAD result.color, vertex.position, 2, 1; END",
        ("!!ARBvp1.0 PARAM m[] = { state.matrix.mvp }; TEMP p; DP4 p.x, m[0], vertex.position; DP4 p.y, m[1], "
         "vertex.position;"
         "DP4 p.z, m[2], vertex.position; DP4 p.w, m[3], vertex.position; MOV result.position, p; MOV result.color, p; "
         "END"),
    };
    Scene scene;
    make_scene(&scene);
    const uint32_t *fixed = depth_of(&scene);
    EXPECT(fixed[PIXELS / 2 + TEST_SIZE / 2] < 0xF0000000);
    digest_invariant(fixed, PIXELS * sizeof *fixed);
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        test_case("%s", programs[i]);
        glUseProgram(0);
        if (*programs[i] == '!')
            USE_ASSEMBLY(programs[i]);
        else
            USE_SHADERS(programs[i], NULL);
        EXPECT(memcmp(depth_of(&scene), fixed, PIXELS * sizeof *fixed) == 0);
    }
}

static void load_rough_texture(GLint format)
{
    GLubyte texels[6][12];
    for (int i = 0; i < 6 * 12; i++)
        texels[i / 12][i % 12] = (GLubyte)(20 + random_bits() % 160);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, format, 12, 6, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
}

/* The digest holds it to the same bits on every processor, through lighting, interpolation and filtering. */
TEST(a_depth_from_varyings_is_invariant)
{
    static const char *const vertex[] = {
        NULL,
        "void main() { gl_Position = ftransform(); gl_FrontColor = normalize(gl_Vertex * gl_Vertex + gl_Color); }"};
    static const char *const depths[] = {"gl_Color.g * gl_Color.r + gl_FragCoord.w / 9.",
                                         "texture2D(image, gl_Color.rg).g",
                                         "texture2D(bytes, gl_FragCoord.xy * gl_FragCoord.w).g"};
    Scene scene;
    make_scene(&scene);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){0.3f, 0.7f, 2, 1});
    load_rough_texture(GL_RGBA32F);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, 1);
    load_rough_texture(GL_RGBA8);
    for (int i = 0; i < 2 * (int)COUNT_OF(depths); i++) {
        const uint32_t *words[2];
        for (int colored = 0; colored <= 1; colored++) {
            Text fragment = {0};
            text_add(&fragment, "uniform sampler2D image, bytes; void main() { gl_FragDepth = %s; gl_FragColor = %s; }",
                     depths[i / 2], colored ? "normalize(gl_Color) * gl_Color + gl_FragCoord" : "vec4(0)");
            test_case("case %d", i);
            USE_SHADERS(vertex[i % 2], fragment.chars);
            glUniform1i(uniform("bytes"), 1);
            words[colored] = depth_of(&scene);
        }
        EXPECT(words[0][PIXELS / 2 + TEST_SIZE / 2] < 0xF0000000);
        EXPECT(memcmp(words[0], words[1], PIXELS * sizeof *words[0]) == 0);
        digest_invariant(words[0], PIXELS * sizeof *words[0]);
    }
}

TEST(a_position_from_a_texture_is_invariant)
{
    Scene scene;
    make_scene(&scene);
    const uint32_t *plain = depth_of(&scene);
    USE_SHADERS("uniform sampler2D heights; void main() { gl_Position = ftransform();"
                "gl_Position.z -= texture2DLod(heights, gl_Vertex.xy * 0.3 + gl_Vertex.z, gl_Vertex.x).g; }",
                NULL);
    for (int floats = 0; floats <= 1; floats++) {
        load_rough_texture(floats ? GL_RGBA32F : GL_RGBA8);
        const uint32_t *displaced = depth_of(&scene);
        EXPECT(displaced[PIXELS / 2 + TEST_SIZE / 2] < plain[PIXELS / 2 + TEST_SIZE / 2]);
        digest_invariant(displaced, PIXELS * sizeof *displaced);
    }
}

/* Runs a check with a program of each language that writes the first texture coordinate as its depth. */
static void with_written_depth(void (*check)(void))
{
    glEnable(GL_DEPTH_TEST);
    for (int assembly = 0; assembly <= 1; assembly++) {
        test_case(assembly ? "assembly" : "GLSL");
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        if (assembly)
            USE_ASSEMBLY("!!ARBfp1.0 MOV result.color, fragment.color; MOV result.depth, fragment.texcoord.x; END");
        else
            USE_SHADERS(NULL, "void main() { gl_FragColor = gl_Color; gl_FragDepth = gl_TexCoord[0].x; }");
        start();
        check();
        glUseProgram(0);
        glPopAttrib();
    }
}

static void fill_with_depth(float depth, uint32_t color)
{
    glTexCoord1f(depth);
    set_color(color);
    fill();
}

/* Section 3.11.2: it is clamped to 0..1, and converted as a window z. The range and the offset came before. */
static void check_range_and_offset(void)
{
    static const float written[] = {0.125f, 0.875f, -3, 7};
    glDepthFunc(GL_ALWAYS);
    glDepthRange(0.25, 0.5);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1, 1000);
    for (size_t i = 0; i < COUNT_OF(written); i++) {
        fill_with_depth(written[i], GREEN);
        EXPECT_DEPTH(9, 9, fmin(fmax(written[i], 0), 1));
    }
}

TEST_EACH_DEPTH(a_written_depth_is_clamped_and_takes_neither_range_nor_offset)
{
    with_written_depth(check_range_and_offset);
}

static void check_depth_clamp(void)
{
    glDepthFunc(GL_ALWAYS);
    glDepthRange(0.25, 0.5);
    glEnable(GL_DEPTH_CLAMP);
    glTexCoord1f(0.875f);
    glWindowPos2i(0, 0);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){0x80});
    EXPECT_DEPTH(0, 0, 0.5);
    fill_with_depth(0.125f, GREEN);
    EXPECT_DEPTH(9, 9, 0.25);
}

TEST_EACH_DEPTH(depth_clamp_holds_a_written_depth_to_the_range)
{
    with_written_depth(check_depth_clamp);
}

static void check_test_and_mask(void)
{
    fill_with_depth(0.25f, RED);
    /* The polygon itself, at 0.5, is behind all that is there. */
    fill_with_depth(0.125f, GREEN);
    fill_with_depth(0.1875f, RED);
    EXPECT_PIXEL(9, 9, GREEN);
    glDepthMask(GL_FALSE);
    fill_with_depth(0.0625f, BLUE);
    EXPECT_PIXEL(9, 9, BLUE);
    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
    fill_with_depth(0, WHITE);
    EXPECT_DEPTH(9, 9, 0.125);
    glEnable(GL_DEPTH_TEST);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    fill_with_depth(0.03125f, RED);
    EXPECT_DEPTH(9, 9, 0.03125);
}

TEST_EACH_DEPTH(a_written_depth_is_tested_and_obeys_the_mask)
{
    with_written_depth(check_test_and_mask);
}

TEST_WITH(the_fragments_own_depth_has_both_range_and_offset, .depth = 16)
{
    USE_SHADERS(NULL, "void main() { gl_FragDepth = gl_FragCoord.z + gl_DepthRange.diff; }");
    start();
    glEnable(GL_DEPTH_TEST);
    glDepthRange(0.25, 0.5);
    fill();
    EXPECT_DEPTH(9, 9, 0.375 + 0.25);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(0, -1000);
    fill();
    EXPECT_DEPTH(9, 9, 0.375 + 0.25 - 1000 * depth_unit());
}

TEST(a_discarded_fragment_leaves_depth_and_stencil_alone)
{
    USE_SHADERS(NULL, "void main() { if (gl_FragCoord.x < 9.0) discard; gl_FragColor = vec4(1); }");
    start();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    fill();
    for (int x = 8; x <= 9; x++) {
        EXPECT_DEPTH(x, 3, x == 9 ? 0.5 : 1);
        EXPECT_EQUAL(read_stencil(x, 3), x == 9);
    }
}
