/* Seeded random shaders. tools/test runs them on every instruction set and the interpreter, and compares digests. */
#include "random_shader.h"

#include <stdlib.h>

enum { SIDE = 12 };

/* SHADER_ROUNDS in the environment asks for a longer run. */
static int round_count(void)
{
    const char *rounds = getenv("SHADER_ROUNDS");
    return rounds ? (int)strtol(rounds, NULL, 10) : 24;
}

static void draw_pixels(bool as_points)
{
    start();
    if (!as_points)
        glRecti(0, 0, SIDE, SIDE);
    for (int i = 0; as_points && i < SIDE * SIDE; i++)
        draw_point((float)(i % SIDE) + 0.5f, (float)(i / SIDE) + 0.5f);
}

static void check_picture(const RandomShader *shader, const char *source, bool as_points)
{
    float uniforms[RANDOM_UNIFORMS];
    uint32_t pixels[SIDE * SIDE];
    for (int i = 0; i < RANDOM_UNIFORMS; i++)
        uniforms[i] = (float)random_between(0, 31);
    glUniform1fv(uniform("u"), RANDOM_UNIFORMS, uniforms);
    draw_pixels(as_points);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, pixels);
    digest_invariant(pixels, sizeof pixels);
    for (int i = 0; i < SIDE * SIDE; i++) {
        uint32_t expected = random_shader_run(shader, uniforms, i % SIDE, i / SIDE, BLACK);
        if (pixels[i] != expected) {
            FAIL("pixel %d, %d is %08x, not %08x, with u = %g %g %g %g in\n%s", i % SIDE, i / SIDE, pixels[i], expected,
                 uniforms[0], uniforms[1], uniforms[2], uniforms[3], source);
            test_abandon();
        }
    }
}

static void check_random_shaders(bool is_vertex)
{
    GLubyte texels[RANDOM_TEXELS];
    for (int x = 0; x < RANDOM_TEXELS; x++)
        texels[x] = (GLubyte)random_texel(x);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, RANDOM_TEXELS, 1, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    for (int round = 0; round < round_count(); round++) {
        const RandomShader *shader = random_shader_make(!is_vertex && round % 2);
        Text source = {0};
        test_case("round %d", round);
        text_repeat(&source, random_shader_source(shader), 1);
        text_add(&source,
                 is_vertex ? "void main() { gl_FrontColor = shade(floor(gl_Vertex.xy)); gl_Position = ftransform(); }"
                           : "void main() { gl_FragColor = shade(floor(gl_FragCoord.xy)); }");
        USE_SHADERS(is_vertex ? source.chars : NULL, is_vertex ? NULL : source.chars);
        for (int i = 0; i < 3; i++)
            check_picture(shader, source.chars, is_vertex);
    }
}

TEST(control_flow_in_fragment_shaders_does_what_c_does)
{
    check_random_shaders(false);
}

TEST(control_flow_in_vertex_shaders_does_what_c_does)
{
    check_random_shaders(true);
}

/* A vec3. Each '$' is another. */
static void add_random_formula(Text *source, int depth)
{
    static const char *const forms[] = {"p",
                                        "p.yzx",
                                        "u",
                                        "vec3(0.3, -1.7, 2.1)",
                                        "($ + $)",
                                        "($ - $)",
                                        "($ * $)",
                                        "($ * $ + $)",
                                        "($ / (1.0 + length($)))",
                                        "sin($)",
                                        "cos($)",
                                        "atan($, $)",
                                        "asin(fract($))",
                                        "exp2(clamp($, -4.0, 4.0))",
                                        "log(abs($) + 0.1)",
                                        "pow(abs($), fract($))",
                                        "sqrt(abs($))",
                                        "inversesqrt(abs($) + 0.5)",
                                        "normalize($ + 9.0)",
                                        "cross($, $)",
                                        "reflect($, $)",
                                        "mix($, $, fract($))",
                                        "smoothstep(-1.0, 2.0, $)",
                                        "mod($, 1.3)",
                                        "max($, $)",
                                        "(mat3($, u, p) * $)",
                                        "noise3($)",
                                        "dFdx($)",
                                        "(dot($, u) > 0.5 ? $ : $)",
                                        "vec3(ivec3($ * 9.0) / 2)"};
    for (const char *next = forms[depth ? random_between(4, COUNT_OF(forms) - 1) : random_between(0, 3)]; *next;
         next++) {
        if (*next == '$')
            add_random_formula(source, depth - 1);
        else
            text_add(source, "%c", *next);
    }
}

/* Colour may take shortcuts that depth may not, and so differs from it by rounding alone. */
TEST(arithmetic_that_reaches_depth_has_the_same_bits_everywhere)
{
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    for (int round = 0; round < round_count(); round++) {
        Text formula = {0}, source = {0};
        add_random_formula(&formula, 3);
        test_case("%s", formula.chars);
        float depths[SIDE * SIDE], reds[SIDE * SIDE];
        for (int to_depth = 0; to_depth <= 1; to_depth++) {
            source = (Text){0};
            text_add(
                &source,
                "uniform vec3 u; void main() { vec3 p = vec3(gl_FragCoord.xy * 0.173 - 1.0, gl_FragCoord.y * 0.071);"
                "%s = 0.5 + 0.3 * atan(dot(%s, vec3(0.3))); }",
                to_depth ? "gl_FragDepth" : "gl_FragColor.r", formula.chars);
            USE_SHADERS(NULL, source.chars);
            glUniform3f(uniform("u"), 0.77f, -0.41f, 1.23f);
            draw_pixels(false);
            glReadPixels(0, 0, SIDE, SIDE, to_depth ? GL_DEPTH_COMPONENT : GL_RED, GL_FLOAT, to_depth ? depths : reds);
        }
        digest_invariant(depths, sizeof depths);
        /* A pixel may fall on the other side of a step, as of fract(). */
        int apart = 0;
        for (int i = 0; i < SIDE * SIDE; i++)
            apart += !(fabsf(depths[i] - reds[i]) < 0.01f);
        EXPECT(apart <= SIDE);
    }
}
